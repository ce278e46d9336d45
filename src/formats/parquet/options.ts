import { alsoNamed, flag, text } from '../../config/declaration.js';
import { OptionTable } from '../../config/options.js';

/** Each is by default the setting of the same name. */
export const PARQUET_OPTIONS = new OptionTable({
  binaryAsString: flag(),
  nanosAsLong: flag(),
  mergeSchema: flag(),
  ignoreCorruptFiles: flag(),
  compression: alsoNamed(text(), 'parquet.compression'),
});
