// Finite state entropy tables. A state takes eight bytes: the base of its value (32 bits), the index of the first
// state that may follow it (16), the number of bits that choose among those (8), and the number added to the value (8).
import { highestBit } from './bits';

/** A signed 16-bit share of the states for each symbol; -1 stands for less than one. */
export const SHARES = memory.data(2 * 64, 2);
const SYMBOLS = memory.data(512);
const BASES = memory.data(4 * 64, 4);

/** A table starts with the binary logarithm of its size, or -1 if it has not been set. */
export const TABLE_BYTES = 8 + 8 * 512;

/** Reads a table's description to `SHARES`, and its size to the table. Gives the end, or 0 if it is malformed. */
export function readShares(input: usize, end: usize, symbols: u32, largestLog: u32, table: usize): usize {
  const log = ((<u32>load<u8>(input)) & 15) + 5;
  if (log > largestLog) return 0;
  store<i32>(table, log);
  memory.fill(SHARES, 0, 2 * 64);
  let bit: u32 = 4;
  let left: i32 = 1 << log;
  for (let symbol: u32 = 0; left > 0; symbol++) {
    if (symbol >= symbols || input + (bit >> 3) >= end) return 0;
    // The smaller values take one bit less.
    const width = highestBit(left + 1);
    const bits = load<u32>(input + (bit >> 3)) >> (bit & 7);
    const shortValues = <u32>((2 << width) - 2 - left);
    let value = bits & ((1 << width) - 1);
    bit += width;
    if (value >= shortValues) {
      bit++;
      if (bits & (1 << width)) value += (1 << width) - shortValues;
    }
    store<i16>(SHARES + 2 * symbol, value - 1);
    left -= abs(<i32>value - 1);
    for (let zeros: u32 = value == 1 ? 3 : 0; zeros == 3 && symbol < symbols; bit += 2) {
      zeros = ((<u32>load<u16>(input + (bit >> 3))) >> (bit & 7)) & 3;
      symbol += zeros;
    }
  }
  const next = input + ((bit + 7) >> 3);
  return left == 0 && next <= end ? next : 0;
}

/** Builds the states from `SHARES`. The values of each symbol start, from `first`, where those of the last one end. */
export function buildTable(table: usize, symbols: u32, first: u32, extraBits: usize): void {
  const log = load<u32>(table);
  const size: u32 = 1 << log;
  let common = size;
  for (let symbol: u32 = 0, base = first; symbol < symbols; base += 1 << load<u8>(extraBits + symbol++)) {
    store<u32>(BASES + 4 * symbol, base);
    if (load<i16>(SHARES + 2 * symbol) < 0) store<u8>(SYMBOLS + --common, symbol);
  }
  let place: u32 = 0;
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const share = <i32>load<i16>(SHARES + 2 * symbol);
    if (share < 0) store<i16>(SHARES + 2 * symbol, 1);
    for (let done = 0; done < share; done++) {
      store<u8>(SYMBOLS + place, symbol);
      do place = (place + (size >> 1) + (size >> 3) + 3) & (size - 1);
      while (place >= common);
    }
  }
  for (let state: u32 = 0; state < size; state++) {
    const symbol = <u32>load<u8>(SYMBOLS + state);
    const rank = <u32>load<u16>(SHARES + 2 * symbol);
    store<u16>(SHARES + 2 * symbol, rank + 1);
    const bits = log - highestBit(rank);
    const entry = table + 8 + 8 * state;
    store<u32>(entry, load<u32>(BASES + 4 * symbol));
    store<u16>(entry, (rank << bits) - size, 4);
    store<u8>(entry, bits, 6);
    store<u8>(entry, load<u8>(extraBits + symbol), 7);
  }
}

export function stateAt(table: usize, index: u32): u64 {
  return load<u64>(table + (index << 3), 8);
}

export function baseOf(state: u64): u32 {
  return <u32>state;
}

export function stateBitsOf(state: u64): u32 {
  return (<u32>(state >> 48)) & 0xff;
}

export function extraBitsOf(state: u64): u32 {
  return <u32>(state >> 56);
}

export function stateAfter(table: usize, state: u64, bits: u32): u64 {
  return stateAt(table, ((<u32>(state >> 32)) & 0xffff) + bits);
}
