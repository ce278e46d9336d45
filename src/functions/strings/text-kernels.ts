/** String functions over whole columns, by the loops of `kernels/functions`. */
import { vectorOf } from '../../columnar/builders.js';
import type { Address } from '../../columnar/kernels/module.js';
import type { Texts } from '../../columnar/kernels/scratch.js';
import { boolVector, bytesVector, intVector, listVector, type ListVector } from '../../columnar/vector.js';
import { BINARY } from '../../types/data-type.js';
import { encodeUtf8, writeUtf8 } from '../../values/utf8.js';
import { literalAt } from '../arithmetic/inline.js';
import type { CallSite, Vectorized } from '../definition.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import { Elements } from '../vectors/elements.js';
import { inKernelMemory, type KernelMemory, type Rows } from '../vectors/kernel-memory.js';

/** The argument's bytes, if it is a literal string. */
export function literalBytes(call: CallSite, index: number): Uint8Array | undefined {
  const value = literalAt(call, index);
  return typeof value === 'string' ? encodeUtf8(value) : undefined;
}

export const lengthKernel: Vectorized = (_call, context) =>
  inKernelMemory(context, (memory, rows, [texts]) => {
    const { address } = memory.putTexts(texts);
    const output = memory.allocate(4 * rows.count);
    memory.loops.countCharacters(address, rows.count, output);
    return intVector(rows.count, texts.nulls, memory.take(Int32Array, output, rows.count));
  });

/** A change of case: the first of the ASCII letters that it changes, and what it makes of the two-byte characters. */
export interface CaseChange {
  readonly first: number;
  table(): Uint8Array;
}

export function caseChange(first: string, convert: (character: string) => string): CaseChange {
  let table: Uint8Array | undefined;
  return { first: first.charCodeAt(0), table: () => (table ??= caseTable(convert)) };
}

/** The small form of this letter depends on its place in the word. */
const CAPITAL_SIGMA = 0x3a3;

function caseTable(convert: (character: string) => string): Uint8Array {
  const table = new Uint8Array(2 * 0x800 + 16);
  for (let point = 0x80; point < 0x800; point++) {
    const end = writeUtf8(convert(String.fromCharCode(point)), table, 2 * point);
    if (end !== 2 * point + 2 || point === CAPITAL_SIGMA) table.fill(0, 2 * point, end);
  }
  return table;
}

/** With `initials`, each word then starts as that says. */
export function caseKernel(change: CaseChange, initials?: CaseChange): Vectorized {
  return (_call, context) =>
    inKernelMemory(context, (memory, rows, [texts]) => {
      const { count, flags } = rows;
      const { address, bytes } = memory.putTexts(texts);
      const table = memory.put(Uint8Array, change.table());
      const initialsTable = initials && memory.put(Uint8Array, initials.table());
      return memory.takeTexts(rows, bytes, (output, offsets) => {
        memory.loops.changeCase(address, count, flags, change.first, table, output, offsets);
        if (initialsTable) memory.loops.capitalize(address, count, flags, initialsTable, output, offsets);
      });
    });
}

/** Whether the text is these parts with anything between them. Without inner parts, the row loop is as quick. */
export function partsKernel(parts: readonly Uint8Array[], context: VectorContext): VectorKernel | undefined {
  const needed = parts.filter((part, index) => part.length > 0 || index === 0 || index === parts.length - 1);
  if (needed.length < 3) return undefined;
  const partVector = vectorOf(BINARY, needed);
  return inKernelMemory(context, (memory, { count }, [texts]) => {
    const [values, wanted] = [memory.putTexts(texts), memory.putTexts(partVector)];
    const output = memory.allocate(count);
    memory.loops.matchParts(values.address, count, wanted.address, needed.length, output);
    return boolVector(count, texts.nulls, memory.take(Uint8Array, output, count));
  });
}

/** What is looked for: a text of `size` bytes, or one byte or a run of a class that has an entry for each byte. */
export interface BytePattern {
  readonly bytes: Uint8Array;
  readonly size: number;
}

export const ONE_OF_CLASS = 0;
export const RUN_OF_CLASS = -1;

export function textPattern(bytes: Uint8Array | undefined): BytePattern | undefined {
  return bytes?.length ? { bytes, size: bytes.length } : undefined;
}

const mostMatches = ({ bytes }: Texts, { size }: BytePattern): number => Math.floor(bytes / Math.max(size, 1));

export function replaceKernel(
  pattern: BytePattern | undefined,
  insert: Uint8Array | undefined,
  context: VectorContext,
): VectorKernel | undefined {
  if (!pattern || !insert) return undefined;
  return inKernelMemory(context, (memory, rows, [vector]) => {
    const texts = memory.putTexts(vector);
    const [sought, inserted] = [memory.put(Uint8Array, pattern.bytes), memory.put(Uint8Array, insert)];
    const growth = mostMatches(texts, pattern) * Math.max(insert.length - Math.max(pattern.size, 1), 0);
    return memory.takeTexts(rows, texts.bytes + growth, (...output) =>
      memory.loops.replaceMatches(
        texts.address,
        rows.count,
        rows.flags,
        sought,
        pattern.size,
        inserted,
        insert.length,
        ...output,
      ),
    );
  });
}

export function splitKernel(pattern: BytePattern, limit: number, context: VectorContext): VectorKernel {
  return inKernelMemory(context, (memory, rows, [vector]) => {
    const { count, flags } = rows;
    const texts = memory.putTexts(vector);
    const sought = memory.put(Uint8Array, pattern.bytes);
    const room = 4 * (count + mostMatches(texts, pattern));
    const [starts, ends, lists] = [room, room, 4 * count + 4].map((size) => memory.allocate(size));
    const most = Math.max(limit, 0);
    memory.loops.splitAtMatches(
      texts.address,
      count,
      flags,
      sought,
      pattern.size,
      most,
      texts.start,
      starts,
      ends,
      lists,
    );
    const offsets = memory.take(Int32Array, lists, count + 1);
    const size = offsets[count];
    const data = memory.take(Uint8Array, texts.start, texts.end - texts.start);
    const parts = bytesVector(
      size,
      null,
      data,
      memory.take(Int32Array, starts, size),
      memory.take(Int32Array, ends, size),
    );
    return listVector(count, memory.nulls(rows), offsets, offsets.subarray(1), parts);
  });
}

/** With a separator, that is the first argument, and NULLs are left out. */
export function concatKernel(context: VectorContext, separator?: Uint8Array): VectorKernel {
  const join = (memory: KernelMemory, rows: Rows, columns: readonly Texts[]): ReturnType<KernelMemory['takeTexts']> => {
    const addresses = memory.put(
      Int32Array,
      Int32Array.from(columns, ({ address }) => address),
    );
    const size = separator?.length ?? 0;
    const between: Address = separator ? memory.put(Uint8Array, separator) : 0;
    const bytes = columns.reduce((sum, texts) => sum + texts.bytes + size * rows.count, 0);
    return memory.takeTexts(rows, bytes, (...output) =>
      memory.loops.joinColumns(addresses, columns.length, rows.count, between, size, ...output),
    );
  };
  return inKernelMemory(
    context,
    (memory, rows, args) =>
      join(
        memory,
        rows,
        args.slice(separator ? 1 : 0).map((arg) => memory.putTexts(arg)),
      ),
    separator !== undefined,
  );
}

/** Joins the strings of the array at `position`. With `seesNulls`, a NULL array gives the empty string. */
export function joinElementsKernel(
  context: VectorContext,
  position: number,
  separator: Uint8Array,
  seesNulls: boolean,
): VectorKernel {
  const elements = new Elements();
  return inKernelMemory(
    context,
    (memory, rows, args) => {
      const lists = args[position] as ListVector;
      const texts = memory.putTexts(elements.flatten(lists).values(lists.child));
      const offsets = memory.put(Int32Array, elements.offsets, rows.count + 1);
      const between = memory.put(Uint8Array, separator);
      return memory.takeTexts(rows, texts.bytes + separator.length * elements.count, (...output) =>
        memory.loops.joinElements(texts.address, offsets, rows.count, between, separator.length, ...output),
      );
    },
    seesNulls,
  );
}

export function editDistanceKernel(context: VectorContext): VectorKernel {
  return inKernelMemory(context, (memory, rows, [left, right]) => {
    const { count, flags } = rows;
    const [a, b] = [memory.putTexts(left), memory.putTexts(right)];
    const [places, output] = [memory.allocate(8 * 0x800), memory.allocate(4 * count)];
    memory.loops.editDistances(a.address, b.address, count, flags, places, output);
    return intVector(count, memory.nulls(rows), memory.take(Int32Array, output, count));
  });
}
