import type { FunctionDefinition } from '../definition.js';

export const DATETIME: readonly FunctionDefinition[] = [];
