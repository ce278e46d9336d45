/** Functions between text and dates or timestamps. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { castTo, literal } from '../../plan/build.js';
import { BIGINT, DATE, isNumeric, STRING, TIMESTAMP, TIMESTAMP_NTZ, type DataType } from '../../types/data-type.js';
import { ANY_TIMESTAMP, NUMERIC, oneOf } from '../../types/type-class.js';
import { valueCaster } from '../../values/cast/caster.js';
import { quoteText } from '../../values/cast/conversion.js';
import { legacyParser } from '../../values/datetime/legacy-parse.js';
import { legacyFormatter, usesLegacyPatterns } from '../../values/datetime/legacy-pattern.js';
import { MICROS_PER_SECOND, plusUnits, secondsOf, wholeUnits } from '../../values/datetime/micros.js';
import { patternFormatter } from '../../values/datetime/pattern-format.js';
import { patternParser } from '../../values/datetime/pattern-parse.js';
import { timestampToDate, UTC, zoneOf, type Zone } from '../../values/datetime/zone.js';
import { nullInstead } from '../../values/numbers/decimal.js';
import { wrapToWidth } from '../../values/numbers/integers.js';
import type { Exact, Value } from '../../values/value.js';
import { literalAt } from '../arithmetic/inline.js';
import {
  optional,
  scalarFunction,
  type BoundCall,
  type CallSite,
  type ScalarSignature,
  type Vectorized,
} from '../definition.js';
import { lastUsed } from '../regexp/last-used.js';
import { readingSteps, writingSteps } from '../vectors/time-steps.js';
import { timeReadingKernel, timeWritingKernel, type TimeUnit } from '../vectors/time-text.js';
import { zoneFor } from './call-zone.js';

const DEFAULT_PATTERN = 'yyyy-MM-dd HH:mm:ss';
const PATTERN_OR_DEFAULT = optional(STRING, literal(DEFAULT_PATTERN, STRING));
const TEXT_OR_DATETIME = oneOf(STRING, DATE, ANY_TIMESTAMP);

export function sessionTimestampType({ settings }: CallSite): DataType {
  return settings.timestampType === 'timestamp' ? TIMESTAMP : TIMESTAMP_NTZ;
}

export function isLenient({ name, settings }: CallSite): boolean {
  return name.startsWith('try_') || !settings.ansi;
}

function formatters(zone: Zone, settings: EvalSettings): (pattern: string) => (micros: Exact) => string {
  const legacy = usesLegacyPatterns(settings);
  return lastUsed((pattern) => (legacy ? legacyFormatter(pattern, zone, 'function') : patternFormatter(pattern, zone)));
}

/** TIMESTAMP_NTZ is newer than the old parser, so here a bad pattern is never a matter of versions. */
function localParser(pattern: string): (text: string) => Exact | undefined {
  try {
    return patternParser(pattern, UTC).timestampNtz;
  } catch (error) {
    throw error instanceof SqlError ? new SqlError('INVALID_DATETIME_PATTERN.WITH_SUGGESTION', error.message) : error;
  }
}

/** Reads the call's first argument as a timestamp of the given type. Only text looks at the pattern. */
function timestampReader(call: BoundCall, type: DataType): (value: Value, pattern: string) => Exact | null {
  const { types, settings } = call;
  if (types[0].kind !== 'string') {
    // Spark keeps the instant's number here, even for a TIMESTAMP_NTZ, rather than the time on the clock.
    const cast = valueCaster(types[0].kind === 'date' ? DATE : TIMESTAMP, TIMESTAMP, 'ansi', settings);
    return (value) => cast(value) as Exact;
  }
  const zone = zoneOf(settings.timeZone);
  const parserFor = lastUsed((pattern) => {
    if (type.kind !== 'timestamp') return localParser(pattern);
    return (usesLegacyPatterns(settings) ? legacyParser(pattern, zone, 'function') : patternParser(pattern, zone))
      .timestamp;
  });
  const lenient = isLenient(call);
  const advice = nullInstead(call.type.kind === 'date' ? 'try_to_date' : 'try_to_timestamp');
  return (text, pattern) => {
    const micros = parserFor(pattern)(text as string);
    if (micros !== undefined || lenient) return micros ?? null;
    throw new SqlError(
      'CANNOT_PARSE_TIMESTAMP',
      `${quoteText(text as string)} is not a date or time of the form '${pattern}'. ${advice}`,
    );
  };
}

/** Reads as `timestampReader` does, and converts the instant. */
function instantReader(call: BoundCall, convert: (micros: Exact) => Value): (value: Value, pattern: string) => Value {
  const read = timestampReader(call, TIMESTAMP);
  return (value, pattern) => {
    const micros = read(value, pattern);
    return micros === null ? null : convert(micros);
  };
}

/** The call's pattern, if it is a literal that has Java's present meaning. */
function fixedPattern(call: CallSite): string | undefined {
  const pattern = literalAt(call, 1);
  return typeof pattern === 'string' && !usesLegacyPatterns(call.settings) ? pattern : undefined;
}

function reading(unit: TimeUnit): Vectorized {
  return (call, context) => {
    const pattern = call.types[0].kind === 'string' ? fixedPattern(call) : undefined;
    const zone = call.type.kind === 'timestamp_ntz' ? undefined : zoneOf(call.settings.timeZone);
    return pattern === undefined ? undefined : timeReadingKernel(context, readingSteps(pattern), unit, zone);
  };
}

function writing(unit: TimeUnit): Vectorized {
  return (call, context) => {
    const pattern = fixedPattern(call);
    const zone = unit === 'seconds' ? zoneOf(call.settings.timeZone) : zoneFor(call.types[0], call.settings);
    return pattern === undefined ? undefined : timeWritingKernel(context, writingSteps(pattern, zone), unit, zone);
  };
}

function asCast(returns: (call: CallSite) => DataType): ScalarSignature {
  return {
    params: { value: oneOf(TEXT_OR_DATETIME, NUMERIC) },
    // A number counts seconds only for an instant. Otherwise its digits are text.
    coerce: (call) => [isNumeric(call.types[0]) && returns(call).kind !== 'timestamp' ? STRING : call.types[0]],
    returns,
    rewrite: (call) => castTo(call.args[0], call.type, call.settings, isLenient(call) ? 'legacy' : 'ansi'),
  };
}

function toTimestamp(returns: (call: CallSite) => DataType): ScalarSignature[] {
  return [
    asCast(returns),
    {
      params: { value: TEXT_OR_DATETIME, pattern: STRING },
      returns,
      prepare: (call) => timestampReader(call, call.type),
      vectorized: reading('micros'),
    },
  ];
}

const TO_DATE: readonly ScalarSignature[] = [
  asCast(() => DATE),
  {
    params: { value: TEXT_OR_DATETIME, pattern: STRING },
    returns: DATE,
    prepare(call) {
      const zone = zoneOf(call.settings.timeZone);
      return instantReader(call, (micros) => timestampToDate(micros, zone));
    },
    vectorized: reading('days'),
  },
];

const TO_SECONDS: ScalarSignature = {
  params: { value: TEXT_OR_DATETIME, pattern: PATTERN_OR_DEFAULT },
  coerce: ({ types }) => (isNumeric(types[0]) ? undefined : types),
  returns: BIGINT,
  prepare: (call) => instantReader(call, (micros) => wholeUnits(micros, MICROS_PER_SECOND)),
  vectorized: reading('seconds'),
};

export const PATTERN_FUNCTIONS = [
  scalarFunction({
    name: 'date_format',
    summary: "Writes a timestamp by a Java pattern, in the session's time zone.",
    params: { timestamp: ANY_TIMESTAMP, pattern: STRING },
    // A local time is first placed in the session's zone, which moves one that the clocks skip. UTC skips none.
    coerce: ({ types, settings }) =>
      types[0].kind === 'timestamp_ntz' && settings.timeZone !== 'UTC' ? [TIMESTAMP] : types,
    returns: STRING,
    nullable: 'inputs',
    prepare({ types, settings }) {
      const formatterFor = formatters(zoneFor(types[0], settings), settings);
      return (micros: Exact, pattern: string) => formatterFor(pattern)(micros);
    },
    vectorized: writing('micros'),
    examples: [
      { sql: "date_format('2024-07-04 15:05:00', 'EEE d MMMM yyyy, h:mm a')", result: 'Thu 4 July 2024, 3:05 PM' },
    ],
  }),
  scalarFunction({
    name: 'from_unixtime',
    summary: "Writes a number of seconds since 1970 as a date and time in the session's zone.",
    params: { seconds: BIGINT, pattern: PATTERN_OR_DEFAULT },
    returns: STRING,
    prepare({ settings }) {
      const formatterFor = formatters(zoneOf(settings.timeZone), settings);
      return (seconds: Exact, pattern: string) =>
        formatterFor(pattern)(wrapToWidth(plusUnits(0, seconds, MICROS_PER_SECOND), 64));
    },
    vectorized: writing('seconds'),
    examples: [{ sql: 'from_unixtime(1700000000)', result: '2023-11-14 22:13:20' }],
  }),
  scalarFunction({
    name: 'to_date',
    summary: 'Reads a date by a Java pattern, or without one as CAST does.',
    overloads: TO_DATE,
    examples: [{ sql: "to_date('04/07/2024', 'dd/MM/yyyy')", result: '2024-07-04' }],
  }),
  scalarFunction({
    name: 'try_to_date',
    summary: 'As `to_date`, but gives NULL for text that does not match.',
    overloads: TO_DATE,
    examples: [{ sql: "try_to_date('31/06/2024', 'dd/MM/yyyy')", result: 'NULL' }],
  }),
  scalarFunction({
    name: 'to_timestamp',
    summary: 'Reads a timestamp by a Java pattern, or without one as CAST does. A number counts seconds since 1970.',
    overloads: toTimestamp(sessionTimestampType),
    examples: [{ sql: "to_timestamp('4 Jul 2024 15:05 +0200', 'd MMM yyyy HH:mm Z')", result: '2024-07-04 13:05:00' }],
  }),
  scalarFunction({
    name: 'try_to_timestamp',
    summary: 'As `to_timestamp`, but gives NULL for text that does not match.',
    overloads: toTimestamp(sessionTimestampType),
    examples: [{ sql: "try_to_timestamp('25:00', 'HH:mm')", result: 'NULL' }],
  }),
  scalarFunction({
    name: 'to_timestamp_ltz',
    summary: 'As `to_timestamp`, and always gives an instant, whatever `spark.sql.timestampType` says.',
    overloads: toTimestamp(() => TIMESTAMP),
    examples: [{ sql: "to_timestamp_ltz('2024-07-04T15:05:00-01:00')", result: '2024-07-04 16:05:00' }],
  }),
  scalarFunction({
    name: 'to_timestamp_ntz',
    summary: 'As `to_timestamp`, but gives a TIMESTAMP_NTZ.',
    overloads: toTimestamp(() => TIMESTAMP_NTZ),
    examples: [{ sql: "to_timestamp_ntz('20240704 1505', 'yyyyMMdd HHmm')", result: '2024-07-04 15:05:00' }],
  }),
  scalarFunction({
    name: 'unix_timestamp',
    summary: 'The seconds from 1970 to a date, a timestamp or text of the pattern; with no argument, to the present.',
    overloads: [
      TO_SECONDS,
      {
        params: {},
        returns: BIGINT,
        nullable: false,
        display: () => `unix_timestamp(current_timestamp(), ${DEFAULT_PATTERN})`,
        rewrite: ({ settings }) => literal(secondsOf(settings.now), BIGINT),
      },
    ],
    examples: [{ sql: "unix_timestamp('1970-01-02 00:00:05')", result: '86405' }],
  }),
  scalarFunction({
    name: 'to_unix_timestamp',
    summary: 'The seconds from 1970 to a date, a timestamp or text of the pattern.',
    ...TO_SECONDS,
    examples: [{ sql: "to_unix_timestamp('1971', 'yyyy')", result: '31536000' }],
  }),
];
