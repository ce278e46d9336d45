import type { FunctionDefinition } from '../definition.js';
import { CHOICES } from './choices.js';

export const CONDITIONAL: readonly FunctionDefinition[] = [...CHOICES];
