/** STRING and BINARY. */
import { collationOf, isCollated } from '../../types/collation.js';
import { isIntegral } from '../../types/data-type.js';
import { collationFor } from '../collation/collation.js';
import { binaryStyle, textFormatter } from '../format.js';
import { widthOf } from '../numbers/integers.js';
import { compareBytes, compareStrings } from '../ordering.js';
import { encodeUtf8 } from '../utf8.js';
import type { Exact } from '../value.js';
import type { TypeBehaviour } from './behaviour.js';

export const stringBehaviour: TypeBehaviour = {
  vector: 'bytes',
  castsFrom: () => true,
  converter: ({ from, settings }) => textFormatter(from, settings),
  formatter: () => String,
  comparator(type) {
    if (!isCollated(type)) return compareStrings;
    const { prepare, compare } = collationFor(collationOf(type) as string);
    return (a: string, b: string) => compare(prepare(a), prepare(b));
  },
  hasher: (_, input) => input.text,
};

export const binaryBehaviour: TypeBehaviour = {
  vector: 'bytes',
  parser: () => (text) => encodeUtf8(text),
  castsFrom: (from, mode) => mode === 'legacy' && isIntegral(from),
  converter: (conversion) => (value: Exact) => bigEndianBytes(value, widthOf(conversion.from) / 8),
  formatter: (_type, _settings, style) => style.binary,
  hiveFormatter: (_, settings) => binaryStyle(settings),
  comparator: () => (a: Uint8Array, b: Uint8Array) => compareBytes(a, 0, a.length, b, 0, b.length),
  hasher: (_, input) => input.bytes,
};

function bigEndianBytes(value: Exact, size: number): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigInt64(0, BigInt(value));
  return bytes.slice(8 - size);
}
