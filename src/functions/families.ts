// The build puts a version in this module's place that loads a family only when one of its names is used.
import { AGGREGATES } from './aggregates/index.js';
import { ARITHMETIC } from './arithmetic/index.js';
import { BITWISE } from './bitwise/index.js';
import { CASTS } from './cast/index.js';
import { COLLATION_FUNCTIONS } from './collation/index.js';
import { COLLECTIONS } from './collections/index.js';
import { CONDITIONAL } from './conditional/index.js';
import { DATETIME } from './datetime/index.js';
import type { FunctionDefinition } from './definition.js';
import { DOCUMENTS } from './documents/index.js';
import { GENERATORS } from './generators/index.js';
import { HASH } from './hash/index.js';
import { MATH } from './math/index.js';
import { PREDICATE } from './predicate/index.js';
import { RANDOM } from './random/index.js';
import { REGEXP } from './regexp/index.js';
import { SESSION } from './session/index.js';
import { SKETCHES } from './sketches/index.js';
import { STORAGE } from './storage/index.js';
import { STRINGS } from './strings/index.js';
import { URLS } from './url/index.js';
import { VARIANT_FUNCTIONS } from './variant/index.js';
import { WINDOWS } from './windows/index.js';

/** The built-ins by family, under the headings of the manual. */
export const FAMILIES: Readonly<Record<string, readonly FunctionDefinition[]>> = {
  Aggregates: AGGREGATES,
  'Window functions': WINDOWS,
  Generators: GENERATORS,
  Arithmetic: ARITHMETIC,
  Mathematics: MATH,
  Bits: BITWISE,
  Conditionals: CONDITIONAL,
  Predicates: PREDICATE,
  Casts: CASTS,
  Strings: STRINGS,
  'Patterns and regular expressions': REGEXP,
  'Dates, times and intervals': DATETIME,
  'Arrays, maps and structs': COLLECTIONS,
  'JSON, CSV and XML': DOCUMENTS,
  Collations: COLLATION_FUNCTIONS,
  Sketches: SKETCHES,
  VARIANT: VARIANT_FUNCTIONS,
  URLs: URLS,
  Hashes: HASH,
  'Random values': RANDOM,
  'Session and engine': [...SESSION, ...STORAGE],
};

/** For every name and alias, a way to get the family that defines it. */
export function familyIndex(): Map<string, () => readonly FunctionDefinition[]> {
  return new Map(
    Object.values(FAMILIES).flatMap((family) =>
      family.flatMap(({ name, aliases = [] }) => [name, ...aliases]).map((name) => [name, () => family] as const),
    ),
  );
}
