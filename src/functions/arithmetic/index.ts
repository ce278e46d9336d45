import type { FunctionDefinition } from '../definition.js';

export const ARITHMETIC: readonly FunctionDefinition[] = [];
