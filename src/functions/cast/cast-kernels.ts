/** CAST over whole columns: to and from text, and between wide numbers. */
import type { Cast } from '../../plan/expression.js';
import { isIntegral } from '../../types/data-type.js';
import { UTC, zoneOf } from '../../values/datetime/zone.js';
import { scaleOf } from '../../values/numbers/decimal.js';
import { rescaleKernel } from '../arithmetic/wide-kernel.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import { inKernelMemory } from '../vectors/kernel-memory.js';
import { isPlainNumber, readNumbers, writeNumbers } from '../vectors/number-text.js';
import { castSteps } from '../vectors/time-steps.js';
import { timeReadingKernel, timeWritingKernel } from '../vectors/time-text.js';

export function textCastKernel({ child, type: to, settings }: Cast, context: VectorContext): VectorKernel | undefined {
  const isWriting = to.kind === 'string';
  if (isWriting === (child.type.kind === 'string')) return undefined;
  const type = isWriting ? child.type : to;
  if (isPlainNumber(type)) {
    return inKernelMemory(context, (memory, rows, [values]) =>
      isWriting
        ? writeNumbers(memory, rows, values, type, !settings.ansi)
        : readNumbers(memory, rows, memory.putTexts(values).address, type),
    );
  }
  if (type.kind !== 'date' && type.kind !== 'timestamp' && type.kind !== 'timestamp_ntz') return undefined;
  const unit = type.kind === 'date' ? 'days' : 'micros';
  const zone = type.kind === 'timestamp' ? zoneOf(settings.timeZone) : undefined;
  const steps = castSteps(type.kind === 'date' ? 'date' : 'timestamp', isWriting ? 'format' : 'parse');
  return isWriting
    ? timeWritingKernel(context, steps, unit, zone ?? UTC)
    : timeReadingKernel(context, steps, unit, zone);
}

export function wideCastKernel(
  { child: { type: from }, type: to }: Cast,
  context: VectorContext,
): VectorKernel | undefined {
  const isExact = isIntegral(from) || from.kind === 'decimal';
  // A cast to a whole number cuts the fraction off, where one to a decimal rounds it.
  const rounds = to.kind === 'decimal' || (to.kind === 'bigint' && scaleOf(from) === 0);
  return isExact && rounds && Math.min(scaleOf(from), scaleOf(to)) >= 0
    ? rescaleKernel(context, scaleOf(to) - scaleOf(from), to)
    : undefined;
}
