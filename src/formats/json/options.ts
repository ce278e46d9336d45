/** The options of JSON files, beyond those that `from_json` and the other text formats share. */
import { flag, only } from '../../config/declaration.js';
import { OptionTable } from '../../config/options.js';

export const JSON_FILE_OPTIONS = new OptionTable({
  lineSep: only(/^[\r\n]+$/, 'JSON lines end in LF, CRLF or CR'),
  /** Our own: write one array, with a record on each line. */
  array: flag(false),
});
