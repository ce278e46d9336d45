import { AGGREGATES } from './conditions/aggregates.js';
import { ANALYSIS } from './conditions/analysis.js';
import { CATALOG } from './conditions/catalog.js';
import { COLLECTIONS } from './conditions/collections.js';
import { DATABASES } from './conditions/databases.js';
import { DATETIME } from './conditions/datetime.js';
import { EXECUTION } from './conditions/execution.js';
import { FILES } from './conditions/files.js';
import { FRAMES } from './conditions/frames.js';
import { GENERAL } from './conditions/general.js';
import { NUMBERS } from './conditions/numbers.js';
import { PLANNING } from './conditions/planning.js';
import { REMOTE } from './conditions/remote.js';
import { SCRIPTS } from './conditions/scripts.js';
import { STRINGS } from './conditions/strings.js';
import { SYNTAX } from './conditions/syntax.js';
import { WRITING } from './conditions/writing.js';

/** Every error condition, under Spark's name where Spark has one, with its SQLSTATE and what it means. */
export const CONDITIONS = {
  ...GENERAL,
  ...SYNTAX,
  ...ANALYSIS,
  ...PLANNING,
  ...CATALOG,
  ...SCRIPTS,
  ...FRAMES,
  ...NUMBERS,
  ...DATETIME,
  ...STRINGS,
  ...COLLECTIONS,
  ...AGGREGATES,
  ...FILES,
  ...WRITING,
  ...EXECUTION,
  ...REMOTE,
  ...DATABASES,
};

type BaseCondition = keyof typeof CONDITIONS;

/** A catalogued name, with an optional subclass after a dot. */
export type Condition = BaseCondition | `${BaseCondition}.${string}`;
