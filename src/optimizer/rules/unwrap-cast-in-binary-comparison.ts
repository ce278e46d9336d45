import type { Evaluator } from '../../functions/resolve.js';
import { compare, isIn, literal } from '../../plan/build.js';
import type { Cast, Expression, Literal } from '../../plan/expression.js';
import { isIntegral, isTimestamp, type DataType } from '../../types/data-type.js';
import { isExactWidening } from '../../values/cast/rules.js';
import { toExact } from '../../values/value.js';
import { expressionRule } from '../rule.js';

/**
 * `CAST(x AS BIGINT) > 5L` becomes `x > 5`, which a source can test against its statistics and dictionaries.
 *
 * The cast has to keep values apart and in order, and the literal has to be one of its results: for an INT `x`,
 * `x = 1.5` is not `x = 1`.
 */
export const unwrapCastInBinaryComparison = expressionRule(
  'UnwrapCastInBinaryComparison',
  ['Compare', 'In'],
  (node, { evaluate }) => {
    const [cast, limits] = node.kind === 'In' ? [node.value, node.list] : [node.left, [node.right]];
    if (cast.kind !== 'Cast') return node;
    const narrowed: Expression[] = [];
    for (const limit of limits) {
      const original = limit.kind === 'Literal' ? beforeCast(limit, cast, evaluate) : undefined;
      if (!original) return node;
      narrowed.push(original);
    }
    return node.kind === 'In' ? isIn(cast.child, narrowed) : compare(node.operator, cast.child, narrowed[0]);
  },
);

const INTEGRAL_BITS = new Map([
  ['tinyint', 8],
  ['smallint', 16],
  ['int', 32],
  ['bigint', 64],
]);

const scaleOf = (type: DataType): number => (type.kind === 'decimal' ? type.scale : 0);

/** The value that the cast turns into this literal. */
function beforeCast(limit: Literal, cast: Cast, evaluate: Evaluator): Literal | undefined {
  const { value } = limit;
  const [from, to] = [cast.child.type, cast.type];
  if (value === null) return literal(null, from);
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  if (from.kind === 'date' && isTimestamp(to)) {
    const day = literal(evaluate({ ...cast, child: limit, type: from }), from);
    return evaluate({ ...cast, child: day }) === value ? day : undefined;
  }
  const isWholeDouble = isIntegral(from) && to.kind === 'double' && Number.isSafeInteger(value);
  if (!isWholeDouble && !isExactWidening(from, to)) return undefined;
  const unit = 10n ** BigInt(scaleOf(to) - scaleOf(from));
  const unscaled = BigInt(value) / unit;
  return unscaled * unit === BigInt(value) && fits(unscaled, from) ? literal(toExact(unscaled), from) : undefined;
}

function fits(unscaled: bigint, type: DataType): boolean {
  if (type.kind === 'decimal') return (unscaled < 0n ? -unscaled : unscaled) < 10n ** BigInt(type.precision);
  return BigInt.asIntN(INTEGRAL_BITS.get(type.kind) ?? 0, unscaled) === unscaled;
}
