/** Arrow's file format: its magic bytes, a stream, and a footer that says where each batch lies. */
import { createRequire } from 'node:module';

export const MAGIC = 'ARROW1';

export function footerLibrary(): typeof import('apache-arrow/ipc/metadata/file') {
  return createRequire(import.meta.url)('apache-arrow/ipc/metadata/file') as ReturnType<typeof footerLibrary>;
}
