import type { FunctionDefinition } from '../definition.js';
import { CONSTRUCTOR_FUNCTIONS } from './constructors.js';
import { CURRENT_FUNCTIONS } from './current.js';
import { DAY_FUNCTIONS } from './days.js';
import { EPOCH_FUNCTIONS } from './epoch.js';
import { EXTRACT_FUNCTIONS } from './extract.js';
import { FIELD_FUNCTIONS } from './fields.js';
import { PATTERN_FUNCTIONS } from './patterns.js';
import { TIME_WINDOW_FUNCTIONS } from './time-windows.js';
import { TIME_FUNCTIONS } from './times.js';
import { TRUNCATION_FUNCTIONS } from './truncation.js';
import { UNIT_FUNCTIONS } from './units.js';
import { ZONE_FUNCTIONS } from './zones.js';

export const DATETIME: readonly FunctionDefinition[] = [
  ...CURRENT_FUNCTIONS,
  ...FIELD_FUNCTIONS,
  ...EXTRACT_FUNCTIONS,
  ...DAY_FUNCTIONS,
  ...UNIT_FUNCTIONS,
  ...TRUNCATION_FUNCTIONS,
  ...PATTERN_FUNCTIONS,
  ...EPOCH_FUNCTIONS,
  ...ZONE_FUNCTIONS,
  ...CONSTRUCTOR_FUNCTIONS,
  ...TIME_FUNCTIONS,
  ...TIME_WINDOW_FUNCTIONS,
];
