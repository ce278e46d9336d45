import type { FunctionDefinition } from '../definition.js';

export const COLLECTIONS: readonly FunctionDefinition[] = [];
