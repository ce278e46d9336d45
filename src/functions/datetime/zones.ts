/** Functions that move a time on the clock between zones. */
import { STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.js';
import { checkedMicros } from '../../values/datetime/micros.js';
import { toInstant, toLocal, zoneOf, type Zone } from '../../values/datetime/zone.js';
import type { Exact } from '../../values/value.js';
import { lastUsed } from '../regexp/last-used.js';
import { scalarFunction, type ScalarSignature } from '../definition.js';

function shiftedBy(shift: (micros: Exact, zone: Zone) => Exact): ScalarSignature {
  return {
    params: { timestamp: TIMESTAMP, zone: STRING },
    returns: TIMESTAMP,
    nullable: 'inputs',
    prepare() {
      const zoneNamed = lastUsed(zoneOf);
      return (micros: Exact, zone: string) => checkedMicros(shift(micros, zoneNamed(zone)));
    },
  };
}

export const ZONE_FUNCTIONS = [
  scalarFunction({
    name: 'from_utc_timestamp',
    summary: "Adds the zone's offset: a time on the clock in UTC becomes the time on the clock in `zone`.",
    ...shiftedBy(toLocal),
    examples: [{ sql: "from_utc_timestamp('2024-07-01 12:00:00', 'Europe/Oslo')", result: '2024-07-01 14:00:00' }],
  }),
  scalarFunction({
    name: 'to_utc_timestamp',
    summary: "Takes away the zone's offset: a time on the clock in `zone` becomes the time on the clock in UTC.",
    ...shiftedBy(toInstant),
    examples: [{ sql: "to_utc_timestamp('2024-01-01 03:00:00', 'Asia/Kolkata')", result: '2023-12-31 21:30:00' }],
  }),
  scalarFunction({
    name: 'convert_timezone',
    summary: "What clocks in `target` show when those in `source`, by default the session's zone, show `time`.",
    overloads: [
      {
        params: { source: STRING, target: STRING, time: TIMESTAMP_NTZ },
        returns: TIMESTAMP_NTZ,
        nullable: 'inputs',
        evaluate: (source: string, target: string, time: Exact) =>
          checkedMicros(toLocal(toInstant(time, zoneOf(source)), zoneOf(target))),
      },
      {
        params: { target: STRING, time: TIMESTAMP_NTZ },
        returns: TIMESTAMP_NTZ,
        nullable: 'inputs',
        display: ([target, time]) => `convert_timezone(current_timezone(), ${target}, ${time})`,
        rewrite: ({ call, args }) => call('convert_timezone', call('current_timezone'), ...args),
      },
    ],
    examples: [
      {
        sql: "convert_timezone('Asia/Tokyo', 'America/New_York', TIMESTAMP_NTZ '2024-01-02 09:00:00')",
        result: '2024-01-01 19:00:00',
      },
    ],
  }),
];
