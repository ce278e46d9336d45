import type { FunctionDefinition } from '../definition.js';
import { OFFSETS } from './offsets.js';
import { RANKING } from './ranking.js';

export const WINDOWS: readonly FunctionDefinition[] = [...RANKING, ...OFFSETS];
