/** What readers notice in the data: counted on any thread, then summed up and told on the main one. */
import { SqlError } from '../../errors/sql-error.js';
import { readRange, type DataFile } from '../files/data-file.js';
import { BLOCK_BYTES, type Block, type Place } from './blocks.js';
import { Kernel, type Address } from './kernel.js';

export type ParseMode = 'PERMISSIVE' | 'DROPMALFORMED' | 'FAILFAST';

/** These end the reading of a piece: a failure under FAILFAST, or a guess that turned out wrong. */
const OBSTACLES = ['failure', 'type', 'escape', 'boundary'] as const;

export type Obstacle = (typeof OBSTACLES)[number];
export type FindingKind = Obstacle | 'kept' | 'dropped' | 'marker' | 'encoding' | 'repeat';

export interface Finding {
  count: number;
  /** Of the first. */
  readonly place: Place;
  readonly detail: string;
}

/** The report of a piece. Plain data. */
export type Findings = Map<FindingKind, Finding>;

type Origin = Pick<Block, 'start' | 'place'>;

export function placeIn(kernel: Kernel, { start, place }: Origin, at: Address): Place {
  return { offset: place.offset, line: place.line + kernel.calls.countLines(start, at) };
}

/** Takes down the findings of one piece. */
export class Notebook {
  readonly findings: Findings = new Map();
  /** Set by an obstacle. The reader then returns without another batch. */
  isStopped = false;
  private block: Origin = { start: 0, place: { offset: 0, line: 1 } };

  constructor(
    private readonly kernel: Kernel,
    private readonly mode: ParseMode,
  ) {}

  turnTo(block: Origin): void {
    this.block = block;
  }

  note(kind: FindingKind, at: Address, detail: () => string, count = 1): void {
    const known = this.findings.get(kind);
    if (known) {
      known.count += count;
      return;
    }
    this.findings.set(kind, { count, place: placeIn(this.kernel, this.block, at), detail: detail() });
    this.isStopped ||= isObstacle(kind);
  }

  /** Notes a malformed record as the mode has it, and gives whether it stays in the result. */
  malformed(at: Address, detail: () => string): boolean {
    this.note(this.mode === 'FAILFAST' ? 'failure' : this.mode === 'PERMISSIVE' ? 'kept' : 'dropped', at, detail);
    return this.mode === 'PERMISSIVE';
  }
}

export function isObstacle(kind: FindingKind): kind is Obstacle {
  return (OBSTACLES as readonly string[]).includes(kind);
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
export function placeText(file: DataFile, { offset, line }: Place): string {
  let before = 0;
  const kernel = offset > 0 ? new Kernel() : undefined;
  for (let position = 0; kernel && position < offset; position += BLOCK_BYTES) {
    const length = Math.min(BLOCK_BYTES, offset - position);
    const start = kernel.load(readRange(file, position, length + 1));
    before += kernel.calls.countLines(start, start + length);
  }
  return `${file.name}, line ${before + line}`;
}

export function malformedRecord(file: DataFile, { place, detail }: Omit<Finding, 'count'>): SqlError {
  return new SqlError(
    'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
    `${placeText(file, place)}: ${detail}. To read on, set the mode option to PERMISSIVE or DROPMALFORMED.`,
  );
}

/** One line for all the findings of a kind, given the first of them. */
export function summary(kind: Exclude<FindingKind, Obstacle>, file: DataFile, finding: Finding): string {
  const { count, detail } = finding;
  const first = (): string => `${count === 1 ? 'at' : 'the first at'} ${placeText(file, finding.place)}: ${detail}`;
  switch (kind) {
    case 'kept':
      return `Kept what could be read of ${plural(count, 'malformed record')}, ${first()}. The mode option can drop or refuse them.`;
    case 'dropped':
      return `Dropped ${plural(count, 'malformed record')}, ${first()}.`;
    case 'marker':
      return `Read ${plural(count, 'missing-value marker')} as NULL, ${first()}. The nullValue option names the only one.`;
    case 'encoding':
      return `${placeText(file, finding.place)} is not UTF-8: ${detail}. If letters look wrong, set the encoding option.`;
    case 'repeat':
      return `Skipped ${plural(count, 'repeat')} of the header in ${file.name}.`;
  }
}
