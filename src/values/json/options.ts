import { SqlError } from '../../errors/sql-error.js';
import { datetimeFormats, type DatetimeFormats } from '../datetime/record-formats.js';
import { confFlag, type EvalSettings } from '../settings.js';
import type { JsonSyntax } from './reader.js';

/** Spark's options for reading and writing JSON values, as plain data. */
export interface JsonOptions extends JsonSyntax {
  readonly primitivesAsString: boolean;
  readonly prefersDecimal: boolean;
  readonly inferTimestamp: boolean;
  readonly dropFieldIfAllNull: boolean;
  readonly ignoreNullFields: boolean;
  readonly pretty: boolean;
  /** A number, array or object read as a STRING keeps its text. Spark does so in files, and not in `from_json`. */
  readonly exactStrings: boolean;
  readonly timestampType: EvalSettings['timestampType'];
  readonly formats: DatetimeFormats;
}

/** Reads a boolean from options with lower-case names. */
export function optionFlag(options: ReadonlyMap<string, string>, name: string, byDefault = false): boolean {
  const text = options.get(name.toLowerCase());
  if (text === undefined) return byDefault;
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  throw new SqlError('INVALID_OPTIONS', `The option ${name} has to be true or false, not '${text}'.`);
}

export function jsonOptions(options: ReadonlyMap<string, string>, settings: EvalSettings): JsonOptions {
  const flag = (name: keyof JsonOptions, byDefault = false): boolean => optionFlag(options, name, byDefault);
  return {
    allowComments: flag('allowComments'),
    allowUnquotedFieldNames: flag('allowUnquotedFieldNames'),
    allowSingleQuotes: flag('allowSingleQuotes', true),
    allowNumericLeadingZeros: flag('allowNumericLeadingZeros'),
    allowNonNumericNumbers: flag('allowNonNumericNumbers', true),
    allowBackslashEscapingAnyCharacter: flag('allowBackslashEscapingAnyCharacter'),
    allowUnquotedControlChars: flag('allowUnquotedControlChars'),
    primitivesAsString: flag('primitivesAsString'),
    prefersDecimal: flag('prefersDecimal'),
    inferTimestamp: flag('inferTimestamp'),
    dropFieldIfAllNull: flag('dropFieldIfAllNull'),
    ignoreNullFields: flag('ignoreNullFields', confFlag(settings, 'spark.sql.jsonGenerator.ignoreNullFields', true)),
    pretty: flag('pretty'),
    exactStrings: confFlag(settings, 'spark.sql.json.enableExactStringParsing', true),
    timestampType: settings.timestampType,
    formats: datetimeFormats(options, settings),
  };
}
