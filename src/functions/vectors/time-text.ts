/** Whole columns of dates and timestamps, to and from text. */
import { exactVector, intVector, type ExactVector, type Vector } from '../../columnar/vector.js';
import { MICROS_PER_DAY, MICROS_PER_SECOND } from '../../values/datetime/micros.js';
import { toInstant, type Zone } from '../../values/datetime/zone.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import { DayTexts } from './day-texts.js';
import { DECLINED_ROW, inKernelMemory, type KernelMemory, type Rows } from './kernel-memory.js';
import { mostBytesOf, putSteps, showsOnlyTheDay, type TimeStep } from './time-steps.js';

export type TimeUnit = 'days' | 'seconds' | 'micros';

/** A little below 2^53, so that a count of microseconds stays exact in any zone. */
const MOST_MICROS = 9e15;
const UNITS_PER_DAY = { days: 1, seconds: 86_400, micros: MICROS_PER_DAY };
const NO_OFFSET = -(2 ** 31);

export function writeTimes(
  memory: KernelMemory,
  rows: Rows,
  vector: Vector,
  steps: readonly TimeStep[],
  unit: TimeUnit,
  zone: Zone,
): Vector {
  const { count, flags } = rows;
  const values = memory.put(Float64Array, (vector as ExactVector).values, count);
  if (unit === 'seconds' || (unit === 'micros' && (zone.region || zone.offset !== 0))) {
    const factor = unit === 'seconds' ? MICROS_PER_SECOND : 1;
    localize(memory.view(Float64Array, values, count), vector.nulls, factor, zone);
  }
  const program = putSteps(memory, steps);
  return memory.takeTexts(rows, count * mostBytesOf(steps), (...output) =>
    memory.loops.writeTimes(program, values, unit === 'days', count, flags, ...output),
  );
}

function localize(values: Float64Array, nulls: Uint8Array | null, factor: number, { region, offset }: Zone): void {
  for (let row = 0; row < values.length; row++) {
    const micros = values[row] * factor;
    const isPlain = Math.abs(micros) <= MOST_MICROS && (nulls === null || nulls[row] === 0);
    const seconds = isPlain && region ? region.offsetAt(Math.floor(micros / MICROS_PER_SECOND)) : offset;
    values[row] = isPlain ? micros + seconds * MICROS_PER_SECOND : Infinity;
  }
}

export function timeWritingKernel(
  context: VectorContext,
  steps: readonly TimeStep[] | undefined,
  unit: TimeUnit,
  zone: Zone,
): VectorKernel | undefined {
  if (!steps) return undefined;
  const dayTexts = showsOnlyTheDay(steps) && !zone.region ? new DayTexts(steps) : undefined;
  const [perDay, shift] = [UNITS_PER_DAY[unit], unit === 'days' ? 0 : (zone.offset * UNITS_PER_DAY[unit]) / 86_400];
  return inKernelMemory(
    context,
    (memory, rows, [values]) =>
      dayTexts?.lookUp(memory, values, perDay, shift) ?? writeTimes(memory, rows, values, steps, unit, zone),
  );
}

/** Without a `zone`, the result is the time on the clock. Then, and for days, text with an offset is declined. */
export function timeReadingKernel(
  context: VectorContext,
  steps: readonly TimeStep[] | undefined,
  unit: TimeUnit,
  zone: Zone | undefined,
): VectorKernel | undefined {
  if (!steps) return undefined;
  return inKernelMemory(context, (memory, rows, [texts]) => {
    const { count } = rows;
    const [{ address }, program] = [memory.putTexts(texts), putSteps(memory, steps)];
    const [days, times, offsets] = [4, 8, 4].map((size) => memory.allocate(size * count));
    memory.loops.readTimes(program, address, count, rows.flags, days, times, offsets);
    const read = {
      flags: memory.view(Uint8Array, rows.flags, count),
      days: memory.view(Int32Array, days, count),
      times: memory.view(Float64Array, times, count),
      offsets: memory.view(Int32Array, offsets, count),
    };
    if (unit === 'days') {
      checkDays(read, zone);
      return intVector(count, memory.nulls(rows), memory.take(Int32Array, days, count));
    }
    const values = toInstants(read, zone, memory.result(Float64Array, count));
    if (unit === 'seconds') for (let row = 0; row < count; row++) values[row] = Math.trunc(values[row] / 1e6) + 0;
    return exactVector(count, memory.nulls(rows), values, null);
  });
}

interface ReadTimes {
  readonly flags: Uint8Array;
  readonly days: Int32Array;
  readonly times: Float64Array;
  readonly offsets: Int32Array;
}

/** A date that is read by way of an instant moves on if the clocks skip from its time into the next day. */
function checkDays({ flags, days, times, offsets }: ReadTimes, zone: Zone | undefined): void {
  const region = zone?.region;
  for (let row = 0; row < flags.length; row++) {
    if (flags[row] !== 0) continue;
    const seconds = days[row] * 86_400 + Math.floor(times[row] / MICROS_PER_SECOND);
    const mayMove = region !== undefined && region.offsetAt(seconds - 86_400) !== region.offsetAt(seconds + 86_400);
    if (mayMove || offsets[row] !== NO_OFFSET) flags[row] = DECLINED_ROW;
  }
}

function toInstants(
  { flags, days, times, offsets }: ReadTimes,
  zone: Zone | undefined,
  values: Float64Array,
): Float64Array {
  const fixedOffset = zone?.offset ?? 0;
  for (let row = 0; row < flags.length; row++) {
    if (flags[row] !== 0) continue;
    const local = days[row] * MICROS_PER_DAY + times[row];
    const offset = offsets[row];
    if (Math.abs(local) > MOST_MICROS || (offset !== NO_OFFSET && !zone)) flags[row] = DECLINED_ROW;
    else if (offset === NO_OFFSET && zone?.region) values[row] = toInstant(local, zone) as number;
    else values[row] = local - (offset === NO_OFFSET ? fixedOffset : offset) * MICROS_PER_SECOND;
  }
  return values;
}
