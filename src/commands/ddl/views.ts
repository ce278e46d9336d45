import { fullName, GLOBAL_DATABASE, newObjectName, requireDistinctNames } from '../../catalog/names.js';
import { columnRecord, type ViewRecord } from '../../catalog/records.js';
import { capturedSettings } from '../../catalog/settings.js';
import { refuseToStoreSecrets } from '../../config/secrets.js';
import { SqlError } from '../../errors/sql-error.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import { parseStatement } from '../../syntax/parse.js';
import type { CreateSourceView, CreateView } from '../../syntax/tree/statements.js';
import type { Schema } from '../../types/data-type.js';
import { alreadyExists, refuseTemporaries } from '../objects.js';

export async function createView(statement: CreateView, context: Attempt): Promise<void> {
  const output = outputOf(await context.analyze(statement.query.tree));
  const { columns = output } = statement;
  if (columns.length !== output.length) {
    const subclass = columns.length > output.length ? 'NOT_ENOUGH_DATA_COLUMNS' : 'TOO_MANY_DATA_COLUMNS';
    throw new SqlError(
      `CREATE_VIEW_COLUMN_ARITY_MISMATCH.${subclass}`,
      `The view names ${columns.length} columns, and its query has ${output.length}.`,
    );
  }
  requireDistinctNames(
    columns.map(({ name }) => name),
    context.settings,
  );
  const follows = !statement.columns && (statement.evolves || context.relations.hasInferred);
  const captured = follows ? undefined : output;
  if (statement.scope === 'persistent') createPersistentView(statement, output, captured, context);
  else createTemporaryView(statement, captured, context);
}

function createTemporaryView(
  { name: [name], scope, replace, query, columns }: CreateView,
  captured: Schema | undefined,
  context: Attempt,
): void {
  const { catalog, settings, lookup } = context;
  const global = scope === 'global';
  const uses = lookup.used;
  const replaced = catalog.locateTemporary(global ? [GLOBAL_DATABASE, name] : [name], settings);
  if (replace && replaced && uses.has(replaced.id)) throw recursive(name);
  catalog.addTemporaryView(
    name,
    global,
    { kind: 'query', query: query.tree, columns, captured, settings, uses },
    replace,
  );
}

function createPersistentView(
  statement: CreateView,
  output: Schema,
  captured: Schema | undefined,
  context: Attempt,
): void {
  const { catalog, settings, lookup } = context;
  const name = newObjectName(statement.name, settings);
  const existing = catalog.locatePersistent(statement.name, settings);
  if (existing && statement.ifNotExists) return;
  if (existing && statement.replace) {
    if (existing.record.kind === 'table') {
      throw new SqlError(
        'EXPECT_VIEW_NOT_TABLE.NO_ALTERNATIVE',
        `${fullName(name)} is a table, which a view cannot replace.`,
      );
    }
    if (lookup.used.has(existing.id)) throw recursive(fullName(name));
    catalog.uncache(existing.id);
  }
  refuseTemporaries(name, context);
  for (const path of context.relations.paths) refuseToStoreSecrets(path);
  // Only the text is stored, so it has to make sense without this statement's parameters.
  parseStatement(statement.query.text, settings);

  const record: ViewRecord = {
    kind: 'view',
    text: statement.query.text,
    database: settings.database,
    settings: [...capturedSettings(settings)],
    columns: output.map((column, index) =>
      columnRecord({
        ...column,
        ...statement.columns?.[index],
        comment: statement.columns?.[index].comment ?? column.comment,
      }),
    ),
    queryColumns: captured?.map((column) => column.name),
    comment: statement.comment,
    properties: [...statement.properties],
  };
  if (!catalog.warehouse.save('relations', name, record, statement.replace) && !statement.ifNotExists)
    throw alreadyExists(name);
}

function recursive(name: string): SqlError {
  return new SqlError('RECURSIVE_VIEW', `The new definition of ${name} uses ${name} itself. Give it another name.`);
}

export async function createSourceView(
  statement: CreateSourceView,
  { catalog, settings, lookup }: Attempt,
): Promise<void> {
  const { name, scope, replace, format, options, schema } = statement;
  if (schema)
    requireDistinctNames(
      schema.map((field) => field.name),
      settings,
    );
  const view = { kind: 'source', format, options, schema } as const;
  await lookup.openSource(view);
  catalog.addTemporaryView(name[0], scope === 'global', view, replace);
}
