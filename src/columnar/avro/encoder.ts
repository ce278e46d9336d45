/** From columns to Avro's binary encoding, under a schema that the type has to fit. */
import { SqlError } from '../../errors/sql-error.js';
import {
  childTypes,
  isFloating,
  isIntegral,
  isTimestamp,
  sameType,
  VOID,
  type DataType,
  type StructType,
} from '../../types/data-type.js';
import { quoteName, typeSql } from '../../types/type-names.js';
import { nullOnError, quoteText } from '../../values/cast/conversion.js';
import { divideExact } from '../../values/numbers/exact.js';
import { isNullAt, readExact, readValue } from '../read.js';
import type { ByteWriter } from '../text/byte-writer.js';
import { bigEndianBytes, writeSigned } from '../varints.js';
import {
  vectorKindOf,
  type BoolVector,
  type BytesVector,
  type ExactVector,
  type FloatVector,
  type IntVector,
  type ListVector,
  type StructVector,
  type Vector,
} from '../vector.js';
import { alternativesOf, type AvroRecord, type AvroSchema } from './schema.js';
import { isChoice, leafTypeOf, type AvroLeaf } from './types.js';

export type RowEncoder = (out: ByteWriter, vector: Vector, row: number) => void;

function misfit(path: string, reason: string): SqlError {
  return new SqlError(
    'INCOMPATIBLE_DATA_FOR_TABLE',
    `${path === '' ? 'The value' : quoteName(path)} does not fit the Avro schema: ${reason}.`,
  );
}

export function encoderOf(schema: AvroSchema, type: DataType, path = ''): RowEncoder {
  const branches = schema.kind === 'union' ? schema.branches : [schema];
  const writeIndex = (out: ByteWriter, index: number): void =>
    schema.kind === 'union' ? writeSigned(out, index) : undefined;
  const alternatives = alternativesOf(schema);
  const nullIndex = branches.findIndex(({ kind }) => kind === 'null');
  const writeNull = (out: ByteWriter): void => {
    if (nullIndex < 0) throw misfit(path, 'it is NULL');
    writeIndex(out, nullIndex);
  };
  if (type.kind === 'void') return writeNull;
  if (isChoice(schema) && type.kind === 'struct' && type.fields.length === alternatives.length) {
    const members = alternatives.map((each, index) => presentEncoder(each, type.fields[index].type, path));
    return (out, vector, row) => {
      const { children } = vector as StructVector;
      const index = children.findIndex((child) => !isNullAt(child, row));
      if (index < 0) return writeNull(out);
      writeIndex(out, branches.indexOf(alternatives[index]));
      members[index](out, children[index], row);
    };
  }
  const chosen =
    alternatives.find((each) => nullOnError(() => presentEncoder(each, type, path))) ?? alternatives.at(0) ?? schema;
  const [index, encode] = [branches.indexOf(chosen), presentEncoder(chosen, type, path)];
  return (out, vector, row) => {
    if (isNullAt(vector, row)) return writeNull(out);
    writeIndex(out, index);
    encode(out, vector, row);
  };
}

function presentEncoder(schema: AvroSchema, type: DataType, path: string): RowEncoder {
  if (schema.kind === 'record' && type.kind === 'struct') return recordEncoder(schema, type, path);
  if ('item' in schema && schema.kind === type.kind) {
    const [first, second] = childTypes(type);
    const entry =
      type.kind === 'array'
        ? encoderOf(schema.item, first, path)
        : childrenEncoder([
            [0, encoderOf({ kind: 'string' }, first, path)],
            [1, encoderOf(schema.item, second, path)],
          ]);
    return (out, vector, row) => {
      const { starts, ends, child } = vector as ListVector;
      if (ends[row] > starts[row]) writeSigned(out, ends[row] - starts[row]);
      for (let item = starts[row]; item < ends[row]; item++) entry(out, child, item);
      out.byte(0);
    };
  }
  const encode =
    schema.kind === 'record' || schema.kind === 'union' || 'item' in schema
      ? undefined
      : leafEncoder(schema, type, path);
  if (!encode) throw misfit(path, `it is ${typeSql(type)}, and not Avro's ${schema.kind}`);
  return encode;
}

function childrenEncoder(parts: readonly (readonly [position: number, encode: RowEncoder])[]): RowEncoder {
  return (out, vector, row) => {
    for (const [position, encode] of parts) encode(out, (vector as StructVector).children[position], row);
  };
}

function recordEncoder({ fields }: AvroRecord, type: StructType, path: string): RowEncoder {
  const inner = (name: string): string => (path === '' ? name : `${path}.${name}`);
  const positions = fields.map(({ name }) => {
    const exact = type.fields.findIndex((each) => each.name === name);
    return exact >= 0 ? exact : type.fields.findIndex((each) => each.name.toLowerCase() === name.toLowerCase());
  });
  const extra = type.fields.find((_, position) => !positions.includes(position));
  if (extra) throw misfit(inner(extra.name), 'that has no such field');
  return childrenEncoder(
    fields.map(({ name, schema }, index) => [
      positions[index],
      encoderOf(schema, type.fields[positions[index]]?.type ?? VOID, inner(name)),
    ]),
  );
}

function leafEncoder(schema: AvroLeaf, type: DataType, path: string): RowEncoder | undefined {
  const stored = leafTypeOf(schema);
  const writeBytes = (out: ByteWriter, bytes: Uint8Array, start: number, end: number): void => {
    if (schema.kind !== 'fixed') writeSigned(out, end - start);
    else if (end - start !== schema.size) throw misfit(path, `it has ${end - start} bytes, and not ${schema.size}`);
    out.bytes(bytes, start, end);
  };
  if (schema.kind === 'enum' && type.kind === 'string') {
    return (out, vector, row) => {
      const symbol = readValue(vector, row, type) as string;
      if (!schema.symbols.includes(symbol)) throw misfit(path, `${quoteText(symbol)} is not among its symbols`);
      writeSigned(out, schema.symbols.indexOf(symbol));
    };
  }
  if (type.kind === 'decimal' && sameType(stored, type)) {
    return (out, vector, row) => {
      const bytes = bigEndianBytes(readExact(vector as ExactVector, row), schema.kind === 'fixed' ? schema.size : 0);
      writeBytes(out, bytes, 0, bytes.length);
    };
  }
  if (schema.kind === 'int' && vectorKindOf(type) === 'int')
    return (out, vector, row) => writeSigned(out, (vector as IntVector).values[row]);
  if (schema.kind === 'long' && vectorKindOf(type) === 'int' && isIntegral(type))
    return (out, vector, row) => writeSigned(out, (vector as IntVector).values[row]);
  if (schema.kind === 'long' && vectorKindOf(type) === 'exact' && type.kind !== 'decimal') {
    // As in Spark, a timestamp under a plain long is in milliseconds.
    const unit = isTimestamp(type) && !schema.logical?.endsWith('micros') ? 1000 : 1;
    return (out, vector, row) => writeSigned(out, divideExact(readExact(vector as ExactVector, row), unit, 'floor'));
  }
  if (stored.kind !== type.kind || type.kind === 'decimal') return undefined;
  if (type.kind === 'boolean') return (out, vector, row) => out.byte((vector as BoolVector).values[row]);
  if (!isFloating(type))
    return (out, vector, row) =>
      writeBytes(
        out,
        (vector as BytesVector).data,
        (vector as BytesVector).starts[row],
        (vector as BytesVector).ends[row],
      );
  const number = type.kind === 'float' ? new Float32Array(1) : new Float64Array(1);
  const bytes = new Uint8Array(number.buffer);
  return (out, vector, row) => {
    number[0] = (vector as FloatVector).values[row];
    out.bytes(bytes);
  };
}
