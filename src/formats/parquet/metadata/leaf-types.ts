/** The SQL type of a Parquet primitive. It is Spark's wherever Spark has one, and the nearest useful one elsewhere. */
import { Corruption } from '../../../columnar/varints.js';
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  type DataType,
  DATE,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  MAX_PRECISION,
  SMALLINT,
  STRING,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
} from '../../../types/data-type.js';
import { quoteName } from '../../../types/type-names.js';
import type { RebaseMode } from '../../../values/datetime/legacy-calendar.js';
import { Converted, type LogicalType, Physical, type SchemaElement, type TimeType } from './structures.js';

/** What the stored value stands for, where that takes more than its SQL type to say. */
export type Meaning =
  | 'itself'
  | 'unsigned'
  | 'millis'
  | 'nanos'
  | 'timeMillis'
  | 'timeMicros'
  | 'timeNanos'
  | 'millisOfDay'
  | 'nanosOfDay'
  | 'uuid'
  | 'float16'
  | 'interval'
  | 'null'
  | 'unreadable';

export interface TypeRules {
  readonly binaryAsString: boolean;
  readonly nanosAsLong: boolean;
  readonly infersTimestampNtz: boolean;
  readonly readsTime: boolean;
  /** For files that do not say which calendar they are in. */
  readonly rebaseMode: RebaseMode;
  readonly int96RebaseMode: RebaseMode;
  readonly systemZone: string;
}

type Typed = readonly [DataType, Meaning?];

export function leafType(element: SchemaElement, rules: TypeRules): Typed {
  const logical = element.logical ?? fromConverted(element);
  switch (element.physical) {
    case Physical.boolean:
      return [BOOLEAN];
    case Physical.float:
      return [FLOAT];
    case Physical.double:
      return [DOUBLE];
    case Physical.int96:
      return [TIMESTAMP];
    case Physical.int32:
      return decimalOf(logical) ?? int32Type(logical, rules);
    case Physical.int64:
      return decimalOf(logical) ?? int64Type(logical, rules);
    case Physical.byteArray:
      if (logical.string || logical.enum || logical.json) return [STRING];
      return decimalOf(logical) ?? [rules.binaryAsString ? STRING : BINARY];
    case Physical.fixedLength:
      if (logical.uuid && element.typeLength === 16) return [STRING, 'uuid'];
      if (logical.float16 && element.typeLength === 2) return [FLOAT, 'float16'];
      if (element.converted === Converted.interval && element.typeLength === 12) return [CALENDAR_INTERVAL, 'interval'];
      return decimalOf(logical) ?? [BINARY];
    default:
      throw new Corruption(`the column ${quoteName(element.name)} has no known type`);
  }
}

function fromConverted({ converted = -1, precision = 0, scale = 0 }: SchemaElement): LogicalType {
  const time = (isMillis: boolean): TimeType => ({
    isAdjustedToUtc: true,
    unit: isMillis ? { millis: {} } : { micros: {} },
  });
  if (converted >= Converted.uint8 && converted <= Converted.int64) {
    return { integer: { bits: 8 << ((converted - Converted.uint8) % 4), isSigned: converted > Converted.uint64 } };
  }
  switch (converted) {
    case Converted.utf8:
    case Converted.enum:
    case Converted.json:
      return { string: {} };
    case Converted.decimal:
      return { decimal: { precision, scale } };
    case Converted.date:
      return { date: {} };
    case Converted.timeMillis:
    case Converted.timeMicros:
      return { time: time(converted === Converted.timeMillis) };
    case Converted.timestampMillis:
    case Converted.timestampMicros:
      return { timestamp: time(converted === Converted.timestampMillis) };
    default:
      return {};
  }
}

/** One that no DECIMAL can hold is refused only when a query reads it. */
function decimalOf({ decimal }: LogicalType): Typed | undefined {
  if (!decimal) return undefined;
  const { precision, scale } = decimal;
  if (precision >= 1 && precision <= MAX_PRECISION && scale >= 0 && scale <= precision)
    return [decimalType(precision, scale)];
  return [decimalType(MAX_PRECISION, Math.max(0, Math.min(scale, MAX_PRECISION))), 'unreadable'];
}

function int32Type({ date, time, integer, alwaysNull }: LogicalType, rules: TypeRules): Typed {
  if (alwaysNull) return [INT, 'null'];
  if (date) return [DATE];
  if (time) return rules.readsTime ? [TIME, 'millisOfDay'] : [STRING, 'timeMillis'];
  if (!integer) return [INT];
  if (integer.isSigned) return [integer.bits === 8 ? TINYINT : integer.bits === 16 ? SMALLINT : INT];
  return integer.bits === 8 ? [SMALLINT] : integer.bits === 16 ? [INT] : [BIGINT, 'unsigned'];
}

function int64Type({ time, timestamp, integer }: LogicalType, rules: TypeRules): Typed {
  if (time && rules.readsTime) return [TIME, time.unit.nanos ? 'nanosOfDay' : 'itself'];
  if (time) return [STRING, time.unit.nanos ? 'timeNanos' : 'timeMicros'];
  if (integer && !integer.isSigned) return [decimalType(20, 0), 'unsigned'];
  if (!timestamp || (timestamp.unit.nanos && rules.nanosAsLong)) return [BIGINT];
  const type = timestamp.isAdjustedToUtc || !rules.infersTimestampNtz ? TIMESTAMP : TIMESTAMP_NTZ;
  return [type, timestamp.unit.millis ? 'millis' : timestamp.unit.nanos ? 'nanos' : 'itself'];
}
