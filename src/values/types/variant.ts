import { zoneOf } from '../datetime/zone.js';
import type { Value } from '../value.js';
import { buildVariant } from '../variant/builder.js';
import { fitsVariant, nodeCaster } from '../variant/casting.js';
import { variantJson } from '../variant/json.js';
import { VariantNode } from '../variant/layout.js';
import type { TypeBehaviour } from './behaviour.js';

/** VARIANT. SQL cannot compare or hash it, but DISTINCT inside an aggregate tells values apart by their bytes. */
export const variantBehaviour: TypeBehaviour = {
  vector: 'bytes',
  parser:
    ({ from }) =>
    (text) =>
      buildVariant((builder) => builder.value(text, from)),
  castsFrom: (from) => fitsVariant(from, false),
  converter:
    ({ from }) =>
    (value: Value) =>
      buildVariant((builder) => builder.value(value, from)),
  castsTo: (to) => fitsVariant(to, true),
  converterTo({ to, mode, settings }) {
    const cast = nodeCaster(to, mode === 'try', settings);
    return (bytes: Uint8Array) => cast(new VariantNode(bytes));
  },
  formatter(_, { timeZone }) {
    const zone = zoneOf(timeZone);
    return (bytes: Uint8Array) => variantJson(new VariantNode(bytes), zone);
  },
  comparator: () => (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b),
  hasher: (_, input) => input.bytes,
};
