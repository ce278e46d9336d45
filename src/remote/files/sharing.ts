/**
 * Making a file mean on the server what it means here.
 *
 * Two readers of messy text differ in more corners than anyone can list. So the translation of what was detected is not
 * trusted: both sides read the whole file once, and it is used only if their row counts and column checksums agree.
 */
import { basename, isAbsolute, resolve } from 'node:path';
import type { SourceView } from '../../catalog/catalog.js';
import { lowerCaseOptions } from '../../config/options.js';
import { SqlError } from '../../errors/sql-error.js';
import type { CsvDetails } from '../../formats/csv/details.js';
import type { FileFormat } from '../../formats/format.js';
import type { JsonDetails } from '../../formats/json/open.js';
import { recognizeFormat } from '../../formats/recognize.js';
import { findFileFormat, formatOfName } from '../../formats/registry.js';
import { newColumn } from '../../plan/build.js';
import type { Relation, Scan } from '../../plan/logical-plan.js';
import type { Attempt, Control } from '../../session/attempt.js';
import { collectRows } from '../../session/evaluate.js';
import type { Runtime } from '../../session/runtime.js';
import { isHiddenName } from '../../storage/glob.js';
import { listLocal } from '../../storage/local/listing.js';
import { localPath } from '../../storage/local/paths.js';
import { listFiles } from '../../storage/reading.js';
import type { StoredFile } from '../../storage/storage.js';
import { parseExpression } from '../../syntax/parse.js';
import { tableFormatMeant } from '../../tables/logged/recognize.js';
import { isNested, type Schema } from '../../types/data-type.js';
import { quoteName } from '../../types/type-names.js';
import type { Value } from '../../values/value.js';
import { cannotSend } from '../cannot-send.js';
import type { ConnectClient } from '../connect/client.js';
import { ServerError } from '../connect/failures.js';
import { numbered, project, read, type RemoteRelation } from '../connect/relations.js';
import { onlyRow } from '../result.js';
import { hasScheme, readablePath } from '../sql/references.js';
import { csvReadings } from './csv.js';
import { jsonReading } from './json.js';
import { type FileGroup, type FileRelation, measureFiles, readGroups } from './reading.js';

/** A file reference that Spark's reader could be given as it stands. */
export interface FileRequest {
  readonly format: string;
  readonly path: string;
  readonly options: ReadonlyMap<string, string>;
  readonly schema?: Schema;
  /** The files can be read on this machine. */
  readonly isHere: boolean;
  /** It is text, which Spark would not read as we do. */
  readonly isDetected: boolean;
}

const OWN_OPTIONS = ['skipRows', 'aligned', 'rowNames', 'decimalSeparator'];

const CONVERT = 'Convert it here first, with -o data.parquet, or use --spark-defaults to read it as Spark does.';

/** A statement that names one of these formats goes to the server as it is, and its path is the server's to resolve. */
const LEFT_TO_SERVER = ['orc', 'avro', 'xml'];

export function isExaminedFormat(name: string): boolean {
  return findFileFormat(name) !== undefined && !LEFT_TO_SERVER.includes(name.toLowerCase());
}

export function holdsFiles(path: string): boolean {
  return !hasScheme(path) && (listLocal(path)?.length ?? 0) > 0;
}

export async function fileRequestOf(
  { format, options: given, schema }: SourceView,
  attempt: Attempt,
): Promise<FileRequest> {
  const options = lowerCaseOptions(given);
  const path = options.get('path') ?? '';
  options.delete('path');
  // An absolute path that leads nowhere here may still do so on the cluster.
  const isHere = holdsFiles(path) || !(hasScheme(path) || isAbsolute(localPath(path)));
  const table = isHere && format === undefined && (await tableFormatMeant(format, [path], attempt.sources));
  if (table)
    throw cannotSend(
      'FILE_CONTENT',
      `${path} holds a ${table} table. Name it as ${table}.\`path\`, with the path that the server has for it.`,
    );
  const listed = isHere ? await listFiles([path], attempt.sources) : [];
  for (const { file } of listed) requireSendable(file);

  const guessed = async (): Promise<FileFormat | undefined> =>
    isHere ? recognizeFormat(path, listed, attempt.sources) : formatOfName(path);
  const source = format === undefined ? await guessed() : findFileFormat(format);
  if (source === undefined) {
    const advice = `Name its format, as in parquet.${quoteName(path)}.`;
    throw new SqlError('PATH_NOT_FOUND', `This machine has nothing at ${path} to take the format from. ${advice}`);
  }
  if (source.isOursAlone)
    throw cannotSend('FILE_CONTENT', `Spark has no reader for ${source.name} files, such as ${path}.`);
  const isDetected = isHere && attempt.sources.detect && source.isText;
  const own = isDetected ? undefined : OWN_OPTIONS.find((name) => options.has(name.toLowerCase()));
  if (own) throw cannotSend('FILE_CONTENT', `Spark has no option ${own}, and ${path} is not examined here.`);
  return { format: source.name, path, options, schema, isHere, isDetected };
}

function requireSendable({ path, name, isPipe, descriptor }: StoredFile): void {
  if (isPipe || descriptor !== undefined) {
    const advice = 'Save the data where the server can see it.';
    throw cannotSend('LOCAL_DATA', `The server cannot read standard input or a pipe. ${advice}`);
  }
  if (isHiddenName(basename(path)))
    throw cannotSend('FILE_NOT_SHARED', `Spark passes over a file with a name such as ${name}. Rename it.`);
}

export class RemoteFiles {
  /** The catalog gives the same relation for as long as its files and the settings stay the same. */
  private readonly checked = new WeakMap<Relation, RemoteRelation>();

  constructor(
    private readonly runtime: Runtime,
    private readonly client: ConnectClient,
  ) {}

  /** The same object for as long as nothing has changed, if the files can be seen from here. */
  async relationOf(request: FileRequest, control: Control): Promise<RemoteRelation> {
    const { format, path, options, schema, isHere, isDetected } = request;
    if (!isHere || (findFileFormat(format)?.isText && !isDetected)) {
      if (isHere)
        await this.requireShared(
          (listLocal(path) ?? []).map(({ file }) => file),
          path,
          control,
        );
      return read(format, [readablePath(path)], options, schema);
    }
    const opening = { paths: [path], options, schema, exhaustive: isDetected };
    const open = async ({ relations }: Attempt): Promise<FileRelation> =>
      (await relations.open(format, opening)) as FileRelation;
    const opened = await this.runtime.retrying(open, control);
    const known = this.checked.get(opened);
    if (known) return known;

    await this.requireShared(opened.details.layout.files, path, control);
    const [relation, remote] = isDetected
      ? await this.agreedReading(open, control)
      : [opened, readGroups(opened, plainReading(opened))];
    this.checked.set(relation, remote);
    return remote;
  }

  /** The same path may lead to nothing on the server, or to another file. */
  private async requireShared(files: readonly StoredFile[], path: string, { signal }: Control): Promise<void> {
    if (files.length === 0) return;
    const advice = 'Put it where both machines see it under one path, or in storage that the cluster reads.';
    const refusal = (problem: string, detail = advice): SqlError =>
      cannotSend('FILE_NOT_SHARED', `The server ${problem} ${resolve(localPath(path))}. ${detail}`);
    const [bytes] = await onlyRow(this.client, measureFiles(files), signal).catch((error: unknown) => {
      if (!(error instanceof ServerError)) throw error;
      throw error.condition === 'PATH_NOT_FOUND' ? refusal('cannot see') : refusal('cannot open', error.message);
    });
    if (Number(bytes) !== files.reduce((sum, { size }) => sum + size, 0)) throw refusal('has other data at');
  }

  private async agreedReading(
    open: (attempt: Attempt) => Promise<FileRelation>,
    control: Control,
  ): Promise<[FileRelation, RemoteRelation]> {
    // This pass also widens any type that the sample got wrong.
    const [relation, expected] = await this.runtime.retrying(async (attempt) => {
      const relation = await open(attempt);
      return [relation, await localChecksums(relation, attempt)] as const;
    }, control);
    const { schema, location } = relation;
    let difference = '';
    for await (const groups of readingsOf(relation, Number(expected[0]))) {
      const remote = readGroups(relation, groups);
      try {
        const found = await onlyRow(
          this.client,
          project(numbered(remote, schema.length), checksums(schema)),
          control.signal,
        );
        const at = expected.findIndex((value, index) => value !== found[index]);
        if (at < 0) return [relation, remote];
        difference =
          at === 0
            ? `it finds ${Number(found[0])} records, and there are ${Number(expected[0])}.`
            : `it finds other values in the column ${quoteName(schema[at - 1].name)}.`;
      } catch (error) {
        if (!(error instanceof ServerError)) throw error;
        difference = `[${error.condition}] ${error.message}`;
      }
    }
    throw cannotSend('FILE_CONTENT', `Spark cannot read ${location} as it is read here: ${difference} ${CONVERT}`);
  }
}

/** The ways in which Spark might read the files alike, best first. */
function readingsOf(relation: FileRelation, rows: number): AsyncIterable<FileGroup[]> | FileGroup[][] {
  if (relation.format === 'csv') return csvReadings(relation as FileRelation<CsvDetails>, rows);
  return [relation.format === 'json' ? jsonReading(relation as FileRelation<JsonDetails>) : plainReading(relation)];
}

function plainReading({ details: { layout, table } }: FileRelation): FileGroup[] {
  return [{ files: layout.files, options: {}, schema: table.schema }];
}

/** The number of rows, then a sum of hashes for each of the columns `c0`, `c1`... */
function checksums(schema: Schema): string[] {
  const hashes = schema.map(({ type }, index) => {
    // A map has no hash, and that of a struct or an array does not show where its NULLs are.
    return `sum(hash(${isNested(type) ? `CAST(c${index} AS STRING)` : `c${index}`}))`;
  });
  return ['count(*)', ...hashes];
}

async function localChecksums(relation: Relation, attempt: Attempt): Promise<Value[]> {
  const output = relation.schema.map(({ type }, index) => newColumn(`c${index}`, type));
  const plan: Scan = { kind: 'Scan', relation, output, ordinals: output.map((_, index) => index), filters: [] };
  const items = checksums(relation.schema).map((sql) => parseExpression(sql));
  const [row] = await collectRows(
    await attempt.analyze({ kind: 'Select', child: { kind: 'Resolved', plan }, items }),
    attempt,
  );
  return row.map(({ value }) => value);
}
