import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** The path of something that the build puts in dist/, whether this code runs from the bundle there or from src/. */
export function builtFile(name: string): string {
  const here = import.meta.dirname;
  return basename(here) === 'dist' ? join(here, name) : join(here, '../../../dist', name);
}

/** Loads a dependency where `import()` cannot be awaited. */
export function requirePackage<T>(name: string): T {
  return process.getBuiltinModule('node:module').createRequire(import.meta.url)(name) as T;
}

export function readBuiltFile(name: string): Uint8Array<ArrayBuffer> {
  return readFileSync(builtFile(name));
}
