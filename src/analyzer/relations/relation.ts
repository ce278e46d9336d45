/** The one bottom-up pass over a query. */
import { located } from '../../errors/sql-error.js';
import type { Analyzed } from '../../plan/attributes.js';
import type { SortItem } from '../../syntax/tree/expressions.js';
import type { Query } from '../../syntax/tree/queries.js';
import type { Environment } from '../environment.js';
import { exposing } from '../names/attributes.js';
import { analyzeSelect } from '../select/select.js';
import { aliased } from './aliases.js';
import { analyzeWith, useCommonTable } from './common-tables.js';
import { analyzeLateralView } from './generators.js';
import { analyzeHint, withJoinHints } from './hints.js';
import { analyzeInlineTable, oneRow } from './inline-table.js';
import { analyzeJoin } from './joins.js';
import { aggregatePiped, dropColumns, extend, setColumn } from './pipes.js';
import { analyzePivot } from './pivot.js';
import { adopt } from './resolved.js';
import { checkDistribution, filterRows, limitRows, sampleRows, sortRows } from './row-clauses.js';
import { analyzeSetOperation, analyzeUnion } from './set-operations.js';
import { analyzeTableFunction } from './table-functions.js';
import { analyzeTable } from './tables.js';
import { analyzeUnpivot } from './unpivot.js';

export function analyzeRelation(query: Query, env: Environment): Analyzed {
  try {
    return dispatch(query, env);
  } catch (error) {
    throw located(error, query.span);
  }
}

function dispatch(query: Query, env: Environment): Analyzed {
  switch (query.kind) {
    case 'Table':
      return withJoinHints(useCommonTable(query, env) ?? analyzeTable(query, env), query.name, env);
    case 'File':
      return analyzeTable(query, env);
    case 'OneRow':
      return exposing(oneRow());
    case 'Values':
      return analyzeInlineTable(query, env);
    case 'TableFunction':
      return analyzeTableFunction(query.call, env);
    case 'Aliased': {
      const child = { ...env, joinHints: [] }.analyze(query.child);
      return withJoinHints(aliased(child, query), [query.alias], env);
    }
    case 'Join':
      return analyzeJoin(query, env);
    case 'LateralView':
      return analyzeLateralView(query, env.analyze(query.child), env);
    case 'Filter':
      return filterRows(env.analyze(query.child), query.condition, env);
    case 'Select': {
      const input = env.analyze(query.child);
      return analyzeSelect(query, input, env, query.keepsHidden ? { carried: input.hidden } : {});
    }
    case 'Sort':
      return analyzeSorted(query.child, query.order, env);
    case 'Distribute':
      return checkDistribution(env.analyze(query.child), query.keys, env);
    case 'Limit':
    case 'Offset':
      return limitRows(env.analyze(query.child), query, env);
    case 'Union':
      return analyzeUnion(query, env);
    case 'Intersect':
    case 'Except':
      return analyzeSetOperation(query, env);
    case 'With':
      return analyzeWith(query, env);
    case 'Pivot':
      return analyzePivot(query, env.analyze(query.child), env);
    case 'Unpivot':
      return analyzeUnpivot(query, env.analyze(query.child), env);
    case 'Sample':
      return sampleRows(env.analyze(query.child), query, env);
    case 'Hint':
      return analyzeHint(query, env, (inner) => inner.analyze(query.child));
    case 'Extend':
      return extend(env.analyze(query.child), query.items, env);
    case 'SetColumn':
      return setColumn(env.analyze(query.child), query, env);
    case 'DropColumns':
      return dropColumns(env.analyze(query.child), query.columns, env);
    case 'PipeAggregate':
      return aggregatePiped(env.analyze(query.child), query, env);
    case 'PipeBoundary':
      return { ...env.analyze(query.child), beneath: undefined };
    case 'Resolved':
      return adopt(query);
  }
}

/** A SELECT is analyzed together with its ORDER BY, which may add aggregates to it. */
function analyzeSorted(query: Query, order: readonly SortItem[], env: Environment): Analyzed {
  if (query.kind === 'Hint') return analyzeHint(query, env, (inner) => analyzeSorted(query.child, order, inner));
  if (query.kind === 'Select') return analyzeSelect(query, env.analyze(query.child), env, { order });
  return sortRows(env.analyze(query), order, env);
}
