/** The bounds that a Delta log gives for a file. Writers round and cut them, so they are widened until they are safe. */
import type { Bounds } from '../../formats/pruning.js';
import {
  BIGINT,
  type DataType,
  field,
  isDatetime,
  isFloating,
  isIntegral,
  isNested,
  isTimestamp,
  sameType,
} from '../../types/data-type.js';
import { nullOnError } from '../../values/cast/conversion.js';
import { needsRebase } from '../../values/datetime/legacy-calendar.js';
import { addExact } from '../../values/numbers/exact.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { Exact, Value } from '../../values/value.js';
import { partitionValue } from '../files/partition-values.js';
import { parseExactJson } from '../logged/metadata-files.js';
import type { FileAction, TypedValue } from './actions.js';
import type { DeltaColumn } from './schema.js';

/** A double keeps this many digits, and some writers pass a decimal through one. */
const EXACT_DIGITS = 15;
/** Longer strings are cut to this length, with or without a mark. */
const STRING_PREFIX = 32;
const MICROS_PER_MILLI = 1000;

let last: { readonly text: string; readonly parsed: unknown } | undefined;

/** `names` are the physical ones. */
export function deltaBounds(file: FileAction, names: readonly string[], column: DeltaColumn): Bounds | undefined {
  const { type } = column;
  if (isNested(type) || type.kind === 'variant') return undefined;
  const find = (path: readonly string[], wanted: DataType): Value | undefined => {
    if (file.stats)
      return fromJson(
        path.reduce((at, name) => (at as Partial<Record<string, unknown>> | undefined)?.[name], parsed(file.stats)),
        wanted,
      );
    const typed = path.reduce(memberOf, file.stats_parsed);
    return typed && sameType(typed.type, wanted) ? (typed.value ?? undefined) : undefined;
  };
  const [rows, nulls] = [find(['numRecords'], BIGINT), find(['nullCount', ...names], BIGINT)];
  const [min, max] = ['minValues', 'maxValues'].map((member) => find([member, ...names], type));
  const range = min === undefined || max === undefined ? undefined : safeRange(min, max, column);
  return {
    min: range?.[0],
    max: range?.[1],
    mayHaveNulls: nulls !== 0,
    mayHaveValues: rows === undefined || nulls !== rows,
  };
}

/** The filters of a scan ask about one file after another. */
function parsed(text: string): unknown {
  if (last?.text === text) return last.parsed;
  try {
    last = { text, parsed: parseExactJson(text) };
  } catch {
    last = { text, parsed: undefined };
  }
  return last.parsed;
}

function memberOf(struct: TypedValue | undefined, name: string): TypedValue | undefined {
  if (struct?.type.kind !== 'struct' || struct.value === null) return undefined;
  const at = struct.type.fields.findIndex((each) => each.name === name);
  return at < 0 ? undefined : { type: struct.type.fields[at].type, value: (struct.value as readonly Value[])[at] };
}

function fromJson(json: unknown, type: DataType): Value | undefined {
  if (typeof json !== 'string' && typeof json !== 'number' && typeof json !== 'bigint') return undefined;
  if (type.kind === 'binary' || (type.kind === 'string' && typeof json !== 'string')) return undefined;
  return nullOnError(() => partitionValue(String(json), field('', type), 'UTC')) ?? undefined;
}

function safeRange(min: Value, max: Value, { type, wasWidened }: DeltaColumn): readonly [Value, Value] | undefined {
  // Writers leave NaN out of their bounds. In SQL it is the largest number.
  if (isFloating(type)) return wasWidened || Number.isNaN(min) ? undefined : [min, NaN];
  if (type.kind === 'decimal')
    return [min, max].every((bound) => Math.abs(Number(bound)) < 10 ** EXACT_DIGITS) ? [min, max] : undefined;
  if (type.kind === 'string')
    return [min, Uint8Array.of(...encodeUtf8([...(max as string)].slice(0, STRING_PREFIX - 1).join('')), 0xff)];
  if (isDatetime(type) && needsRebase(type, min as Exact)) return undefined;
  if (isTimestamp(type)) return [addExact(min as Exact, -MICROS_PER_MILLI), addExact(max as Exact, MICROS_PER_MILLI)];
  return isIntegral(type) || type.kind === 'date' ? [min, max] : undefined;
}
