import type { EvalSettings } from '../../config/eval-settings.js';
import type { OptionMap } from '../../config/options.js';
import { SqlError } from '../../errors/sql-error.js';
import { javaRegex } from '../../functions/regexp/java-regex.js';
import { DelimitedSerde, scalarReader } from './delimited.js';
import { openCsvSerde } from './open-csv.js';
import { HIVE_OPTIONS, type Serde } from './serde.js';

export function serdeOf(options: OptionMap, settings: EvalSettings): Serde {
  const given = HIVE_OPTIONS.all(options);
  if (given.serde === 'OPENCSV') return openCsvSerde(given.separatorChar, given.quoteChar, given.escapeChar);
  if (given.serde !== 'REGEX') return new DelimitedSerde(options, settings);
  const pattern = given['input.regex'];
  if (pattern === undefined) throw new SqlError('INVALID_OPTIONS', 'RegexSerDe needs the property input.regex.');
  const regex = javaRegex(`\\A(?${given['input.regex.case.insensitive'] ? 'i' : ''}s:${pattern})\\z`).reading();
  const places = Array.from({ length: regex.groupCount }, (_, group) => regex.placeOf(group + 1));
  return {
    split(line) {
      const match = regex.first(line);
      return match ? places.map((place) => match[place]) : [];
    },
    fieldReader: (type) => scalarReader(type, settings),
  };
}
