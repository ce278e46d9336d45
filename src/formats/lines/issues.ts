/** What readers notice in the data: counted on any thread, then summed up and told on the main one. */
import { SqlError } from '../../errors/sql-error.js';
import { readRange } from '../../storage/reading.js';
import type { DataFile } from '../data-file.js';
import { BLOCK_BYTES, type Place, type TextBlock } from './blocks.js';
import { Scanner, type Address } from './scanner.js';

export type ParseMode = 'PERMISSIVE' | 'DROPMALFORMED' | 'FAILFAST';

/** These end the reading of a piece: a failure under FAILFAST, or a guess that turned out wrong. */
const FATAL_ISSUES = ['failure', 'type', 'escape', 'escapedSeparator', 'strayQuotes', 'boundary'] as const;

export type FatalIssue = (typeof FATAL_ISSUES)[number];
export type IssueKind = FatalIssue | 'kept' | 'dropped' | 'marker' | 'encoding' | 'repeat' | 'comment';

export interface ReadIssue {
  count: number;
  /** Of the first. */
  readonly place: Place;
  readonly detail: string;
}

/** The report of a piece. Plain data. */
export type ReadIssues = Map<IssueKind, ReadIssue>;

type Origin = Pick<TextBlock, 'start' | 'place'>;

export function placeIn(scanner: Scanner, { start, place }: Origin, at: Address): Place {
  return { offset: place.offset, line: place.line + scanner.calls.countLines(start, at) };
}

/** Records the issues of one piece. */
export class IssueLog {
  readonly issues: ReadIssues = new Map();
  /** Set by a fatal issue. The reader then returns without another batch. */
  isStopped = false;
  private block: Origin = { start: 0, place: { offset: 0, line: 1 } };

  constructor(
    private readonly scanner: Scanner,
    private readonly mode: ParseMode,
  ) {}

  turnTo(block: Origin): void {
    this.block = block;
  }

  note(kind: IssueKind, at: Address, detail: () => string, count = 1): void {
    const known = this.issues.get(kind);
    if (known) {
      known.count += count;
      return;
    }
    this.issues.set(kind, { count, place: placeIn(this.scanner, this.block, at), detail: detail() });
    this.isStopped ||= isFatal(kind);
  }

  /** Notes a malformed record as the mode has it, and gives whether it stays in the result. */
  malformed(at: Address, detail: () => string): boolean {
    this.note(this.mode === 'FAILFAST' ? 'failure' : this.mode === 'PERMISSIVE' ? 'kept' : 'dropped', at, detail);
    return this.mode === 'PERMISSIVE';
  }
}

export function isFatal(kind: IssueKind): kind is FatalIssue {
  return (FATAL_ISSUES as readonly string[]).includes(kind);
}

/** A value from a file, short and harmless enough for a message. */
export function excerpt(text: string): string {
  const shown = JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
  return `'${shown.slice(1, -1).replaceAll('\\"', '"').replaceAll('\\\\', '\\')}'`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Such as `a.csv, line 7`. The lines before a piece are counted only now that they matter. */
export async function placeText(file: DataFile, { offset, line }: Place): Promise<string> {
  let before = 0;
  const scanner = offset > 0 ? new Scanner() : undefined;
  for (let position = 0; scanner && position < offset; position += BLOCK_BYTES) {
    const length = Math.min(BLOCK_BYTES, offset - position);
    const start = scanner.load(await readRange(file, position, length + 1));
    before += scanner.calls.countLines(start, start + length);
  }
  return `${file.name}, line ${before + line}`;
}

export function malformedRecord(where: string, detail: string): SqlError {
  return new SqlError(
    'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
    `${where}: ${detail}. To read on, set the mode option to PERMISSIVE or DROPMALFORMED.`,
  );
}

/** One line for all the issues of a kind, given the first of them. */
export async function summary(kind: Exclude<IssueKind, FatalIssue>, file: DataFile, issue: ReadIssue): Promise<string> {
  const { count, detail } = issue;
  const where = kind === 'repeat' || kind === 'comment' ? file.name : await placeText(file, issue.place);
  const first = `${count === 1 ? 'at' : 'the first at'} ${where}: ${detail}`;
  switch (kind) {
    case 'kept':
      return `Kept what could be read of ${plural(count, 'malformed record')}, ${first}. The mode option can drop or refuse them.`;
    case 'dropped':
      return `Dropped ${plural(count, 'malformed record')}, ${first}.`;
    case 'marker':
      return `Read ${plural(count, 'missing-value marker')} as NULL, ${first}. The nullValue option names the only one.`;
    case 'encoding':
      return `${where} is not UTF-8: ${detail}. If letters look wrong, set the encoding option.`;
    case 'comment':
      return `Skipped ${plural(count, 'comment')} among the records of ${where}. skipRows = 0 keeps them.`;
    case 'repeat':
      return `Skipped ${plural(count, 'repeat')} of the header in ${where}.`;
  }
}
