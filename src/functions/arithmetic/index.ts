import type { FunctionDefinition } from '../definition.js';
import { FORGIVING_OPERATORS, OPERATORS } from './operators.js';
import { SIGNS } from './signs.js';

export const ARITHMETIC: readonly FunctionDefinition[] = [...FORGIVING_OPERATORS, ...OPERATORS, ...SIGNS];
