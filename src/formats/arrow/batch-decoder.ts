import type * as Arrow from 'apache-arrow';
import { arrowLibrary } from '../../columnar/arrow/library.js';
import { readRange } from '../../storage/reading.js';
import type { DataFile } from '../data-file.js';
import type { BatchPlace } from './messages.js';

/** The library looks one chunk ahead, and a few more for a batch without a body. */
const MOST_EMPTY_CHUNKS = 16;

/** Feeds one thread's batches of a file to one reader, so that each dictionary is read and decoded once. */
export class BatchDecoder {
  private path: string | undefined;
  private reader: Iterator<Arrow.RecordBatch> | undefined;
  private queue: Uint8Array[] = [];
  /** The starts of the dictionary messages that the reader has had. A thread's batches come in the order of the file. */
  private readonly known = new Set<number>();
  private position = 0;

  async decode(file: DataFile, schemaMessage: Uint8Array, batch: BatchPlace): Promise<Arrow.RecordBatch> {
    if (file.path !== this.path || batch.start <= this.position) {
      [this.path, this.reader, this.queue] = [file.path, undefined, [schemaMessage]];
      this.known.clear();
    }
    this.position = batch.start;
    const dictionaries = batch.dictionaries.filter(({ start }) => !this.known.has(start));
    for (const { start } of dictionaries) this.known.add(start);
    for (const { start, length } of [...dictionaries, batch])
      this.queue.push(await readRange(file, start, length, false));
    this.reader ??= arrowLibrary().RecordBatchReader.from(chunksOf(this.queue))[Symbol.iterator]();
    const next = this.reader.next();
    if (next.done) throw new RangeError('it is cut off');
    return next.value;
  }
}

function* chunksOf(queue: Uint8Array[]): Generator<Uint8Array> {
  for (let empty = 0; empty < MOST_EMPTY_CHUNKS || queue.length > 0;) {
    const chunk = queue.shift();
    empty = chunk ? 0 : empty + 1;
    yield chunk ?? new Uint8Array(0);
  }
}
