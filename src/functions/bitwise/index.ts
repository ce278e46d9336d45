import type { FunctionDefinition } from '../definition.js';

export const BITWISE: readonly FunctionDefinition[] = [];
