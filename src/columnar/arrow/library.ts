/** apache-arrow takes about 60 ms to load, so nothing imports its values. */
import { createRequire } from 'node:module';

export function arrowLibrary(): typeof import('apache-arrow') {
  return createRequire(import.meta.url)('apache-arrow') as typeof import('apache-arrow');
}
