/** VALUES. */
import { SqlError } from '../../errors/sql-error.js';
import type { Analyzed } from '../../plan/attributes.js';
import { castTo, literal, newColumn } from '../../plan/build.js';
import { isConstant } from '../../plan/expression-tree.js';
import type { Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { columnName } from '../../plan/printing/expression-text.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Values } from '../../syntax/tree/queries.js';
import { commonType } from '../../types/common-type.js';
import type { DataType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import type { Environment } from '../environment.js';
import { findKind } from '../expressions/placement.js';
import { Scope } from '../expressions/scope.js';
import { exposing } from '../names/attributes.js';

export function oneRow(): LogicalPlan {
  return { kind: 'Values', output: [], rows: [[]] };
}

/** For expressions that have no input. */
export function emptyScope(env: Environment): Scope {
  return new Scope(env, { visible: [], hidden: [] });
}

export function analyzeInlineTable(node: Values, env: Environment): Analyzed {
  const scope = emptyScope(env);
  const names = node.columns ?? node.rows[0].map((_, index) => `col${index + 1}`);
  const cells = node.rows.map((row, index) => {
    if (row.length === names.length) return row.map((cell) => resolveCell(cell, scope));
    throw new SqlError(
      'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH',
      `Row ${index + 1} of VALUES has ${row.length} values, but the table has ${names.length} columns.`,
      row[0]?.span,
    );
  });
  const types = names.map((name, column) =>
    columnType(
      name,
      cells.map((row) => row[column].type),
      env,
    ),
  );
  const rows = cells.map((row) => row.map((cell, column) => evaluateCell(cell, types[column], env)));
  const output = names.map((name, column) =>
    newColumn(
      name,
      types[column],
      cells.some((row, index) => row[column].nullable || rows[index][column].nullable),
    ),
  );
  return exposing({ kind: 'Values', output, rows });
}

function resolveCell(node: SyntaxExpression, scope: Scope): Expression {
  const cell = scope.resolve(node);
  if (isConstant(cell)) return cell;
  if (findKind(cell, 'Subquery')) {
    throw new SqlError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.SCALAR_SUBQUERY_IN_VALUES',
      'VALUES cannot hold a subquery. Use SELECT.',
      node.span,
    );
  }
  throw new SqlError(
    'INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE',
    `VALUES takes only constants, and ${columnName(cell)} is not one. Use SELECT ... UNION ALL.`,
    node.span,
  );
}

function columnType(name: string, types: readonly DataType[], { settings }: Environment): DataType {
  // VALUES widens by the rules of non-ANSI mode in both modes, so an integer and a FLOAT meet as FLOAT.
  const type = commonType(types, { ...settings, ansi: false }, false);
  if (type) return type;
  throw new SqlError(
    'INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE',
    `The column ${name} of VALUES mixes ${[...new Set(types.map(typeSql))].join(', ')}. Add a CAST.`,
  );
}

function evaluateCell(cell: Expression, type: DataType, env: Environment): Expression {
  if (cell.kind === 'Literal' && cell.value === null) return literal(null, type);
  const typed = castTo(cell, type, env.settings);
  try {
    return literal(typed.kind === 'Literal' ? typed.value : env.evaluate(typed), type);
  } catch (error) {
    if (!(error instanceof SqlError) || error.condition === 'INTERNAL_ERROR') throw error;
    throw new SqlError(
      'INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION',
      `${columnName(cell)} in VALUES failed: ${error.message}`,
      error.span,
    );
  }
}
