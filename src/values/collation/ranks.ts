import { HEAP_BYTES, useHeap } from '../../errors/heap.js';
import { isCollated } from '../../types/collation.js';
import { childTypes, type DataType } from '../../types/data-type.js';
import { setKey } from '../ordering.js';
import type { MapValue, Value } from '../value.js';
import { type Collation, collationFor } from './collation.js';

/**
 * Keys whose bytes order as a language's collation orders the texts. Node can compare such texts, but gives no keys. So
 * each new text is placed among those seen so far, and gets a key between those of its neighbours.
 */
interface Entry {
  readonly text: string;
  /** Compared place by place. A shorter one that is the start of a longer one comes first. */
  readonly position: readonly number[];
  readonly key: string;
}

const MOST_IN_BLOCK = 512;
/** A place is a whole number below this, written as four printable characters. */
const PLACES = 64 ** 4;
/** Texts often come in order, so a key next to the last new one leaves most of the room for those that follow. */
const STEP = 64;

class Ranking {
  /** In order, in blocks, so that inserting moves few entries. */
  private readonly blocks: Entry[][] = [[]];
  private readonly keys = new Map<string, string>();
  private newest: Entry | undefined;

  constructor(private readonly compare: Collation['compare']) {}

  keyOf(text: string): string {
    let key = this.keys.get(text);
    if (key === undefined) this.keys.set(text, (key = this.place(text).key));
    return key;
  }

  private place(text: string): Entry {
    const { blocks, compare } = this;
    const at = Math.max(countBefore(blocks, ([first]) => first !== undefined && compare(first.text, text) <= 0) - 1, 0);
    const block = blocks[at];
    const index = countBefore(block, (entry) => compare(entry.text, text) <= 0);
    const [before, after] = [block[index - 1], block[index] ?? blocks[at + 1]?.[0]] as (Entry | undefined)[];
    if (before && compare(before.text, text) === 0) return before;
    useHeap(4 * HEAP_BYTES.object + 2 * text.length);
    const lean = this.newest && this.newest === before ? 1 : this.newest && this.newest === after ? -1 : 0;
    const position = between(before?.position ?? [], after?.position, lean);
    const key = position
      .map((place) => String.fromCharCode(...[18, 12, 6, 0].map((shift) => 48 + ((place >> shift) & 63))))
      .join('');
    block.splice(index, 0, (this.newest = { text, position, key }));
    if (block.length > MOST_IN_BLOCK) blocks.splice(at + 1, 0, block.splice(MOST_IN_BLOCK / 2));
    return this.newest;
  }
}

function countBefore<T>(items: readonly T[], isBefore: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (isBefore(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** No position ends in 0, so there is always room below it. */
function between(low: readonly number[], high: readonly number[] | undefined, lean: number): number[] {
  const [from, to] = [low[0] ?? 0, high?.[0] ?? PLACES];
  if (to - from < 2) return [from, ...between(low.slice(1), from === to ? high?.slice(1) : undefined, lean)];
  const isRoomy = to - from > 2 * STEP && lean !== 0;
  return [isRoomy ? (lean > 0 ? from + STEP : to - STEP) : (from + to) >> 1];
}

/** Keys can be compared only with others from the same object. */
export class CollationRanks {
  /** Spares a process that has no collations the search for them. */
  static isInUse = false;
  private readonly rankings = new Map<string, Ranking>();

  constructor() {
    CollationRanks.isInUse = true;
  }

  /** Gives a value of the same shape, whose strings compare byte by byte as the original's do under their collations. */
  keyMaker(type: DataType): (value: Value) => Value {
    if (!isCollated(type)) return (value) => value;
    const make =
      type.kind === 'string' ? this.textKeyMaker(collationFor(type.collation as string)) : this.partsKeyMaker(type);
    return (value) => (value === null ? null : make(value as never));
  }

  private textKeyMaker({ name, locale, prepare, compare }: Collation): (text: string) => string {
    if (!locale) return prepare;
    const ranking = this.rankings.get(name) ?? new Ranking(compare);
    this.rankings.set(name, ranking);
    return (text) => ranking.keyOf(prepare(text));
  }

  private partsKeyMaker(type: DataType): (value: never) => Value {
    const parts = childTypes(type).map((child) => this.keyMaker(child));
    if (type.kind === 'map')
      return ({ keys, values }: MapValue) => ({ keys: keys.map(parts[0]), values: values.map(parts[1]) });
    return (items: readonly Value[]) => items.map((item, at) => parts[at % parts.length](item));
  }
}

/** As `setKey`, under the collations of the type. */
export function setKeyFor(type: DataType): (value: Value) => unknown {
  if (!isCollated(type)) return setKey;
  const keyOf = new CollationRanks().keyMaker(type);
  return (value) => setKey(keyOf(value));
}
