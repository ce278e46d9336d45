import { flag, text } from '../../config/declaration.js';
import { OptionTable } from '../../config/options.js';

export const ARROW_OPTIONS = new OptionTable({
  /** Write the format for pipes, which has no footer. */
  stream: flag(false),
  compression: text('none'),
});
