/** apache-arrow takes about 60 ms to load, so nothing imports its values. */
import { requirePackage } from '../../storage/local/installation.js';

export function arrowLibrary(): typeof import('apache-arrow') {
  return requirePackage('apache-arrow');
}
