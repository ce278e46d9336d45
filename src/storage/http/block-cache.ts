/** What this thread has lately fetched, or is fetching, so that a footer or a sample is asked for only once. */
import type { ByteRange, StoredFile } from '../storage.js';

export interface Block extends ByteRange {
  readonly bytes: Promise<Uint8Array>;
}

const MOST_BYTES = 32 << 20;

/** By file, least recently used first. */
const files = new Map<string, Block[]>();
let heldBytes = 0;

function keyOf({ path, size, modified, version }: StoredFile): string {
  return `${path}\0${size}\0${modified}\0${version}`;
}

export function cachedBlocks(file: StoredFile): readonly Block[] {
  return files.get(keyOf(file)) ?? [];
}

export function cacheBlock(file: StoredFile, block: Block): void {
  const key = keyOf(file);
  const blocks = files.get(key) ?? [];
  files.delete(key);
  files.set(key, blocks);
  blocks.push(block);
  heldBytes += block.length;
  block.bytes.catch(() => forget(key, block));
  while (heldBytes > MOST_BYTES) {
    const [[oldest, [first]]] = files;
    forget(oldest, first);
  }
}

function forget(key: string, block: Block): void {
  const blocks = files.get(key);
  if (!blocks?.includes(block)) return;
  blocks.splice(blocks.indexOf(block), 1);
  heldBytes -= block.length;
  if (blocks.length === 0) files.delete(key);
}
