import { fullName, GLOBAL_DATABASE, newObjectName } from '../catalog/names.js';
import { columnRecord, type ViewRecord } from '../catalog/records.js';
import { capturedSettings } from '../catalog/settings.js';
import { SqlError } from '../errors/sql-error.js';
import { outputOf } from '../plan/plan-tree.js';
import { parseStatement } from '../syntax/parse.js';
import type { CreateSourceView, CreateView } from '../syntax/tree/statements.js';
import type { Schema } from '../types/data-type.js';
import type { CommandContext } from './context.js';
import { alreadyExists, refuseTemporaries, requireDistinctNames } from './objects.js';

export async function createView(statement: CreateView, context: CommandContext): Promise<void> {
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
  const follows = !statement.columns && (statement.evolves || context.catalog.relations.hasInferred(context.sources));
  const captured = follows ? undefined : output;
  if (statement.scope === 'lasting') createLastingView(statement, output, captured, context);
  else createTemporaryView(statement, captured, context);
}

function createTemporaryView(
  { name: [name], scope, replace, query, columns }: CreateView,
  captured: Schema | undefined,
  context: CommandContext,
): void {
  const { catalog, settings, sources } = context;
  const global = scope === 'global';
  const uses = catalog.lookup(sources).used;
  const replaced = catalog.locateTemporary(global ? [GLOBAL_DATABASE, name] : [name], settings);
  if (replace && replaced && uses.has(replaced.id)) throw recursive(name);
  catalog.addTemporaryView(
    name,
    global,
    { kind: 'query', query: query.tree, columns, captured, settings, uses },
    replace,
  );
}

function createLastingView(
  statement: CreateView,
  output: Schema,
  captured: Schema | undefined,
  context: CommandContext,
): void {
  const { catalog, settings, sources } = context;
  const name = newObjectName(statement.name, settings);
  const existing = catalog.locateLasting(statement.name, settings);
  if (existing && statement.ifNotExists) return;
  if (existing && statement.replace) {
    if (existing.record.kind === 'table') {
      throw new SqlError(
        'EXPECT_VIEW_NOT_TABLE.NO_ALTERNATIVE',
        `${fullName(name)} is a table, which a view cannot replace.`,
      );
    }
    if (catalog.lookup(sources).used.has(existing.id)) throw recursive(fullName(name));
    catalog.uncache(existing.id);
  }
  refuseTemporaries(name, context);
  // Only the text is stored, so it has to make sense without this statement's parameters.
  parseStatement(statement.query.text, settings);

  const record: ViewRecord = {
    kind: 'view',
    text: statement.query.text,
    database: settings.database,
    settings: [...capturedSettings(settings)],
    columns: output.map((column, index) => columnRecord({ ...column, ...statement.columns?.[index] })),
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
  { catalog, settings, sources }: CommandContext,
): Promise<void> {
  const { name, scope, replace, format, options, schema } = statement;
  if (schema)
    requireDistinctNames(
      schema.map((field) => field.name),
      settings,
    );
  const view = { kind: 'source', format, options, schema } as const;
  await catalog.lookup(sources).openSource(view);
  catalog.addTemporaryView(name[0], scope === 'global', view, replace);
}
