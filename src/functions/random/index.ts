import type { FunctionDefinition } from '../definition.js';

export const RANDOM: readonly FunctionDefinition[] = [];
