import type { EvalSettings } from '../../config/eval-settings.js';
import type { DatabaseColumn } from './dialect.js';
import type { JdbcOptions } from './options.js';

/** What opening a table found out. */
export interface JdbcDetails {
  readonly options: JdbcOptions;
  /** By position in the schema, whose types differ from these where the user has declared others. */
  readonly columns: readonly DatabaseColumn[];
  /** The column that cuts the read into ranges, if one does. */
  readonly partitionColumn?: DatabaseColumn;
  readonly settings: EvalSettings;
}
