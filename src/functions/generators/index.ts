import { timeWindow } from '../datetime/time-windows.js';
import type { FunctionDefinition } from '../definition.js';
import { jsonTuple } from '../documents/json-parts.js';
import { UNNESTING_FUNCTIONS } from './unnesting.js';

export const GENERATORS: readonly FunctionDefinition[] = [...UNNESTING_FUNCTIONS, jsonTuple, timeWindow];
