import { closeSync, fsyncSync, openSync, writeSync } from 'node:fs';
import type { Assembler, Chunk } from '../sink.js';

/** One file being assembled from chunks. It is open only while it is written to, so there may be thousands. */
export class OutputFile {
  rows = 0;
  bytes = 0;

  /** `target` is a path, or the descriptor of something that cannot be opened twice, such as a pipe. */
  constructor(
    private readonly target: string | number,
    private readonly assembler: Assembler,
  ) {
    this.write(assembler.start());
  }

  append(chunk: Chunk): void {
    this.write(this.assembler.append(chunk));
    this.rows += chunk.rows;
  }

  /** `durable` waits for the disk, as is due before old data is given up for this file. */
  end(durable: boolean): void {
    this.write(this.assembler.end(), durable);
  }

  private write(pieces: readonly Uint8Array[], durable = false): void {
    const descriptor = typeof this.target === 'number' ? this.target : openSync(this.target, 'a');
    try {
      for (const piece of pieces) {
        for (let done = 0; done < piece.length;) done += writeSync(descriptor, piece, done);
        this.bytes += piece.length;
      }
      if (durable) fsyncSync(descriptor);
    } finally {
      if (descriptor !== this.target) closeSync(descriptor);
    }
  }
}
