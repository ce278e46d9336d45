/** Between Spark's types and Arrow's, as Spark Connect maps them. */
import type * as Arrow from 'apache-arrow';
import { SqlError } from '../../errors/sql-error.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  childTypes,
  type DataType,
  DATE,
  DAY_TO_SECOND,
  decimalType,
  DOUBLE,
  field,
  FLOAT,
  INT,
  isNested,
  mapType,
  MAX_PRECISION,
  sameType,
  type Schema,
  SMALLINT,
  STRING,
  structType,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  VARIANT,
  VOID,
  withChildTypes,
  YEAR_TO_MONTH,
} from '../../types/data-type.js';
import { quoteName } from '../../types/type-names.js';
import { VARIANT_PARTS } from '../variant-parts.js';
import { arrowLibrary } from './library.js';

const [EXTENSION_KEY, VARIANT_EXTENSION] = ['ARROW:extension:name', 'arrow.parquet.variant'];

/** `timeZone` labels TIMESTAMP columns; their values are instants either way. */
export function toArrowSchema(schema: Schema, timeZone = 'UTC'): Arrow.Schema {
  return new (arrowLibrary().Schema)(schema.map(({ name, type }) => toArrowField(name, type, timeZone)));
}

function toArrowField(name: string, type: DataType, timeZone: string, nullable = true): Arrow.Field {
  const notes = type.kind === 'variant' ? new Map([[EXTENSION_KEY, VARIANT_EXTENSION]]) : undefined;
  return new (arrowLibrary().Field)(name, toArrowType(type, timeZone), nullable, notes);
}

function toArrowType(type: DataType, timeZone: string): Arrow.DataType {
  const arrow = arrowLibrary();
  switch (type.kind) {
    case 'void':
      return new arrow.Null();
    case 'boolean':
      return new arrow.Bool();
    case 'tinyint':
      return new arrow.Int8();
    case 'smallint':
      return new arrow.Int16();
    case 'int':
      return new arrow.Int32();
    case 'bigint':
      return new arrow.Int64();
    case 'float':
      return new arrow.Float32();
    case 'double':
      return new arrow.Float64();
    case 'decimal':
      return new arrow.Decimal(type.scale, type.precision, 128);
    case 'string':
      return new arrow.Utf8();
    case 'binary':
      return new arrow.Binary();
    case 'date':
      return new arrow.DateDay();
    case 'time':
      return new arrow.TimeMicrosecond();
    case 'variant':
      return new arrow.Struct(VARIANT_PARTS.fields.map(({ name }) => toArrowField(name, BINARY, timeZone, false)));
    case 'timestamp':
      return new arrow.TimestampMicrosecond(timeZone);
    case 'timestamp_ntz':
      return new arrow.TimestampMicrosecond();
    case 'yearMonthInterval':
      return new arrow.IntervalYearMonth();
    case 'dayTimeInterval':
      return new arrow.DurationMicrosecond();
    case 'calendarInterval':
      return new arrow.IntervalMonthDayNano();
    case 'array':
      return new arrow.List(toArrowField('element', type.element, timeZone));
    case 'map': {
      const pair = [toArrowField('key', type.key, timeZone, false), toArrowField('value', type.value, timeZone)];
      return new arrow.Map_(new arrow.Field('key_value', new arrow.Struct(pair) as Arrow.Struct, false));
    }
    case 'struct':
      return new arrow.Struct(type.fields.map((each) => toArrowField(each.name, each.type, timeZone)));
  }
}

export function fromArrowSchema({ fields }: { readonly fields: readonly Arrow.Field[] }): Schema {
  // The format lets a field have no name.
  return fields.map(({ name, type }) => field(name || '', fromArrowType(type as Arrow.DataType, name)));
}

/** An unsigned integer takes the next wider type, and a time of day becomes text. `name` is for messages. */
export function fromArrowType(type: Arrow.DataType, name = ''): DataType {
  const { Type, IntervalUnit, Precision } = arrowLibrary();
  const child = (parent: Arrow.DataType, index: number): DataType =>
    fromArrowType(parent.children[index].type as Arrow.DataType, name);
  switch (type.typeId) {
    case Type.Null:
      return VOID;
    case Type.Bool:
      return BOOLEAN;
    case Type.Int: {
      const { bitWidth, isSigned } = type as Arrow.Int;
      const size = [8, 16, 32, 64].indexOf(bitWidth);
      if (size >= 0) return [TINYINT, SMALLINT, INT, BIGINT, decimalType(20, 0)][isSigned ? size : size + 1];
      break;
    }
    case Type.Float:
      return (type as Arrow.Float).precision === Precision.DOUBLE ? DOUBLE : FLOAT;
    case Type.Decimal: {
      const { precision, scale } = type as Arrow.Decimal;
      if (precision > 0 && precision <= MAX_PRECISION && scale >= 0 && scale <= precision)
        return decimalType(precision, scale);
      break;
    }
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
    case Type.Time:
      return STRING;
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return BINARY;
    case Type.Date:
      return DATE;
    case Type.Timestamp:
      return (type as Arrow.Timestamp).timezone ? TIMESTAMP : TIMESTAMP_NTZ;
    case Type.Duration:
      return DAY_TO_SECOND;
    case Type.Interval:
      return (type as Arrow.Interval).unit === IntervalUnit.YEAR_MONTH ? YEAR_TO_MONTH : CALENDAR_INTERVAL;
    case Type.List:
    case Type.LargeList:
    case Type.FixedSizeList:
      return arrayType(child(type, 0));
    case Type.Map: {
      const entry = type.children[0].type as Arrow.DataType;
      return mapType(child(entry, 0), child(entry, 1));
    }
    case Type.Struct:
      return structType(fromArrowSchema({ fields: type.children }));
    case Type.Dictionary:
      return fromArrowType((type as Arrow.Dictionary).dictionary as Arrow.DataType, name);
    default:
  }
  throw new SqlError(
    'UNSUPPORTED_ARROWTYPE',
    `The Arrow column ${quoteName(name)} is a ${String(type)}, which SQL has no type for.`,
  );
}

/** The type of an Arrow file's column, with VARIANT where it is marked so, and with TIME in place of text if `readsTime`. */
export function refinedType(plain: DataType, { type, metadata }: Arrow.Field, readsTime: boolean): DataType {
  const { typeId, children } = type as Arrow.DataType;
  if (metadata.get(EXTENSION_KEY) === VARIANT_EXTENSION && sameType(plain, VARIANT_PARTS)) return VARIANT;
  if (typeId === arrowLibrary().Type.Time && readsTime) return TIME;
  if (!isNested(plain) || !children) return plain;
  const fields = plain.kind === 'map' ? (children[0].type as Arrow.DataType).children : children;
  return withChildTypes(
    plain,
    childTypes(plain).map((child, at) => refinedType(child, fields[at], readsTime)),
  );
}
