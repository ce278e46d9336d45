import type { FunctionDefinition } from '../definition.js';
import { ELEMENTARY } from './elementary.js';
import { INTEGERS } from './integers.js';
import { ROUNDING } from './rounding.js';

export const MATH: readonly FunctionDefinition[] = [...ELEMENTARY, ...INTEGERS, ...ROUNDING];
