import type { FunctionDefinition } from '../definition.js';
import { JOINING } from './joining.js';
import { LETTERS } from './letters.js';
import { SEARCHING } from './searching.js';
import { SLICING } from './slicing.js';

export const STRINGS: readonly FunctionDefinition[] = [...JOINING, ...LETTERS, ...SEARCHING, ...SLICING];
