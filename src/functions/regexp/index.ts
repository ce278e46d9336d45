import type { FunctionDefinition } from '../definition.js';
import { LIKE } from './like.js';
import { MATCHING } from './matching.js';

export const REGEXP: readonly FunctionDefinition[] = [...LIKE, ...MATCHING];
