/** WITH. A CTE is analyzed once, and each use of it is a `Shared` node with columns of its own. */
import { setting } from '../../config/settings.js';
import { located, SqlError } from '../../errors/sql-error.js';
import type { Analyzed } from '../../plan/attributes.js';
import { newColumn, newId } from '../../plan/build.js';
import { freshCopy } from '../../plan/fresh-copy.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outerColumnsOf, outputOf } from '../../plan/plan-tree.js';
import type { CommonTable, Table, With } from '../../syntax/tree/queries.js';
import type { Environment } from '../environment.js';
import { firstPositions, visiblePlan } from '../names/attributes.js';
import { dotted, sameName } from '../names/spelling.js';
import { withColumnList } from './aliases.js';
import { analyzeRecursive, usesEnclosingRecursion } from './recursion.js';

export interface CommonTableBinding {
  readonly name: string;
  /** The plan for one more use. */
  readonly use: () => LogicalPlan;
  /** The `firstPositions` of its columns. */
  readonly firsts?: readonly number[];
  /** True while the recursive CTE that this names is itself being analyzed. */
  readonly recursing?: boolean;
  readonly parent: CommonTableBinding | undefined;
}

export function analyzeWith(node: With, env: Environment): Analyzed {
  return withCommonTables(node, env).analyze(node.child);
}

function withCommonTables({ tables, recursive }: With, outer: Environment): Environment {
  const names = new Set<string>();
  let env = outer;
  for (const table of tables) {
    const { name, span } = table;
    if (names.size === names.add(outer.settings.caseSensitive ? name : name.toLowerCase()).size) {
      throw new SqlError('DUPLICATED_CTE_NAMES', `WITH defines ${dotted([name])} twice.`, span);
    }
    if (outerOneWins(name, outer)) continue;
    const body = define(table, recursive, { ...env, joinHints: [], isInCommonTable: true });
    const use = usesOf(table, visiblePlan(body), env);
    env = { ...env, commonTables: { name, use, firsts: firstPositions(body), parent: env.commonTables } };
  }
  return env;
}

/** Before Spark 3, a CTE could not hide another from within a CTE's definition or a subquery expression. */
function outerOneWins(name: string, env: Environment): boolean {
  const isLegacy = setting(env.settings, 'spark.sql.legacy.ctePrecedencePolicy') === 'LEGACY';
  return isLegacy && (env.isInCommonTable === true || env.outer !== undefined) && bindingOf(name, env) !== undefined;
}

function bindingOf(name: string, env: Environment): CommonTableBinding | undefined {
  let binding = env.commonTables;
  while (binding && !sameName(binding.name, name, env.settings)) binding = binding.parent;
  return binding;
}

export function useCommonTable({ name }: Table, env: Environment): Analyzed | undefined {
  const binding = name.length > 1 ? undefined : bindingOf(name[0], env);
  if (!binding) return undefined;
  const { firsts } = binding;
  const qualifier = [binding.name];
  const plan = binding.use();
  const visible = outputOf(plan).map((column, index, all) => ({
    column,
    qualifier,
    repeats: firsts && all[firsts[index]].id,
  }));
  return { plan, visible, hidden: [] };
}

function define(table: CommonTable, recursive: boolean, env: Environment): Analyzed {
  try {
    return recursive ? analyzeRecursive(table, env, withCommonTables) : withColumnList(env.analyze(table.query), table);
  } catch (error) {
    throw located(error, table.span);
  }
}

function usesOf({ name }: CommonTable, plan: LogicalPlan, env: Environment): () => LogicalPlan {
  if (((env.outer ?? env.routine) && outerColumnsOf(plan).size > 0) || usesEnclosingRecursion(plan, env)) {
    return () => ({ kind: 'Alias', name, child: freshCopy(plan) });
  }
  const id = newId();
  const { charLengths } = env.statement;
  return () => {
    const output = outputOf(plan).map((source) => {
      const column = newColumn(source.name, source.type, source.nullable);
      const length = charLengths.get(source.id);
      if (length !== undefined) charLengths.set(column.id, length);
      return column;
    });
    return { kind: 'Shared', id, name, plan, output };
  };
}
