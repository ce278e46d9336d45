/** From Avro's binary encoding to columns. Only the fields that are wanted are decoded. */
import { unsupported } from '../../errors/sql-error.js';
import { childTypes, type DataType, isFloating, isTimestamp, type StructType } from '../../types/data-type.js';
import { type Rebase, rebaser } from '../../values/datetime/legacy-calendar.js';
import { addIfNew } from '../../values/first-seen.js';
import { fitsPrecision } from '../../values/numbers/decimal.js';
import { exactOfDouble, multiplyExact } from '../../values/numbers/exact.js';
import { fitsWidth } from '../../values/numbers/integers.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { Exact, Value } from '../../values/value.js';
import {
  type BoolBuilder,
  BytesBuilder,
  ExactBuilder,
  FloatBuilder,
  type IntBuilder,
  type ListBuilder,
  type StructBuilder,
  type VectorBuilder,
} from '../builders.js';
import { bigEndianExact, type ByteReader, Corruption } from '../varints.js';
import { blockCount, pick, skipperOf, type Step } from './datum.js';
import { alternativesOf, type AvroRecord, type AvroSchema } from './schema.js';
import { type AvroLeaf, type AvroTypeRules, isChoice, leafTypeOf, memberName, sqlTypeOf } from './types.js';

export interface DecodingRules extends Pick<AvroTypeRules, 'hasStableUnionNames'> {
  readonly caseSensitive: boolean;
  readonly isPositional: boolean;
  readonly rebase: Rebase | undefined;
  /** How to turn values of one SQL type into another, which throws if that cannot be. */
  conversion(from: DataType, to: DataType, path: string): 'same' | ((value: Exact) => Exact);
}

/** What a value is read as. `expected` is the reader's own schema, which has the aliases and the defaults. */
export interface Target {
  readonly type: DataType;
  /** The same type before fields were pruned from it. */
  readonly whole: DataType;
  readonly builder: VectorBuilder;
  readonly expected?: AvroSchema;
  readonly path: string;
}

/** Each call appends one value to the target's builder. */
export function decoderOf(schema: AvroSchema, target: Target, rules: DecodingRules): Step {
  const { type, builder } = target;
  if (schema.kind === 'null') return () => builder.appendNull();
  if (schema.kind === 'union') {
    const alternatives = alternativesOf(schema);
    const branches = schema.branches.map((branch) =>
      isChoice(schema) && branch.kind !== 'null'
        ? memberDecoder(branch, alternatives.indexOf(branch), target, rules)
        : decoderOf(branch, target, rules),
    );
    return (input) => pick(branches, input)(input);
  }
  if (schema.kind === 'record' && type.kind === 'struct') return recordDecoder(schema, target, rules);
  if ('item' in schema && schema.kind === type.kind) return listDecoder(schema.item, target, rules);
  if (schema.kind === 'record' || 'item' in schema) {
    rules.conversion(sqlTypeOf(schema, { ...rules, recursionDepth: 1 }), type, target.path);
    throw new Corruption('it does not have the expected schema');
  }
  return leafDecoder(schema, target, rules);
}

function fieldTarget({ type, whole, builder, path }: Target, position: number, expected?: AvroSchema): Target {
  const { name, type: own } = (type as StructType).fields[position];
  const full = (whole as StructType).fields.find((each) => each.name === name)?.type ?? own;
  return {
    type: own,
    whole: full,
    builder: (builder as StructBuilder).children[position],
    expected,
    path: path === '' ? name : `${path}.${name}`,
  };
}

function expectedAs<Kind extends AvroSchema['kind']>(
  { expected }: Target,
  ...kinds: Kind[]
): (AvroSchema & { kind: Kind }) | undefined {
  return (
    expected &&
    alternativesOf(expected).find((each): each is AvroSchema & { kind: Kind } => kinds.includes(each.kind as Kind))
  );
}

function endingStruct(steps: readonly Step[], builder: VectorBuilder): Step {
  return (input) => {
    for (let index = 0; index < steps.length; index++) steps[index](input);
    builder.reserve(1);
    builder.length++;
  };
}

/** Where a wanted field comes from: the field at `source` in the record, or else a constant. */
export interface FieldMatch {
  readonly target: Target;
  readonly source: number | undefined;
  readonly absent: Value;
}

export function matchFields({ fields }: AvroRecord, target: Target, rules: DecodingRules): FieldMatch[] {
  const isRead = new Set<number>();
  const fold = (name: string): string => (rules.caseSensitive ? name : name.toLowerCase());
  const exact = new Map(fields.map(({ name }, position) => [name, position]));
  return (target.type as StructType).fields.map(({ name }, position) => {
    const expected = expectedAs(target, 'record')?.fields.find((each) => each.name === name);
    const names = [name, ...(expected?.aliases ?? [])].map(fold);
    const source = rules.isPositional
      ? (target.whole as StructType).fields.findIndex((each) => each.name === name)
      : (exact.get(name) ?? fields.findIndex((each) => names.includes(fold(each.name))));
    const inner = fieldTarget(target, position, expected?.schema);
    if (source < 0 || source >= fields.length)
      return {
        target: inner,
        source: undefined,
        absent: expected ? defaultValue(expected.default, expected.schema, inner.type) : null,
      };
    if (!addIfNew(isRead, source)) throw unsupported(`Reading the Avro field ${fields[source].name} under two names`);
    return { target: inner, source, absent: null };
  });
}

function recordDecoder(record: AvroRecord, whole: Target, rules: DecodingRules): Step {
  const steps = record.fields.map((each) => skipperOf(each.schema));
  for (const { target, source, absent } of matchFields(record, whole, rules)) {
    if (source === undefined) steps.push(() => target.builder.append(absent));
    else steps[source] = decoderOf(record.fields[source].schema, target, rules);
  }
  return endingStruct(steps, whole.builder);
}

function memberDecoder(branch: AvroSchema, index: number, target: Target, rules: DecodingRules): Step {
  const { type } = target;
  if (type.kind !== 'struct') return decoderOf(branch, target, rules);
  const names = [memberName(branch, index, false), memberName(branch, index, true)];
  const steps = type.fields.map(({ name }, position): Step => {
    const inner = fieldTarget(target, position);
    return names.includes(name) ? decoderOf(branch, inner, rules) : () => inner.builder.appendNull();
  });
  return endingStruct(
    type.fields.some(({ name }) => names.includes(name)) ? steps : [...steps, skipperOf(branch)],
    target.builder,
  );
}

function listDecoder(item: AvroSchema, target: Target, rules: DecodingRules): Step {
  const builder = target.builder as ListBuilder;
  const { child } = builder;
  const part = (position: number, own: VectorBuilder): Target => ({
    type: childTypes(target.type)[position],
    whole: childTypes(target.whole)[position],
    builder: own,
    expected: expectedAs(target, 'array', 'map')?.item,
    path: target.path,
  });
  const step =
    target.type.kind === 'array'
      ? decoderOf(item, part(0, child), rules)
      : endingStruct(
          (child as StructBuilder).children.map((own, position) =>
            decoderOf(position === 0 ? { kind: 'string' } : item, part(position, own), rules),
          ),
          child,
        );
  return (input) => {
    builder.reserve(1);
    builder.starts[builder.length] = child.length;
    for (let count; (count = blockCount(input)) > 0;) while (count-- > 0) step(input);
    builder.ends[builder.length++] = child.length;
  };
}

function leafDecoder(schema: AvroLeaf, { type, builder, path }: Target, rules: DecodingRules): Step {
  const stored = leafTypeOf(schema);
  const widen = rules.conversion(stored, type, path);
  if (builder instanceof BytesBuilder) {
    if (schema.kind === 'enum') {
      const symbols = schema.symbols.map(encodeUtf8);
      return (input) => builder.append(pick(symbols, input));
    }
    if (schema.kind === 'fixed') return (input) => builder.appendBytes(input.bytes, input.skip(schema.size), input.at);
    return (input) => builder.appendBytes(input.bytes, input.skip(input.signed()), input.at);
  }
  const rebase =
    rules.rebase && (stored.kind === 'date' || stored.kind === 'timestamp')
      ? rebaser(stored, rules.rebase, path)
      : undefined;
  const read = [rebase, widen].reduce<(input: ByteReader) => Exact>(
    (before, step) => (typeof step === 'function' ? (input) => step(before(input)) : before),
    numberReader(schema, stored),
  );
  const numbers = builder as IntBuilder | FloatBuilder | BoolBuilder | ExactBuilder;
  if (numbers instanceof ExactBuilder)
    return (input) => (numbers.reserve(1), numbers.setExact(numbers.length++, read(input)));
  if (numbers instanceof FloatBuilder)
    return (input) => (numbers.reserve(1), (numbers.values[numbers.length++] = Number(read(input))));
  return (input) => (numbers.reserve(1), (numbers.values[numbers.length++] = read(input) as number));
}

function numberReader(schema: AvroLeaf, stored: DataType): (input: ByteReader) => Exact {
  if (stored.kind === 'decimal') {
    return (input) => {
      const value = bigEndianExact(
        input.bytes,
        input.skip(schema.kind === 'fixed' ? schema.size : input.signed()),
        input.at,
      );
      return fitsPrecision(value, stored.precision) ? value : outOfRange();
    };
  }
  if (schema.kind === 'boolean') return (input) => Number(input.bytes[input.skip(1)] !== 0);
  if (schema.kind === 'float') return (input) => input.view.getFloat32(input.skip(4), true);
  if (schema.kind === 'double') return (input) => input.view.getFloat64(input.skip(8), true);
  if (schema.kind === 'int') {
    return (input) => {
      const value = input.signed();
      return typeof value === 'number' && (value | 0) === value ? value : outOfRange();
    };
  }
  const factor = isTimestamp(stored) && 'logical' in schema && schema.logical?.endsWith('millis') ? 1000 : 1;
  return (input) => {
    const value = factor === 1 ? input.signed() : multiplyExact(input.signed(), factor);
    return typeof value === 'number' || fitsWidth(value, 64) ? value : outOfRange();
  };
}

export function outOfRange(): never {
  throw new Corruption('a number is out of range');
}

/** A field's default, which the schema gives as JSON. */
function defaultValue(json: unknown, schema: AvroSchema, type: DataType): Value {
  if (json === undefined || json === null) return null;
  const [own] = alternativesOf(schema);
  if (isChoice(schema))
    return (type as StructType).fields.map((each) =>
      each.name === 'member0' ? defaultValue(json, own, each.type) : null,
    );
  const [items, members] = [Object.values(json), json as Record<string, unknown>];
  if (own.kind === 'array' && type.kind === 'array')
    return items.map((each) => defaultValue(each, own.item, type.element));
  if (own.kind === 'map' && type.kind === 'map')
    return { keys: Object.keys(json), values: items.map((each) => defaultValue(each, own.item, type.value)) };
  if (own.kind === 'record' && type.kind === 'struct') {
    return type.fields.map(({ name, type: inner }) => {
      const found = own.fields.find((each) => each.name === name);
      return found ? defaultValue(members[name] ?? found.default, found.schema, inner) : null;
    });
  }
  if (type.kind === 'string') return String(json);
  if (type.kind === 'boolean') return json === true;
  const bytes = new Uint8Array(Buffer.from(String(json), 'latin1'));
  if (type.kind === 'binary' || type.kind === 'decimal') return type.kind === 'binary' ? bytes : bigEndianExact(bytes);
  if (isFloating(type)) return type.kind === 'float' ? Math.fround(Number(json)) : Number(json);
  return multiplyExact(
    exactOfDouble(Math.trunc(Number(json)) || 0),
    isTimestamp(type) && 'logical' in own && own.logical?.endsWith('millis') ? 1000 : 1,
  );
}
