import type { FunctionDefinition } from '../definition.js';
import { UNNESTING_FUNCTIONS } from './unnesting.js';

export const GENERATORS: readonly FunctionDefinition[] = [...UNNESTING_FUNCTIONS];
