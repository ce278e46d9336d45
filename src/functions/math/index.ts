import type { FunctionDefinition } from '../definition.js';
import { ELEMENTARY } from './elementary.js';
import { ROUNDING } from './rounding.js';

export const MATH: readonly FunctionDefinition[] = [...ELEMENTARY, ...ROUNDING];
