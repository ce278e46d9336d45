/** Where CSV can be cut. A line break may lie inside quotes, and from the midst of a file that can only be guessed. */
import { encodeUtf8 } from '../../values/utf8.js';
import { asBuffer, endingWith, isLineBreak, LINES, nextLine, type Boundaries } from '../lines/boundaries.js';
import type { CsvLayout, Dialect } from './dialect.js';
import { recordsOf } from './records.js';

export function csvBoundaries(layout: CsvLayout, isSequential = false): Boundaries {
  const { lineBreak, quote, isMultiLine } = layout.dialect;
  const plain = lineBreak === '' ? LINES : endingWith(encodeUtf8(lineBreak));
  if (!isMultiLine || quote === '') return plain;
  const isGuessed = !isSequential && lineBreak === '';
  return {
    guess: isGuessed ? (window) => guessRecordStart(window, layout.dialect) : undefined,
    isCertain: !isGuessed,
    lastEnd(scanner, start, end) {
      if (!asBuffer(scanner.bytes.subarray(start, end)).includes(quote)) return plain.lastEnd(scanner, start, end);
      const records = recordsOf(scanner, layout);
      let at = start;
      while (records.tokenize(at, end, false)) at = records.next;
      return at;
    },
  };
}

/** Goes by the first run of quotes that shows, by its neighbours, whether it opens a field or closes one. */
function guessRecordStart(window: Uint8Array, dialect: Dialect): number {
  const quote = dialect.quote.charCodeAt(0);
  const separator = encodeUtf8(dialect.separator);
  const isEdge = (at: number): boolean => isLineBreak(window[at]) || separator.includes(window[at]);
  const isEscaped = (at: number): boolean =>
    dialect.escape !== dialect.quote && window[at - 1] === dialect.escape.charCodeAt(0);

  let isQuoted: boolean | undefined;
  for (let at = 0; ;) {
    const found = window.indexOf(quote, at);
    const line = isQuoted ? -1 : nextLine(window, at);
    const isLineFirst = line >= 0 && (found < 0 || line <= found);
    if (found < 0 || (isLineFirst && isQuoted === false)) return line;
    const first = isEscaped(found) ? found + 1 : found;
    for (at = found; window[at] === quote;) at++;
    if ((at - first) % 2 === 0 || found === 0 || at === window.length) continue;
    const opens = isEdge(first - 1) || (dialect.trimsStart && window[first - 1] === 0x20);
    if (isQuoted === undefined && opens && !isEdge(at) && isLineFirst) return line;
    if (isQuoted !== undefined) isQuoted = !isQuoted && opens;
    else if (opens !== isEdge(at)) isQuoted = opens;
  }
}
