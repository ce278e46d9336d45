import { resolve } from 'node:path';
import type { Batch } from '../columnar/vector.js';
import type { EvalSettings } from '../config/eval-settings.js';
import type { OptionMap } from '../config/options.js';
import { setting, WAREHOUSE } from '../config/settings.js';
import { SqlError } from '../errors/sql-error.js';
import type { SourceContext } from '../formats/context.js';
import type { LogicalPlan, Relation } from '../plan/logical-plan.js';
import type { UserFunction } from '../plan/user-function.js';
import { localPath } from '../storage/local/paths.js';
import type { Query } from '../syntax/tree/queries.js';
import type { CreateFunction, MultipartName, ViewColumn } from '../syntax/tree/statements.js';
import type { Schema } from '../types/data-type.js';
import { foldCase, GLOBAL_DATABASE, type ObjectName, persistentId, qualify } from './names.js';
import type { RelationRecord } from './records.js';
import { type OpenedRelations, RelationCache } from './relation-cache.js';
import { Settings } from './settings.js';
import type { StatementLookup } from './statement-lookup.js';
import type { LocalVariables, SessionVariable } from './variables.js';
import { Warehouse } from './warehouse.js';

export interface QueryView {
  readonly kind: 'query';
  readonly query: Query;
  readonly columns?: readonly ViewColumn[];
  /** The query's columns when it was defined. Absent if the view follows its query as that changes. */
  readonly captured?: Schema;
  readonly settings: EvalSettings;
  /** The ids of what the query used when it was defined. A temporary view made later does not capture its names. */
  readonly uses?: ReadonlySet<string>;
}

export interface SourceView {
  readonly kind: 'source';
  /** Found from the path if absent. */
  readonly format?: string;
  /** Besides the option `path`. */
  readonly paths?: readonly string[];
  readonly options: OptionMap;
  readonly schema?: Schema;
}

/** One attempt at a statement, as far as looking up its names takes. A DataFrame's analysis may have to run queries. */
export interface AttemptContext {
  readonly catalog: Catalog;
  readonly settings: EvalSettings;
  readonly sources: SourceContext;
  readonly relations: OpenedRelations;
  readonly lookup: StatementLookup;
  readonly memoryLimit: number;
  readonly locals?: LocalVariables;
  /** Functions that let go of the tables' files. */
  readonly leases: (() => void)[];
  batches(analyzed: LogicalPlan): AsyncGenerator<Batch>;
  collect(analyzed: LogicalPlan): Promise<Batch[]>;
}

/** A DataFrame under a name. */
export interface FrameView {
  readonly kind: 'frame';
  analyze(attempt: AttemptContext): Promise<LogicalPlan>;
}

export type TemporaryView = QueryView | SourceView | FrameView;

/** Opens a format that the program has registered. */
export type OpenCustomSource = (
  options: OptionMap,
  schema: Schema | undefined,
  settings: EvalSettings,
) => Promise<Relation>;

/** The names that last no longer than the session. A DataFrame keeps those that it was made with. */
export interface Temporaries {
  readonly views: ReadonlyMap<string, TemporaryObject>;
  readonly variables: ReadonlyMap<string, SessionVariable>;
  readonly temporaryFunctions: ReadonlyMap<string, TemporaryFunction>;
  readonly userFunctions: ReadonlyMap<string, UserFunction>;
  readonly customSources: ReadonlyMap<string, OpenCustomSource>;
  /** For a DataFrame: the persistent views that it has used, by id, as they were the first time. */
  readonly seenViews?: Map<string, CatalogObject>;
}

/** A table or view that was found. `id` tells it from every other in the session. */
export type CatalogObject = { readonly id: string } & (
  | { readonly kind: 'temporary'; readonly global: boolean; readonly name: string; readonly view: TemporaryView }
  | { readonly kind: 'persistent'; readonly name: ObjectName; readonly record: RelationRecord }
);

export type TemporaryObject = Extract<CatalogObject, { kind: 'temporary' }>;

export interface TemporaryFunction {
  readonly definition: CreateFunction;
  readonly settings: EvalSettings;
}

export interface CatalogOptions {
  readonly conf: ReadonlyMap<string, string>;
  /** Names for paths, each opened only when a query uses it. */
  readonly tables: ReadonlyMap<string, string>;
}

/** All that a session knows by name. */
export class Catalog implements Temporaries {
  readonly settings: Settings;
  readonly warehouse: Warehouse;
  readonly relations = new RelationCache();
  /** These four are by name in folded case. */
  readonly variables = new Map<string, SessionVariable>();
  readonly temporaryFunctions = new Map<string, TemporaryFunction>();
  readonly userFunctions = new Map<string, UserFunction>();
  readonly customSources = new Map<string, OpenCustomSource>();
  /** The rows of cached tables and DataFrames by id, with the ids of what they were computed from. */
  readonly cached = new Map<string, { readonly relation: Relation; readonly uses: ReadonlySet<string> }>();
  /** By id. */
  readonly views = new Map<string, TemporaryObject>();

  /** `warn` hears of settings that are ignored. */
  constructor({ conf, tables }: CatalogOptions, warn?: (message: string) => void) {
    this.settings = new Settings(conf, warn);
    this.warehouse = new Warehouse(resolve(localPath(setting(this.settings, WAREHOUSE))));
    for (const [name, path] of tables)
      this.addTemporaryView(name, false, { kind: 'source', options: new Map([['path', path]]) }, true);
  }

  temporariesNow(): Temporaries {
    return {
      views: new Map(this.views),
      variables: new Map(this.variables),
      temporaryFunctions: new Map(this.temporaryFunctions),
      userFunctions: new Map(this.userFunctions),
      customSources: new Map(this.customSources),
      seenViews: new Map(),
    };
  }

  addTemporaryView(written: string, global: boolean, view: TemporaryView, replace: boolean): void {
    const name = foldCase(written, this.settings.snapshot());
    const id = temporaryId(name, global);
    if (!replace && this.views.has(id)) {
      throw new SqlError(
        'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS',
        `The temporary view ${written} exists. Use CREATE OR REPLACE, or drop it first.`,
      );
    }
    this.uncache(id);
    this.views.set(id, { kind: 'temporary', id, global, name, view });
  }

  dropTemporaryView({ id }: TemporaryObject): void {
    this.uncache(id);
    this.views.delete(id);
  }

  temporaryViews(): TemporaryObject[] {
    return [...this.views.values()];
  }

  /** A temporary view hides a table of the same name. */
  locate(name: MultipartName, settings: EvalSettings): CatalogObject | undefined {
    return this.locateTemporary(name, settings) ?? this.locatePersistent(name, settings);
  }

  locateTemporary(
    name: MultipartName,
    settings: EvalSettings,
    { views }: Temporaries = this,
  ): TemporaryObject | undefined {
    const global = name.length === 2 && name[0].toLowerCase() === GLOBAL_DATABASE;
    if (name.length > 1 && !global) return undefined;
    return views.get(temporaryId(foldCase(name[name.length - 1], settings), global));
  }

  locatePersistent(
    parts: MultipartName,
    settings: EvalSettings,
  ): Extract<CatalogObject, { kind: 'persistent' }> | undefined {
    const name = qualify(parts, settings);
    const record = name && this.warehouse.find('relations', name);
    return record && { kind: 'persistent', id: persistentId(name), name, record };
  }

  /** Drops the cached rows of an object, and of all that were computed from it. */
  uncache(id: string): void {
    for (const [key, { uses }] of this.cached) if (key === id || uses.has(id)) this.cached.delete(key);
  }
}

function temporaryId(name: string, global: boolean): string {
  return `${global ? 'global' : 'temporary'} view ${name}`;
}
