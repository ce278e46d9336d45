/** The options that cut a read into several queries. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { invalidOption } from '../../config/options.js';
import { SqlError } from '../../errors/sql-error.js';
import { STRING, type DataType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { valueCaster } from '../../values/cast/caster.js';
import { toExact, type Exact } from '../../values/value.js';
import type { GivenOptions } from './declared-options.js';

export interface Ranges {
  readonly column: string;
  readonly lower: string;
  readonly upper: string;
  readonly count: number;
}

/** Ranges of a column, or conditions in the database's SQL. */
export type Partitioning = Ranges | { readonly predicates: readonly string[] };

const MOST_PARTITIONS = 10_000;

export function partitioningOf(given: GivenOptions): Partitioning | undefined {
  const { partitionColumn: column, lowerBound: lower, upperBound: upper, numPartitions: count, predicates } = given;
  if (column === undefined && lower === undefined && upper === undefined)
    return predicates === undefined ? undefined : { predicates: parsePredicates(predicates) };
  if (column === undefined || lower === undefined || upper === undefined || count === undefined || predicates) {
    throw new SqlError(
      'INVALID_OPTIONS',
      'Give all of partitionColumn, lowerBound, upperBound and numPartitions, or none, and not with predicates.',
    );
  }
  return { column, lower, upper, count: Math.min(count, MOST_PARTITIONS) };
}

function parsePredicates(text: string): string[] {
  try {
    const parsed: unknown = JSON.parse(text);
    if (Array.isArray(parsed) && parsed.every((each) => typeof each === 'string')) return parsed;
  } catch {
    // Reported below, like JSON of another shape.
  }
  throw invalidOption('predicates', text, 'a JSON array of conditions');
}

/** Ascending values that part the span between the bounds evenly. The bounds filter nothing. */
export function cutPoints({ lower, upper, count }: Ranges, type: DataType, settings: EvalSettings): Exact[] {
  const bound = (name: string, text: string): bigint => {
    const value = valueCaster(STRING, type, 'try', settings)(text);
    if (value === null) throw invalidOption(name, text, `a ${typeSql(type)}`);
    return BigInt(value as Exact);
  };
  const first = bound('lowerBound', lower);
  const span = bound('upperBound', upper) - first;
  if (span < 0n) throw invalidOption('upperBound', upper, `at least the lowerBound, ${lower}`);
  const parts = Math.max(Math.min(count, Number(span)), 1);
  return Array.from({ length: parts - 1 }, (_, index) => toExact(first + (span * BigInt(index + 1)) / BigInt(parts)));
}
