import type { FunctionDefinition } from '../definition.js';
import { BINARY_TEXT } from './binary-text.js';
import { CHARACTERS } from './characters.js';
import { FORMATTING } from './formatting.js';
import { JOINING } from './joining.js';
import { LETTERS } from './letters.js';
import { SEARCHING } from './searching.js';
import { SLICING } from './slicing.js';
import { UNICODE } from './unicode.js';

export const STRINGS: readonly FunctionDefinition[] = [
  ...BINARY_TEXT,
  ...CHARACTERS,
  ...FORMATTING,
  ...JOINING,
  ...LETTERS,
  ...SEARCHING,
  ...SLICING,
  ...UNICODE,
];
