import type { FunctionDefinition } from '../definition.js';

export const MATH: readonly FunctionDefinition[] = [];
