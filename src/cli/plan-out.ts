/** `--plan-out`: the last statement's plan as a file. */
import { SqlError } from '../errors/sql-error.js';
import { planFile, planFileFormat } from '../explain/graph/plan-file.js';
import { planQuery } from '../planner/plan.js';
import type { Control } from '../session/attempt.js';
import { optimize } from '../session/driver.js';
import type { Runtime } from '../session/runtime.js';
import { localStorage } from '../storage/local/storage.js';
import type { Statement } from '../syntax/tree/statements.js';

export interface PlanRecorder {
  readonly onPlan: NonNullable<Control['onPlan']>;
  save(statement: Statement, sql: string): Promise<void>;
}

export function planRecorder(path: string, runtime: Runtime): PlanRecorder {
  const format = planFileFormat(path);
  if (!format)
    throw new SqlError('INVALID_OPTIONS', `--plan-out takes a name that ends in .html, .svg or .json, not ${path}.`);
  let last: Parameters<PlanRecorder['onPlan']> | undefined;
  return {
    onPlan: (...run) => (last = run),
    async save(statement, sql) {
      if (statement.kind === 'Explain' && statement.statement.kind === 'Query' && statement.mode !== 'analyze') {
        const { query } = statement.statement;
        last = [
          await runtime.retrying(async (attempt) =>
            planQuery(optimize(await attempt.analyze(query), attempt), attempt.settings),
          ),
        ];
      }
      if (!last) throw new SqlError('INVALID_OPTIONS', '--plan-out needs the last statement to run a query.');
      const text = await planFile({ plan: last[0], metrics: last[1], sql }, format);
      await localStorage.writeFile(path, 'overwrite', (create) => create().write([Buffer.from(text)]));
    },
  };
}
