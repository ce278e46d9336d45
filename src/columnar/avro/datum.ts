/** Walking Avro's binary encoding without building columns: to pass over a value, or to get it as plain JavaScript. */
import { HEAP_BYTES, useHeap } from '../../errors/heap.js';
import { decodeUtf8 } from '../../values/utf8.js';
import { Corruption, type ByteReader } from '../varints.js';
import type { AvroSchema } from './schema.js';

/** Items may take no bytes at all, so their number needs a limit of its own. */
const MOST_EMPTY_ITEMS = 1 << 20;

/** The number of items in the next block of an array or a map, or 0 at its end. */
export function blockCount(input: ByteReader): number {
  const count = Number(input.signed());
  // A negative count is followed by the size of the block.
  if (count < 0) input.signed();
  if (!(Math.abs(count) <= input.end - input.at + MOST_EMPTY_ITEMS))
    throw new Corruption('a list is longer than its data');
  input.checkEnd();
  return Math.abs(count);
}

export function pick<T>(choices: readonly T[], input: ByteReader): T {
  const choice = choices[input.signed() as number];
  if (choice === undefined) throw new Corruption('a value is none of those that its schema lists');
  return choice;
}

export type Step = (input: ByteReader) => void;

/** `known` has the records that are being worked on, which a recursive schema meets again. */
export function skipperOf(schema: AvroSchema, known = new Map<AvroSchema, Step>()): Step {
  switch (schema.kind) {
    case 'null':
      return () => {};
    case 'int':
    case 'long':
    case 'enum':
      return skipNumber;
    case 'bytes':
    case 'string':
      return skipBytes;
    case 'boolean':
    case 'float':
    case 'double':
    case 'fixed': {
      const size = schema.kind === 'fixed' ? schema.size : { boolean: 1, float: 4, double: 8 }[schema.kind];
      return (input) => input.skip(size);
    }
    case 'union': {
      const branches = schema.branches.map((branch) => skipperOf(branch, known));
      return (input) => pick(branches, input)(input);
    }
    case 'array':
    case 'map': {
      const item = inTurn([...(schema.kind === 'map' ? [skipBytes] : []), skipperOf(schema.item, known)]);
      return (input) => {
        for (let count; (count = blockCount(input)) > 0;) while (count-- > 0) item(input);
      };
    }
    case 'record': {
      const earlier = known.get(schema);
      if (earlier) return earlier;
      const steps: Step[] = [];
      known.set(schema, inTurn(steps));
      for (const each of schema.fields) steps.push(skipperOf(each.schema, known));
      return inTurn(steps);
    }
  }
}

export function inTurn(steps: readonly Step[]): Step {
  return (input) => {
    for (let index = 0; index < steps.length; index++) steps[index](input);
  };
}

function skipNumber(input: ByteReader): void {
  while (input.bytes[input.at++] >= 0x80);
}

function skipBytes(input: ByteReader): void {
  input.skip(input.signed());
}

/** A record is an object, a long an `Exact`, and a map a list of pairs. Logical types are left as they are stored. */
export function readDatum(schema: AvroSchema, input: ByteReader): unknown {
  switch (schema.kind) {
    case 'null':
      return null;
    case 'boolean':
      return input.bytes[input.skip(1)] !== 0;
    case 'int':
    case 'long':
      return input.signed();
    case 'float':
      return input.view.getFloat32(input.skip(4), true);
    case 'double':
      return input.view.getFloat64(input.skip(8), true);
    case 'bytes':
    case 'fixed':
      return input.take(schema.kind === 'fixed' ? schema.size : input.signed());
    case 'string':
      return decodeUtf8(input.take(input.signed()));
    case 'enum':
      return pick(schema.symbols, input);
    case 'union':
      return readDatum(pick(schema.branches, input), input);
    case 'record':
      return Object.fromEntries(schema.fields.map((each) => [each.name, readDatum(each.schema, input)]));
    case 'array':
    case 'map': {
      const items: unknown[] = [];
      for (let count; (count = blockCount(input)) > 0;) {
        useHeap(count * HEAP_BYTES.object);
        while (count-- > 0)
          items.push(
            schema.kind === 'array'
              ? readDatum(schema.item, input)
              : [readDatum({ kind: 'string' }, input), readDatum(schema.item, input)],
          );
      }
      return items;
    }
  }
}
