/** One cast between two types, and what it does with a value that it cannot convert. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { SqlError } from '../../errors/sql-error.js';
import type { DataType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { textFormatter } from '../format.js';
import { nullInstead } from '../numbers/decimal.js';
import type { Value } from '../value.js';
import type { CastMode } from './rules.js';

export interface Conversion<To extends DataType = DataType> {
  readonly from: DataType;
  readonly to: To;
  readonly mode: CastMode;
  readonly settings: EvalSettings;
}

/** Takes a value that is not NULL, in the form of the source type. */
export type Converter = (value: never) => Value;

const LONGEST_QUOTE = 200;

/** A value for a message. Text is quoted, and cut short if it is long. */
export function quoteText(text: string): string {
  return `'${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text}'`;
}

export function describeInput({ from, settings }: Conversion, value: Value): string {
  return typeof value === 'string' ? quoteText(value) : textFormatter(from, settings)(value);
}

export function malformed(conversion: Conversion, value: Value): null {
  if (conversion.mode !== 'ansi') return null;
  throw new SqlError(
    'CAST_INVALID_INPUT',
    `${describeInput(conversion, value)} is not a valid ${typeSql(conversion.to)}. ${nullInstead('try_cast')}`,
  );
}

/** The cast from STRING of a parser that gives nothing for text that is malformed. */
export function parsing(conversion: Conversion, parse: (text: string) => Value | undefined): (text: string) => Value {
  return (text) => parse(text) ?? malformed(conversion, text);
}

/** Casts that wrap around outside ANSI mode do so before they get here. */
export function overflow(conversion: Conversion, value: Value): null {
  if (conversion.mode === 'try') return null;
  throw new SqlError(
    'CAST_OVERFLOW',
    `${describeInput(conversion, value)} is outside the range of ${typeSql(conversion.to)}. ` +
      'To get NULL instead, use try_cast.',
  );
}

/** The result, or NULL where computing it raises an `SqlError`: the meaning of `try_`. */
export function nullOnError<T>(compute: () => T): T | null {
  try {
    return compute();
  } catch (error) {
    if (error instanceof SqlError) return null;
    throw error;
  }
}
