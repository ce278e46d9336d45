/** Whether a table writes one and a half as `1.5` or as `1,5`. */
import type { OptionMap } from '../../config/options.js';
import { excerpt } from '../lines/issues.js';
import type { FileShape } from './layout.js';
import { CSV_FILE_OPTIONS } from './options.js';
import { plainNumber, type DecimalMark } from './spellings.js';

export interface MarkChoice {
  readonly mark: DecimalMark;
  /** `contested`: cells show the point, and others the comma, which are then taken for lists. */
  readonly basis: 'given' | 'shown' | 'contested' | 'assumed';
}

function isNumberWith(mark: DecimalMark): (cell: string) => boolean {
  return (cell) => plainNumber(cell, mark) !== undefined;
}

/** Goes by the cells that are a number with one of the marks only. */
export function chooseDecimalMark(options: OptionMap, shape: FileShape | undefined): MarkChoice {
  const given = CSV_FILE_OPTIONS.get(options, 'decimalSeparator');
  if (given || !shape) return { mark: given ?? '.', basis: given ? 'given' : 'assumed' };

  const marked = shape.body.flatMap(({ cells }) => cells.filter((cell) => /^\S?\d.*[.,]|^\d[.,]/.test(cell)));
  const points = marked.filter(isNumberWith('.'));
  const either = points.filter(isNumberWith(','));
  const commas = marked.filter(isNumberWith(',')).length;
  if (Math.min(points.length, commas) > either.length && shape.layout.dialect.separator !== ';')
    return { mark: '.', basis: 'contested' };
  if (Math.max(points.length, commas) > either.length)
    return { mark: points.length >= commas ? '.' : ',', basis: 'shown' };
  // Spreadsheets separate with semicolons where the comma is the decimal mark.
  const isComma = shape.layout.dialect.separator === ';' && either.every((cell) => cell.includes(','));
  return { mark: isComma ? ',' : '.', basis: 'assumed' };
}

/** For a column of numbers that was read with `mark`, given its first cell with a point or a comma. */
export function markDoubt(
  { basis }: MarkChoice,
  separator: string,
  name: string,
  mark: DecimalMark,
  cell: string,
): string | undefined {
  const isAmbiguous =
    (basis === 'assumed' || basis === 'contested') && isNumberWith('.')(cell) && isNumberWith(',')(cell);
  // Between commas, "1,234" is a thousand and more, but "1,5" may be a list.
  const isDoubtful = separator === ',' ? mark === ',' : isAmbiguous && (separator === ';' || cell.includes(','));
  if (basis === 'given' || !isDoubtful) return undefined;
  return `In the column ${name}, ${excerpt(cell)} was read with '${mark}' as the decimal mark. The decimalSeparator option sets it.`;
}
