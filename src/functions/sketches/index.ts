import type { FunctionDefinition } from '../definition.js';
import { DISTINCT_SKETCHES } from './distinct.js';
import { QUANTILE_SKETCHES } from './quantiles.js';
import { TOP_K_FUNCTIONS } from './top-k.js';

export const SKETCHES: readonly FunctionDefinition[] = [...DISTINCT_SKETCHES, ...QUANTILE_SKETCHES, ...TOP_K_FUNCTIONS];
