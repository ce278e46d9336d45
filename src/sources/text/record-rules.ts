/** What the CSV and JSON sources do alike with records that they cannot read. */
import type { Options } from '../files/options.js';
import type { SourceContext } from '../source.js';
import type { ParseMode } from './findings.js';
import type { StrayBytes } from './text-reader.js';

export interface RecordRules {
  readonly isDetected: boolean;
  readonly mode: ParseMode;
  readonly strayBytes: StrayBytes;
}

export function recordRules(options: Options, { detect }: SourceContext): RecordRules {
  options.allowOnly('locale', /^en([-_]|$)/i, 'month names are English, and decimalSeparator sets the decimal mark');
  return {
    isDetected: detect,
    mode: options.choice('mode', ['PERMISSIVE', 'DROPMALFORMED', 'FAILFAST']) ?? 'PERMISSIVE',
    strayBytes: detect && options.text('encoding', 'charset') === undefined ? 'windows' : 'replaced',
  };
}

export function corruptColumnName(options: Options, { settings }: SourceContext): string {
  return (
    options.text('columnNameOfCorruptRecord') ??
    settings.conf.get('spark.sql.columnNameOfCorruptRecord') ??
    '_corrupt_record'
  );
}

/** Options as they would be written in `WITH (...)`. */
export function optionList(options: readonly (readonly [name: string, value: string | boolean | undefined])[]): string {
  const literal = (text: string): string =>
    `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
  return options
    .flatMap(([name, value]) =>
      value === undefined ? [] : `${name} = ${typeof value === 'string' ? literal(value) : value}`,
    )
    .join(', ');
}

/** No sample ever changes a value, so a lower `samplingRatio` has no effect; but 1 has all the data read first. */
export function wantsAllSampled(options: Options): boolean {
  return (options.number('samplingRatio', (ratio) => ratio > 0, 'a number above 0') ?? 0) >= 1;
}
