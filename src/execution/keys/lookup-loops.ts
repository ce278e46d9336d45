/** The loops of a `KeyTable`, generated for each number of key columns. */
import { compile } from '../../codegen/compile.js';
import { NULL_CODE } from './key-coder.js';

/** How rows of codes find their numbers. */
export interface KeyIndex {
  /** For each key column, the code of each number. */
  keys: readonly Float64Array[];
  size: number;
  /** A number plus one, or zero. When hashed, the bits that the number cannot reach hold those of its hash. */
  slots: Int32Array;
  /** For each key column, its lowest code and how many follow, if the codes index `slots` directly. */
  ranges: Float64Array | null;
}

/**
 * Writes the numbers of rows `from` to `count`, and returns `count`. A lookup gives -1 for an unknown key. An insertion
 * needs room for every row, and returns early at a row that lies outside the ranges.
 */
export type LookupLoop = (
  index: KeyIndex,
  codes: readonly Float64Array[],
  from: number,
  count: number,
  ids: Int32Array,
) => number;

/** Codes that may have fractions are hashed by their bits, which is slower. */
export type Layout = 'direct' | 'integers' | 'bits';

const FETCHED_ROWS = 256;
const LEAST_UNCACHED_SLOTS = 1 << 17;

const loops = new Map<string, LookupLoop>();

export function lookupLoop(width: number, layout: Layout, insert: boolean): LookupLoop {
  const shape = `${width} ${layout} ${insert}`;
  let loop = loops.get(shape);
  if (!loop) {
    const double = new Float64Array(1);
    loop = compile<LookupLoop>(loopSource(width, layout, insert), {
      double,
      words: new Int32Array(double.buffer),
      fetchSlots,
      fetchKeys,
    });
    loops.set(shape, loop);
  }
  return loop;
}

type ForEachKey = (text: (key: number) => string, separator?: string) => string;

function loopSource(width: number, layout: Layout, insert: boolean): string {
  const direct = layout === 'direct';
  const each: ForEachKey = (text, separator = '\n') =>
    Array.from({ length: width }, (_, key) => text(key)).join(separator);
  const loop = (start: string, end: string, search: string): string => `
    for (let row = ${start}; row < ${end}; row++) {
      ${each((key) => `const code${key} = codes${key}[row];`)}
      ${search}
      ${insert ? addIfNew(each, direct) : ''}
      ids[row] = id;
    }`;
  const body = direct
    ? each((key) => `const low${key} = index.ranges[${2 * key}], span${key} = index.ranges[${2 * key + 1}] | 0;`) +
      loop('from', 'count', directSearch(each, insert))
    : `const mask = slots.length - 1;
      for (let start = from; start < count; start += ${FETCHED_ROWS}) {
        const end = Math.min(start + ${FETCHED_ROWS}, count);
        ${hashAndFetch(each, layout)}
        ${loop('start', 'end', hashedSearch(each))}
      }`;
  return `return function ${insert ? 'insert' : 'find'}${direct ? 'Direct' : 'Hashed'}(index, codes, from, count, ids) {
    const slots = index.slots;
    ${each((key) => `const codes${key} = codes[${key}], keys${key} = index.keys[${key}];`)}
    ${body}
    return count;
  };`;
}

/** NULL has the place after each range. */
function directSearch(each: ForEachKey, insert: boolean): string {
  const place = (key: number): string => `
    const offset${key} = code${key} - low${key};
    let place${key} = span${key};
    if (offset${key} >= 0 && offset${key} < span${key}) place${key} = offset${key} | 0;
    else if (code${key} !== ${NULL_CODE}) { ${insert ? 'return row;' : 'ids[row] = -1; continue;'} }
    slot = (Math.imul(slot, span${key} + 1) + place${key}) | 0;`;
  return `let slot = 0; ${each(place)}
    let id = slots[slot] - 1;`;
}

/** Leaves each row's hash in `ids`, and its first slot and the key there in the cache. */
function hashAndFetch(each: ForEachKey, layout: Layout): string {
  const halves = (key: number): string =>
    layout === 'bits'
      ? `double[0] = codes${key}[row] + 0; const low = words[0], high = words[1] ^ (words[1] >>> 16);`
      : `const low = codes${key}[row] | 0, high = (codes${key}[row] * ${2 ** -32}) | 0;`;
  const mix = (key: number): string => `{
    ${halves(key)}
    hash = Math.imul(hash ^ low ^ Math.imul(high, 0x9e3779b1 | 0), 0x85ebca6b | 0);
    hash ^= hash >>> 16;
  }`;
  return `for (let row = start; row < end; row++) {
      let hash = 0; ${each(mix)}
      hash = Math.imul(hash, 0xc2b2ae35 | 0);
      ids[row] = hash ^ (hash >>> 15);
    }
    if (mask >= ${LEAST_UNCACHED_SLOTS}) {
      fetchSlots(slots, ids, start, end);
      ${each((key) => `fetchKeys(keys${key}, mask, end - start);`)}
    }`;
}

/** What the early reads found, which keeps them from being optimized away. */
const entries = new Int32Array(FETCHED_ROWS);
const sum = new Float64Array(1);

// The fewer instructions lie between two cache misses, the more of them overlap.

function fetchSlots(slots: Int32Array, hashes: Int32Array, start: number, end: number): void {
  const [found, mask] = [entries, slots.length - 1];
  for (let row = start; row < end; row++) found[row - start] = slots[hashes[row] & mask];
}

function fetchKeys(keys: Float64Array, mask: number, count: number): void {
  const found = entries;
  let total = 0.5;
  for (let index = 0; index < count; index++) total += keys[(found[index] & mask) - Number(found[index] !== 0)];
  sum[0] = total;
}

function hashedSearch(each: ForEachKey): string {
  return `const hash = ids[row];
    const tag = hash & ~mask;
    let slot = hash & mask, id = -1;
    for (let entry = slots[slot]; entry !== 0; entry = slots[slot = (slot + 1) & mask]) {
      const other = (entry & mask) - 1;
      if ((entry & ~mask) === tag && ${each((key) => `keys${key}[other] === code${key}`, ' && ')}) { id = other; break; }
    }`;
}

function addIfNew(each: ForEachKey, direct: boolean): string {
  return `if (id < 0) {
    id = index.size++;
    slots[slot] = ${direct ? 'id + 1' : 'tag | (id + 1)'};
    ${each((key) => `keys${key}[id] = code${key};`)}
  }`;
}
