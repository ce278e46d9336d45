import type { LogicalPlan } from '../plan/logical-plan.js';
import type { Attempt, Control } from '../session/attempt.js';
import type { Runtime } from '../session/runtime.js';
import type { Query } from '../syntax/tree/queries.js';
import { type Command, startCommand } from './run.js';
import { runScript } from './scripting/interpreter.js';
/** Runs any statement but a query, and leaves its rows as one. */
export function executeCommand(statement: Command, runtime: Runtime, control?: Control): Promise<Query> {
  return statement.kind === 'Script'
    ? runScript(statement, runtime, control)
    : runtime.retrying((attempt) => startCommand(statement, attempt), control);
}

/** Carries out a statement, and gives the plan of its rows, which has no columns if it has none. */
export async function runCommand(statement: Command, context: Attempt): Promise<LogicalPlan> {
  return context.analyze(await startCommand(statement, context));
}
