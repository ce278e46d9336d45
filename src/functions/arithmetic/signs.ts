import { SqlError } from '../../errors/sql-error.js';
import {
  CALENDAR_INTERVAL,
  isAnsiInterval,
  isFloating,
  isIntegral,
  type DataType,
  type DecimalType,
} from '../../types/data-type.js';
import { ANY_DAY_TIME, ANY_YEAR_MONTH, NUMERIC, oneOf } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import { decimalText, digitCount, fitsPrecision, rescale } from '../../values/numbers/decimal.js';
import { absExact, negateExact } from '../../values/numbers/exact.js';
import { fitsWidth, widthOf, wrapToWidth } from '../../values/numbers/integers.js';
import type { CalendarInterval, Exact } from '../../values/value.js';
import { scalarFunction, type BoundCall, type ScalarSignature } from '../definition.js';
import { overflowMessage } from './binary.js';
import { withFallback } from './inline.js';

const SIGNED = oneOf(NUMERIC, ANY_DAY_TIME, ANY_YEAR_MONTH);

const canOverflow = ({ type, settings }: BoundCall): boolean =>
  isAnsiInterval(type) || (settings.ansi && (isIntegral(type) || type.kind === 'calendarInterval'));

const bitsOf = (type: DataType): ReturnType<typeof widthOf> => (type.kind === 'yearMonthInterval' ? 32 : widthOf(type));

/** The least integer of a type has no opposite in it. */
function checked(call: BoundCall, result: Exact, width = bitsOf(call.type)): Exact {
  if (fitsWidth(result, width)) return result;
  if (!canOverflow(call)) return wrapToWidth(result, width);
  if (isIntegral(call.type)) throw new SqlError('ARITHMETIC_OVERFLOW', overflowMessage(String(result), call.type));
  throw new SqlError(
    call.name === 'abs' ? 'ARITHMETIC_OVERFLOW' : 'INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION',
    `The most negative ${typeSql(call.type)} has no opposite.`,
  );
}

/** Spark changes a decimal's sign in 34-digit arithmetic, which rounds away any further digits. */
function roundOpposite(opposite: Exact, type: DecimalType): Exact {
  const excess = Math.max(digitCount(opposite) - 34, 0);
  const rounded = rescale(rescale(opposite, excess, 0, 'halfEven'), 0, excess);
  if (fitsPrecision(rounded, type.precision)) return rounded;
  throw new SqlError(
    'NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION',
    `Changing a sign rounds to 34 digits, after which ${decimalText(opposite, type.scale)} no longer fits ${typeSql(type)}.`,
  );
}

function signChange(exact: (value: Exact) => Exact, source: (value: string) => string): ScalarSignature {
  return {
    params: { value: SIGNED },
    returns: ({ types }) => types[0],
    nullable: 'inputs',
    total: (call) => !canOverflow(call) && !(call.type.kind === 'decimal' && call.type.precision > 34),
    template: (call) => {
      if (isFloating(call.type)) return ([operand]) => source(operand.value());
      const valid = (result: string): string => `${result} < ${2 ** (bitsOf(call.type) - 1)}`;
      const { type } = call;
      const kernel = (value: Exact): Exact => {
        const result = exact(value);
        return type.kind !== 'decimal' ? checked(call, result) : result === value ? value : roundOpposite(result, type);
      };
      return withFallback(kernel, (value) => ({ result: `${source(value)} + 0`, numbers: [value], valid }));
    },
  };
}

export const NEGATION: readonly ScalarSignature[] = [
  signChange(negateExact, (value) => `-${value}`),
  {
    params: { value: CALENDAR_INTERVAL },
    returns: CALENDAR_INTERVAL,
    nullable: 'inputs',
    prepare: (call) => (parts: CalendarInterval) =>
      parts.map((part, index) => checked(call, negateExact(part), index < 2 ? 32 : 64)),
  },
];

const negative = scalarFunction({
  name: 'negative',
  summary: 'The number or interval with the opposite sign. Also written `-value`.',
  overloads: NEGATION,
  examples: [{ sql: 'negative(2.50)', result: '-2.50' }],
});

const positive = scalarFunction({
  name: 'positive',
  summary: 'The number or interval unchanged. Also written `+value`.',
  params: { value: oneOf(SIGNED, CALENDAR_INTERVAL) },
  returns: ({ types }) => types[0],
  nullable: 'inputs',
  total: true,
  display: ([value]) => `(+ ${value})`,
  rewrite: ({ args }) => args[0],
  examples: [{ sql: 'positive(-4)', result: '-4' }],
});

const abs = scalarFunction({
  name: 'abs',
  summary: 'A number or interval without its sign.',
  ...signChange(absExact, (value) => `Math.abs(${value})`),
  examples: [{ sql: 'abs(-2.50)', result: '2.50' }],
});

export const SIGNS = [negative, positive, abs];
