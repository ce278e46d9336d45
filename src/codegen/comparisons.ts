/** Source for comparing values that are not NULL. */
import { compareWords, wordsOf } from '../columnar/read.js';
import { vectorKindOf } from '../columnar/vector.js';
import type { CompareOperator } from '../plan/expression.js';
import { isBytes, isFloating } from '../types/data-type.js';
import { comparatorFor, compareBytes, compareStrings, equalBytes, setKey } from '../values/ordering.js';
import { MAX_SAFE, type Value } from '../values/value.js';
import type { CodeWriter } from './code-writer.js';
import { type Code, ExactCode, LiteralCode } from './operands.js';

/** Up to this many literals are tried in turn, which beats hashing. */
const MOST_IN_TURN = 10;

export function comparison(out: CodeWriter, operator: CompareOperator, left: Code, right: Code): string {
  const equality = operator === '=' || operator === '<=>';
  const sign = equality ? '===' : operator;
  const kind = vectorKindOf(left.type);
  if (kind === 'bytes' && (isBytes(left.type) || (left.isBytes && right.isBytes))) {
    const [a, b] = [left.bytes(), right.bytes()];
    const ranges = `${a.data}, ${a.start}, ${a.end}, ${b.data}, ${b.start}, ${b.end}`;
    return equality ? `${out.bind(equalBytes)}(${ranges})` : `${out.bind(compareBytes)}(${ranges}) ${sign} 0`;
  }
  if (isInPlace(left) && isInPlace(right)) return exactComparison(out, sign, left, right);
  const [a, b] = [left.value(), right.value()];
  if (kind === 'list' || kind === 'struct')
    return `${out.bind(comparatorFor(left.type), 'compare')}(${a}, ${b}) ${sign} 0`;
  if (kind === 'bytes' && !equality) return `${out.bind(compareStrings)}(${a}, ${b}) ${sign} 0`;
  return isFloating(left.type) ? floatComparison(sign, a, b) : `${a} ${sign} ${b}`;
}

const isInPlace = (code: Code): boolean =>
  code instanceof ExactCode || (code instanceof LiteralCode && vectorKindOf(code.type) === 'exact');

/** The nearest doubles decide, unless they are equal and too large to be exact. */
function exactComparison(out: CodeWriter, sign: string, left: Code, right: Code): string {
  const [a, b] = [left.nearest(), right.nearest()];
  const isNarrow = (code: Code): boolean => code instanceof LiteralCode && typeof code.literal === 'number';
  if (isNarrow(left) || isNarrow(right)) return `${a} ${sign} ${b}`;
  const [aWords, bWords] = [left, right].map((code) => {
    if (code instanceof ExactCode) return `${code.vector.words()}, ${code.row}`;
    const literal = (code as LiteralCode).literal as bigint;
    return `${out.bind(wordsOf(BigInt64Array.of(literal, literal >> 64n)))}, 0`;
  });
  const byWords = `${out.bind(compareWords)}(${aWords}, ${bWords}) ${sign} 0`;
  return `(Math.abs(${a}) > ${MAX_SAFE} && ${a} === ${b} ? ${byWords} : ${a} ${sign} ${b})`;
}

/** NaN equals itself, and is greater than everything else. */
function floatComparison(sign: string, a: string, b: string): string {
  if (sign === '>' || sign === '>=') return floatComparison(sign.replace('>', '<'), b, a);
  if (sign === '<=') return `(${a} <= ${b} || ${b} !== ${b})`;
  return sign === '<' ? `(${a} === ${a} && !(${a} >= ${b}))` : `(${a} === ${b} || (${a} !== ${a} && ${b} !== ${b}))`;
}

export function membership(out: CodeWriter, value: Code, literals: readonly Value[]): string {
  if (literals.length > MOST_IN_TURN && value instanceof ExactCode) {
    // Few rows have the nearest double of a literal, and only those are read whole.
    const isMember = out.local(`${out.bind(new Set(literals.map(Number)), 'set')}.has(${value.nearest()})`);
    out.block(`if (${isMember} && ${value.isWide()})`, () =>
      out.line(`${isMember} = ${out.bind(new Set(literals), 'set')}.has(${value.value()});`),
    );
    return isMember;
  }
  if (literals.length > MOST_IN_TURN) {
    return `${out.bind(new Set(literals.map(setKey)), 'set')}.has(${out.bind(setKey)}(${value.value()}))`;
  }
  const tests = literals.map((each) => comparison(out, '=', value, new LiteralCode(out, value.type, each)));
  return tests.join(' || ') || 'false';
}
