/** Iceberg's types, and its three ways to write a single value: in JSON, in Avro and as bytes. */
import { bigEndianExact, Corruption } from '../../columnar/varints.js';
import type { StoredField } from '../../formats/data-file.js';
import { asBuffer } from '../../formats/lines/boundaries.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  type DataType,
  DATE,
  DOUBLE,
  field,
  type Field,
  FLOAT,
  INT,
  isFloating,
  isTimestamp,
  mapType,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VARIANT,
  VOID,
} from '../../types/data-type.js';
import { decimalNamed, quoteName } from '../../types/type-names.js';
import { quoteText } from '../../values/cast/conversion.js';
import { MICROS_PER_DAY } from '../../values/datetime/micros.js';
import { multiplyExact } from '../../values/numbers/exact.js';
import { toExact, type Value } from '../../values/value.js';
import { partitionValue } from '../files/partition-values.js';
import { lackingFeature } from '../logged/metadata-files.js';

export interface IcebergStruct {
  readonly type: 'struct';
  readonly 'schema-id'?: number;
  readonly fields: readonly IcebergField[];
}

type IcebergType =
  | string
  | IcebergStruct
  | { readonly type: 'list'; readonly 'element-id': number; readonly element: IcebergType }
  | {
      readonly type: 'map';
      readonly 'key-id': number;
      readonly key: IcebergType;
      readonly 'value-id': number;
      readonly value: IcebergType;
    };

interface IcebergField {
  readonly id: number;
  readonly name: string;
  readonly type: IcebergType;
  readonly 'initial-default'?: unknown;
}

interface NameMapping {
  readonly 'field-id'?: number;
  readonly names: readonly string[];
  readonly fields?: readonly NameMapping[];
}

export interface IcebergColumn extends StoredField {
  readonly id: number;
  readonly type: DataType;
  /** Its values here are those that Iceberg orders and hashes. That is not so for a UUID, a time, or nanoseconds. */
  readonly isPlain: boolean;
  readonly parts: readonly IcebergColumn[];
}

const PLAIN_TYPES = new Map<string, DataType>([
  ['long', BIGINT],
  ['timestamp', TIMESTAMP_NTZ],
  ['timestamptz', TIMESTAMP],
  ...[BOOLEAN, INT, FLOAT, DOUBLE, DATE, STRING, BINARY].map((type) => [type.kind, type] as const),
]);
const OTHER_TYPES = new Map<string, DataType>([
  ['uuid', STRING],
  ['time', STRING],
  ['timestamp_ns', TIMESTAMP_NTZ],
  ['timestamptz_ns', TIMESTAMP],
  ['variant', VARIANT],
  ['unknown', VOID],
]);

export function icebergColumns(
  schema: IcebergStruct,
  nameMapping: string | undefined,
  table: string,
): readonly IcebergColumn[] {
  const flattened = (list: readonly NameMapping[]): NameMapping[] =>
    list.flatMap((each) => [each, ...flattened(each.fields ?? [])]);
  const names =
    nameMapping === undefined
      ? undefined
      : new Map(flattened(JSON.parse(nameMapping) as NameMapping[]).map((each) => [each['field-id'], each.names]));
  const columnOf = ({ id, name, type, 'initial-default': initial = null }: IcebergField): IcebergColumn => {
    if (!Number.isInteger(id)) throw new Corruption('a column has no id');
    const column = {
      id,
      name: name.toString(),
      storedNames: names && (names.get(id) ?? []),
      isUuid: type === 'uuid',
      ...typed(type),
    };
    if (initial === null) return column;
    if (typeof initial === 'object') throw lackingFeature(table, `a default for the nested column ${quoteName(name)}`);
    return {
      ...column,
      initial:
        column.type.kind === 'binary'
          ? new Uint8Array(Buffer.from(String(initial), 'hex'))
          : partitionValue(String(initial), column as Field & IcebergColumn, 'UTC'),
    };
  };
  const typed = (type: IcebergType): Pick<IcebergColumn, 'type' | 'isPlain' | 'parts'> => {
    if (typeof type === 'string') {
      const plain = PLAIN_TYPES.get(type) ?? decimalNamed(type) ?? (type.startsWith('fixed[') ? BINARY : undefined);
      const found = plain ?? OTHER_TYPES.get(type);
      if (!found) throw lackingFeature(table, `the type ${quoteText(type)}`);
      return { type: found, isPlain: plain !== undefined, parts: [] };
    }
    if (type.type === 'struct') {
      const parts = type.fields.map(columnOf);
      return { type: structType(parts.map((part) => field(part.name, part.type))), isPlain: false, parts };
    }
    const part = (id: number, own: IcebergType): IcebergColumn => columnOf({ id, name: '', type: own });
    const parts =
      type.type === 'list'
        ? [part(type['element-id'], type.element)]
        : [part(type['key-id'], type.key), part(type['value-id'], type.value)];
    return {
      type: type.type === 'list' ? arrayType(parts[0].type) : mapType(parts[0].type, parts[1].type),
      isPlain: false,
      parts,
    };
  };
  return typed(schema).parts;
}

/** The column with this id and the structs around it, outermost first. */
export function pathToId(columns: readonly IcebergColumn[], id: number): IcebergColumn[] | undefined {
  for (const column of columns) {
    const below = column.id === id ? [] : column.type.kind === 'struct' ? pathToId(column.parts, id) : undefined;
    if (below) return [column, ...below];
  }
  return undefined;
}

/** A plain column's value in a partition. */
export function partitionDatum(datum: unknown, type: DataType): Value {
  return type.kind === 'decimal' && datum instanceof Uint8Array ? bigEndianExact(datum) : (datum as Value);
}

/** A plain column's bound. Its length tells whether the column has been widened since. */
export function boundValue(bytes: Uint8Array | undefined, type: DataType): Value | undefined {
  if (!bytes || type.kind === 'string' || type.kind === 'binary') return bytes;
  if (type.kind === 'decimal') return bytes.length > 0 ? bigEndianExact(bytes) : undefined;
  if (type.kind === 'boolean') return bytes.length === 1 ? bytes[0] !== 0 : undefined;
  const buffer = asBuffer(bytes);
  if (bytes.length === 8) return isFloating(type) ? buffer.readDoubleLE() : toExact(buffer.readBigInt64LE());
  if (bytes.length !== 4) return undefined;
  return isFloating(type)
    ? buffer.readFloatLE()
    : multiplyExact(buffer.readInt32LE(), isTimestamp(type) ? MICROS_PER_DAY : 1);
}
