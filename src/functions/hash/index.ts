import type { FunctionDefinition } from '../definition.js';

export const HASH: readonly FunctionDefinition[] = [];
