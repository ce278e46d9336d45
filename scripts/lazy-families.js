// Setting up every built-in function would take a fifth of a small query's time. So each family becomes a chunk, and
// src/functions/families.ts is replaced by a list of names that loads them on demand.
import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const indexOf = (folder) => resolve('src/functions', folder, 'index.ts');
const folders = readdirSync('src/functions').filter((folder) => existsSync(indexOf(folder)));

export const familyEntries = Object.fromEntries(folders.map((folder) => [`functions-${folder}`, indexOf(folder)]));

async function familyLine(folder) {
  const [[exported, family]] = Object.entries(await import(pathToFileURL(indexOf(folder))));
  const names = family.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  return `[${JSON.stringify(names)}, () => require('./functions-${folder}.cjs').${exported}]`;
}

export const lazyFamilies = {
  name: 'lazy-families',
  resolveId: { filter: { id: /^\.\/functions-\w+\.cjs$/ }, handler: (id) => ({ id, external: true }) },
  load: {
    filter: { id: /functions[\\/]families\.ts$/ },
    handler: async () => `
      const families = [${(await Promise.all(folders.map(familyLine))).join(',\n')}];
      export const familyIndex = () => new Map(families.flatMap(([names, load]) => names.map((name) => [name, load])));`,
  },
};
