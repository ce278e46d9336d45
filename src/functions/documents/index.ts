import type { FunctionDefinition } from '../definition.js';

export const DOCUMENTS: readonly FunctionDefinition[] = [];
