import { alsoNamed, choice, flag, text } from '../../config/declaration.js';
import { OptionTable } from '../../config/options.js';
import { REBASE_MODES } from '../../config/settings.js';

/** Each is by default the setting of the same name. */
export const PARQUET_OPTIONS = new OptionTable({
  binaryAsString: flag(),
  nanosAsLong: flag(),
  mergeSchema: flag(),
  datetimeRebaseMode: choice(REBASE_MODES),
  int96RebaseMode: choice(REBASE_MODES),
  ignoreCorruptFiles: flag(),
  compression: alsoNamed(text(), 'parquet.compression'),
});
