/** Picking values out of whole columns of JSON text, one level at a time. What is not standard JSON is declined. */
import { builderFor, vectorOf } from '../../columnar/builders.js';
import { allRows } from '../../columnar/gather.js';
import type { Address } from '../../columnar/kernels/module.js';
import { VectorMerger } from '../../columnar/merge.js';
import {
  boolVector,
  childVectorTypes,
  listVector,
  structVector,
  type BytesVector,
  type Vector,
} from '../../columnar/vector.js';
import { STRING, type DataType } from '../../types/data-type.js';
import { jsonConverter } from '../../values/json/convert.js';
import type { JsonOptions } from '../../values/json/options.js';
import { tryReadJson } from '../../values/json/reader.js';
import { decodeUtf8 } from '../../values/utf8.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import { DECLINED_ROW, inKernelMemory, NULL_ROW, type KernelMemory, type Rows } from '../vectors/kernel-memory.js';
import { isPlainNumber, readNumbers } from '../vectors/number-text.js';

/** One JSON value for each row, which together take at most `bytes`. */
interface Nodes {
  readonly address: Address;
  readonly bytes: number;
}

function membersOf(memory: KernelMemory, rows: Rows, nodes: Nodes, names: Vector, mismatch: number): Nodes[] {
  const { count, flags } = rows;
  const { address } = memory.putTexts(names);
  const output = memory.allocate(8 * count * names.length);
  memory.loops.findMembers(nodes.address, count, flags, mismatch, address, names.length, output);
  return Array.from({ length: names.length }, (_, index) => ({ ...nodes, address: output + 8 * count * index }));
}

/** New flags for the parts of some rows, with the NULLs among them set. */
function rowsOf(memory: KernelMemory, count: number, decline: Rows['decline'], { address }: Nodes): Rows {
  const rows = memory.rows(count, decline);
  memory.loops.flagMissing(address, count, rows.flags);
  return rows;
}

function textsOf(memory: KernelMemory, rows: Rows, { address, bytes }: Nodes): BytesVector {
  return memory.takeTexts(rows, bytes, (...output) =>
    memory.loops.writeJsonTexts(address, rows.count, rows.flags, ...output),
  );
}

/** What one pass over some documents found, and who has used it. */
interface Search {
  readonly documents: Vector;
  readonly start: Address;
  readonly ranges: Int32Array;
  readonly flags: Uint8Array;
  readonly users: Set<number>;
}

/** Finds the first keys of all the paths into the same documents in one pass. */
class FirstSteps {
  private readonly keys: string[] = [];
  private names = vectorOf(STRING, []);
  private users = 0;
  private last: Search | undefined;

  finderOf(key: string): (memory: KernelMemory, rows: Rows, documents: Vector) => Nodes {
    if (!this.keys.includes(key)) this.keys.push(key);
    this.names = vectorOf(STRING, this.keys);
    this.last = undefined;
    const [user, index] = [this.users++, this.keys.indexOf(key)];
    return (memory, rows, documents) => {
      const { count } = rows;
      const texts = memory.putTexts(documents);
      const { last } = this;
      if (last?.documents === documents && last.start === texts.start && !last.users.has(user)) {
        last.users.add(user);
        memory.view(Uint8Array, rows.flags, count).set(last.flags);
        return { ...texts, address: memory.put(Int32Array, last.ranges.subarray(2 * count * index), 2 * count) };
      }
      const members = membersOf(memory, rows, texts, this.names, NULL_ROW);
      if (this.users > 1) {
        const ranges = memory.view(Int32Array, members[0].address, 2 * count * members.length).slice();
        const flags = memory.view(Uint8Array, rows.flags, count).slice();
        this.last = { documents, start: texts.start, ranges, flags, users: new Set([user]) };
      }
      return members[index];
    };
  }
}

/** For a path of at least one key or index. */
export function pathKernel(steps: readonly (string | number)[], context: VectorContext): VectorKernel {
  const [first] = steps;
  const findFirst = typeof first === 'string' ? context.shared(FirstSteps).finderOf(first) : undefined;
  const rest = steps
    .slice(findFirst ? 1 : 0)
    .map((step) => (typeof step === 'string' ? vectorOf(STRING, [step]) : Math.min(step, 2 ** 31 - 1)));
  return inKernelMemory(context, (memory, rows, [texts]) => {
    const { count, flags } = rows;
    const start = findFirst ? findFirst(memory, rows, texts) : memory.putTexts(texts);
    const found = rest.reduce<Nodes>((nodes, step) => {
      if (typeof step !== 'number') return membersOf(memory, rows, nodes, step, NULL_ROW)[0];
      const address = memory.allocate(8 * count);
      memory.loops.findElement(nodes.address, count, flags, step, address);
      return { ...nodes, address };
    }, start);
    memory.loops.flagMissing(found.address, count, flags);
    return textsOf(memory, rows, found);
  });
}

/** For each row, a list of one struct with the text of each of these different members. */
export function tupleKernel(keys: readonly string[], context: VectorContext): VectorKernel {
  const names = vectorOf(STRING, keys);
  return inKernelMemory(context, (memory, rows, [texts]) => {
    const { count, decline } = rows;
    const members = membersOf(memory, rows, memory.putTexts(texts), names, NULL_ROW);
    memory.nulls(rows);
    const fields = members.map((nodes) => textsOf(memory, rowsOf(memory, count, decline, nodes), nodes));
    const offsets = allRows(count + 1);
    return listVector(count, null, offsets, offsets.subarray(1), structVector(count, null, fields));
  });
}

type Reader = (memory: KernelMemory, rows: Rows, nodes: Nodes) => Vector;

export function jsonReadingKernel(type: DataType, options: JsonOptions, context: VectorContext): VectorKernel {
  const read = readerFor(type, options);
  return inKernelMemory(context, (memory, rows, [texts]) => read(memory, rows, memory.putTexts(texts)));
}

function readerFor(type: DataType, options: JsonOptions): Reader {
  if (type.kind === 'string') return textsOf;
  if (type.kind === 'boolean') return readBooleans;
  if (type.kind === 'array') return listReader(readerFor(type.element, options), false);
  if (type.kind === 'map') return listReader(readerFor(type.value, options), true);
  if (type.kind !== 'struct') return scalarReader(type, options);
  // Of fields with one name, the last is the one that is filled.
  const { fields } = type;
  const names = vectorOf(
    STRING,
    fields.map(({ name }, index) => (fields.findLastIndex((other) => other.name === name) === index ? name : '"')),
  );
  const readers = childVectorTypes(type).map((child) => readerFor(child, options));
  return (memory, rows, nodes) => {
    const { count, decline } = rows;
    const members = membersOf(memory, rows, nodes, names, DECLINED_ROW);
    const children = members.map((each, index) => readers[index](memory, rowsOf(memory, count, decline, each), each));
    return structVector(count, memory.nulls(rows), children);
  };
}

function listReader(readItems: Reader, isMap: boolean): Reader {
  return (memory, rows, { address, bytes }) => {
    const { count, flags } = rows;
    const capacity = (bytes >> (isMap ? 2 : 1)) + count + 1;
    const keys = { bytes, address: isMap ? memory.allocate(8 * capacity) : 0 };
    const items = { bytes, address: memory.allocate(8 * capacity) };
    const lists = memory.allocate(4 * count + 4);
    memory.loops.findItems(address, count, flags, DECLINED_ROW, capacity, keys.address, items.address, lists);
    const offsets = memory.take(Int32Array, lists, count + 1);
    const size = offsets[count];
    const decline = (item: number): void => rows.decline(ownerOf(offsets, count, item));
    const values = readItems(memory, rowsOf(memory, size, decline, items), items);
    const child = isMap
      ? structVector(size, null, [textsOf(memory, memory.rows(size, decline), keys), values])
      : values;
    return listVector(count, memory.nulls(rows), offsets, offsets.subarray(1), child);
  };
}

function ownerOf(offsets: Int32Array, count: number, item: number): number {
  let [low, high] = [0, count];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (offsets[middle] <= item) low = middle;
    else high = middle;
  }
  return low;
}

const [LETTER_F, LETTER_T] = [0x66, 0x74];

function readBooleans(memory: KernelMemory, rows: Rows, { address }: Nodes): Vector {
  const { count } = rows;
  const [starts, flags] = [memory.view(Int32Array, address, count), memory.view(Uint8Array, rows.flags, count)];
  const bytes = memory.memory;
  const values = memory.result(Uint8Array, count);
  for (let row = 0; row < count; row++) {
    const letter = bytes[starts[row]];
    values[row] = Number(letter === LETTER_T);
    if (flags[row] === 0 && letter !== LETTER_T && letter !== LETTER_F) flags[row] = DECLINED_ROW;
  }
  return boolVector(count, memory.nulls(rows), values);
}

/** Converts the values that the loops do not take one by one, which still spares the rest of their documents. */
function scalarReader(type: DataType, options: JsonOptions): Reader {
  const convert = jsonConverter(type, options);
  const others = builderFor(type);
  const merger = new VectorMerger(type);
  return (memory, rows, { address }) => {
    const { count } = rows;
    const left: number[] = [];
    const parts = [];
    if (isPlainNumber(type)) {
      const vector = readNumbers(memory, { ...rows, decline: (row) => void left.push(row) }, address, type);
      if (left.length === 0) return vector;
      parts.push({ vector, rows: allRows(count) });
    } else {
      memory.view(Uint8Array, rows.flags, count).forEach((flag, row) => flag === 0 && left.push(row));
    }
    const ranges = memory.view(Int32Array, address, 2 * count);
    const bytes = memory.memory;
    others.reset();
    for (const row of left) {
      const node = tryReadJson(decodeUtf8(bytes, ranges[row], ranges[count + row]), options) ?? null;
      others.append(convert(node, () => rows.decline(row)));
    }
    return merger.merge(count, [...parts, { vector: others.build(), rows: Int32Array.from(left) }]);
  };
}
