/** Arrow's file format: its magic bytes, a stream, and a footer that says where each batch lies. */
import { createRequire } from 'node:module';
import { arrowLibrary } from '../../columnar/arrow/library.js';

export const MAGIC = 'ARROW1';

export function footerLibrary(): typeof import('apache-arrow/ipc/metadata/file') {
  // The footer's module works only once the main one has loaded.
  arrowLibrary();
  return createRequire(import.meta.url)('apache-arrow/ipc/metadata/file') as ReturnType<typeof footerLibrary>;
}
