/** Conditions, comparisons and CASE. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { unifyCollations } from '../../functions/collation/precedence.js';
import { coerceComparison, coerceIn } from '../../functions/predicate/comparison.js';
import { resolveCall } from '../../functions/resolve.js';
import { and, caseWhen, castTo, compare, evaluateOnce, isIn, not, or } from '../../plan/build.js';
import { isDeterministic, someNode } from '../../plan/expression-tree.js';
import type { CompareOperator, Expression } from '../../plan/expression.js';
import { columnName, spelledAs } from '../../plan/printing/expression-text.js';
import type { Case, Connective, InList, QuantifiedLike, SyntaxExpression } from '../../syntax/tree/expressions.js';
import { commonType } from '../../types/common-type.js';
import { BOOLEAN } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import type { Environment } from '../environment.js';
import { expandStar } from '../names/stars.js';
import { padForComparison } from './char-padding.js';
import type { Scope } from './scope.js';

export function asBoolean(operand: Expression, construct: string, settings: EvalSettings): Expression {
  const { kind } = operand.type;
  if (kind === 'boolean' || kind === 'void' || (kind === 'string' && settings.ansi)) {
    return castTo(operand, BOOLEAN, settings);
  }
  throw new SqlError(
    'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
    `${construct} needs a BOOLEAN, but ${columnName(operand)} is ${typeSql(operand.type)}.`,
  );
}

export function resolveConnective({ kind, terms: nodes }: Connective, scope: Scope): Expression {
  const word = kind.toUpperCase();
  const written = nodes.map((term) => scope.resolve(term));
  if (written.every(({ type }) => type.kind === 'string')) {
    throw new SqlError('DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE', `${word} needs BOOLEAN values, but got only strings.`);
  }
  const terms = written.map((term) => asBoolean(term, word, scope.env.settings));
  const junction = kind === 'And' ? and(terms) : or(terms);
  // Bracketed terms are flattened, but their brackets stay in the name.
  return spelledAs(junction, () => columnName({ ...junction, kind, terms }));
}

export function comparison(
  operator: CompareOperator,
  left: Expression,
  right: Expression,
  env: Environment,
): Expression {
  const [a, b] = padForComparison([left, right], env);
  return compare(operator, ...coerceComparison(a, b, operator, env.settings));
}

export function resolveInList(node: InList, scope: Scope): Expression {
  const value = scope.resolve(node.value);
  const list = node.list.flatMap((item) =>
    item.kind === 'Star' ? expandStar(item, scope).map((each) => each.expression) : scope.resolve(item),
  );
  const padded = padForComparison([value, ...list], scope.env);
  return isIn(...coerceIn(padded[0], padded.slice(1), scope.env.settings));
}

/** A subject is copied into each branch, as in Spark, unless it holds a CASE: the copies would then multiply. */
export function resolveCase(node: Case, scope: Scope): Expression {
  const subject = node.subject && node.branches.length > 1 ? scope.resolve(node.subject) : undefined;
  if (!subject || !isDeterministic(subject) || !someNode(subject, ({ kind }) => kind === 'Case'))
    return resolveBranches(node, scope, (when) => scope.resolve(when));
  const once = evaluateOnce(subject, (value) => {
    const spelled = spelledAs(value, () => columnName(subject));
    return resolveBranches(node, scope, (when) =>
      comparison('=', spelled, scope.resolve(candidateIn(when)), scope.env),
    );
  });
  return once.kind === 'Let' ? spelledAs(once, () => columnName(once.body)) : once;
}

/** Of a CASE with a subject: what the subject is compared with. */
export function candidateIn(when: SyntaxExpression): SyntaxExpression {
  return when.kind === 'Comparison' ? when.right : when;
}

function resolveBranches(node: Case, scope: Scope, resolveWhen: (when: SyntaxExpression) => Expression): Expression {
  const { settings } = scope.env;
  const written = node.branches.map(({ when, then }) => ({ when: resolveWhen(when), then: scope.resolve(then) }));
  const results = unifyCollations(
    [...written.map(({ then }) => then), ...(node.otherwise ? [scope.resolve(node.otherwise)] : [])],
    false,
  );
  const branches = written.map(({ when }, at) => ({ when, then: results[at] }));
  const otherwise = results.at(written.length);
  const types = [...branches.map(({ then }) => then.type), ...(otherwise ? [otherwise.type] : [])];
  const type = commonType(types, settings);
  if (!type) {
    throw new SqlError(
      'DATATYPE_MISMATCH.DATA_DIFF_TYPES',
      `The results of CASE need a common type, but are ${[...new Set(types.map(typeSql))].join(', ')}. Add a CAST.`,
    );
  }
  const wrong = branches.find(({ when }) => when.type.kind !== 'boolean')?.when;
  if (wrong) {
    throw new SqlError(
      'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
      `WHEN needs a BOOLEAN, but ${columnName(wrong)} is ${typeSql(wrong.type)}.`,
    );
  }
  return caseWhen(
    branches.map(({ when, then }) => ({ when, then: castTo(then, type, settings) })),
    otherwise && castTo(otherwise, type, settings),
    type,
  );
}

export function resolveQuantifiedLike(node: QuantifiedLike, scope: Scope): Expression {
  const { operator, quantifier, negated, span } = node;
  const value = scope.resolve(node.value);
  const patterns = node.patterns.map((pattern) => scope.resolve(pattern));
  const matchAgainst = (subject: Expression): Expression => {
    const matches = patterns.map((pattern) =>
      resolveCall({ name: operator, args: [subject, pattern], span }, scope.env),
    );
    return (quantifier === 'any' ? or : and)(negated ? matches.map(not) : matches);
  };
  return spelledAs(evaluateOnce(value, matchAgainst), () => {
    if (!patterns.every(({ kind, type }) => kind === 'Literal' && type.kind === 'string')) {
      return columnName(matchAgainst(value));
    }
    const subject = operator === 'ilike' ? `lower(${columnName(value)})` : columnName(value);
    return `${negated ? 'not' : ''}like${quantifier}(${subject})`;
  });
}
