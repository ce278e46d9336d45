import type { FunctionDefinition } from '../definition.js';

export const REGEXP: readonly FunctionDefinition[] = [];
