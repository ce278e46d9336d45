import { alsoNamed, flag, text } from '../../config/declaration.js';
import { OptionTable } from '../../config/options.js';

/** Each is by default the setting of the same name. */
export const ORC_OPTIONS = new OptionTable({
  mergeSchema: flag(),
  ignoreCorruptFiles: flag(),
  compression: alsoNamed(text(), 'orc.compress'),
});
