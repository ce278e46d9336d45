/** Columns that are lined up with blanks, as commands and scientific programs print them. */
import { MOST_CUTS, type Alignment } from '../dialect.js';
import { isValueLike } from '../spellings.js';
import { isRule } from './header.js';
import { usualWidth, type Probe } from './probe.js';

const LINES = 2000;
const WIDE_GAP = /\s{2,}|\t/;

/** The first way that gives all lines one width. Those that depend on no position hold best beyond the sample. */
export function findAlignment(probe: Probe, start: number): Alignment {
  const lines = probe.lines(start, LINES).filter((line) => !isRule(line));
  const [words, phrases] = [/\s+/, WIDE_GAP].map((gap) => lines.map((line) => line.trim().split(gap).length));
  if (words.every((count) => count === words[0])) return { gap: 1 };
  const hasHeader = !lines[0].trim().split(/\s+/).some(isValueLike);
  const cuts = hasHeader ? cutsOf(lines) : [];
  const hasPhrases = phrases[0] > 1 && phrases.every((count) => count === phrases[0]);
  if (hasPhrases && phrases[0] > cuts.length) return { gap: 2 };
  // A wide gap in what is left for the last column shows that an earlier one had several words.
  const leading = new RegExp(`^\\s*(\\S+\\s+){${words[0] - 1}}`);
  const endsWithText = lines.every(
    (line, index) => words[index] >= words[0] && !WIDE_GAP.test(line.replace(leading, '').trim()),
  );
  if (hasHeader && endsWithText) return { gap: 1, mostFields: words[0] };
  return cuts.length > 0
    ? { gap: 1, cuts }
    : { gap: 1, mostFields: usualWidth(words.map((width) => ({ width }))).width };
}

/** Where a column starts: after a gutter that all lines leave blank, if the header has a name there. */
function cutsOf(lines: readonly string[]): number[] {
  const [header, ...body] = lines.map((line) => [...line]);
  const isInked = (row: readonly string[], at: number): boolean => (row[at] ?? ' ') !== ' ';
  const length = Math.max(header.length, ...body.map((row) => row.length));
  // n for a name, v for a value under no name, b for both.
  const ink = Array.from(
    { length },
    (_, at) => ' nvb'[Number(isInked(header, at)) + 2 * Number(body.some((row) => isInked(row, at)))],
  ).join('');
  const columns = [...ink.matchAll(/\S+/g)].filter(({ 0: marks, index }, position) => {
    const isSecondWord = !/[vb]/.test(marks) && /[nb]/.test(ink[index - 2] ?? ' ');
    return position > 0 && /[nb]/.test(marks) && !isSecondWord;
  });
  return columns.map(({ index }) => index).slice(0, MOST_CUTS);
}
