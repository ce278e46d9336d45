/** Reading a piece of a text file, block by block. */
import { isUtf8 } from 'node:buffer';
import type { Batch } from '../../columnar/vector.js';
import type { DataFile } from '../data-file.js';
import type { PieceReader } from '../reader.js';
import { cutBlocks, loadRange, textOf, type TextBlock, type TextFile } from './blocks.js';
import { firstInvalidByte, repairUtf8 } from './encoding.js';
import { IssueLog, type ParseMode, type ReadIssues } from './issues.js';
import type { Scanner } from './scanner.js';
import type { TextPiece } from './text-job.js';

/** What becomes of a byte that is not UTF-8. */
export type StrayBytes = 'windows' | 'replaced' | 'kept';

export interface BlockReader {
  readonly scanner: Scanner;
  readonly mode: ParseMode;
  readonly strayBytes: StrayBytes;
  textOf(file: DataFile): TextFile;
  /** Yields the block's rows, borrowed, and returns early once the log is stopped. */
  read(block: TextBlock, file: DataFile, log: IssueLog): Generator<Batch, void>;
}

export function pieceReader(reader: BlockReader): PieceReader<TextPiece, ReadIssues> {
  const { scanner } = reader;

  function* readBlock(block: TextBlock, file: DataFile, log: IssueLog): Generator<Batch, void> {
    log.turnTo(block);
    yield* reader.read(reader.strayBytes === 'kept' ? block : validated(reader, block, log), file, log);
  }

  async function* readPart(piece: TextPiece): AsyncGenerator<Batch, ReadIssues> {
    const log = new IssueLog(scanner, reader.mode);
    const block = piece.block
      ? loadCut(scanner, piece.block)
      : await loadRange(scanner, piece, reader.textOf(piece.file));
    if (block) yield* readBlock(block, piece.file, log);
    else log.note('boundary', 0, () => 'no record ends near here');
    return log.issues;
  }

  async function* readWhole({ file }: TextPiece): AsyncGenerator<Batch, ReadIssues> {
    const log = new IssueLog(scanner, reader.mode);
    const text = reader.textOf(file);
    for await (const block of cutBlocks(scanner, text, textOf(text))) {
      yield* readBlock(block, file, log);
      if (log.isStopped) break;
    }
    return log.issues;
  }

  return { read: (piece) => (piece.isWhole ? readWhole(piece) : readPart(piece)) };
}

function loadCut(scanner: Scanner, { bytes, ...block }: NonNullable<TextPiece['block']>): TextBlock {
  const start = scanner.load(bytes);
  return { ...block, start, end: start + bytes.length };
}

/** The block, or a repaired copy in its place if it is not valid UTF-8. */
export function validated(
  reader: Pick<BlockReader, 'scanner' | 'strayBytes'>,
  block: TextBlock,
  log?: IssueLog,
): TextBlock {
  const { scanner } = reader;
  const bytes = scanner.bytes.subarray(block.start, block.end);
  if (isUtf8(bytes)) return block;
  const asWindows = reader.strayBytes === 'windows';
  const outcome = asWindows ? 'were read as Windows-1252' : 'were replaced by U+FFFD';
  log?.note('encoding', block.start + firstInvalidByte(bytes), () => `stray bytes ${outcome}`);
  const repaired = repairUtf8(bytes, asWindows);
  const start = scanner.load(repaired);
  const valid = { ...block, start, end: start + repaired.length };
  log?.turnTo(valid);
  return valid;
}
