import { CATALOG_NAME } from '../catalog/names.js';
import { located, SqlError } from '../errors/sql-error.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import type { Attempt } from '../session/attempt.js';
import { parse } from '../session/driver.js';
import { evaluate } from '../session/evaluate.js';
import type { SyntaxExpression } from '../syntax/tree/expressions.js';
import type { Query } from '../syntax/tree/queries.js';
import type { Drop, ExecuteImmediate, QueryStatement, Statement } from '../syntax/tree/statements.js';
import { alter, alterDatabase, dropRelation } from './ddl/alter.js';
import { createDatabase, dropDatabase, setCatalog, use } from './ddl/databases.js';
import { createFunction, dropFunction } from './ddl/functions.js';
import { createTable } from './ddl/tables.js';
import { createSourceView, createView } from './ddl/views.js';
import { insert, insertAll, insertDirectory, truncate } from './dml/insert.js';
import { loadData } from './dml/load.js';
import {
  describeDatabase,
  describeFunction,
  describeHistory,
  describeQuery,
  describeRelation,
} from './inspect/describe.js';
import { showObjects, showTable, showTablesExtended } from './inspect/show.js';
import { summarize } from './inspect/summarize.js';
import { NO_RESULT, resultOf } from './results.js';
import { cache, refresh, uncache } from './session/cache.js';
import { reset, setSetting, setTimeZone } from './session/settings.js';
import { assignFromQuery, declareVariables, dropVariable, setVariables } from './session/variables.js';

export type Command = Exclude<Statement, QueryStatement>;

/** Carries out a statement. Leaves its rows as a query, since that of EXECUTE IMMEDIATE may have to be analyzed again while it runs. */
export async function startCommand(statement: Command, context: Attempt): Promise<Query> {
  try {
    if (statement.kind === 'ExecuteImmediate') return await executeImmediate(statement, context);
    return { kind: 'Resolved', plan: await resultOfCommand(statement, context) };
  } catch (error) {
    throw located(error, statement.span);
  }
}

async function resultOfCommand(statement: Exclude<Command, ExecuteImmediate>, context: Attempt): Promise<LogicalPlan> {
  switch (statement.kind) {
    case 'Explain':
      return (await import('./inspect/explain.js')).explain(statement, context);
    case 'Script':
      throw new SqlError('SQL_SCRIPT_IN_EXECUTE_IMMEDIATE', 'EXECUTE IMMEDIATE runs one statement, not BEGIN ... END.');
    case 'Summarize':
      return summarize(statement, context);
    case 'Set':
      return setSetting(statement, context);
    case 'SetTimeZone':
      return setTimeZone(statement, context);
    case 'ShowObjects':
      return showObjects(statement, context);
    case 'ShowTablesExtended':
      return showTablesExtended(statement, context);
    case 'ShowTable':
      return showTable(statement, context);
    case 'ShowCurrentDatabase':
      return resultOf(['catalog', 'namespace'], [[CATALOG_NAME, context.settings.database]]);
    case 'DescribeRelation':
      return describeRelation(statement, context);
    case 'DescribeHistory':
      return describeHistory(statement, context);
    case 'DescribeQuery':
      return describeQuery(statement, context);
    case 'DescribeFunction':
      return describeFunction(statement, context);
    case 'DescribeDatabase':
      return describeDatabase(statement, context);
    default:
      await applyChange(statement, context);
      return NO_RESULT;
  }
}

type Change = Exclude<
  Command,
  {
    kind:
      | 'Explain'
      | 'Summarize'
      | 'Set'
      | 'SetTimeZone'
      | 'ExecuteImmediate'
      | 'Script'
      | `Show${string}`
      | `Describe${string}`;
  }
>;

async function applyChange(statement: Change, context: Attempt): Promise<void> {
  switch (statement.kind) {
    case 'Reset':
      return reset(statement, context);
    case 'Use':
      return use(statement, context);
    case 'SetCatalog':
      return setCatalog(statement);
    case 'AlterDatabase':
      return alterDatabase(statement, context);
    case 'LoadData':
      return loadData(statement, context);
    case 'CreateDatabase':
      return createDatabase(statement, context);
    case 'CreateView':
      return createView(statement, context);
    case 'CreateSourceView':
      return createSourceView(statement, context);
    case 'CreateTable':
      return createTable(statement, context);
    case 'CreateFunction':
      return createFunction(statement, context);
    case 'Insert':
      return insert(statement, context);
    case 'InsertDirectory':
      return insertDirectory(statement, context);
    case 'MultiInsert':
      return insertAll(statement, context);
    case 'Truncate':
      return truncate(statement, context);
    case 'Drop':
      return drop(statement, context);
    case 'Alter':
      return alter(statement, context);
    case 'Refresh':
      return refresh(statement, context);
    case 'Cache':
      return cache(statement, context);
    case 'Uncache':
      return uncache(statement, context);
    case 'DeclareVariables':
      return declareVariables(statement, context);
    case 'SetVariables':
      return setVariables(statement, context);
  }
}

function drop(statement: Drop, context: Attempt): void {
  const actions = {
    table: dropRelation,
    view: dropRelation,
    database: dropDatabase,
    function: dropFunction,
    variable: dropVariable,
  };
  actions[statement.object](statement, context);
}

async function executeImmediate({ text, into, using }: ExecuteImmediate, context: Attempt): Promise<Query> {
  const { value } = await evaluate(text, context);
  if (typeof value !== 'string')
    throw new SqlError(
      'INVALID_EXPR_TYPE_FOR_QUERY_EXECUTE_IMMEDIATE',
      'EXECUTE IMMEDIATE needs a string that is not NULL.',
      text.span,
    );
  const positional: SyntaxExpression[] = [];
  const named = new Map<string, SyntaxExpression>();
  for (const argument of using) {
    const constant = await evaluate(argument, context);
    positional.push(constant);
    if (argument.kind === 'Alias') named.set(argument.name, constant);
    if (argument.kind === 'Name') named.set(argument.parts[argument.parts.length - 1], constant);
  }
  const statement = await parse(value, context, { named, positional });
  if (statement.kind === 'ExecuteImmediate')
    throw new SqlError('NESTED_EXECUTE_IMMEDIATE', 'EXECUTE IMMEDIATE cannot run another one.');
  if (into.length === 0) return statement.kind === 'Query' ? statement.query : startCommand(statement, context);
  if (statement.kind !== 'Query') throw new SqlError('INVALID_STATEMENT_FOR_EXECUTE_INTO', 'INTO needs a query.');
  await assignFromQuery(into, statement.query, context);
  return { kind: 'Resolved', plan: NO_RESULT };
}
