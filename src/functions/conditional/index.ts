import type { FunctionDefinition } from '../definition.js';
import { CHOICES } from './choices.js';
import { FORGIVING } from './try-call.js';

export const CONDITIONAL: readonly FunctionDefinition[] = [...CHOICES, ...FORGIVING];
