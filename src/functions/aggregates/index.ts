import type { FunctionDefinition } from '../definition.js';

export const AGGREGATES: readonly FunctionDefinition[] = [];
