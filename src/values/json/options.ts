import type { EvalSettings } from '../../config/eval-settings.js';
import type { OptionMap } from '../../config/options.js';
import { JSON_READING_OPTIONS } from '../../config/record-options.js';
import { setting } from '../../config/settings.js';
import { datetimeFormats, type DatetimeFormats } from '../datetime/record-formats.js';
import type { JsonSyntax } from './reader.js';

/** Spark's options for reading JSON values, as plain data. */
export interface JsonOptions extends JsonSyntax {
  readonly primitivesAsString: boolean;
  readonly prefersDecimal: boolean;
  readonly inferTimestamp: boolean;
  readonly dropFieldIfAllNull: boolean;
  /** A number, array or object read as a STRING keeps its text. Spark does so in files, and not in `from_json`. */
  readonly exactStrings: boolean;
  readonly timestampType: EvalSettings['timestampType'];
  readonly formats: DatetimeFormats;
}

export function jsonOptions(options: OptionMap, settings: EvalSettings): JsonOptions {
  return {
    ...JSON_READING_OPTIONS.all(options),
    exactStrings: setting(settings, 'spark.sql.json.enableExactStringParsing'),
    timestampType: settings.timestampType,
    formats: datetimeFormats(options, settings),
  };
}
