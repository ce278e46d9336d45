/** A CHAR(n) value is padded with spaces to n when it is read, and compares as if trailing spaces did not count. */
import { resolveCall, type ResolveContext } from '../../functions/resolve.js';
import { caseWhen, compare, literal } from '../../plan/build.js';
import { isConstant } from '../../plan/expression-tree.js';
import type { Expression } from '../../plan/expression.js';
import { columnName, spelledAs } from '../../plan/printing/expression-text.js';
import { INT, STRING } from '../../types/data-type.js';
import type { Environment } from '../environment.js';

/** A longer value, which only another program can have written, is kept whole. */
export function padOnRead(text: Expression, length: number, context: ResolveContext): Expression {
  const short = compare('<', resolveCall({ name: 'length', args: [text] }, context), literal(length, INT));
  return caseWhen([{ when: short, then: padTo(text, length, context) }], text);
}

function padTo(text: Expression, length: number, context: ResolveContext): Expression {
  return resolveCall({ name: 'rpad', args: [text, literal(length, INT), literal(' ', STRING)] }, context);
}

/** Pads to one length, if the operands are CHAR columns and constant strings. Otherwise leaves them as they are. */
export function padForComparison(operands: readonly Expression[], env: Environment): readonly Expression[] {
  const { charLengths } = env.statement;
  const declared = (operand: Expression): number | undefined =>
    operand.kind === 'Column' ? charLengths.get(operand.id) : undefined;
  if (charLengths.size === 0 || !operands.some((operand) => declared(operand) !== undefined)) return operands;

  const lengths: number[] = [];
  for (const operand of operands) {
    const length = declared(operand) ?? constantLength(operand, env);
    if (length === undefined) return operands;
    lengths.push(length);
  }
  const longest = lengths.reduce((a, b) => Math.max(a, b));
  return operands.map((operand, index) =>
    lengths[index] < longest ? spelledAs(padTo(operand, longest, env), () => columnName(operand)) : operand,
  );
}

function constantLength(operand: Expression, context: ResolveContext): number | undefined {
  if (operand.type.kind === 'void') return 0;
  if (operand.type.kind !== 'string' || !isConstant(operand)) return undefined;
  const text = context.evaluate(operand);
  return typeof text === 'string' ? [...text].length : 0;
}
