/** Values as text. */
import type { EvalSettings } from '../config/eval-settings.js';
import { setting } from '../config/settings.js';
import type { DataType } from '../types/data-type.js';
import { behaviourOf } from './types/registry.js';
import { decodeUtf8 } from './utf8.js';
import type { Value } from './value.js';

export type Formatter = (value: Value) => string;

/** Where the text of `df.show()` and of a cast differ. */
export interface TextStyle {
  /** For a NULL inside a nested value. */
  readonly nullText: string;
  readonly binary: (bytes: Uint8Array) => string;
}

/** `[61 62]`, as `df.show()` writes a binary. */
export function hexBytes(bytes: Uint8Array): string {
  return `[${Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ')}]`;
}

const CAST_STYLE: TextStyle = { nullText: 'null', binary: (bytes) => decodeUtf8(bytes) };

/** How `spark.sql.binaryOutputStyle` says to show a binary. A cast does not follow it. */
export function binaryStyle(
  settings: EvalSettings,
  byDefault: 'UTF-8' | 'HEX_DISCRETE' = 'UTF-8',
): TextStyle['binary'] {
  switch (setting(settings, 'spark.sql.binaryOutputStyle') ?? byDefault) {
    case 'UTF-8':
      return CAST_STYLE.binary;
    case 'BASIC':
      return (bytes) => `[${Int8Array.from(bytes).join(', ')}]`;
    case 'BASE64':
      return (bytes) => Buffer.from(bytes).toString('base64').replaceAll('=', '');
    case 'HEX':
      return (bytes) => Buffer.from(bytes).toString('hex').toUpperCase();
    case 'HEX_DISCRETE':
      return hexBytes;
  }
}

/** As `CAST(x AS STRING)` writes a value that is not NULL. */
export function textFormatter(type: DataType, settings: EvalSettings, style = CAST_STYLE): Formatter {
  return behaviourOf(type).formatter(type, settings, style) as Formatter;
}

/** As the `spark-sql` command prints a value, or a NULL. */
export function hiveFormatter(type: DataType, settings: EvalSettings): Formatter {
  const format =
    (behaviourOf(type).hiveFormatter?.(type, settings) as Formatter | undefined) ?? textFormatter(type, settings);
  return (value) => (value === null ? 'NULL' : format(value));
}

export function uuidText(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
