import type { FunctionDefinition } from '../definition.js';

export const SESSION: readonly FunctionDefinition[] = [];
