import type { FunctionDefinition } from '../definition.js';
import { ACCESS_FUNCTIONS } from './access.js';
import { ARRANGEMENT_FUNCTIONS } from './arrangement.js';
import { ARRAY_LAMBDA_FUNCTIONS } from './array-lambdas.js';
import { CONSTRUCTORS } from './constructors.js';
import { EDITING_FUNCTIONS } from './editing.js';
import { MAP_LAMBDA_FUNCTIONS } from './map-lambdas.js';
import { MAP_FUNCTIONS } from './maps.js';
import { SEARCH_FUNCTIONS } from './search.js';
import { sequence } from './sequence.js';
import { SET_FUNCTIONS } from './sets.js';

export const COLLECTIONS: readonly FunctionDefinition[] = [
  ...CONSTRUCTORS,
  sequence,
  ...ACCESS_FUNCTIONS,
  ...SEARCH_FUNCTIONS,
  ...SET_FUNCTIONS,
  ...EDITING_FUNCTIONS,
  ...ARRANGEMENT_FUNCTIONS,
  ...MAP_FUNCTIONS,
  ...ARRAY_LAMBDA_FUNCTIONS,
  ...MAP_LAMBDA_FUNCTIONS,
];
