import type { FunctionDefinition } from '../definition.js';
import { LIKE } from './like.js';

export const REGEXP: readonly FunctionDefinition[] = [...LIKE];
