/** Functions in FROM. */
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { findFunction } from '../../functions/registry.js';
import type { Analyzed } from '../../plan/attributes.js';
import { castTo, newColumn } from '../../plan/build.js';
import { isConstant } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import type { Call, SyntaxExpression } from '../../syntax/tree/expressions.js';
import { BIGINT, type DataType, INT } from '../../types/data-type.js';
import { implicitTarget } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import type { Exact } from '../../values/value.js';
import type { Environment } from '../environment.js';
import { callTableRoutine } from '../expressions/routines.js';
import { exposing } from '../names/attributes.js';
import { generateOver, isGeneratorCall, resolveGenerated } from './generators.js';
import { emptyScope, oneRow } from './inline-table.js';

const UNSUPPORTED = ['collations', 'sql_keywords', 'python_worker_logs'];

export function analyzeTableFunction(call: Call, env: Environment): Analyzed {
  const { span } = call;
  const name = call.name.toLowerCase();
  const routine = env.statement.tables.routineFor(call, env.settings);
  if (routine) return callTableRoutine(routine, call, emptyScope(env));
  if (name === 'range') return exposing(rangeOf(call, env));
  if (isGeneratorCall(call)) {
    return exposing(generateOver(oneRow(), resolveGenerated(call, [], emptyScope(env), 'UDTF_ALIAS_NUMBER_MISMATCH')));
  }
  if (UNSUPPORTED.includes(name)) throw unsupported(`The table function ${name}`, span);
  const hint = findFunction(name) ? `${name} gives a value, so write SELECT ${name}(...).` : 'Try range or explode.';
  throw new SqlError('UNRESOLVABLE_TABLE_VALUED_FUNCTION', `There is no table function named ${name}. ${hint}`, span);
}

function rangeOf({ args, span }: Call, env: Environment): LogicalPlan {
  if (args.length < 1 || args.length > 4) {
    throw new SqlError(
      'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
      `range cannot take ${args.length} arguments. Write range(end) or range(start, end[, step[, partitions]]).`,
      span,
    );
  }
  const values = args.map((arg, index) => rangeArgument(arg, index === 3 ? INT : BIGINT, env));
  const [start, end, step = 1, partitions] = values.length === 1 ? [0, values[0]] : values;
  if (step === 0) throw new SqlError('FAILED_FUNCTION_CALL', 'The step of range cannot be 0.', span);
  if (partitions !== undefined && partitions < 1) {
    throw new SqlError('FAILED_FUNCTION_CALL', 'range needs at least one partition.', span);
  }
  const column = newColumn('id', BIGINT, false);
  return {
    kind: 'Range',
    column,
    start,
    end,
    step,
    partitions: partitions === undefined ? undefined : Number(partitions),
  };
}

function rangeArgument(node: SyntaxExpression, type: DataType, env: Environment): Exact {
  const argument = emptyScope(env).resolve(node);
  if (!isConstant(argument)) throw new SqlError('NON_FOLDABLE_ARGUMENT', 'range takes only constants.', node.span);
  const castable = implicitTarget(argument.type, type, env.settings.ansi);
  const value = castable ? env.evaluate(castTo(argument, type, env.settings)) : undefined;
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  throw new SqlError(
    'UNEXPECTED_INPUT_TYPE',
    `range needs ${typeSql(type)}, but got ${value === null ? 'NULL' : typeSql(argument.type)}.`,
    node.span,
  );
}
