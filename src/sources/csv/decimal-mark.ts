/** Whether a table writes one and a half as `1.5` or as `1,5`. */
import type { Options } from '../files/options.js';
import { excerpt } from '../text/findings.js';
import type { FileShape } from './layout.js';
import { plainNumber, type DecimalMark } from './spellings.js';

export interface MarkChoice {
  readonly mark: DecimalMark;
  /** An option names it. Otherwise a column may still turn out to have the other mark. */
  readonly isGiven: boolean;
  /** The choice is one that a user should hear of. */
  readonly isDoubtful: boolean;
}

/** Goes by the cells that are a number with one of the marks only. */
export function chooseDecimalMark(options: Options, shape: FileShape | undefined): MarkChoice {
  const given = options.choice('decimalSeparator', ['.', ',']);
  if (given || !shape) return { mark: given ?? '.', isGiven: given !== undefined, isDoubtful: false };

  const { separator } = shape.layout.dialect;
  const marked = shape.body.flatMap(({ cells }) => cells.filter((cell) => /^\S?\d.*[.,]|^\d[.,]/.test(cell)));
  const isNumberWith = (mark: DecimalMark) => (cell: string) => plainNumber(cell, mark) !== undefined;
  const pointed = marked.filter(isNumberWith('.'));
  const either = pointed.filter(isNumberWith(','));
  const commas = marked.filter(isNumberWith(',')).length;
  if (pointed.length > either.length || commas > either.length) {
    const mark = pointed.length >= commas ? '.' : ',';
    // Where commas also separate fields, "1,5" may as well be a list.
    return { mark, isGiven: false, isDoubtful: mark === ',' && separator === ',' };
  }
  // Only cells such as 1,234 are left. Spreadsheets separate with semicolons where the comma is the decimal mark.
  const hasComma = either.some((cell) => cell.includes(','));
  const isDoubtful = separator === ';' || (hasComma && separator !== ',');
  return { mark: separator === ';' && hasComma ? ',' : '.', isGiven: false, isDoubtful };
}

/** For a column that was read as numbers with a doubtful mark. */
export function markDoubt({ mark }: MarkChoice, name: string, { body }: FileShape, field: number): string | undefined {
  const example = body.map(({ cells }) => cells.at(field) ?? '').find((cell) => /\d[.,]\d/.test(cell));
  if (example === undefined) return undefined;
  return `In the column ${name}, ${excerpt(example)} was read with '${mark}' as the decimal mark. The decimalSeparator option sets it.`;
}
