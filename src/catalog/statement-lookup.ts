import type { EnclosingViews, EvalSettings } from '../config/eval-settings.js';
import { lowerCaseOptions, type OptionMap } from '../config/options.js';
import { refuseTimeTravel } from '../config/time-travel.js';
import { internalError, SqlError, unsupported } from '../errors/sql-error.js';
import { recognizeFormat } from '../formats/recognize.js';
import type { Literal } from '../plan/expression.js';
import type { Relation } from '../plan/logical-plan.js';
import type { UserFunction } from '../plan/user-function.js';
import { listFiles } from '../storage/reading.js';
import { parseStatement } from '../syntax/parse.js';
import type { Query } from '../syntax/tree/queries.js';
import type { MultipartName } from '../syntax/tree/statements.js';
import { tableFormatMeant } from '../tables/logged/recognize.js';
import { isProviderName } from '../tables/registry.js';
import type { AttemptContext, Catalog, CatalogObject, SourceView, Temporaries } from './catalog.js';
import type { CatalogLookup, SqlFunction, TableEntry } from './lookup.js';
import { CATALOG_NAME, fullName, GLOBAL_DATABASE, type ObjectName, persistentId, qualify } from './names.js';
import { hasPartitionsOutOfPlace, listTableFiles } from './partitions.js';
import { fieldOf, type TableRecord, type ViewRecord } from './records.js';
import { inheritedSettings, restoredSettings } from './settings.js';
import { findLocal, variableKey } from './variables.js';

/** Resolves names for one attempt at one statement, and notes what they stood for. */
export class StatementLookup implements CatalogLookup {
  /** Descriptions of the temporary views, functions and variables among what was used. */
  readonly usedTemporaries = new Set<string>();
  private readonly catalog: Catalog;

  constructor(
    private readonly attempt: AttemptContext,
    private readonly temporaries: Temporaries,
    /** The ids of the tables, views and functions that were used, directly or through views. */
    readonly used = new Set<string>(),
  ) {
    this.catalog = attempt.catalog;
  }

  /** For a step of a DataFrame, in the same attempt. */
  asOf(temporaries: Temporaries): StatementLookup {
    return new StatementLookup(this.attempt, temporaries, this.used);
  }

  async findTable(name: MultipartName, options: OptionMap, settings: EvalSettings): Promise<TableEntry | undefined> {
    const scope = settings.enclosing ?? { trail: [] };
    const temporary = this.catalog.locateTemporary(name, settings, this.temporaries);
    const located =
      temporary && (scope.visible?.has(temporary.id) ?? true) ? temporary : this.locatePersistent(name, settings);
    if (located) return this.entryOf(located, options, settings, scope);
    if (name.length !== 2 || !(isProviderName(name[0]) || this.temporaries.customSources.has(name[0].toLowerCase())))
      return undefined;
    return { kind: 'relation', qualifier: name, relation: await this.openPath(name[1], options, name[0]) };
  }

  openPath(path: string, options: OptionMap, format?: string): Promise<Relation> {
    return this.openSource({ kind: 'source', format, options: lowerCaseOptions(options).set('path', path) });
  }

  async openSource(
    { format, paths: more = [], options: written, schema }: SourceView,
    overrides: OptionMap = new Map(),
  ): Promise<Relation> {
    const options = lowerCaseOptions(written, overrides);
    const path = options.get('path');
    const paths = path === undefined ? more : [path, ...more];
    const custom = format === undefined ? undefined : this.temporaries.customSources.get(format.toLowerCase());
    if (custom) {
      if (paths.length > 1) throw unsupported(`Giving several paths to the data source ${format}`);
      return custom(paths.length > 0 ? options.set('path', paths[0]) : options, schema, this.attempt.settings);
    }
    if (format === undefined && paths.length === 0)
      throw new SqlError('UNABLE_TO_INFER_SCHEMA', 'There is neither a path to read nor a format. Give one.');
    options.delete('path');
    const { relations, sources } = this.attempt;
    const meant = await tableFormatMeant(format, paths, sources);
    if (meant) return relations.open(meant, { paths, options, schema });
    if (format !== undefined) return relations.open(format.toLowerCase(), { paths, options, schema });
    const listed = await listFiles(paths, sources);
    return relations.open((await recognizeFormat(paths[0], listed, sources)).name, { paths, listed, options, schema });
  }

  async openTable(name: ObjectName, record: TableRecord, overrides: OptionMap = new Map()): Promise<Relation> {
    const folder = this.catalog.warehouse.tableFolder(name, record);
    const request = {
      paths: [folder],
      options: lowerCaseOptions(record.options, overrides),
      ...(hasPartitionsOutOfPlace(record) && { listed: await listTableFiles(folder, record, this.attempt.sources) }),
    };
    const declared = record.inferred
      ? {}
      : { schema: record.columns.map(fieldOf), partitionColumns: record.partitionBy };
    // The files of a managed table were written with its options, so a guess could only be wrong.
    const detect = this.attempt.sources.detect && record.location !== undefined;
    return this.attempt.relations.open(record.format, { ...request, ...declared }, detect);
  }

  findVariable(name: MultipartName, settings: EvalSettings): Literal | undefined {
    // A view or function does not see the variables of the script that uses it.
    const local = settings.enclosing ? undefined : findLocal(name, this.attempt.locals, settings);
    if (local) {
      this.usedTemporaries.add(`variable ${local.key}`);
      return local.variables.get(local.key)?.value;
    }
    const key = variableKey(name, settings);
    const variable = key === undefined ? undefined : this.temporaries.variables.get(key);
    if (variable) this.usedTemporaries.add(`variable ${key}`);
    return variable?.value;
  }

  findRoutine(parts: MultipartName, settings: EvalSettings): SqlFunction | undefined {
    const temporary = parts.length === 1 ? this.temporaries.temporaryFunctions.get(parts[0].toLowerCase()) : undefined;
    if (temporary) {
      for (const ids of [this.used, this.usedTemporaries]) ids.add(functionId(parts[0]));
      return {
        qualifier: temporary.definition.name,
        definition: temporary.definition,
        settings: inheritedSettings(temporary.settings, settings),
      };
    }
    if (parts.length === 1 && this.temporaries.userFunctions.has(parts[0].toLowerCase())) return undefined;
    const name = qualify(parts, settings);
    const record = name && this.catalog.warehouse.find('functions', name);
    if (!record) return undefined;
    this.used.add(functionId(name));
    const enclosing = { trail: settings.enclosing?.trail ?? [], visible: new Set<string>() };
    const own = { ...restoredSettings(record.settings, record.database, settings), enclosing };
    const definition = parseStatement(record.text, own);
    if (definition.kind !== 'CreateFunction')
      throw internalError(`The stored function ${name.name} is not a function.`);
    return { qualifier: [CATALOG_NAME, name.database, name.name], definition, settings: own };
  }

  findUserFunction(name: string): UserFunction | undefined {
    const user = this.temporaries.userFunctions.get(name.toLowerCase());
    if (user) for (const ids of [this.used, this.usedTemporaries]) ids.add(functionId(name));
    return user;
  }

  tableNames(): readonly string[] {
    const { warehouse, settings } = this.catalog;
    const temporary = this.catalog
      .temporaryViews()
      .map(({ global, name }) => (global ? `${GLOBAL_DATABASE}.${name}` : name));
    return [...temporary, ...warehouse.names('relations', settings.database)];
  }

  private locatePersistent(parts: MultipartName, settings: EvalSettings): CatalogObject | undefined {
    const { seenViews } = this.temporaries;
    const name = qualify(parts, settings);
    const located = (name && seenViews?.get(persistentId(name))) ?? this.catalog.locatePersistent(parts, settings);
    if (located?.kind === 'persistent' && located.record.kind === 'view') seenViews?.set(located.id, located);
    return located;
  }

  /** False for a temporary view that has been replaced or dropped since a DataFrame saw it. */
  private isCurrent(id: string): boolean {
    return this.temporaries.views.get(id) === this.catalog.views.get(id);
  }

  private async entryOf(
    located: CatalogObject,
    options: OptionMap,
    caller: EvalSettings,
    { trail }: EnclosingViews,
  ): Promise<TableEntry> {
    const { id } = located;
    const qualifier = qualifierOf(located);
    if (trail.includes(id))
      throw new SqlError('RECURSIVE_VIEW', `The view ${qualifier.join('.')} is defined in terms of itself.`);
    if (this.isCurrent(id)) this.used.add(id);
    if (located.kind === 'temporary') this.usedTemporaries.add(id);

    const cached = options.size === 0 ? this.catalog.cached.get(id) : undefined;
    if (cached && [id, ...cached.uses].every((each) => this.isCurrent(each))) {
      for (const each of cached.uses) this.used.add(each);
      return { kind: 'relation', qualifier, relation: cached.relation };
    }
    if (located.kind === 'temporary') {
      const { view } = located;
      if (view.kind === 'source')
        return { kind: 'relation', qualifier, relation: await this.openSource(view, options) };
      refuseTimeTravel(options, 'A view');
      if (view.kind === 'frame') return { kind: 'plan', qualifier, plan: await view.analyze(this.attempt) };
      const enclosing = { trail: [...trail, id], visible: view.uses };
      const settings = { ...inheritedSettings(view.settings, caller), enclosing };
      const { query, columns, captured } = view;
      return { kind: 'view', qualifier, query, columns, captured, settings };
    }
    const { name, record } = located;
    if (record.kind === 'table') {
      const open = (): Promise<Relation> => this.openTable(name, record, options);
      return {
        kind: 'relation',
        qualifier,
        relation: await this.catalog.warehouse.reading(name, record, this.attempt.leases, open),
      };
    }
    refuseTimeTravel(options, 'A view');
    const enclosing = { trail: [...trail, id], visible: new Set<string>() };
    const settings = { ...restoredSettings(record.settings, record.database, caller), enclosing };
    const columns = record.queryColumns && record.columns;
    const captured = record.queryColumns?.map((own, index) => fieldOf({ ...record.columns[index], name: own }));
    return { kind: 'view', qualifier, query: storedQuery(record, settings), columns, captured, settings };
  }
}

export function functionId(name: string | ObjectName): string {
  return typeof name === 'string' ? `temporary function ${name.toLowerCase()}` : `function ${fullName(name)}`;
}

function qualifierOf(located: CatalogObject): string[] {
  if (located.kind === 'persistent') return [CATALOG_NAME, located.name.database, located.name.name];
  return located.global ? [GLOBAL_DATABASE, located.name] : [located.name];
}

function storedQuery({ text }: ViewRecord, settings: EvalSettings): Query {
  const statement = parseStatement(text, settings);
  if (statement.kind !== 'Query') throw internalError('A stored view is not a query.');
  return statement.query;
}
