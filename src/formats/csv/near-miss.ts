/** Columns that only just fail to be numbers or dates. As text they sort and compare in ways that the user should know of. */
import { quoteIfNeeded } from '../../types/type-names.js';
import { trimBlanks } from '../../values/numbers/parse.js';
import { excerpt } from '../lines/issues.js';
import { kindOf } from './sniffer/probe.js';
import { isoDatetime, plainNumber } from './spellings.js';

/** An amount with a currency, a percent sign, or the brackets or trailing sign of accounts. */
const DRESSED =
  /^\(?[-+]?(?:[A-Z]{0,2}\p{Sc}|(?:USD|EUR|GBP|CHF|JPY|kr\.?) ?)? ?[-+(]?(\d[\d.,' \u00a0]*?) ?(?:\p{Sc}|%|USD|EUR|GBP|CHF|JPY|kr\.?|CR|DR|-)?\)?$/u;
const MOST_CELLS = 200;
const LEAST_CELLS = 8;

/**
 * `cellAt` gives the cells around `spoiler`, which ruled out the last type. `hadValues` tells that all cells of earlier
 * runs had a type.
 */
export function nearMiss(
  spoiler: string,
  cellAt: (index: number) => string,
  count: number,
  hadValues: boolean,
): ((name: string) => string) | undefined {
  // Digits that were kept as text on purpose, such as codes with leading zeros, are no near miss.
  if (/^\+?\d+(e\d+)?$/i.test(spoiler)) return undefined;
  const counts = { plain: 0, dressed: 0, other: 0 };
  for (let index = 0; index < Math.min(count, MOST_CELLS); index++) {
    const cell = trimBlanks(cellAt(index));
    if (kindOf(cell) !== 'absent') counts[isPlain(cell) ? 'plain' : isDressed(cell) ? 'dressed' : 'other']++;
    if (!hadValues && counts.other >= LEAST_CELLS && counts.other > counts.plain + counts.dressed) return undefined;
  }
  if (!hadValues && counts.plain + counts.dressed < Math.max(4 * counts.other, 1)) return undefined;
  return (name) =>
    `The column ${name} stays text because of ${excerpt(spoiler)}. ${cureFor(spoiler, quoteIfNeeded(name))}`;
}

function isPlain(cell: string): boolean {
  const orders = ['iso', 'dayFirst', 'monthFirst', 'named'] as const;
  return (
    /\d/.test(cell) && (plainNumber(cell, '.') !== undefined || orders.some((order) => isoDatetime(cell, order, true)))
  );
}

function isDressed(cell: string): boolean {
  const digits = /\d/.test(cell) && !/[a-z]{4}/i.test(cell) ? DRESSED.exec(cell)?.[1] : undefined;
  return digits !== undefined && (plainNumber(digits, '.') ?? plainNumber(digits, ',')) !== undefined;
}

function cureFor(spoiler: string, column: string): string {
  if (isPlain(spoiler)) return 'No one type holds it and the others exactly: cast, or give a schema.';
  if (!isDressed(spoiler))
    return 'Use try_cast, or nullValue if that stands for no value, or skipRows if it belongs to the header.';
  if (plainNumber(spoiler, ',') !== undefined) return "If the comma is a decimal mark, set decimalSeparator = ','.";
  if (/,\d\d?(\D|$)/.test(spoiler))
    return `To compute with it, use CAST(replace(regexp_replace(${column}, '[^0-9,-]', ''), ',', '.') AS DOUBLE).`;
  return `To compute with it, use to_number, or CAST(regexp_replace(translate(${column}, '(', '-'), '[^0-9.-]', '') AS DOUBLE).`;
}

/** For a column of fractions in which, as with the versions 1.1 and 1.10, different texts become one number. */
export function mergedValuesDoubt(cells: readonly string[], name: string): string | undefined {
  const padded = cells.find((cell) => cell.endsWith('0') && cell.includes('.') && cells.includes(cell.slice(0, -1)));
  return (
    padded &&
    `In the column ${name}, ${excerpt(padded)} and ${excerpt(padded.slice(0, -1))} are read as one number. To keep them apart, set inferSchema = false or give a schema.`
  );
}
