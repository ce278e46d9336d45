/** What the CSV and JSON sources do alike with records that they cannot read. */
import type { OptionMap } from '../../config/options.js';
import type { SourceContext } from '../context.js';
import type { ParseMode } from './issues.js';
import { LINE_OPTIONS, RECORD_OPTIONS } from './options.js';
import type { StrayBytes } from './piece-reader.js';

export interface RecordRules {
  readonly isDetected: boolean;
  readonly mode: ParseMode;
  readonly strayBytes: StrayBytes;
}

export function recordRules(options: OptionMap, { detect }: SourceContext): RecordRules {
  return {
    isDetected: detect,
    mode: RECORD_OPTIONS.get(options, 'mode'),
    strayBytes: detect && LINE_OPTIONS.get(options, 'encoding') === undefined ? 'windows' : 'replaced',
  };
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
export function wantsAllSampled(options: OptionMap): boolean {
  return (RECORD_OPTIONS.get(options, 'samplingRatio') ?? 0) >= 1;
}
