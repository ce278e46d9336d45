/** Guesses about the values of a CSV file's columns, for the planner. */
import type { ColumnEstimate } from '../../plan/logical-plan.js';
import type { TextBlock } from '../lines/blocks.js';
import type { Scanner } from '../lines/scanner.js';
import type { CsvLayout } from './dialect.js';
import { recordsOf } from './records.js';

const MOST_RECORDS = 256;
const MOST_CELLS = 2048;

/** From records spread over the start of a block, for a table of this many rows. */
export function estimateColumns(scanner: Scanner, block: TextBlock, layout: CsvLayout, rows: number): ColumnEstimate[] {
  const records = recordsOf(scanner, layout);
  records.tokenize(block.start, block.end, true);
  const taken = Math.min(records.count, MOST_RECORDS, Math.floor(MOST_CELLS / layout.width));
  // Too few cells say nothing.
  if (taken < 32) return [];
  const chosen = Array.from({ length: taken }, (_, index) => Math.floor((index * records.count) / taken));
  return layout.fields.map((field) => {
    const texts = chosen.map((record) => records.cell(record, field)).filter(Boolean);
    const seen = new Set(texts).size;
    // Among n draws from d values, about n² / 2d repeat an earlier one.
    const byRepeats = Math.round(texts.length ** 2 / (2 * (texts.length - seen)));
    const distinct = 2 * seen <= texts.length ? seen : Math.max(seen, Math.min(byRepeats, rows));
    return { distinct: Math.max(distinct, 1), nullShare: 1 - texts.length / taken };
  });
}
