/** Finding how a file is split and where its table starts: the readings compete, and the winner is refined. */
import { nextLine } from '../../lines/boundaries.js';
import { excerpt } from '../../lines/issues.js';
import { SPARK_DIALECT, type Dialect } from '../dialect.js';
import { findAlignment } from './alignment.js';
import { declaredNames } from './header.js';
import { isComment, LOOK_BYTES, type Probe, type Row } from './probe.js';
import { refineDialect } from './quoting.js';
import { bestReading, MOST_EVIDENCE, type Reading, type ReadingHints } from './score.js';
import { ONE_COLUMN, splittings, type Splitting } from './separators.js';

/** A second reading that scores this share of the best is named in a warning. */
const CLOSE = 0.93;
/** Added to the prior of a splitting for each hint that points to it. */
const HINT_PRIOR = 0.3;
/** More comments than this at the top are passed over unread, but for the last, which may be the header. */
const MOST_COMMENTS = 8;

const COMMENT_BYTES = 4096;

export interface DialectHints extends ReadingHints {
  readonly given: Partial<Dialect>;
  readonly isAligned?: boolean;
  /** That of another file of the table. */
  readonly separator?: string;
  /** For a sample that does not show it. */
  readonly usualEscape?: string;
}

export interface Sniffed {
  readonly dialect: Dialect;
  readonly isEscapeGuessed: boolean;
  /** Where the titles start: after any line that only declares the dialect. */
  readonly top: number;
  /** The first rows of the table. */
  readonly rows: readonly Row[];
  readonly doubt?: string;
}

export async function sniff(probe: Probe, from: number, hints: DialectHints): Promise<Sniffed> {
  const { given } = hints;
  const declared = /^"?sep=(.)"?\1*(?:\r\n?|\n)/i.exec(probe.raw(from, LOOK_BYTES));
  const top = from + (declared?.[0].length ?? 0);
  const start = hints.isFramed ? top : lastOfManyComments(probe, top);
  const base: Dialect = {
    ...SPARK_DIALECT,
    escape: given.quote ?? '"',
    isMultiLine: true,
    isLenient: true,
    hasDumpNull: given.nullValue === undefined,
    ...given,
  };
  const read = (
    splitting: Splitting,
    dialect: Dialect = { ...base, ...splitting.dialect, trimsStart: true },
  ): Reading => bestReading(probe, splitting, probe.firstRows(dialect, start), hints);

  const settled = settledSplitting(probe, start, given.separator ?? declared?.[1], hints);
  const [best, second] = settled ? [read(settled)] : await compete(probe, start, read, hints);
  const split = { ...base, ...best.splitting.dialect };
  // A schema promises fields, so a file that shows none is taken to be Spark's.
  if (best.splitting === ONE_COLUMN && hints.declared) split.separator = ',';
  const { dialect, isEscapeGuessed } = refineDialect(probe, split, start, hints);
  const isSplitAlike = dialect.quote === base.quote && dialect.escape === base.escape && !dialect.escapesSeparators;
  const { rows, titles } = isSplitAlike ? best : read(best.splitting, dialect);
  const isClose =
    second && second.score >= CLOSE * best.score && ![best, second].some(({ splitting }) => splitting === ONE_COLUMN);
  return {
    dialect,
    isEscapeGuessed,
    top,
    rows: rows.slice(titles),
    doubt: isClose ? rivalDoubt(probe, best, second) : undefined,
  };
}

function settledSplitting(
  probe: Probe,
  start: number,
  separator: string | undefined,
  { isAligned, declared }: DialectHints,
): Splitting | undefined {
  if (isAligned) return { dialect: { separator: ' ', alignment: findAlignment(probe, start) }, prior: 1 };
  if (separator !== undefined) return { dialect: { separator }, prior: 1 };
  return declared?.length === 1 ? ONE_COLUMN : undefined;
}

/** Best first. */
async function compete(
  probe: Probe,
  start: number,
  read: (splitting: Splitting) => Reading,
  hints: DialectHints,
): Promise<Reading[]> {
  const readings: Reading[] = [];
  const top = probe.raw(start, COMMENT_BYTES);
  const mayWin = (prior: number): boolean => readings.every(({ score }) => prior + MOST_EVIDENCE >= CLOSE * score);
  for await (const splitting of splittings(probe, start, mayWin, hints.isAligned)) {
    const { separator } = splitting.dialect;
    const reading = read(splitting);
    const signs = [
      reading.width === hints.declared?.length,
      reading.width === hints.declared?.length && separator === ',',
      isComment(top) && declaredNames(top, reading.width) !== undefined,
      separator === hints.separator,
      separator === '\t' && /\.(tsv|tab)\b/i.test(probe.sample.file.name),
    ];
    readings.push({
      ...reading,
      score: reading.score * (1 + (HINT_PRIOR * signs.filter(Boolean).length) / splitting.prior),
    });
  }
  if (mayWin(ONE_COLUMN.prior)) readings.push(read(ONE_COLUMN));
  return readings.sort((a, b) => b.score - a.score);
}

function rivalDoubt(probe: Probe, best: Reading, second: Reading): string {
  const option = ({ splitting: { dialect } }: Reading): string =>
    dialect.alignment ? 'aligned = true' : `sep = ${excerpt(dialect.separator)}`;
  return `${probe.sample.file.name} was read with ${option(best)}, but ${option(second)} fits nearly as well. Set that option if it is right.`;
}

function lastOfManyComments(probe: Probe, top: number): number {
  const { bytes } = probe.sample;
  const starts: number[] = [];
  let at = top;
  for (; at >= 0 && isComment(probe.raw(at, 2)); at = nextLine(bytes, at)) starts.push(at);
  return starts.length > MOST_COMMENTS && at >= 0 && at < bytes.length ? starts[starts.length - 2] : top;
}
