/** `--plan-out`: the last statement's plan as a file. */
import { writeFileSync } from 'node:fs';
import type { Control } from '../commands/attempt.js';
import { planFile, planFileFormat } from '../commands/explain/graph/plan-file.js';
import type { Runtime } from '../commands/runtime.js';
import { SqlError } from '../errors/sql-error.js';
import { writeFailure } from '../sources/writing/request.js';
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
        last = [await runtime.retrying(async (attempt) => attempt.physicalPlan(await attempt.analyze(query)))];
      }
      if (!last) throw new SqlError('INVALID_OPTIONS', '--plan-out needs the last statement to run a query.');
      const text = await planFile({ plan: last[0], metrics: last[1], sql }, format);
      try {
        writeFileSync(path, text);
      } catch (error) {
        throw writeFailure(path, error);
      }
    },
  };
}
