import type { FunctionDefinition } from '../definition.js';
import { OPERATORS, TRY_OPERATORS } from './operators.js';
import { SIGNS } from './signs.js';

export const ARITHMETIC: readonly FunctionDefinition[] = [...TRY_OPERATORS, ...OPERATORS, ...SIGNS];
