/** The provider of a table format: its log names Parquet files, which are then scanned like any others. */
import type { OptionMap } from '../../config/options.js';
import { shownPath } from '../../config/secrets.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import type { SourceContext } from '../../formats/context.js';
import type { DataFile } from '../../formats/data-file.js';
import { parquet } from '../../formats/parquet/format.js';
import type { Relation } from '../../plan/logical-plan.js';
import { MainThreadOnly } from '../../plan/main-thread-only.js';
import type { Schema } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { fileProvider } from '../files/provider.js';
import { type FileDetails, type FileLog, openFileSet } from '../files/relation.js';
import type { History } from '../provider.js';
import { asMalformed } from './metadata-files.js';

/** One version of a table. */
export interface LoggedTable extends FileLog {
  readonly schema: Schema;
  readonly partitions: Schema;
  readonly files: readonly DataFile[];
  /** For DESCRIBE EXTENDED. */
  readonly facts: readonly (readonly [string, string])[];
  history(limit: number, context: SourceContext): Promise<History>;
}

export type OpenTable = (path: string, options: OptionMap, context: SourceContext) => Promise<LoggedTable>;

/** Workers only scan, so the code that reads the log is loaded apart. */
export function loggedProvider(name: string, load: () => Promise<OpenTable>): ReturnType<typeof fileProvider> {
  const { scan, reader, preload } = fileProvider(parquet);
  const tableOf = ({ details }: Relation<FileDetails<unknown>>): LoggedTable =>
    details.layout.log?.value as LoggedTable;
  return {
    hasFiles: true,
    async open(request, context) {
      if (request.paths.length !== 1) throw unsupported(`Reading ${request.paths.length} paths as one ${name} table`);
      const table = await (await load())(request.paths[0], request.options, context);
      const { schema, files, partitions } = table;
      if (request.schema) requireSameColumns(request.schema, schema, request.paths[0]);
      const relation = await openFileSet(
        parquet,
        { files, partitions, log: new MainThreadOnly(withNamedErrors(table, request.paths[0])) },
        { ...request, schema, options: NEVER_SKIPPING },
        context,
      );
      return { ...relation, format: name, key: JSON.stringify([name, request.paths, table.facts]), folderColumns: [] };
    },
    scan,
    reader,
    preload,
    describe: async (relation) => [['Files', String(tableOf(relation).files.length)], ...tableOf(relation).facts],
    history: (relation, limit, context) => tableOf(relation).history(limit, context),
  };
}

/** Much of the metadata is first looked at when a scan asks. */
function withNamedErrors(table: LoggedTable, path: string): LoggedTable {
  const fail = (error: unknown): never => {
    throw asMalformed(path, error);
  };
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      return fail(error);
    }
  };
  return {
    ...table,
    boundsOf: (file, names, type) => guarded(() => table.boundsOf(file, names, type)),
    deletedRows: (file, context) => guarded(() => table.deletedRows(file, context))?.catch(fail),
    history: (limit, context) => table.history(limit, context).catch(fail),
  };
}

/** Whatever the session says, a table without one of its files is a wrong answer. */
const NEVER_SKIPPING = new Map([['ignorecorruptfiles', 'false']]);

function requireSameColumns(given: Schema, own: Schema, path: string): void {
  const listOf = (schema: Schema): string[] => schema.map(({ name, type }) => `${name} ${typeSql(type)}`);
  const [first, second] = [given, own].map((schema) =>
    listOf(schema)
      .map((each) => each.toLowerCase())
      .sort()
      .join(),
  );
  if (first !== second)
    throw new SqlError(
      'UNSUPPORTED_FEATURE.TABLE_OPERATION',
      `${shownPath(path)} has the columns ${listOf(own).join(', ')}, and cannot be read with others. Leave the schema out.`,
    );
}
