/** HyperLogLog++, after Heule, Nunkesser and Hall, with Spark's hash and register layout. */
import { SqlError } from '../../errors/sql-error.js';
import { BIGINT, BINARY, DOUBLE } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import type { Value } from '../../values/value.js';
import { presentConstant } from '../constant-arguments.js';
import { aggregateFunction, constant, optional, type CallSite } from '../definition.js';
import { feederFor } from '../hash/hasher.js';
import { XxHash64 } from '../hash/xxhash64.js';
import { firstArgumentOnly } from './notation.js';
import { objectAggregate } from './states/objects.js';
import { wordsOf } from '../../columnar/read.js';
import type { ExactVector } from '../../columnar/vector.js';
import { hashingKernel } from '../hash/hash-kernels.js';

const DEFAULT_ERROR = 0.05;
const LEAST_PRECISION = 4;
const MOST_PRECISION = 26;

/** By precision from 4: the count up to which counting the empty registers is the better estimate. */
const SPARSE_LIMITS = [10, 20, 40, 80, 220, 400, 900, 1800, 3100, 6500, 15500, 20000, 50000, 120000, 350000];

/** The number of hash bits that pick a register. */
function precisionOf(call: CallSite): number {
  const error = call.args.length > 1 ? Number(presentConstant(call, 1, 'relative error')) : DEFAULT_ERROR;
  const precision = Math.ceil((2 * Math.log(1.106 / error)) / Math.LN2);
  if (precision >= LEAST_PRECISION && precision <= MOST_PRECISION) return precision;
  throw new SqlError(
    'FAILED_FUNCTION_CALL',
    `The relative error of ${call.name} has to be from 0.0002 to 0.39, but is ${error}.`,
  );
}

function estimate(registers: Uint8Array, precision: number): number {
  const size = registers.length;
  const empty = registers.reduce((count, rank) => count + Number(rank === 0), 0);
  const mean = registers.reduce((sum, rank) => sum + 2 ** -rank, 0) / size;
  const alpha = [0.673, 0.697, 0.709][precision - LEAST_PRECISION] ?? 0.7213 / (1 + 1.079 / size);
  const raw = (alpha * size) / mean;
  const sparse = size * Math.log(size / empty);
  const limit = SPARSE_LIMITS.at(precision - LEAST_PRECISION);
  if (empty > 0 && (raw <= 2.5 * size || sparse <= (limit ?? 0))) return sparse;
  return limit !== undefined && raw < 5 * size ? size * loadThatGives(mean) : raw;
}

/**
 * The raw estimate runs high while many registers are empty. Spark corrects it from tables made by simulation; this
 * solves for the values per register at which the expected mean of 2^-rank is the observed one.
 */
function loadThatGives(mean: number): number {
  let [low, high] = [0, 8];
  for (let step = 0; step < 40; step++) {
    const load = (low + high) / 2;
    let expected = Math.exp(-load);
    for (let rank = 1; rank < 40; rank++)
      expected += 2 ** -rank * (Math.exp(-load / 2 ** rank) - Math.exp(-load / 2 ** (rank - 1)));
    if (expected > mean) low = load;
    else high = load;
  }
  return low;
}

function record(registers: Uint8Array, precision: number, high: number, low: number): void {
  const zeros = high << precision === 0 ? 32 - precision + Math.clz32(low) : Math.clz32(high << precision);
  const index = high >>> (32 - precision);
  if (registers[index] <= zeros) registers[index] = zeros + 1;
}

function recordAll(
  states: readonly Uint8Array[],
  precision: number,
  groups: Int32Array,
  { length, values, wide }: ExactVector,
  nulls: Uint8Array | null,
): void {
  const words = wide && wordsOf(wide);
  for (let row = 0; row < length; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    if (words) record(states[groups[row]], precision, words[4 * row + 1], words[4 * row]);
    else record(states[groups[row]], precision, Math.floor(values[row] / 2 ** 32), values[row] | 0);
  }
}

export const approxCountDistinct = aggregateFunction({
  name: 'approx_count_distinct',
  summary:
    'An estimate of the number of distinct values, in fixed memory. Its standard error is `relativeError`, by default 0.05.',
  params: { value: ANY, relativeError: constant(optional(DOUBLE)) },
  returns: (call) => (precisionOf(call), BIGINT),
  nullable: false,
  display: firstArgumentOnly,
  ...objectAggregate<Uint8Array, Uint8Array>((call) => {
    const precision = precisionOf(call);
    const hasher = new XxHash64();
    const feed = feederFor(call.types[0], hasher);
    const hashAll = hashingKernel([call.types[0]], BIGINT);
    return {
      savedType: BINARY,
      mostBytes: 2 ** precision,
      create: () => new Uint8Array(2 ** precision),
      add(registers, value: Value) {
        hasher.reset();
        feed(value);
        record(registers, precision, hasher.hash.high, hasher.hash.low);
      },
      addAll(states, groups, [values], count) {
        const hashes = hashAll?.([values], count) as ExactVector | undefined;
        if (hashes) recordAll(states, precision, groups, hashes, values.nulls);
        return hashes !== undefined;
      },
      save: (registers) => registers,
      merge: (registers, other) =>
        other.forEach((rank, index) => (registers[index] = Math.max(registers[index], rank))),
      finish: (registers) => Math.round(estimate(registers, precision)),
    };
  }),
  examples: [{ sql: 'SELECT approx_count_distinct(id % 7) FROM range(1000)', result: '7' }],
});
