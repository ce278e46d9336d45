/** Steps that add, replace, rename or drop columns. */
import { sameName } from '../../analyzer/names/spelling.js';
import { SqlError } from '../../errors/sql-error.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import { itemsOf, operandOf, type Column } from '../column.js';
import type { Recipe, StepContext } from '../step.js';
import { aliasOf, reference, selectOf } from './nodes.js';

export function withColumns(assignments: readonly (readonly [string, Column])[]): Recipe {
  return {
    build(context) {
      const { child, columns, settings } = context;
      const replaced = new Map<number, SyntaxExpression>();
      const added: SyntaxExpression[] = [];
      for (const [index, [name, column]] of assignments.entries()) {
        if (assignments.findIndex(([other]) => sameName(name, other, settings)) < index)
          throw new SqlError('COLUMN_ALREADY_EXISTS', `withColumns names ${name} twice.`);
        const item = aliasOf(operandOf(column, context), name);
        const namesakes = columns.filter((each) => sameName(each.name, name, settings));
        for (const { id } of namesakes) replaced.set(id, item);
        if (namesakes.length === 0) added.push(item);
      }
      const kept: SyntaxExpression[] =
        replaced.size === 0 ? [{ kind: 'Star' }] : columns.map((each) => replaced.get(each.id) ?? reference(each));
      return { ...selectOf(child, [...kept, ...added]), keepsHidden: true };
    },
  };
}

/** As in Spark, a name that no column has is ignored. */
export function renameColumns(renames: readonly (readonly [string, string])[]): Recipe {
  return {
    build({ child, columns, settings }) {
      const items = columns.map((column) => {
        const name = renames.reduce((now, [from, to]) => (sameName(now, from, settings) ? to : now), column.name);
        return name === column.name ? reference(column) : aliasOf(reference(column), name);
      });
      return { ...selectOf(child, items), keepsHidden: true };
    },
  };
}

export function renameAll(names: readonly string[]): Recipe {
  return {
    build({ child, columns }) {
      if (names.length !== columns.length) {
        throw new SqlError(
          'ASSIGNMENT_ARITY_MISMATCH',
          `toDF got ${names.length} names for the ${columns.length} columns ${columns.map(({ name }) => name).join(', ')}.`,
        );
      }
      return selectOf(
        child,
        columns.map((column, index) => aliasOf(reference(column), names[index])),
      );
    },
  };
}

/** A string drops every column of that very name, and a `Column` only the one that it resolves to. */
export function dropColumns(dropped: readonly (string | Column)[]): Recipe {
  return {
    async build(context) {
      const { child, columns, settings } = context;
      const ids = new Set<number>();
      for (const each of dropped) {
        const found =
          typeof each === 'string'
            ? columns.filter(({ name }) => sameName(name, each, settings))
            : await resolvedOrNone(each, context);
        for (const { id } of found) ids.add(id);
      }
      const kept = columns.filter(({ id }) => !ids.has(id));
      return { ...selectOf(child, kept.map(reference)), keepsHidden: true };
    },
  };
}

async function resolvedOrNone(column: Column, context: StepContext): Promise<readonly { id: number }[]> {
  try {
    return outputOf((await context.analyze(selectOf(context.child, itemsOf([column], context)))).plan);
  } catch (error) {
    if (error instanceof SqlError && /^(UNRESOLVED_COLUMN|MISSING_ATTRIBUTES)/.test(error.condition)) return [];
    throw error;
  }
}

export function unpivot(
  ids: readonly Column[],
  values: readonly Column[] | undefined,
  names: [string, string],
): Recipe {
  return {
    async build(context) {
      const kept = itemsOf(ids, context);
      const keptIds = new Set(
        outputOf((await context.analyze(selectOf(context.child, kept))).plan).map(({ id }) => id),
      );
      const melted = values
        ? itemsOf(values, context)
        : context.columns.filter(({ id }) => !keptIds.has(id)).map(reference);
      const child = await context.analyze(selectOf(context.child, [...kept, ...melted]));
      const groups = outputOf(child.plan)
        .slice(keptIds.size)
        .map((column) => ({ columns: [reference(column)] }));
      if (groups.length === 0)
        throw new SqlError('UNPIVOT_REQUIRES_VALUE_COLUMNS', 'unpivot needs at least one column that is not an id.');
      return { kind: 'Unpivot', child, groups, nameColumn: names[0], valueColumns: [names[1]], includeNulls: true };
    },
  };
}
