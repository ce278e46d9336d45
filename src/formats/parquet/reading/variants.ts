/** Putting VARIANT values together from their metadata, their encoded values, and whatever was shredded out of those. */
import { isNullAt, readValue } from '../../../columnar/read.js';
import { ByteWriter } from '../../../columnar/text/byte-writer.js';
import { joinVariants } from '../../../columnar/variant-parts.js';
import { Corruption } from '../../../columnar/varints.js';
import type { BytesVector, StructVector, Vector } from '../../../columnar/vector.js';
import { type StructType, VOID } from '../../../types/data-type.js';
import type { VariantBuilder } from '../../../values/variant/builder.js';
import { buildVariant } from '../../../values/variant/builder.js';
import { fitsVariant } from '../../../values/variant/casting.js';
import { malformedVariant, VariantNode } from '../../../values/variant/layout.js';
import type { Shape, StructShape } from '../metadata/shape.js';

/** A group of `value` and `typed_value`, in one batch. */
interface Shredded {
  /** Both are NULL, as for a member that its object lacks. */
  isAbsent(row: number): boolean;
  write(builder: VariantBuilder, row: number, metadata: Uint8Array): void;
}

function partOf(shape: StructShape, { children }: StructVector, wanted: string): [Shape, Vector] | [] {
  const at = (shape.type as StructType).fields.findIndex(({ name }) => name === wanted);
  return at < 0 ? [] : [shape.children[at], children[at]];
}

function shredded(shape: Shape, group: Vector): Shredded {
  if (shape.kind !== 'struct') throw new Corruption('a VARIANT is not shredded as the format says');
  const [, values] = partOf(shape, group as StructVector, 'value');
  const [typedShape, typed] = partOf(shape, group as StructVector, 'typed_value');
  if (values && values.kind !== 'bytes') throw new Corruption('the value of a VARIANT is not binary');
  const has = (vector: Vector | undefined, row: number): boolean => vector !== undefined && !isNullAt(vector, row);
  const writeTyped = typedShape && typed && typedWriter(typedShape, typed);
  return {
    isAbsent: (row) => !has(values, row) && !has(typed, row),
    write(builder, row, metadata) {
      const bytes = values && has(values, row) ? values.data.subarray(values.starts[row], values.ends[row]) : undefined;
      const rest = bytes && new VariantNode(new Uint8Array(Buffer.concat([metadata, bytes])), metadata.length);
      if (writeTyped && has(typed, row)) writeTyped(builder, row, metadata, rest);
      else if (rest) builder.copy(rest);
      else builder.value(null, VOID);
    },
  };
}

/** `rest` has the members of an object that were not shredded. */
type TypedWriter = (builder: VariantBuilder, row: number, metadata: Uint8Array, rest: VariantNode | undefined) => void;

function typedWriter(shape: Shape, vector: Vector): TypedWriter {
  if (shape.kind === 'list' && vector.kind === 'list') {
    const elements = shredded(shape.element, vector.child);
    return (builder, row, metadata) => {
      const rows = Array.from({ length: vector.ends[row] - vector.starts[row] }, (_, at) => vector.starts[row] + at);
      builder.array(rows, (element) => elements.write(builder, element, metadata));
    };
  }
  if (shape.kind === 'struct' && vector.kind === 'struct') {
    const members = (shape.type as StructType).fields.map(({ name }, at) => ({
      name,
      ...shredded(shape.children[at], vector.children[at]),
    }));
    return (builder, row, metadata, rest) => {
      if (rest && !rest.isObject) throw malformedVariant();
      const present = members.filter((member) => !member.isAbsent(row));
      const others = rest?.children() ?? [];
      const keys = [...present.map(({ name }) => name), ...others.map((_, at) => (rest as VariantNode).key(at))];
      builder.object(keys, (at) =>
        at < present.length ? present[at].write(builder, row, metadata) : builder.copy(others[at - present.length]),
      );
    };
  }
  if (shape.kind !== 'leaf' || !fitsVariant(shape.type, false))
    throw new Corruption('a VARIANT is shredded into a type that it cannot hold');
  return (builder, row) => {
    const value = readValue(vector, row, shape.type);
    if (shape.meaning === 'uuid') builder.uuid(value as string);
    else builder.value(value, shape.type);
  };
}

/** Each result lasts until the next call. */
export function variantJoiner(parts: StructShape): (group: StructVector) => Vector {
  const out = new ByteWriter();
  return (group) => {
    const [metadata, values, typed] = ['metadata', 'value', 'typed_value'].map(
      (name) => partOf(parts, group, name)[1] as BytesVector | undefined,
    );
    const root = shredded(parts, group);
    const { data, starts, ends } = metadata as BytesVector;
    const rebuilt = (row: number): Uint8Array | undefined =>
      values && !isNullAt(values, row) && (!typed || isNullAt(typed, row))
        ? undefined
        : buildVariant((builder) => root.write(builder, row, data.subarray(starts[row], ends[row])));
    const isPlain = !typed && values?.nulls === null;
    return joinVariants(group, metadata as BytesVector, values as BytesVector, out, isPlain ? undefined : rebuilt);
  };
}
