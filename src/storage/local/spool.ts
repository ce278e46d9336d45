/** A pipe can be read only once, so what has been read is kept: at first in memory, then in a file with no name. */
import {
  closeSync,
  constants,
  createReadStream,
  fstatSync,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  statfsSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { SqlError } from '../../errors/sql-error.js';
import { readFailure } from '../failures.js';
import type { StorageContext, StoredFile } from '../storage.js';
import { SILENCE, within } from '../timeouts.js';
import { STANDARD_INPUT } from './paths.js';

const MEMORY_BYTES = 16 << 20;
const DISK_BYTES = 8 * 2 ** 30;
const REPLAY_BYTES = 1 << 20;

/** Reading ahead stops at this size, after this long, or when the input has been silent for this long. */
const AHEAD_BYTES = 128 << 20;
const AHEAD_MILLISECONDS = 1000;
export const SILENCE_MILLISECONDS = 400;

export function spoolOf(file: StoredFile, context: StorageContext): Spool {
  return context.resource(`pipe:${file.path}`, () => new Spool(file));
}

export class Spool {
  /** The bytes that have arrived so far. */
  size = 0;
  ended = false;
  private arrivals: AsyncIterator<Uint8Array> | undefined;
  private pending: Promise<void> | undefined;
  /** The input is `stored` bytes on disk, then any that had to be dropped, then `recent`, which ends at `size`. */
  private disk: { readonly descriptor: number; readonly capacity: number } | undefined;
  private stored = 0;
  private recent = new Map<number, Uint8Array>();
  private recentStart = 0;
  private lastArrival = 0;

  constructor(
    private readonly file: StoredFile,
    private source?: Readable,
  ) {}

  /** The input from its start, waiting for more as needed. */
  async *chunks(): AsyncGenerator<Uint8Array> {
    for (let position = 0; ;) {
      while (position === this.size && !this.ended) await this.receive();
      if (position === this.size) return;
      const chunk = this.chunkAt(position);
      position += chunk.length;
      yield chunk;
    }
  }

  /** Waits for the next bytes, or for the end. */
  private receive(): Promise<void> {
    return (this.pending ??= this.pull().finally(() => (this.pending = undefined)));
  }

  /** Reads on for as long as the end seems near, and gives whether it came. */
  async readAhead(): Promise<boolean> {
    const deadline = Date.now() + AHEAD_MILLISECONDS;
    while (!this.ended && this.size < AHEAD_BYTES && Date.now() < deadline) {
      const patience = this.lastArrival + SILENCE_MILLISECONDS - Date.now();
      if ((await within(patience, this.receive())) === SILENCE) break;
    }
    return this.ended;
  }

  /** Waits for the end, and gives the whole input as a file that can be read by position. */
  async drain(): Promise<StoredFile> {
    while (!this.ended) await this.receive();
    const descriptor = this.store();
    if (this.stored < this.size) throw this.tooLong();
    return { ...this.file, size: this.size, isPipe: false, descriptor };
  }

  close(): void {
    this.source?.destroy();
    if (this.disk) closeSync(this.disk.descriptor);
    this.disk = undefined;
  }

  private async pull(): Promise<void> {
    try {
      this.source ??= await openPipe(this.file.path);
      const next = await (this.arrivals ??= this.source[Symbol.asyncIterator]()).next();
      if (next.done) {
        this.ended = true;
        return;
      }
      if (this.size - this.recentStart >= MEMORY_BYTES) this.store();
      this.recent.set(this.size, next.value);
      this.size += next.value.length;
      this.lastArrival = Date.now();
    } catch (error) {
      throw readFailure(this.file.name, error);
    }
  }

  /** Empties the memory onto the disk, unless that has had its share: an endless input must not fill it. */
  private store(): number {
    const { descriptor, capacity } = (this.disk ??= privateFile());
    if (this.stored === this.recentStart && this.size <= capacity) {
      for (const chunk of this.recent.values()) writeFileSync(descriptor, chunk);
      this.stored = this.size;
    }
    this.recent = new Map();
    this.recentStart = this.size;
    return descriptor;
  }

  private chunkAt(position: number): Uint8Array {
    const held = this.recent.get(position);
    if (held) return held;
    if (!this.disk || position >= this.stored) throw this.tooLong();
    const chunk = new Uint8Array(Math.min(REPLAY_BYTES, this.stored - position));
    return chunk.subarray(0, readSync(this.disk.descriptor, chunk, 0, chunk.length, position));
  }

  private tooLong(): SqlError {
    return new SqlError(
      'FAILED_READ_FILE.NO_HINT',
      `This statement has to go back in ${this.file.name}, which is too long to keep. Save it to a file first.`,
    );
  }
}

/** Has no name from the start, so that not even `kill -9` leaves it behind. */
function privateFile(): { descriptor: number; capacity: number } {
  const folder = mkdtempSync(join(process.getBuiltinModule('node:os').tmpdir(), 'flintql-'));
  try {
    const { bavail, bsize } = statfsSync(folder);
    const capacity = Math.min(DISK_BYTES, (bavail * bsize) / 2);
    return { descriptor: openSync(join(folder, 'spool'), 'wx+', 0o600), capacity };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function openPipe(path: string): Promise<Readable> {
  if (path === STANDARD_INPUT) return process.stdin;
  // A blocking open or read would keep the process from ending while the writer is silent.
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  if (!fstatSync(fd).isFIFO()) return createReadStream(path, { fd });
  const { Socket } = await import('node:net');
  return new Socket({ fd, readable: true, writable: false });
}
