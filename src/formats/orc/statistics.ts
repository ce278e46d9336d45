/** The bounds of columns in each stripe, as far as the statistics can be trusted. */
import { openFile } from '../../storage/reading.js';
import { isDatetime, isFloating } from '../../types/data-type.js';
import { needsRebase } from '../../values/datetime/legacy-calendar.js';
import { MICROS_PER_DAY, plusUnits } from '../../values/datetime/micros.js';
import { rescale } from '../../values/numbers/decimal.js';
import { parseDecimal } from '../../values/numbers/parse.js';
import type { Exact, Value } from '../../values/value.js';
import type { Bounds } from '../pruning.js';
import { ITEMS, RANGE, STATISTICS } from './layout.js';
import { Message } from './messages.js';
import type { OrcColumn, OrcFile } from './orc-file.js';
import { readMessage } from './stream.js';

/** Before these versions of the writer, the bounds of strings, timestamps and decimals could be wrong. */
const TRUSTED_FROM = { string: 1, timestamp: 6, decimal: 7 };
/** Covers any difference between the zones of the writer and the reader. */
const TIME_MARGIN = 2 * MICROS_PER_DAY;

/** For each stripe, the statistics of each column, still encoded. */
export async function stripeStatistics({ file, metadata, compression, stripes }: OrcFile): Promise<Uint8Array[][]> {
  const opened = await openFile(file, false);
  try {
    await opened.fetch([metadata]);
    const all = readMessage(opened, metadata, compression)
      .messages(ITEMS)
      .map((stripe) => stripe.list(ITEMS));
    // A writer that makes no index leaves every count at zero, that of the rows too.
    return all.map((columns, index) =>
      columns.length > 0 && new Message(columns[0]).number(STATISTICS.count) === stripes.at(index)?.rows ? columns : [],
    );
  } finally {
    opened.close();
  }
}

export function boundsOf(column: OrcColumn, encoded: Uint8Array, orc: OrcFile): Bounds {
  const statistics = new Message(encoded);
  const [min, max] = rangeOf(column, statistics, orc) ?? [];
  const isSound =
    min !== undefined && max !== undefined && !(isDatetime(column.type) && needsRebase(column.type, min as Exact));
  return {
    ...(isSound && { min, max }),
    mayHaveNulls: statistics.number(STATISTICS.hasNull, 1) !== 0,
    mayHaveValues: statistics.number(STATISTICS.count, 1) !== 0,
  };
}

function rangeOf(
  { kind, type }: OrcColumn,
  statistics: Message,
  { writerVersion }: OrcFile,
): (Value | undefined)[] | undefined {
  const both = (
    field: number,
    read: (range: Message, end: number) => Value | undefined,
    ends = [RANGE.min, RANGE.max],
  ): (Value | undefined)[] => statistics.messages(field).flatMap((range) => ends.map((end) => read(range, end)));
  if (['tinyint', 'smallint', 'int', 'bigint', 'date'].includes(kind))
    return both(kind === 'date' ? STATISTICS.date : STATISTICS.integer, (range, end) => range.signed(end));
  if (isFloating(type)) {
    // Writers leave NaN out of their bounds. In SQL it is the largest number.
    const [min] = both(STATISTICS.double, (range, end) => range.double(end));
    return Number.isNaN(min) ? undefined : [min, NaN];
  }
  if ((kind === 'string' || kind === 'varchar') && writerVersion >= TRUSTED_FROM.string)
    return both(STATISTICS.string, (range, end) => range.bytes(end));
  if (type.kind === 'decimal' && writerVersion >= TRUSTED_FROM.decimal) {
    return both(STATISTICS.decimal, (range, end) => {
      const parsed = parseDecimal(range.texts(end)[0] ?? '');
      return parsed ? rescale(parsed.unscaled, parsed.scale, type.scale) : undefined;
    });
  }
  if (type.kind !== 'timestamp' || writerVersion < TRUSTED_FROM.timestamp) return undefined;
  const bound = (range: Message, end: number): Exact | undefined => {
    const millis = range.signed(end);
    return millis === undefined
      ? undefined
      : plusUnits(end === RANGE.utcMin ? -TIME_MARGIN : TIME_MARGIN, millis, 1000);
  };
  return both(STATISTICS.timestamp, bound, [RANGE.utcMin, RANGE.utcMax]);
}
