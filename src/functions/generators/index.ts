import type { FunctionDefinition } from '../definition.js';

export const GENERATORS: readonly FunctionDefinition[] = [];
