// tsc declares every module that the library runs, and its types refer to only some. The rest would be 3 MB of the package.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

export function pruneTypes(folder, entry) {
  const needed = new Set([resolve(entry)]);
  for (const file of needed) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/(?:from |import\()['"](\.[^'"]*)\.js['"]/g))
      needed.add(resolve(dirname(file), `${path}.d.ts`));
  }
  const paths = readdirSync(folder, { recursive: true }).map((name) => resolve(folder, name));
  for (const path of paths)
    if (![...needed].some((file) => file.startsWith(path))) rmSync(path, { recursive: true, force: true });
}
