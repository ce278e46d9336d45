/** Functions that write or read values by a format. */
import { SqlError } from '../../errors/sql-error.js';
import type { Expression } from '../../plan/expression.js';
import { BINARY, decimalType, INT, isDatetime, isFloating, STRING } from '../../types/data-type.js';
import { ANY, ANY_DECIMAL, exactly, NUMERIC, oneOf, typeClass } from '../../types/type-class.js';
import { quoteText } from '../../values/cast/conversion.js';
import { scaleOf } from '../../values/numbers/decimal.js';
import type { Exact, Value } from '../../values/value.js';
import { constant, rest, scalarFunction, type CallSite, type ScalarSignature } from '../definition.js';
import { lastUsed } from '../regexp/last-used.js';
import { uncast } from '../uncast.js';
import { formatDecimal, formatDouble, parseDecimalPattern } from './formats/decimal-pattern.js';
import { parsePicture, pictureType, readPicture, writePicture } from './formats/number-picture.js';
import { printer } from './formats/printf.js';

const formatString = scalarFunction({
  name: 'format_string',
  aliases: ['printf'],
  summary:
    "Fills a format as Java's `String.format` does, with `%s`, `%d`, `%x`, `%o`, `%c`, `%b`, `%e`, `%f` and `%g`.",
  params: { format: STRING, value: rest(ANY) },
  returns: STRING,
  nullable: ({ args }) => args[0].nullable,
  seesNulls: true,
  prepare: ({ types: [, ...types] }) => {
    const printerOf = lastUsed((format) => printer(format, types));
    return (format: string | null, ...values: Value[]) => (format === null ? null : printerOf(format)(values));
  },
  examples: [{ sql: "format_string('%-5s|%03d|%.1f', 'ab', 7, 2.25D)", result: 'ab   |007|2.3' }],
});

/** Java writes no more digits after the point. */
const MOST_PLACES = 340;

function patternOf(format: number | string): string {
  if (typeof format === 'string') return format || '#,##0';
  return format === 0 ? '#,##0' : `#,##0.${'0'.repeat(Math.min(format, MOST_PLACES))}`;
}

const formatNumber = scalarFunction({
  name: 'format_number',
  summary: 'Writes a number with thousands separators and this many decimal places, or by a Java pattern.',
  params: { value: uncast(NUMERIC), format: uncast(oneOf(INT, STRING)) },
  returns: STRING,
  prepare: ({ types: [type] }) => {
    const parse = lastUsed(parseDecimalPattern);
    return (value: Exact, format: number | string) => {
      if (typeof format === 'number' && format < 0) return null;
      const pattern = parse(patternOf(format));
      return isFloating(type)
        ? formatDouble(Number(value), pattern)
        : formatDecimal({ unscaled: value, scale: scaleOf(type) }, pattern);
    };
  },
  examples: [
    { sql: 'format_number(1234567.891, 2)', result: '1,234,567.89' },
    { sql: "format_number(0.256, '0.0%')", result: '25.6%' },
  ],
});

function numberParsing(strict: boolean): ScalarSignature {
  return {
    params: { text: STRING, format: constant(STRING) },
    returns: (call) => {
      const format = call.constant(1);
      return typeof format === 'string' ? pictureType(format) : decimalType(10, 0);
    },
    total: !strict,
    prepare: () => {
      const parse = lastUsed(parsePicture);
      return (text: string, format: string) => {
        const value = readPicture(text, parse(format));
        if (value !== null || !strict) return value;
        throw new SqlError(
          'INVALID_FORMAT.MISMATCH_INPUT',
          `${quoteText(text)} does not fit the format ${quoteText(format)}. To get NULL instead, use try_to_number.`,
        );
      };
    },
  };
}

const toNumber = scalarFunction({
  name: 'to_number',
  summary:
    'Reads a decimal by a format: `9` is an optional digit and `0` a required one, `.` or `D` the point, `,` or `G` a ' +
    'separator, `$` itself, `S` a sign, `MI` a minus sign, and `PR` angle brackets around a negative number.',
  ...numberParsing(true),
  examples: [{ sql: "to_number('$1,250.5-', '$9,999.99MI')", result: '-1250.50' }],
});

const tryToNumber = scalarFunction({
  name: 'try_to_number',
  summary: 'As `to_number`, but NULL for text that does not fit the format.',
  ...numberParsing(false),
  examples: [{ sql: "try_to_number('1250', '999')", result: 'NULL' }],
});

function binaryFormat(call: CallSite): string | undefined {
  const format = call.constant(1);
  return typeof format === 'string' ? format.toLowerCase() : undefined;
}

function binaryAsText(call: CallSite): Expression {
  const format = binaryFormat(call);
  if (format === undefined) throw new SqlError('NON_FOLDABLE_ARGUMENT', `${call.name} needs a constant as its format.`);
  const [bytes] = call.args;
  if (format === 'hex' || format === 'base64') return call.call(format, bytes);
  if (format === 'utf-8') return call.call('decode', ...call.args);
  throw new SqlError('INVALID_PARAMETER_VALUE.BINARY_FORMAT', `${call.name} writes a binary as hex, base64 or utf-8.`);
}

const toChar = scalarFunction({
  name: 'to_char',
  aliases: ['to_varchar'],
  summary:
    'Writes a number by a format of `to_number`, a date or timestamp by a pattern, or a binary as `hex`, `base64` or `utf-8`.',
  overloads: [
    {
      params: { value: ANY_DECIMAL, format: constant(STRING) },
      returns: (call) => {
        const format = call.constant(1);
        if (typeof format === 'string') parsePicture(format);
        return STRING;
      },
      nullable: 'inputs',
      total: true,
      display: (args) => `to_char(${args.join(', ')})`,
      prepare: ({ types: [type] }) => {
        const parse = lastUsed(parsePicture);
        return (value: Exact, format: string) => writePicture(value, scaleOf(type), parse(format));
      },
    },
    {
      params: { value: typeClass('a date or timestamp', isDatetime), format: STRING },
      returns: STRING,
      display: (args) => `date_format(${args.join(', ')})`,
      rewrite: (call) => call.call('date_format', ...call.args),
    },
    {
      params: { value: exactly(BINARY), format: STRING },
      returns: (call) => binaryAsText(call).type,
      display: ([bytes, format], call) => {
        const decodes = binaryFormat(call) === 'utf-8';
        const name = call.name === 'to_varchar' ? call.name : decodes ? 'decode' : binaryFormat(call);
        return decodes ? `${name}(${bytes}, ${format})` : `${name}(${bytes})`;
      },
      rewrite: binaryAsText,
    },
  ],
  examples: [{ sql: "to_char(-1250.5, '$9,999.00MI')", result: '$1,250.50-' }],
});

export const FORMATTING = [formatString, formatNumber, toNumber, tryToNumber, toChar];
