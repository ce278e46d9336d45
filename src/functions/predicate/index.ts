import type { FunctionDefinition } from '../definition.js';

export const PREDICATE: readonly FunctionDefinition[] = [];
