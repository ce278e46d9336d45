import type { FunctionDefinition } from '../definition.js';
import { BITS } from './bits.js';
import { COLLECTING } from './collecting.js';
import { countMinSketch } from './count-min.js';
import { COUNTING } from './counting.js';
import { approxCountDistinct } from './distinct-estimate.js';
import { DISTRIBUTIONS } from './distributions.js';
import { mode } from './mode.js';
import { PERCENTILES } from './percentiles.js';
import { PICKING } from './picking.js';
import { STATISTICS } from './statistics.js';
import { SUMS } from './sums.js';

export const AGGREGATES: readonly FunctionDefinition[] = [
  ...COUNTING,
  ...SUMS,
  ...PICKING,
  ...STATISTICS,
  ...PERCENTILES,
  ...DISTRIBUTIONS,
  ...COLLECTING,
  ...BITS,
  mode,
  countMinSketch,
  approxCountDistinct,
];
