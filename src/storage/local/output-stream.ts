/** Appending to a local file. It is open only while it is written to, so there may be thousands. */
import { closeSync, fsyncSync, openSync, writeSync } from 'node:fs';
import type { OutputStream } from '../storage.js';

/**
 * `target` is a path, or the descriptor of something that cannot be opened twice, such as a pipe. A `durable` stream
 * waits for the disk at its end, as is due before old data is given up for it.
 */
export function localOutput(target: string | number, durable: boolean): OutputStream {
  const whileOpen = async (work: (descriptor: number) => void): Promise<void> => {
    const descriptor = typeof target === 'number' ? target : openSync(target, 'a');
    try {
      work(descriptor);
    } finally {
      if (descriptor !== target) closeSync(descriptor);
    }
  };
  return {
    write: (pieces) =>
      whileOpen((descriptor) => {
        for (const piece of pieces) for (let done = 0; done < piece.length;) done += writeSync(descriptor, piece, done);
      }),
    end: async () => (durable ? whileOpen(fsyncSync) : undefined),
  };
}
