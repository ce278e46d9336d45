/** Bringing the columns of several plans to the same types. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { castTo, named, passThrough } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { collationOf } from '../../types/collation.js';
import { widerType } from '../../types/common-type.js';
import { childTypes, type DataType, isNested, sameType } from '../../types/data-type.js';
import { allNullable } from '../../types/loosening.js';
import { typeSql } from '../../types/type-names.js';

/** Equal but for the names of struct fields. */
export function sameStructure(a: DataType, b: DataType): boolean {
  if (!isNested(a) || a.kind !== b.kind) return sameType(a, b) && collationOf(a) === collationOf(b);
  const [left, right] = [childTypes(a), childTypes(b)];
  return left.length === right.length && left.every((type, index) => sameStructure(type, right[index]));
}

export function castColumns(plan: LogicalPlan, types: readonly DataType[], settings: EvalSettings): LogicalPlan {
  return convertColumns(plan, (column, index) => castTo(column, types[index], settings));
}

function convertColumns(plan: LogicalPlan, convert: (column: Expression, index: number) => Expression): LogicalPlan {
  const items = outputOf(plan).map((column, index) => {
    const converted = convert(column, index);
    return converted === column ? passThrough(column) : named(column.name, converted);
  });
  return items.every(({ column, expression }) => column === expression)
    ? plan
    : { kind: 'Project', child: plan, items };
}

export function requireSameWidth(plans: readonly LogicalPlan[], operator: string): void {
  const widths = plans.map((plan) => outputOf(plan).length);
  const other = widths.findIndex((width) => width !== widths[0]);
  if (other < 0) return;
  throw new SqlError(
    'NUM_COLUMNS_MISMATCH',
    `The inputs of ${operator} need as many columns each, but the first has ${widths[0]} and number ${other + 1} has ${widths[other]}.`,
  );
}

/** From this input on, the column has this type. */
interface Widening {
  readonly from: number;
  readonly type: DataType;
}

/** As in Spark, inputs meet two at a time from the left, so a value passes through each type on the way to the last. */
export function widenInputs(
  plans: readonly LogicalPlan[],
  operator: string,
  settings: EvalSettings,
): { plans: LogicalPlan[]; types: DataType[] } {
  requireSameWidth(plans, operator);
  const outputs = plans.map(outputOf);
  const histories = outputs[0].map(({ name, type: first }, column) => {
    const history: Widening[] = [{ from: 1, type: first }];
    for (let from = 1; from < outputs.length; from++) {
      const last = history[history.length - 1];
      const next = outputs[from][column].type;
      const type =
        widerType(last.type, next, settings) ?? (sameStructure(last.type, next) ? allNullable(last.type) : undefined);
      if (!type) {
        throw new SqlError(
          'INCOMPATIBLE_COLUMN_TYPE',
          `${operator} cannot combine ${typeSql(last.type)} with ${typeSql(next)} in column ${column + 1} (${name}). Add a CAST.`,
        );
      }
      if (from === 1 || sameType(type, last.type)) history[history.length - 1] = { from: last.from, type };
      else history.push({ from, type });
    }
    return history;
  });
  const widened = plans.map((plan, input) =>
    convertColumns(plan, (value, column) => {
      const history = histories[column];
      const start = Math.max(
        history.findLastIndex(({ from }) => from <= input),
        0,
      );
      return history.slice(start).reduce((each, { type }) => castTo(each, type, settings), value);
    }),
  );
  return { plans: widened, types: histories.map((history) => history[history.length - 1].type) };
}
