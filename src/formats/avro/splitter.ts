/**
 * From records to columns. A kernel finds every wanted field, and decodes the plain ones. It gives the bytes of any
 * other, such as a list or a decimal, which the general decoder then takes.
 */
import { decoderOf, type DecodingRules, matchFields, outOfRange, type Target } from '../../columnar/avro/decoder.js';
import type { AvroRecord, AvroSchema } from '../../columnar/avro/schema.js';
import { leafTypeOf } from '../../columnar/avro/types.js';
import { vectorOf } from '../../columnar/builders.js';
import type { Arena } from '../../columnar/kernels/arena.js';
import type { Address } from '../../columnar/kernels/module.js';
import { ByteReader, Corruption } from '../../columnar/varints.js';
import {
  type Batch,
  boolVector,
  bytesVector,
  exactVector,
  floatVector,
  intVector,
  type Vector,
  vectorKindOf,
} from '../../columnar/vector.js';
import { isDatetime, isTimestamp } from '../../types/data-type.js';
import { MAX_INT } from '../../values/numbers/integers.js';
import type { Value } from '../../values/value.js';
import { asBuffer } from '../lines/boundaries.js';

/** As in kernels/avro/records.ts. */
const Node = { number: 0, bytes: 1, fixed: 2, union: 3, record: 4, list: 5 } as const;
const [NODE_WORDS, FIELD_WORDS] = [3, 5];
const FIXED_SIZES = { null: 0, boolean: 1, float: 4, double: 8 };

/** Where the kernel puts one field: eight bytes for each row in `values`, or else four there and four in `ends`. */
interface Output {
  readonly nulls: Address;
  readonly values: Address;
  readonly ends: Address;
}

/** `data` is what the ranges of the output refer to. */
type ColumnMaker = (count: number, data: Uint8Array) => Vector;

export class RecordSplitter {
  private readonly nodes = new Map<AvroSchema, Address>();
  private readonly fields: Address;
  private readonly columns: ColumnMaker[];

  constructor(
    private readonly record: AvroRecord,
    target: Target,
    private readonly rules: DecodingRules,
    private readonly arena: Arena,
    private readonly mostRows: number,
  ) {
    this.fields = arena.keep(4 * FIELD_WORDS * record.fields.length);
    record.fields.forEach(({ schema }, position) => this.setField(position, schema, { nulls: 0, values: 0, ends: 0 }));
    this.columns = matchFields(record, target, rules).map(({ target: inner, source, absent }) =>
      source === undefined
        ? (count) => vectorOf(inner.type, new Array<Value>(count).fill(absent))
        : (this.plainColumn(source, inner) ?? this.decodedColumn(source, inner)),
    );
  }

  /** The batch lasts until the next call. `next` is where its records end. */
  split(start: Address, end: Address, count: number): { batch: Batch; next: Address } {
    const next = this.arena.kernels.splitRecords(this.fields, this.record.fields.length, start, end, count);
    if (next >>> 0 > end) throw new Corruption('a record does not follow the schema');
    const data = this.arena.bytes(start, next - start);
    return { batch: { length: count, columns: this.columns.map((make) => make(count, data)) }, next };
  }

  private plainColumn(source: number, { type, path }: Target): ColumnMaker | undefined {
    const { arena, rules } = this;
    const [schema, nullTag] = withoutNull(this.record.fields[source].schema);
    if (schema.kind === 'record' || schema.kind === 'union' || 'item' in schema) return undefined;
    if (schema.kind === 'null' || schema.kind === 'enum') return undefined;
    const stored = leafTypeOf(schema);
    const kind = vectorKindOf(type);
    if (stored.kind === 'decimal' || rules.conversion(stored, type, path) !== 'same') return undefined;
    if (kind !== vectorKindOf(stored) || (rules.rebase && isDatetime(stored))) return undefined;

    const { nulls, values, ends } = this.outputOf(source, kind === 'bytes');
    const nullsOf = (count: number): Uint8Array | null => {
      const flags = arena.bytes(nulls, count);
      return nullTag >= 0 && asBuffer(flags).includes(1) ? flags : null;
    };
    if (kind === 'bytes')
      return (count, data) =>
        bytesVector(count, nullsOf(count), data, arena.ints(values, count), arena.ints(ends, count));
    if (kind === 'bool') {
      const flags = new Uint8Array(this.mostRows);
      return (count) => {
        const words = arena.bytes(values, 8 * count);
        for (let row = 0; row < count; row++) flags[row] = Number(words[8 * row] !== 0);
        return boolVector(count, nullsOf(count), flags);
      };
    }
    if (kind === 'float') {
      return (count) => {
        const doubles = new Float64Array(arena.buffer, values, count);
        const singles = new Float32Array(arena.buffer, values, 2 * count);
        if (schema.kind === 'float') for (let row = 0; row < count; row++) doubles[row] = singles[2 * row];
        return floatVector(count, nullsOf(count), doubles);
      };
    }
    const converted = arena.keep(8 * this.mostRows);
    if (kind === 'int') {
      return (count) =>
        arena.kernels.longsToInts(values, count, converted)
          ? intVector(count, nullsOf(count), arena.ints(converted, count))
          : outOfRange();
    }
    const wide = arena.keep(16 * this.mostRows);
    const isMillis = isTimestamp(stored) && 'logical' in schema && schema.logical?.endsWith('millis');
    return (count) => {
      if (isMillis && !arena.kernels.millisToMicros(values, count)) outOfRange();
      const isSafe = arena.kernels.longsToDoubles(values, count, true, converted);
      if (!isSafe) arena.kernels.longsToWide(values, count, true, wide);
      const words = isSafe ? null : new BigInt64Array(arena.buffer, wide, 2 * count);
      return exactVector(count, nullsOf(count), new Float64Array(arena.buffer, converted, count), words);
    };
  }

  private decodedColumn(source: number, target: Target): ColumnMaker {
    const { schema } = this.record.fields[source];
    const decode = decoderOf(schema, target, this.rules);
    // As a record of one field, it keeps its length or its tag.
    const whole: AvroRecord = { kind: 'record', name: '', fields: [this.record.fields[source]] };
    const { values } = this.outputOf(source, true, whole);
    const { builder } = target;
    return (count, data) => {
      const [input, starts] = [new ByteReader(data), this.arena.ints(values, count)];
      builder.reset();
      for (let row = 0; row < count; row++) {
        input.at = starts[row];
        decode(input);
      }
      return builder.build();
    };
  }

  private outputOf(source: number, isRange: boolean, schema = this.record.fields[source].schema): Output {
    const [nulls, values] = [1, 8].map((size) => this.arena.keep(size * this.mostRows));
    const output = { nulls, values, ends: isRange ? values + 4 * this.mostRows : 0 };
    this.setField(source, schema, output);
    return output;
  }

  private setField(position: number, schema: AvroSchema, { nulls, values, ends }: Output): void {
    const [inner, nullTag] = withoutNull(schema);
    const words = [this.nodeOf(inner), nullTag, nulls, values, ends];
    this.arena.ints(this.fields + 4 * FIELD_WORDS * position, FIELD_WORDS).set(words);
  }

  private nodeOf(schema: AvroSchema): Address {
    const known = this.nodes.get(schema);
    if (known !== undefined) return known;
    const node = this.arena.keep(4 * NODE_WORDS);
    this.nodes.set(schema, node);
    const words = this.wordsOf(schema);
    this.arena.ints(node, NODE_WORDS).set(words);
    return node;
  }

  private wordsOf(schema: AvroSchema): number[] {
    const listOf = (schemas: readonly AvroSchema[]): number[] => {
      const [nodes, list] = [schemas.map((each) => this.nodeOf(each)), this.arena.keep(4 * schemas.length)];
      this.arena.ints(list, nodes.length).set(nodes);
      return [list, nodes.length];
    };
    switch (schema.kind) {
      case 'int':
      case 'long':
      case 'enum':
        return [Node.number];
      case 'bytes':
      case 'string':
        return [Node.bytes];
      case 'null':
      case 'boolean':
      case 'float':
      case 'double':
        return [Node.fixed, FIXED_SIZES[schema.kind]];
      case 'fixed':
        return [Node.fixed, Math.min(schema.size >>> 0, MAX_INT)];
      case 'union':
        return [Node.union, ...listOf(schema.branches)];
      case 'record':
        return [Node.record, ...listOf(schema.fields.map((each) => each.schema))];
      case 'array':
        return [Node.list, this.nodeOf(schema.item)];
      case 'map': {
        const fields = [{ kind: 'string' } as const, schema.item].map((part) => ({
          name: '',
          schema: part,
          aliases: [],
        }));
        return [Node.list, this.nodeOf({ kind: 'record', name: '', fields })];
      }
    }
  }
}

/** For a union of null and one other type, that type and the byte that stands for NULL. Otherwise the schema and -1. */
function withoutNull(schema: AvroSchema): [AvroSchema, number] {
  if (schema.kind !== 'union' || schema.branches.length !== 2) return [schema, -1];
  const at = schema.branches.findIndex(({ kind }) => kind === 'null');
  return at < 0 ? [schema, -1] : [schema.branches[1 - at], 2 * at];
}
