/** What the warehouse stores, as JSON. Types and expressions are SQL text; maps are lists of pairs. */
import { parseDataType } from '../syntax/parse.js';
import type { Buckets } from '../syntax/tree/statements.js';
import type { Field } from '../types/data-type.js';
import { definitionSql } from '../types/type-names.js';

export type Pairs = readonly (readonly [string, string])[];

export interface ColumnRecord {
  readonly name: string;
  readonly type: string;
  readonly comment?: string;
  readonly default?: string;
}

export interface DatabaseRecord {
  readonly comment?: string;
  /** Absolute; otherwise the database's tables are in the warehouse. */
  readonly location?: string;
  readonly properties: Pairs;
}

export interface TableRecord {
  readonly kind: 'table';
  /** The partition columns come last. */
  readonly columns: readonly ColumnRecord[];
  readonly format: string;
  /** The format as it was written, if that was not in lower case. */
  readonly spelledFormat?: string;
  readonly options: Pairs;
  readonly partitionBy: readonly string[];
  /** Absolute, and set only for an external table, whose files DROP leaves alone. */
  readonly location?: string;
  /** The columns were inferred from existing files, which are inspected afresh each time they are read. */
  readonly inferred?: boolean;
  /** Partitions that exist with or without files, each with its own location or `''`. */
  readonly addedPartitions?: Pairs;
  /** Partitions of an external table whose folders no longer count. */
  readonly droppedPartitions?: readonly string[];
  /** These two are only noted: they change no row, and the files are not laid out by them. */
  readonly buckets?: Buckets;
  readonly clusterBy?: readonly string[];
  readonly comment?: string;
  readonly properties: Pairs;
}

/** The text of a definition, with the current database and the settings that give it its meaning. */
export interface Definition {
  readonly text: string;
  readonly database: string;
  readonly settings: Pairs;
}

export interface ViewRecord extends Definition {
  readonly kind: 'view';
  readonly columns: readonly ColumnRecord[];
  /** The query's columns when the view was made. Absent if the view follows its query as that changes. */
  readonly queryColumns?: readonly string[];
  readonly comment?: string;
  readonly properties: Pairs;
}

export type RelationRecord = TableRecord | ViewRecord;

export function columnRecord({ name, type, comment }: Field, byDefault?: string): ColumnRecord {
  return { name, type: definitionSql(type), comment, default: byDefault };
}

export function fieldOf({ name, type, comment }: ColumnRecord): Field {
  return { name, type: parseDataType(type), nullable: true, ...(comment !== undefined && { comment }) };
}
