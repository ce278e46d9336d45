import type { FunctionDefinition } from '../definition.js';

export const CONDITIONAL: readonly FunctionDefinition[] = [];
