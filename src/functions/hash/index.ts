import type { FunctionDefinition } from '../definition.js';
import { AES } from './aes.js';
import { DIGESTS } from './digests.js';

export const HASH: readonly FunctionDefinition[] = [...AES, ...DIGESTS];
