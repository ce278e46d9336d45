/** Turns an `Operation` into a signature: result type, overflow and division by zero in each mode. */
import { vectorKindOf } from '../../columnar/vector.js';
import { SqlError } from '../../errors/sql-error.js';
import { BIGINT, decimalType, isFloating, MAX_PRECISION, type DataType } from '../../types/data-type.js';
import { NUMERIC } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import type { CastMode } from '../../values/cast/rules.js';
import { decimalOutOfRange, decimalText, fitDecimal, nullInstead, scaleOf } from '../../values/numbers/decimal.js';
import { fitsWidth, widthOf, wrapToWidth } from '../../values/numbers/integers.js';
import { MAX_SAFE, type Exact } from '../../values/value.js';
import type { BoundCall, CallSite, ScalarSignature } from '../definition.js';
import type { Template } from '../template.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import { literalAt, withFallback } from './inline.js';
import { resultType } from './operand-types.js';
import type { Operation, Scales } from './operations.js';
import { wideKernel } from './wide-kernel.js';

export function numericSignature(operation: Operation, alwaysTry = false): ScalarSignature {
  const modeOf = ({ settings }: CallSite): CastMode => (alwaysTry ? 'try' : settings.ansi ? 'ansi' : 'legacy');
  return {
    params: { left: NUMERIC, right: NUMERIC },
    coerce: operation.operands,
    returns: (call) => (operation.digits ? resultType(call, operation.digits) : BIGINT),
    nullable: (call) =>
      alwaysTry ||
      operation.byZero !== undefined ||
      call.args.some((arg) => arg.nullable) ||
      (!call.settings.ansi && call.types[0].kind === 'decimal'),
    total: (call) => modeOf(call) !== 'ansi' || neverFails(operation, call),
    display: ([left, right], { name }) =>
      name === operation.symbol && name !== 'pmod' ? `(${left} ${name} ${right})` : `${name}(${left}, ${right})`,
    template: (call) =>
      isFloating(call.type)
        ? floatTemplate(operation, call, modeOf(call))
        : exactTemplate(operation, call, modeOf(call)),
    prepare: (call) => exactKernel(operation, call, modeOf(call)),
    vectorized: (call, context) =>
      fitsDoubles(operation, call) ? undefined : columnKernel(operation, call, modeOf(call), context),
    vectorizedIfWide: (call, context) => columnKernel(operation, call, modeOf(call), context),
  };
}

function neverFails({ byZero, symbol }: Operation, call: BoundCall): boolean {
  const divisor = literalAt(call, 1);
  if (byZero && (divisor === undefined || divisor === 0 || divisor === -1)) return false;
  if (call.type.kind === 'decimal') return symbol !== 'pmod' && call.type.precision < MAX_PRECISION;
  return isFloating(call.type) || (byZero !== undefined && call.types[0].kind !== 'decimal');
}

function scalesOf({ types, type }: BoundCall): Scales {
  return { left: scaleOf(types[0]), right: scaleOf(types[1]), result: scaleOf(type) };
}

function dividedByZero({ byZero = 'DIVIDE_BY_ZERO', lenient }: Operation): never {
  throw new SqlError(byZero, `The divisor is zero. ${nullInstead(lenient)}`);
}

function floatTemplate(operation: Operation, call: BoundCall, mode: CastMode): Template {
  return ([left, right], out) => {
    const [a, b] = [left.value(), right.value()];
    if (operation.byZero) {
      const fail = mode === 'ansi' ? `${out.bind(dividedByZero)}(${out.bind(operation)});` : out.giveNull;
      out.line(`if (${b} === 0) ${fail}`);
    }
    return `${call.type.kind === 'float' ? 'Math.fround' : ''}(${operation.source(a, b, scalesOf(call), call.type)})`;
  };
}

/** Whether the operation can be tried in doubles. */
function fitsDoubles(operation: Operation, call: BoundCall): boolean {
  const scales = scalesOf(call);
  // Alone among the operations, it can outgrow a decimal type that is not the widest.
  if (operation.symbol === 'pmod' && call.type.kind === 'decimal') return false;
  return operation.scale(scales) === scales.result && operation.source('a', 'b', scales, call.type) !== undefined;
}

function columnKernel(
  operation: Operation,
  call: BoundCall,
  mode: CastMode,
  context: VectorContext,
): VectorKernel | undefined {
  const { symbol } = operation;
  const scales = scalesOf(call);
  const { left, right, result } = scales;
  const dropped = operation.scale(scales) - result;
  if (vectorKindOf(call.type) !== 'exact' || Math.min(left, right, result, dropped) < 0) return undefined;
  const shift = symbol === '*' ? 0 : right - left + (symbol === '/' ? result : 0);
  const wraps = mode === 'legacy' && call.types[0].kind === 'bigint';
  const [leftDigits, rightDigits] = [Math.max(shift, 0), Math.max(-shift, 0)];
  return wideKernel(call, context, { symbol, leftDigits, rightDigits, dropped, wraps });
}

function exactTemplate(operation: Operation, call: BoundCall, mode: CastMode): Template | undefined {
  const scales = scalesOf(call);
  if (!fitsDoubles(operation, call)) return undefined;
  const width = widthOf(call.type);
  // A zero divisor gives NaN or an infinity, which fails the check as an overflow does.
  return withFallback(exactKernel(operation, call, mode), (a, b) => ({
    result: `${operation.source(a, b, scales, call.type)} + 0`,
    numbers: width === 64 ? [a, b] : [],
    valid: (result) =>
      width === 64 ? `Math.abs(${result}) <= ${MAX_SAFE}` : `${result} << ${32 - width} >> ${32 - width} === ${result}`,
  }));
}

function exactKernel(operation: Operation, call: BoundCall, mode: CastMode): (a: Exact, b: Exact) => Exact | null {
  // `div` works out a decimal quotient as a decimal, and then lets it wrap around even in ANSI mode.
  const wraps = call.types[0].kind === 'decimal' && call.type.kind === 'bigint';
  const type = wraps ? decimalType(MAX_PRECISION, 0) : call.type;
  const scales = scalesOf(call);
  const scale = operation.scale(scales);
  const compute = operation.exact(scales, call.types[0]);
  const width = widthOf(type);
  return (a, b) => {
    if (b === 0 && operation.byZero) return mode === 'ansi' ? dividedByZero(operation) : null;
    const result = compute(a, b);
    if (type.kind === 'decimal') {
      const fitted = fitDecimal(result, scale, type);
      if (fitted === null && mode === 'ansi')
        throw decimalOutOfRange(decimalText(result, scale), type, operation.lenient);
      return wraps && fitted !== null ? wrapToWidth(fitted, 64) : fitted;
    }
    if (fitsWidth(result, width)) return result;
    if (mode !== 'ansi') return mode === 'try' ? null : wrapToWidth(result, width);
    const condition = width < 32 ? 'BINARY_ARITHMETIC_OVERFLOW' : 'ARITHMETIC_OVERFLOW';
    throw new SqlError(condition, overflowMessage(`${a} ${operation.symbol} ${b}`, type, operation.lenient));
  };
}

export function overflowMessage(what: string, type: DataType, lenient?: string): string {
  const alternative = lenient ? `use ${lenient} to get NULL, ` : '';
  return `${what} does not fit ${typeSql(type)}. Cast to a wider type, ${alternative}or set spark.sql.ansi.enabled to false to wrap around.`;
}
