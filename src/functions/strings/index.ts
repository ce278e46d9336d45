import type { FunctionDefinition } from '../definition.js';

export const STRINGS: readonly FunctionDefinition[] = [];
