/** Source for comparing values that are not NULL. */
import { vectorKindOf } from '../columnar/vector.js';
import type { CompareOperator } from '../plan/expression.js';
import { isFloating } from '../types/data-type.js';
import { comparatorFor, compareBytes, compareStrings, equalBytes, setKey } from '../values/ordering.js';
import type { Value } from '../values/value.js';
import type { CodeWriter } from './code-writer.js';
import { LiteralCode, type Code } from './operands.js';

/** Up to this many literals are tried in turn, which beats hashing. */
const MOST_IN_TURN = 10;

export function comparison(out: CodeWriter, operator: CompareOperator, left: Code, right: Code): string {
  const equality = operator === '=' || operator === '<=>';
  const sign = equality ? '===' : operator;
  const kind = vectorKindOf(left.type);
  if (kind === 'bytes' && (left.type.kind === 'binary' || (left.isBytes && right.isBytes))) {
    const [a, b] = [left.bytes(), right.bytes()];
    const ranges = `${a.data}, ${a.start}, ${a.end}, ${b.data}, ${b.start}, ${b.end}`;
    return equality ? `${out.bind(equalBytes)}(${ranges})` : `${out.bind(compareBytes)}(${ranges}) ${sign} 0`;
  }
  const [a, b] = [left.value(), right.value()];
  if (kind === 'list' || kind === 'struct')
    return `${out.bind(comparatorFor(left.type), 'compare')}(${a}, ${b}) ${sign} 0`;
  if (kind === 'bytes' && !equality) return `${out.bind(compareStrings)}(${a}, ${b}) ${sign} 0`;
  return isFloating(left.type) ? floatComparison(sign, a, b) : `${a} ${sign} ${b}`;
}

/** NaN equals itself, and is greater than everything else. */
function floatComparison(sign: string, a: string, b: string): string {
  if (sign === '>' || sign === '>=') return floatComparison(sign.replace('>', '<'), b, a);
  if (sign === '<=') return `(${a} <= ${b} || ${b} !== ${b})`;
  return sign === '<' ? `(${a} === ${a} && !(${a} >= ${b}))` : `(${a} === ${b} || (${a} !== ${a} && ${b} !== ${b}))`;
}

export function membership(out: CodeWriter, value: Code, literals: readonly Value[]): string {
  if (literals.length > MOST_IN_TURN) {
    return `${out.bind(new Set(literals.map(setKey)), 'set')}.has(${out.bind(setKey)}(${value.value()}))`;
  }
  const tests = literals.map((each) => comparison(out, '=', value, new LiteralCode(out, value.type, each)));
  return tests.join(' || ') || 'false';
}
