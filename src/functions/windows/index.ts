import type { FunctionDefinition } from '../definition.js';

export const WINDOWS: readonly FunctionDefinition[] = [];
