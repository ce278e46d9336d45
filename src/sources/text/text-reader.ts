/** Reading a piece of a text file, block by block. */
import { isUtf8 } from 'node:buffer';
import type { Batch } from '../../columnar/vector.js';
import type { DataFile } from '../files/data-file.js';
import type { PieceReader } from '../files/file-reader.js';
import { cutBlocks, loadRange, textOf, type Block, type TextFile } from './blocks.js';
import { firstInvalidByte, repairUtf8 } from './encoding.js';
import { Notebook, type Findings, type ParseMode } from './findings.js';
import type { Kernel } from './kernel.js';
import type { TextPiece } from './text-job.js';

/** What becomes of a byte that is not UTF-8. */
export type StrayBytes = 'windows' | 'replaced' | 'kept';

export interface BlockReader {
  readonly kernel: Kernel;
  readonly mode: ParseMode;
  readonly strayBytes: StrayBytes;
  textOf(file: DataFile): TextFile;
  /** Lends the block's rows, and returns early once the notebook is stopped. */
  read(block: Block, file: DataFile, notebook: Notebook): Generator<Batch, void>;
}

export function textReader(reader: BlockReader): PieceReader<TextPiece, Findings> {
  const { kernel } = reader;

  function* readBlock(block: Block, file: DataFile, notebook: Notebook): Generator<Batch, void> {
    notebook.turnTo(block);
    yield* reader.read(reader.strayBytes === 'kept' ? block : validated(reader, block, notebook), file, notebook);
  }

  function* readPart(piece: TextPiece): Generator<Batch, Findings> {
    const notebook = new Notebook(kernel, reader.mode);
    const block = piece.block ? loadCut(kernel, piece.block) : loadRange(kernel, piece, reader.textOf(piece.file));
    if (block) yield* readBlock(block, piece.file, notebook);
    else notebook.note('boundary', 0, () => 'no record ends near here');
    return notebook.findings;
  }

  async function* readWhole({ file }: TextPiece): AsyncGenerator<Batch, Findings> {
    const notebook = new Notebook(kernel, reader.mode);
    const text = reader.textOf(file);
    for await (const block of cutBlocks(kernel, text, textOf(text))) {
      yield* readBlock(block, file, notebook);
      if (notebook.isStopped) break;
    }
    return notebook.findings;
  }

  return { read: (piece) => (piece.isWhole ? readWhole(piece) : readPart(piece)) };
}

function loadCut(kernel: Kernel, { bytes, ...block }: NonNullable<TextPiece['block']>): Block {
  const start = kernel.load(bytes);
  return { ...block, start, end: start + bytes.length };
}

/** The block, or a repaired copy in its place if it is not valid UTF-8. */
export function validated(
  reader: Pick<BlockReader, 'kernel' | 'strayBytes'>,
  block: Block,
  notebook?: Notebook,
): Block {
  const { kernel } = reader;
  const bytes = kernel.bytes.subarray(block.start, block.end);
  if (isUtf8(bytes)) return block;
  const asWindows = reader.strayBytes === 'windows';
  const outcome = asWindows ? 'were read as Windows-1252' : 'were replaced by U+FFFD';
  notebook?.note('encoding', block.start + firstInvalidByte(bytes), () => `stray bytes ${outcome}`);
  const repaired = repairUtf8(bytes, asWindows);
  const start = kernel.load(repaired);
  const valid = { ...block, start, end: start + repaired.length };
  notebook?.turnTo(valid);
  return valid;
}
