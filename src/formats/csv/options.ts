/** The options of CSV files, beyond those that `from_csv` and the other text formats share. */
import { choice, flag, integer, number, only, text } from '../../config/declaration.js';
import { OptionTable } from '../../config/options.js';

export const MOST_FIELDS = 1 << 18;

export const CSV_FILE_OPTIONS = new OptionTable({
  /** By default detected on reading, and off on writing. */
  header: flag(),
  enforceSchema: flag(true),
  singleVariantColumn: only(/^$/, 'use to_variant_object(struct(*)) on the columns'),
  /** These four are our own, and by default detected. */
  skipRows: integer(undefined, 0),
  aligned: flag(),
  rowNames: flag(),
  decimalSeparator: choice(['.', ',']),
  maxColumns: number(`from 1 to ${MOST_FIELDS - 1}`, (count) => count >= 1 && count < MOST_FIELDS, 20480),
  /** Has no effect, since no limit is set on a cell. */
  maxCharsPerColumn: text(),
  unescapedQuoteHandling: only(/^STOP_AT_DELIMITER$/i, 'only STOP_AT_DELIMITER is supported'),
  extension: text('csv'),
});
