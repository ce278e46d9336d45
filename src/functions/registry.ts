import type { FunctionDefinition } from './definition.js';
import { familyIndex } from './families.js';

const index = familyIndex();
const loaded = new Map<string, FunctionDefinition>();

export function findFunction(written: string): FunctionDefinition | undefined {
  const wanted = written.toLowerCase();
  if (!loaded.has(wanted)) {
    for (const definition of index.get(wanted)?.() ?? []) {
      for (const name of [definition.name, ...(definition.aliases ?? [])]) loaded.set(name, definition);
    }
  }
  return loaded.get(wanted);
}

/** Every name and alias. */
export function builtInFunctions(): ReadonlyMap<string, FunctionDefinition> {
  for (const name of index.keys()) findFunction(name);
  return loaded;
}
