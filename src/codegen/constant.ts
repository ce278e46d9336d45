import { interruptibly } from '../errors/interruption.js';
import { CollationLowering, usesCollations } from '../functions/collation/lowering.js';
import { userFunctionsIn } from '../functions/user/code.js';
import { transformUp } from '../plan/expression-tree.js';
import type { Expression } from '../plan/expression.js';
import type { Value } from '../values/value.js';
import { CodeWriter } from './code-writer.js';
import { ExpressionCompiler } from './expression-compiler.js';
import { newTask } from './task.js';

/** The value of an expression that needs no row, from the same compiler that runs over batches. */
export function evaluateConstant(expression: Expression): Value {
  if (expression.kind === 'Literal') return expression.value;
  const out = new CodeWriter();
  const compiler = new ExpressionCompiler(out, [], newTask(), evaluateConstant);
  const lowered = usesCollations(expression)
    ? transformUp(expression, new CollationLowering(evaluateConstant).node)
    : expression;
  out.line(`return ${compiler.emit(lowered, 'return null;').value()};`);
  const evaluate = out.finish<() => Value>('');
  return userFunctionsIn(expression).length > 0 ? interruptibly(evaluate) : evaluate();
}
