/** Spark's rules for putting a value into a column or a variable, which are stricter than CAST. */
import { evaluateConstant } from '../../codegen/constant.js';
import type { EvalSettings } from '../../config/eval-settings.js';
import { setting } from '../../config/settings.js';
import { SqlError, type Span } from '../../errors/sql-error.js';
import { resolveCall } from '../../functions/resolve.js';
import { castTo, literal } from '../../plan/build.js';
import type { Expression, Literal } from '../../plan/expression.js';
import type { Attempt } from '../../session/attempt.js';
import { evaluate } from '../../session/evaluate.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import { containsType, STRING, type DataType, type Field } from '../../types/data-type.js';
import { plainType } from '../../types/loosening.js';
import { typeSql } from '../../types/type-names.js';
import { canCast, canStoreAssign } from '../../values/cast/rules.js';

/** `span` marks the cast, so that its overflow can be told from one inside the query. */
export function assign(value: Expression, { name, type }: Field, settings: EvalSettings, span?: Span): Expression {
  const target = plainType(type);
  const lenient = setting(settings, 'spark.sql.storeAssignmentPolicy') === 'LEGACY';
  if (!(lenient ? canCast(value.type, target, 'legacy') : canStoreAssign(value.type, target))) {
    throw new SqlError(
      'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST',
      `The column ${name} is ${typeSql(type)}, and a ${typeSql(value.type)} is not stored there without a CAST.`,
    );
  }
  const cast = castTo(value, target, settings, lenient ? 'legacy' : 'ansi');
  return fitLengths(cast !== value && cast.kind === 'Cast' ? { ...cast, span } : cast, type, settings);
}

function fitLengths(value: Expression, type: DataType, settings: EvalSettings): Expression {
  if (!containsType(type, (each) => each.kind === 'string' && each.declared !== undefined)) return value;
  const args = [value, literal(typeSql(type), STRING)];
  return resolveCall({ name: 'fit_declared_lengths', args }, { settings, evaluate: evaluateConstant });
}

/** Converts as an ANSI CAST does, whatever the session's mode. */
export function convert(value: Literal, type: DataType, settings: EvalSettings): Literal {
  const target = plainType(type);
  if (!canCast(value.type, target, 'ansi')) {
    throw new SqlError(
      'DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION',
      `A ${typeSql(value.type)} cannot become a ${typeSql(type)}.`,
    );
  }
  return literal(evaluateConstant(fitLengths(castTo(value, target, settings, 'ansi'), type, settings)), target);
}

/** The value of a column's or a variable's DEFAULT, in the type that was declared, if any. */
export async function evaluateDefault(
  name: string,
  type: DataType | undefined,
  expression: SyntaxExpression,
  context: Attempt,
): Promise<Literal> {
  const value = await evaluate(expression, context);
  try {
    return convert(value, type ?? value.type, context.settings);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    throw new SqlError(
      'INVALID_DEFAULT_VALUE.DATA_TYPE',
      `The DEFAULT does not suit ${name}. ${error.message}`,
      expression.span,
    );
  }
}
