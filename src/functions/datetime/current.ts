/** The present. It is the start of the statement, so every row sees the same. */
import { literal } from '../../plan/build.js';
import { DATE, STRING, TIMESTAMP, TIMESTAMP_NTZ, type DataType } from '../../types/data-type.js';
import { timestampToDate, toLocal, zoneOf, type Zone } from '../../values/datetime/zone.js';
import type { Value } from '../../values/value.js';
import { scalarFunction, type ScalarSignature } from '../definition.js';

function present(type: DataType, valueAt: (now: number, zone: Zone) => Value): ScalarSignature {
  return {
    params: {},
    returns: type,
    nullable: false,
    total: true,
    rewrite: ({ settings }) => literal(valueAt(settings.now, zoneOf(settings.timeZone)), type),
  };
}

export const CURRENT_FUNCTIONS = [
  scalarFunction({
    name: 'current_timestamp',
    aliases: ['now'],
    summary: 'The instant at which the statement started.',
    ...present(TIMESTAMP, (now) => now),
    examples: [{ sql: "current_timestamp() > TIMESTAMP '2025-01-01'", result: 'true' }],
  }),
  scalarFunction({
    name: 'localtimestamp',
    summary: "The date and time in the session's zone when the statement started, as a TIMESTAMP_NTZ.",
    ...present(TIMESTAMP_NTZ, toLocal),
    examples: [{ sql: 'localtimestamp() = CAST(now() AS TIMESTAMP_NTZ)', result: 'true' }],
  }),
  scalarFunction({
    name: 'current_date',
    aliases: ['curdate'],
    summary: "The date in the session's zone when the statement started.",
    ...present(DATE, timestampToDate),
    display: () => 'current_date()',
    examples: [{ sql: 'current_date() = CAST(now() AS DATE)', result: 'true' }],
  }),
  scalarFunction({
    name: 'current_timezone',
    summary: "The session's time zone.",
    params: {},
    returns: STRING,
    nullable: false,
    total: true,
    rewrite: ({ settings }) => literal(settings.timeZone, STRING),
    examples: [{ sql: 'current_timezone()', result: 'UTC' }],
  }),
];
