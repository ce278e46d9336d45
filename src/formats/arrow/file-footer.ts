/** Arrow's file format: its magic bytes, a stream, and a footer that says where each batch lies. */
import { arrowLibrary } from '../../columnar/arrow/library.js';
import { requirePackage } from '../../storage/local/installation.js';

export const MAGIC = 'ARROW1';

export function footerLibrary(): typeof import('apache-arrow/ipc/metadata/file') {
  // The footer's module works only once the main one has loaded.
  arrowLibrary();
  return requirePackage('apache-arrow/ipc/metadata/file');
}
