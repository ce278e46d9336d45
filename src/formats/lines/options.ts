/** The options that CSV, JSON and text files share. */
import { alsoNamed, choice, flag, number, only, text } from '../../config/declaration.js';
import { OptionTable } from '../../config/options.js';

export const LINE_OPTIONS = new OptionTable({
  /** By default detected on reading, and UTF-8 on writing. */
  encoding: alsoNamed(text(), 'charset'),
  /** By default any line break on reading, and LF on writing. */
  lineSep: text(),
  compression: alsoNamed(text('none'), 'codec'),
});

/** For reading CSV and JSON. */
export const RECORD_OPTIONS = new OptionTable({
  mode: choice(['PERMISSIVE', 'DROPMALFORMED', 'FAILFAST'], 'PERMISSIVE'),
  /** These two are by default detected. */
  multiLine: flag(),
  inferSchema: flag(),
  samplingRatio: number('a number above 0', (ratio) => ratio > 0),
  locale: only(/^en([-_]|$)/i, 'month names are English, and decimalSeparator sets the decimal mark'),
});
