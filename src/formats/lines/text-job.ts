/** Planning a scan of text files, and checking what its readers report. */
import { copyArray } from '../../columnar/copy.js';
import { spoolOf } from '../../storage/local/spool.js';
import type { DataFile, FilePiece } from '../data-file.js';
import type { FileJob, FileScanContext } from '../reader.js';
import { BLOCK_BYTES, cutBlocks, liveText, textOf, usualRange, type TextBlock, type TextFile } from './blocks.js';
import {
  isFatal,
  malformedRecord,
  placeText,
  summary,
  type FatalIssue,
  type IssueKind,
  type ReadIssue,
  type ReadIssues,
} from './issues.js';
import { isSeekable, recordTooLarge } from './sample.js';
import { Scanner } from './scanner.js';

/**
 * A range of a plain file; or all of a small file that has to be read in order; or a block that the main thread has cut
 * from a larger one.
 */
export interface TextPiece extends FilePiece {
  readonly isWhole?: boolean;
  readonly block?: Omit<TextBlock, 'start' | 'end'> & { readonly bytes: Uint8Array };
}

export interface TextScan {
  readonly textOf: (file: DataFile) => TextFile;
  /** The bytes of text for each byte of a file. */
  readonly expansion: number;
  /** The error for a guess that was wrong, given a sentence that says where and how. */
  readonly overturn: (fatal: Exclude<FatalIssue, 'failure'>, reason: string, file: DataFile) => Error;
}

/** Up to this size, a file that has to be read in order is left to one thread, while others read other files. */
const WHOLE_FILE_BYTES = 2 << 20;

export async function textJob<Details>(
  scan: TextScan,
  context: FileScanContext<Details>,
): Promise<FileJob<TextPiece, ReadIssues>> {
  const texts = context.files.map(scan.textOf);
  const spools = context.files.filter((file) => file.isPipe).map((file) => spoolOf(file, context));
  const live = spools.some((spool) => !spool.ended);
  const stored = [...context.files, ...spools].reduce((sum, { size }) => sum + size, 0);

  const planned = texts.map((text) => plannedPieces(text, context.splitBytes));
  const pool = new BufferPool();
  async function* inOrder(): AsyncGenerator<TextPiece> {
    for (const [index, text] of texts.entries()) yield* planned[index] ?? cutPieces(text, pool, context);
  }

  const totals = new Map<Exclude<IssueKind, FatalIssue>, { file: DataFile; issue: ReadIssue }>();
  return {
    pieces: planned.every((pieces) => pieces !== undefined) ? planned.flat() : inOrder(),
    bytes: live ? Infinity : stored * scan.expansion,
    live,
    async confirm({ file, block }, issues) {
      if (block) pool.giveBack(block.bytes);
      for (const [kind, issue] of issues) {
        if (isFatal(kind)) throw await fatalError(scan, kind, file, issue);
        const total = totals.get(kind);
        if (total) total.issue.count += issue.count;
        else totals.set(kind, { file, issue: { ...issue } });
        // The end of a live input may never come.
        if (!total && live) context.warn(await summary(kind, file, issue));
      }
    },
    async finish() {
      for (const [kind, { file, issue }] of totals) context.warn(await summary(kind, file, issue));
    },
  };
}

async function fatalError(scan: TextScan, fatal: FatalIssue, file: DataFile, issue: ReadIssue): Promise<Error> {
  if (fatal === 'failure') return malformedRecord(await placeText(file, issue.place), issue.detail);
  if (fatal === 'boundary' && scan.textOf(file).boundaries.isCertain) return recordTooLarge(file);
  return scan.overturn(fatal, `${await placeText(file, issue.place)}: ${issue.detail}.`, file);
}

/** The pieces of a file, if they can be known without reading it. */
function plannedPieces(
  { file, layout, boundaries }: TextFile,
  splitBytes: number | undefined,
): TextPiece[] | undefined {
  const size = (layout.end ?? file.size) - layout.start;
  // Pieces grow with a huge file, so that listing them stays quick.
  const step = splitBytes ?? BLOCK_BYTES * Math.min(Math.ceil(size / BLOCK_BYTES / 4096) || 1, 4);
  if (isSeekable(file, layout) && (boundaries.guess || size <= step)) {
    return Array.from({ length: Math.ceil(size / step) }, (_, index) => {
      const [start, length] = [layout.start + index * step, Math.min(step, size - index * step)];
      return { file, start, length, ranges: [usualRange({ start, length })] };
    });
  }
  const isSmall = !file.isPipe && file.size <= (splitBytes ?? WHOLE_FILE_BYTES);
  return isSmall ? [{ file, start: 0, length: file.size, isWhole: true }] : undefined;
}

async function* cutPieces<Details>(
  text: TextFile,
  pool: BufferPool,
  context: FileScanContext<Details>,
): AsyncGenerator<TextPiece> {
  const scanner = new Scanner();
  const chunks = text.file.isPipe ? liveText(text, context) : textOf(text);
  let position = 0;
  for await (const { start, end, ...block } of cutBlocks(scanner, text, chunks, context.splitBytes)) {
    if (start === end && !block.isLast) continue;
    const bytes = pool.take(end - start);
    copyArray(scanner.bytes.subarray(start, end), bytes);
    yield { file: text.file, start: position, length: bytes.length, ranges: [], block: { ...block, bytes } };
    position += bytes.length;
  }
}

/** Shared memory reaches a worker without a copy, but is freed late; so it is used again. */
class BufferPool {
  private readonly spare: ArrayBufferLike[] = [];

  take(length: number): Uint8Array {
    const spare = this.spare.pop();
    const fits = spare !== undefined && spare.byteLength >= length;
    return new Uint8Array(fits ? spare : new SharedArrayBuffer(Math.max(length, 3 * BLOCK_BYTES)), 0, length);
  }

  giveBack(bytes: Uint8Array): void {
    this.spare.push(bytes.buffer);
  }
}
