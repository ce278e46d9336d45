import type { FunctionDefinition } from '../definition.js';

export const URLS: readonly FunctionDefinition[] = [];
