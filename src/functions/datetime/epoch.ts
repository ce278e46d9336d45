/** Between dates or timestamps and counts since 1970. */
import { SqlError } from '../../errors/sql-error.js';
import { BIGINT, DATE, INT, isFloating, TIMESTAMP, type DataType } from '../../types/data-type.js';
import { INTEGRAL, NUMERIC } from '../../types/type-class.js';
import { checkedMicros, floorUnits, MICROS_PER_SECOND, plusUnits } from '../../values/datetime/micros.js';
import { decimalText, rescale } from '../../values/numbers/decimal.js';
import { doubleToLong } from '../../values/numbers/integers.js';
import type { Exact } from '../../values/value.js';
import { scalarFunction, type RowFunction, type ScalarSignature } from '../definition.js';
import { uncast } from '../uncast.js';

function sinceEpoch(unit: number): ScalarSignature {
  const evaluate = (micros: Exact): Exact => floorUnits(micros, unit);
  return { params: { timestamp: uncast(TIMESTAMP) }, returns: BIGINT, nullable: 'inputs', total: true, evaluate };
}

function afterEpoch(unit: number): ScalarSignature {
  const evaluate = (count: Exact): Exact => checkedMicros(plusUnits(0, count, unit));
  return { params: { count: INTEGRAL }, returns: TIMESTAMP, nullable: 'inputs', total: unit === 1, evaluate };
}

function secondsKernel(type: DataType): RowFunction {
  if (isFloating(type))
    return (seconds: number) => (Number.isFinite(seconds) ? doubleToLong(seconds * MICROS_PER_SECOND) : null);
  const scale = type.kind === 'decimal' ? type.scale : 0;
  return (seconds: Exact) => {
    const micros = rescale(seconds, scale, 6);
    if (scale <= 6 || rescale(micros, 6, scale) === seconds) return checkedMicros(micros);
    throw new SqlError(
      'INVALID_PARAMETER_VALUE',
      `${decimalText(seconds, scale)} seconds is finer than a microsecond. Round it to 6 places.`,
    );
  };
}

export const EPOCH_FUNCTIONS = [
  scalarFunction({
    name: 'unix_date',
    summary: 'The days from 1970-01-01 to a date.',
    params: { date: uncast(DATE) },
    returns: INT,
    nullable: 'inputs',
    total: true,
    evaluate: (days: number) => days,
    examples: [{ sql: "unix_date(DATE '1969-12-25')", result: '-7' }],
  }),
  scalarFunction({
    name: 'date_from_unix_date',
    summary: 'The date that lies a number of days after 1970-01-01.',
    params: { days: INT },
    returns: DATE,
    nullable: 'inputs',
    total: true,
    evaluate: (days: number) => days,
    examples: [{ sql: 'date_from_unix_date(20000)', result: '2024-10-04' }],
  }),
  scalarFunction({
    name: 'unix_seconds',
    summary: 'The seconds from 1970 to a timestamp, rounded down.',
    ...sinceEpoch(MICROS_PER_SECOND),
    examples: [{ sql: "unix_seconds(TIMESTAMP '1969-12-31 23:59:59.5')", result: '-1' }],
  }),
  scalarFunction({
    name: 'unix_millis',
    summary: 'The milliseconds from 1970 to a timestamp, rounded down.',
    ...sinceEpoch(1000),
    examples: [{ sql: "unix_millis(TIMESTAMP '1970-01-01 00:01:00.2509')", result: '60250' }],
  }),
  scalarFunction({
    name: 'unix_micros',
    summary: 'The microseconds from 1970 to a timestamp.',
    ...sinceEpoch(1),
    examples: [{ sql: "unix_micros(TIMESTAMP '9999-12-31 23:59:59.999999')", result: '253402300799999999' }],
  }),
  scalarFunction({
    name: 'timestamp_seconds',
    summary: 'The timestamp that lies a number of seconds after 1970. The number may have a fraction.',
    params: { seconds: uncast(NUMERIC) },
    returns: TIMESTAMP,
    nullable: ({ args: [seconds] }) => seconds.nullable || isFloating(seconds.type),
    prepare: ({ types }) => secondsKernel(types[0]),
    examples: [{ sql: 'timestamp_seconds(1700000000.5)', result: '2023-11-14 22:13:20.5' }],
  }),
  scalarFunction({
    name: 'timestamp_millis',
    summary: 'The timestamp that lies a number of milliseconds after 1970.',
    ...afterEpoch(1000),
    examples: [{ sql: 'timestamp_millis(-1)', result: '1969-12-31 23:59:59.999' }],
  }),
  scalarFunction({
    name: 'timestamp_micros',
    summary: 'The timestamp that lies a number of microseconds after 1970.',
    ...afterEpoch(1),
    examples: [{ sql: 'timestamp_micros(1500)', result: '1970-01-01 00:00:00.0015' }],
  }),
];
