import { CONDITIONS } from './catalogue.js';

/** By condition. The build replaces this module: see `scripts/compact-states.js`. */
export function sqlStates(): ReadonlyMap<string, string> {
  return new Map(Object.entries(CONDITIONS).map(([name, [state]]) => [name, state]));
}
