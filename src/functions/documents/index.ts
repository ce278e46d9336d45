import type { FunctionDefinition } from '../definition.js';
import { AVRO_FUNCTIONS } from './avro.js';
import { CSV_FUNCTIONS } from './csv.js';
import { JSON_PART_FUNCTIONS } from './json-parts.js';
import { JSON_FUNCTIONS } from './json.js';
import { XML_FUNCTIONS } from './xml.js';
import { XPATH_FUNCTIONS } from './xpath.js';

export const DOCUMENTS: readonly FunctionDefinition[] = [
  ...JSON_FUNCTIONS,
  ...JSON_PART_FUNCTIONS,
  ...CSV_FUNCTIONS,
  ...AVRO_FUNCTIONS,
  ...XML_FUNCTIONS,
  ...XPATH_FUNCTIONS,
];
