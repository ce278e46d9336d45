import type { Assembler, Chunk } from '../../../formats/writer.js';
import type { OutputStream } from '../../../storage/storage.js';

/** One file being assembled from chunks. */
export class OutputFile {
  bytes = 0;

  private constructor(
    private readonly stream: OutputStream,
    private readonly assembler: Assembler,
  ) {}

  static async start(stream: OutputStream, assembler: Assembler, heading = assembler.start()): Promise<OutputFile> {
    const file = new OutputFile(stream, assembler);
    await file.write(heading);
    return file;
  }

  append(chunk: Chunk): Promise<void> {
    return this.write(this.assembler.append(chunk));
  }

  async end(): Promise<void> {
    await this.write(this.assembler.end());
    await this.stream.end();
  }

  private write(pieces: readonly Uint8Array[]): Promise<void> {
    for (const piece of pieces) this.bytes += piece.length;
    return this.stream.write(pieces);
  }
}
