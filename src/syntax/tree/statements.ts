/** Statements as written. Names of tables, views and functions are lists of parts. */
import type { SqlText } from '../../errors/sql-error.js';
import type { DataType, Field, Schema } from '../../types/data-type.js';
import type { ParseOptions } from '../build/context.js';
import type { SyntaxExpression, SyntaxNode } from './expressions.js';
import type { Options, Query } from './queries.js';

export type MultipartName = readonly string[];

/** A tree with the text that it came from, which is what the warehouse stores. */
export interface Written<Tree> {
  readonly tree: Tree;
  readonly text: string;
}

export interface ColumnDefinition extends Field {
  readonly default?: Written<SyntaxExpression>;
}

/** One entry of `PARTITION (a = 1, b)`. With no value, the column is dynamic. */
export interface PartitionValue {
  readonly column: string;
  readonly value?: SyntaxExpression;
}

export interface QueryStatement extends SyntaxNode {
  readonly kind: 'Query';
  readonly query: Query;
}

export type ExplainMode = 'simple' | 'extended' | 'formatted' | 'cost' | 'codegen' | 'analyze' | 'rules';

export interface Explain extends SyntaxNode {
  readonly kind: 'Explain';
  readonly mode: ExplainMode;
  readonly statement: Statement;
}

export interface Summarize extends SyntaxNode {
  readonly kind: 'Summarize';
  readonly query: Query;
}

/** With no value it shows the setting, and with no key all that were changed (`SET -v`: all that exist). */
export interface SetSetting extends SyntaxNode {
  readonly kind: 'Set';
  readonly key?: string;
  readonly value?: string;
  readonly verbose?: boolean;
}

export interface Reset extends SyntaxNode {
  readonly kind: 'Reset';
  readonly key?: string;
}

/** `zone` is a string or an interval, and is absent for LOCAL. */
export interface SetTimeZone extends SyntaxNode {
  readonly kind: 'SetTimeZone';
  readonly zone?: SyntaxExpression;
}

export interface Use extends SyntaxNode {
  readonly kind: 'Use';
  readonly name: MultipartName;
}

export interface SetCatalog extends SyntaxNode {
  readonly kind: 'SetCatalog';
  readonly name: string;
}

export interface CreateDatabase extends SyntaxNode {
  readonly kind: 'CreateDatabase';
  readonly name: MultipartName;
  readonly ifNotExists: boolean;
  readonly comment?: string;
  readonly location?: string;
  readonly properties: Options;
}

export type ViewScope = 'temporary' | 'global' | 'persistent';

export interface ViewColumn {
  readonly name: string;
  readonly comment?: string;
}

export interface CreateView extends SyntaxNode {
  readonly kind: 'CreateView';
  readonly name: MultipartName;
  readonly scope: ViewScope;
  readonly replace: boolean;
  readonly ifNotExists: boolean;
  readonly columns?: readonly ViewColumn[];
  readonly comment?: string;
  readonly properties: Options;
  /** WITH SCHEMA EVOLUTION: the columns follow the query as its tables change. */
  readonly evolves?: boolean;
  readonly query: Written<Query>;
}

/** `CREATE TEMPORARY VIEW name USING format OPTIONS (...)`. */
export interface CreateSourceView extends SyntaxNode {
  readonly kind: 'CreateSourceView';
  readonly name: MultipartName;
  readonly scope: ViewScope;
  readonly replace: boolean;
  readonly schema?: Schema;
  readonly format: string;
  readonly options: Options;
}

/** `CLUSTERED BY (a) SORTED BY (b) INTO 4 BUCKETS`. */
export interface Buckets {
  readonly count: number;
  readonly columns: readonly string[];
  readonly sortedBy: readonly string[];
}

export interface CreateTable extends SyntaxNode {
  readonly kind: 'CreateTable';
  readonly name: MultipartName;
  readonly replace: boolean;
  readonly ifNotExists: boolean;
  /** Includes the columns that PARTITIONED BY declares with a type. */
  readonly columns: readonly ColumnDefinition[];
  readonly like?: MultipartName;
  readonly format?: string;
  /** The format was given with STORED AS, ROW FORMAT or USING hive. */
  readonly isHive?: boolean;
  readonly options: Options;
  readonly partitionBy: readonly string[];
  readonly buckets?: Buckets;
  readonly clusterBy?: readonly string[];
  readonly location?: string;
  readonly comment?: string;
  readonly properties: Options;
  readonly query?: Query;
}

export interface Insert extends SyntaxNode {
  readonly kind: 'Insert';
  readonly table: MultipartName;
  readonly overwrite: boolean;
  readonly partition: readonly PartitionValue[];
  readonly ifNotExists: boolean;
  readonly columns?: readonly string[];
  readonly byName: boolean;
  readonly query: Query;
}

export interface InsertDirectory extends SyntaxNode {
  readonly kind: 'InsertDirectory';
  readonly path?: string;
  readonly format: string;
  readonly options: Options;
  readonly query: Query;
}

/** `FROM t INSERT ... SELECT ... INSERT ... SELECT ...`. */
export interface MultiInsert extends SyntaxNode {
  readonly kind: 'MultiInsert';
  readonly inserts: readonly (Insert | InsertDirectory)[];
}

export interface LoadData extends SyntaxNode {
  readonly kind: 'LoadData';
  readonly path: string;
  readonly isLocal: boolean;
  readonly overwrite: boolean;
  readonly table: MultipartName;
  readonly partition: readonly PartitionValue[];
}

export interface Truncate extends SyntaxNode {
  readonly kind: 'Truncate';
  readonly table: MultipartName;
  readonly partition: readonly PartitionValue[];
}

export interface Drop extends SyntaxNode {
  readonly kind: 'Drop';
  readonly object: 'table' | 'view' | 'database' | 'function' | 'variable';
  readonly name: MultipartName;
  readonly ifExists: boolean;
  readonly temporary: boolean;
  readonly cascade: boolean;
}

/** What can be done to a table and to a database alike. */
export type CommonAlteration =
  | { readonly kind: 'SetProperties'; readonly properties: Options }
  | { readonly kind: 'UnsetProperties'; readonly keys: readonly string[] }
  | { readonly kind: 'SetComment'; readonly comment: string | undefined }
  | { readonly kind: 'SetLocation'; readonly location: string };

type Partition = readonly PartitionValue[];

export type PartitionAlteration =
  | {
      readonly kind: 'AddPartitions';
      readonly partitions: readonly { readonly values: Partition; readonly location?: string }[];
      readonly ifNotExists: boolean;
    }
  | { readonly kind: 'DropPartitions'; readonly partitions: readonly Partition[]; readonly ifExists: boolean }
  | { readonly kind: 'RenamePartition'; readonly from: Partition; readonly to: Partition }
  | { readonly kind: 'MovePartition'; readonly partition: Partition; readonly location: string };

/** What is absent stays as it is. A `default` of null drops the default. */
export interface ColumnChange {
  readonly kind: 'ChangeColumn';
  readonly column: string;
  readonly type?: DataType;
  readonly comment?: string;
  readonly default?: Written<SyntaxExpression> | null;
}

export type Alteration =
  | CommonAlteration
  | PartitionAlteration
  | ColumnChange
  | { readonly kind: 'Rename'; readonly to: MultipartName }
  | { readonly kind: 'AddColumns'; readonly columns: readonly ColumnDefinition[] }
  | { readonly kind: 'SetOptions'; readonly options: Options }
  | { readonly kind: 'ClusterBy'; readonly columns: readonly string[] }
  | { readonly kind: 'ReplaceQuery'; readonly query: Written<Query> };

export interface AlterDatabase extends SyntaxNode {
  readonly kind: 'AlterDatabase';
  readonly name: MultipartName;
  readonly change: CommonAlteration;
}

export interface Alter extends SyntaxNode {
  readonly kind: 'Alter';
  readonly object: 'table' | 'view';
  readonly name: MultipartName;
  readonly change: Alteration;
}

/** REFRESH, ANALYZE TABLE or REPAIR TABLE. With no table, it names a database, a path or a function. */
export interface Refresh extends SyntaxNode {
  readonly kind: 'Refresh';
  readonly table?: MultipartName;
  readonly database?: MultipartName;
  readonly recoversPartitions?: boolean;
}

export interface Cache extends SyntaxNode {
  readonly kind: 'Cache';
  readonly name: MultipartName;
  readonly lazy: boolean;
  readonly query?: Written<Query>;
}

/** With no name, CLEAR CACHE. */
export interface Uncache extends SyntaxNode {
  readonly kind: 'Uncache';
  readonly name?: MultipartName;
  readonly ifExists: boolean;
}

export interface ShowObjects extends SyntaxNode {
  readonly kind: 'ShowObjects';
  readonly objects: 'catalogs' | 'databases' | 'tables' | 'views' | 'functions';
  readonly database?: MultipartName;
  readonly pattern?: string;
  readonly origin?: 'user' | 'system';
}

export interface ShowTablesExtended extends SyntaxNode {
  readonly kind: 'ShowTablesExtended';
  readonly database?: MultipartName;
  readonly pattern: string;
  readonly partition: readonly PartitionValue[];
}

export interface ShowTable extends SyntaxNode {
  readonly kind: 'ShowTable';
  readonly aspect: 'columns' | 'partitions' | 'properties' | 'definition';
  readonly table: MultipartName;
  readonly partition?: readonly PartitionValue[];
  readonly key?: string;
}

export interface ShowCurrentDatabase extends SyntaxNode {
  readonly kind: 'ShowCurrentDatabase';
}

/** `relation` is a Table or a File. */
export interface DescribeRelation extends SyntaxNode {
  readonly kind: 'DescribeRelation';
  readonly relation: Extract<Query, { kind: 'Table' | 'File' }>;
  readonly column?: MultipartName;
  readonly partition?: readonly PartitionValue[];
  readonly asJson?: boolean;
  readonly extended: boolean;
}

export interface DescribeHistory extends SyntaxNode {
  readonly kind: 'DescribeHistory';
  readonly relation: DescribeRelation['relation'];
  readonly limit?: number;
}

export interface DescribeQuery extends SyntaxNode {
  readonly kind: 'DescribeQuery';
  readonly query: Query;
}

export interface DescribeObject extends SyntaxNode {
  readonly kind: 'DescribeFunction' | 'DescribeDatabase';
  readonly name: MultipartName;
  readonly extended: boolean;
}

export interface DeclareVariables extends SyntaxNode {
  readonly kind: 'DeclareVariables';
  readonly names: readonly MultipartName[];
  readonly replace: boolean;
  readonly type?: DataType;
  readonly default?: SyntaxExpression;
}

/** `SET VAR a = 1, b = 2` has a value for each name, and `SET VAR (a, b) = (query)` one query. */
export interface SetVariables extends SyntaxNode {
  readonly kind: 'SetVariables';
  readonly names: readonly MultipartName[];
  readonly source: { readonly values: readonly SyntaxExpression[] } | { readonly query: Query };
}

export interface ExecuteImmediate extends SyntaxNode {
  readonly kind: 'ExecuteImmediate';
  readonly text: SyntaxExpression;
  readonly into: readonly MultipartName[];
  readonly using: readonly SyntaxExpression[];
}

/** `BEGIN ... END`, whose structure is read when it runs. */
export interface Script extends SyntaxNode {
  readonly kind: 'Script';
  readonly source: SqlText;
  readonly parameters: ParseOptions['parameters'];
}

export interface CreateFunction extends SyntaxNode {
  readonly kind: 'CreateFunction';
  readonly name: MultipartName;
  readonly temporary: boolean;
  readonly replace: boolean;
  readonly ifNotExists: boolean;
  readonly parameters: readonly ColumnDefinition[];
  readonly body:
    | { readonly kind: 'scalar'; readonly returns?: DataType; readonly expression: SyntaxExpression }
    | { readonly kind: 'table'; readonly returns?: Schema; readonly query: Query };
  readonly comment?: string;
  /** The whole statement. */
  readonly text: string;
}

export type Statement =
  | QueryStatement
  | Explain
  | Summarize
  | SetSetting
  | Reset
  | SetTimeZone
  | Use
  | SetCatalog
  | AlterDatabase
  | LoadData
  | ShowTablesExtended
  | CreateDatabase
  | CreateView
  | CreateSourceView
  | CreateTable
  | Insert
  | InsertDirectory
  | MultiInsert
  | Truncate
  | Drop
  | Alter
  | Refresh
  | Cache
  | Uncache
  | ShowObjects
  | ShowTable
  | ShowCurrentDatabase
  | DescribeRelation
  | DescribeHistory
  | DescribeQuery
  | DescribeObject
  | DeclareVariables
  | SetVariables
  | ExecuteImmediate
  | Script
  | CreateFunction;
