import { SqlError } from '../errors/sql-error.js';
import { isDeterministic, someNode } from '../plan/expression-tree.js';
import { expressionsOf, forEachPlan } from '../plan/plan-tree.js';
import type { ParseOptions } from '../syntax/parse.js';
import type { SyntaxExpression } from '../syntax/tree/expressions.js';
import { typeSql } from '../types/type-names.js';
import type { Attempt } from './attempt.js';
import { analyzeExpressions, evaluate } from './evaluate.js';

/** Stops the parser, which cannot wait, until an expression has been evaluated. */
class NeedsValue extends Error {
  constructor(readonly expression: SyntaxExpression) {
    super('An IDENTIFIER clause has to be evaluated.');
  }
}

/** Lets `IDENTIFIER(...)` and `AS OF` hold any constant expression, variables included: parsing starts again after each one. */
export async function resolvingIdentifiers<Tree>(
  context: Attempt,
  parse: (constantText: ParseOptions['constantText']) => Tree,
): Promise<Tree> {
  const names: string[] = [];
  for (;;) {
    let next = 0;
    const constantText = (expression: SyntaxExpression): string => {
      if (next === names.length) throw new NeedsValue(expression);
      return names[next++];
    };
    try {
      return parse(constantText);
    } catch (error) {
      if (!(error instanceof NeedsValue)) throw error;
      names.push(await evaluateName(error.expression, context));
    }
  }
}

async function evaluateName(expression: SyntaxExpression, context: Attempt): Promise<string> {
  const refuse = (subclass: string, found: string): SqlError =>
    new SqlError(
      `NOT_A_CONSTANT_STRING.${subclass}`,
      `A constant string is needed here, but this ${found}.`,
      expression.span,
    );
  forEachPlan(await analyzeExpressions([expression], context), (plan) => {
    const varies = expressionsOf(plan).some(
      (each) => !isDeterministic(each) || someNode(each, ({ kind }) => kind === 'Subquery'),
    );
    if (varies) throw refuse('NOT_CONSTANT', 'can vary');
  });
  const { type, value } = await evaluate(expression, context);
  if (type.kind !== 'string') throw refuse('WRONG_TYPE', `has the type ${typeSql(type)}`);
  if (typeof value !== 'string') throw refuse('NULL', 'is NULL');
  return value;
}
