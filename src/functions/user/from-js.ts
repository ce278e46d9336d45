/** A program's values as SQL values of a declared type. What the type cannot hold throws `UnfitValue`. */
import type { DataType, DecimalType, MapType, Schema } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../../values/datetime/text.js';
import { parseTime } from '../../values/datetime/time-of-day.js';
import { zoneOf } from '../../values/datetime/zone.js';
import { decimalOfDouble, fitDecimal } from '../../values/numbers/decimal.js';
import { fitsWidth, type Width, widthOf } from '../../values/numbers/integers.js';
import { parseDecimal } from '../../values/numbers/parse.js';
import { valueKey } from '../../values/ordering.js';
import { type Exact, toExact, type Value } from '../../values/value.js';
import { parseVariant } from '../../values/variant/json.js';
import { describeValue, UnfitValue } from './failures.js';
import { propertyNames } from './to-js.js';

export type FromJs = (value: unknown) => Value;

export interface Intake {
  /** The zone of a timestamp whose text names none. */
  readonly timeZone: string;
  /** Whether an object may have properties that its struct lacks. */
  readonly extraProperties: boolean;
}

/** Gives `undefined` for a value of the wrong kind or size. */
type Reader = (value: NonNullable<unknown>) => Value | undefined;

const MILLISECONDS_PER_DAY = 86_400_000;

export function fromJs(type: DataType, nullable: boolean, intake: Intake): FromJs {
  const read = readerFor(type, intake);
  return (value) => {
    const isNull = value === null || value === undefined;
    const result = isNull ? (nullable ? null : undefined) : read(value);
    if (result !== undefined) return result;
    throw new UnfitValue(`${describeValue(value)} does not fit ${typeSql(type)}${isNull ? ' NOT NULL' : ''}`);
  };
}

function readerFor(type: DataType, intake: Intake): Reader {
  switch (type.kind) {
    case 'void':
      return () => undefined;
    case 'boolean':
      return (value) => (typeof value === 'boolean' ? value : undefined);
    case 'string':
      return (value) => (typeof value === 'string' ? value : undefined);
    case 'binary':
      return (value) => (value instanceof Uint8Array ? new Uint8Array(value) : undefined);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint': {
      const width = widthOf(type);
      return (value) => integerOf(value, width);
    }
    case 'yearMonthInterval':
      return (value) => integerOf(value, 32);
    case 'dayTimeInterval':
      return (value) => integerOf(value, 64);
    case 'calendarInterval':
      return calendarIntervalOf;
    case 'float':
    case 'double':
      return (value) => {
        const number = typeof value === 'bigint' ? toExact(value) : value;
        if (typeof number !== 'number') return undefined;
        return type.kind === 'float' ? Math.fround(number) : number;
      };
    case 'decimal':
      return (value) => decimalOf(value, type);
    case 'date':
      return (value) => (typeof value === 'string' ? parseDate(value) : daysOf(value));
    case 'timestamp': {
      const zone = zoneOf(intake.timeZone);
      return (value) => (typeof value === 'string' ? parseTimestamp(value, zone) : microsOf(value));
    }
    case 'time':
      return (value) => (typeof value === 'string' ? parseTime(value) : undefined);
    case 'variant':
      return (value) => (typeof value === 'string' ? parseVariant(value) : undefined);
    case 'timestamp_ntz':
      return (value) => (typeof value === 'string' ? parseTimestampNtz(value) : microsOf(value));
    case 'array': {
      const element = fromJs(type.element, type.containsNull, intake);
      return (value) =>
        Array.isArray(value) ? Array.from(value, (each, index) => inside(index, element, each)) : undefined;
    }
    case 'map':
      return mapReader(type, intake);
    case 'struct':
      return structReader(type.fields, intake);
  }
}

/** A number past 2^53 may have lost digits already, and is refused. */
function integerOf(value: unknown, width: Width): Exact | undefined {
  const exact =
    typeof value === 'bigint' ? toExact(value) : Number.isSafeInteger(value) ? (value as number) + 0 : undefined;
  return exact !== undefined && fitsWidth(exact, width) ? exact : undefined;
}

function calendarIntervalOf(value: { months?: unknown; days?: unknown; microseconds?: unknown }): Value | undefined {
  const parts = [integerOf(value.months, 32), integerOf(value.days, 32), integerOf(value.microseconds, 64)];
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

function decimalOf(value: unknown, type: DecimalType): Value | undefined {
  const isText = typeof value === 'string' || typeof value === 'bigint';
  const exact = isText ? parseDecimal(String(value)) : Number.isFinite(value) && decimalOfDouble(value as number);
  return exact ? (fitDecimal(exact.unscaled, exact.scale, type) ?? undefined) : undefined;
}

function isValidDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}

function daysOf(value: unknown): number | undefined {
  return isValidDate(value) ? Math.floor(value.getTime() / MILLISECONDS_PER_DAY) : undefined;
}

function microsOf(value: unknown): Exact | undefined {
  return isValidDate(value) ? toExact(BigInt(value.getTime()) * 1000n) : undefined;
}

/** An object that stands for its properties, unlike an array, a date or a promise. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

function mapReader(type: MapType, intake: Intake): Reader {
  const readKey = fromJs(type.key, false, intake);
  const readValue = fromJs(type.value, type.valueContainsNull, intake);
  return (value) => {
    const entries = value instanceof Map ? [...value] : isRecord(value) ? Object.entries(value) : undefined;
    if (!entries) return undefined;
    const keys = entries.map(([key]) => inside('(key)', readKey, key));
    if (type.key.kind !== 'string' && new Set(keys.map(valueKey)).size < keys.length)
      throw new UnfitValue(`${describeValue(value)} has one key twice`);
    return { keys, values: entries.map(([key, each]) => inside(String(key), readValue, each)) };
  };
}

/** Takes an object by name, or an array by position. */
function structReader(fields: Schema, intake: Intake): Reader {
  const names = propertyNames(fields);
  const known = new Set(names);
  const readers = fields.map(({ type, nullable }) => fromJs(type, nullable, intake));
  // A field named `constructor` must not find the one that all objects inherit.
  const inherited = names.map((name) => name in Object.prototype);
  return (value) => {
    if (Array.isArray(value) && value.length === names.length)
      return readers.map((read, index) => inside(names[index], read, value[index]));
    if (!isRecord(value)) return undefined;
    const extra = intake.extraProperties ? undefined : Object.keys(value).find((key) => !known.has(key));
    if (extra !== undefined) throw new UnfitValue(`${extra} is none of the fields ${names.join(', ')}`);
    return names.map((name, index) =>
      inside(name, readers[index], inherited[index] && !Object.hasOwn(value, name) ? null : value[name]),
    );
  };
}

function inside(place: string | number, read: FromJs, value: unknown): Value {
  try {
    return read(value);
  } catch (error) {
    if (error instanceof UnfitValue) error.path = (typeof place === 'number' ? `[${place}]` : `.${place}`) + error.path;
    throw error;
  }
}
