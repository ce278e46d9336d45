/** The options that ask for an earlier state of a table. `VERSION AS OF` and `TIMESTAMP AS OF` set them. */
import { SqlError } from '../errors/sql-error.js';
import { text } from './declaration.js';
import { lowerCaseOptions, OptionTable, type OptionMap } from './options.js';

export const TIME_TRAVEL_OPTIONS = new OptionTable({ versionAsOf: text(), timestampAsOf: text() });

/** To ignore them would give today's rows for those of the past. */
export function refuseTimeTravel(options: OptionMap, subject: string): void {
  if (
    options.size > 0 &&
    Object.values(TIME_TRAVEL_OPTIONS.all(lowerCaseOptions(options))).some((value) => value !== undefined)
  )
    throw new SqlError(
      'UNSUPPORTED_FEATURE.TIME_TRAVEL',
      `${subject} has no earlier versions. Delta and Iceberg tables have.`,
    );
}
