/** CAST in the compiled row loop: inline for the pairs that coercion adds all the time, a call for the rest. */
import { isConstant } from '../../plan/expression-tree.js';
import type { Cast } from '../../plan/expression.js';
import { type DataType, isFloating, isIntegral, sameType } from '../../types/data-type.js';
import { decimalFor } from '../../types/type-class.js';
import { type Caster, valueCaster } from '../../values/cast/caster.js';
import { nullOnError } from '../../values/cast/conversion.js';
import { specialDate, specialTimestamp, specialTimestampNtz } from '../../values/datetime/text.js';
import { zoneOf } from '../../values/datetime/zone.js';
import { quickUnscaled, scaleOf } from '../../values/numbers/decimal.js';
import { widthOf } from '../../values/numbers/integers.js';
import { MAX_SAFE, type Value } from '../../values/value.js';
import { withFallback } from '../arithmetic/inline.js';
import type { Implementation } from '../definition.js';
import type { Template } from '../template.js';
import { extractingKernel } from '../variant/kernels.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import { textCastKernel, wideCastKernel } from './cast-kernels.js';

export function castImplementation(cast: Cast): Implementation {
  const from = cast.child.type;
  const caster = (): Caster => valueCaster(from, cast.type, cast.mode, cast.settings);
  return {
    template: () => castTemplate(from, cast.type, caster),
    vectorized: (_call, context) => (isConstant(cast.child) ? undefined : columnKernel(cast, context, false)),
    vectorizedIfWide: (_call, context) => (isConstant(cast.child) ? undefined : columnKernel(cast, context, true)),
    prepare: (call) => {
      const special = from.kind === 'string' ? specialValue(cast, () => call.constant(0)) : undefined;
      return special === undefined ? caster() : () => special;
    },
  };
}

function columnKernel(cast: Cast, context: VectorContext, isWide: boolean): VectorKernel | undefined {
  const [from, to] = [cast.child.type, cast.type];
  if (keepsValue(from, to)) return undefined;
  if (from.kind === 'variant') return extractingKernel([], to, context);
  const roundsWide = from.kind === 'decimal' && from.precision > 15 && scaleOf(to) < from.scale;
  return textCastKernel(cast, context) ?? (isWide || roundsWide ? wideCastKernel(cast, context) : undefined);
}

/** Words such as `today` and `epoch` are dates only in a constant, never in data. */
function specialValue({ type, settings }: Cast, constant: () => Value | undefined): Value | undefined {
  const readers = { date: specialDate, timestamp: specialTimestamp, timestamp_ntz: specialTimestampNtz };
  if (type.kind !== 'date' && type.kind !== 'timestamp' && type.kind !== 'timestamp_ntz') return undefined;
  const text = nullOnError(constant);
  return typeof text === 'string' ? readers[type.kind](text, settings.now, zoneOf(settings.timeZone)) : undefined;
}

const isExactNumber = (type: DataType): boolean => isIntegral(type) || type.kind === 'decimal';
const isBytes = ({ kind }: DataType): boolean => kind === 'string' || kind === 'binary';

function castTemplate(from: DataType, to: DataType, caster: () => Caster): Template | undefined {
  if (isBytes(from) && isBytes(to)) return ([operand]) => operand.bytes();
  if (keepsValue(from, to)) return ([operand]) => operand;
  if (from.kind === 'bigint' && to.kind === 'double') return ([operand]) => operand.nearest();
  if (from.kind === 'boolean' && isIntegral(to)) return ([operand]) => `(${operand.value()} ? 1 : 0)`;
  const valid = (result: string): string => `Math.abs(${result}) <= ${safeLimit(to)}`;
  const shift = scaleOf(to) - scaleOf(from);
  if (isExactNumber(from) && to.kind === 'double' && shift >= -15) {
    return withFallback(caster(), (x) => ({ result: shift === 0 ? x : `${x} / 1e${-shift}`, numbers: [x] }));
  }
  if (isExactNumber(from) && isExactNumber(to) && shift >= 0 && shift <= 15) {
    return withFallback(caster(), (x) => ({ result: shift === 0 ? x : `${x} * 1e${shift}`, numbers: [x], valid }));
  }
  if (!isFloating(from) || !isExactNumber(to)) return undefined;
  if (to.kind === 'decimal') {
    return (args, out) => {
      const quick = out.bind(quickUnscaled);
      return withFallback(caster(), (x) => ({ result: `${quick}(${x}, ${to.scale})`, numbers: [], valid }))(args, out);
    };
  }
  return withFallback(caster(), (x) => ({ result: `Math.trunc(${x}) + 0`, numbers: [], valid }));
}

/** Whether every value of one type is the same `Value` in the other. */
export function keepsValue(from: DataType, to: DataType): boolean {
  if (sameType(from, to) || (from.kind === 'float' && to.kind === 'double')) return true;
  if (isIntegral(from) && isIntegral(to)) return widthOf(from) <= widthOf(to);
  if (isIntegral(from) && to.kind === 'double') return from.kind !== 'bigint';
  if (!isExactNumber(from) || to.kind !== 'decimal') return false;
  return scaleOf(from) === to.scale && decimalFor(from).precision <= to.precision;
}

/** A size up to which a whole double is surely a value of the type. */
function safeLimit(type: DataType): number {
  return Math.min(type.kind === 'decimal' ? 10 ** type.precision - 1 : 2 ** (widthOf(type) - 1) - 1, MAX_SAFE);
}
