import { after } from 'node:test';
import { Session } from '../../src/api/index.js';
import { evaluateConstant } from '../../src/codegen/constant.js';
import { DEFAULT_SETTINGS } from '../../src/config/eval-settings.js';
import { optimizePlan } from '../../src/optimizer/optimize.js';
import { planQuery } from '../../src/planner/plan.js';

const TINY = { 'flintql.test.batchRows': 7, 'flintql.test.splitBytes': 160 };

/** Each fast path beside its slow twin: tiny batches and splits, several threads, and no memory to speak of. */
const CONFIGURATIONS = {
  plain: { 'flintql.threads': 1 },
  threaded: { ...TINY, 'flintql.threads': 3 },
  spilling: { ...TINY, 'flintql.threads': 2, 'flintql.memoryLimit': '1k' },
};

/** Closed when the file's tests have run. */
export function openSession(conf = {}) {
  const session = new Session({ conf, onWarning: () => undefined });
  after(() => session.close());
  return session;
}

export function everyEngine() {
  return Object.entries(CONFIGURATIONS).map(([name, conf]) => ({ name, session: openSession(conf) }));
}

export async function physicalPlan(session: Session, sql: string, conf = {}) {
  const { plan } = (await session.sql(sql)).prepared;
  return planQuery(optimizePlan(plan, { evaluate: evaluateConstant }), {
    ...DEFAULT_SETTINGS,
    conf: new Map(Object.entries(conf)),
  });
}

export function lineOf(row: readonly unknown[]) {
  return row.map((value) => String(value ?? 'NULL')).join('\t');
}

/** Rows of integers as a table that is read in many splits, which VALUES is not. */
export function integerTable(names: readonly string[], rows: readonly (readonly (number | null)[])[]) {
  const column = (name: string, index: number) =>
    `CAST(array(${rows.map((row) => row[index] ?? 'NULL').join(', ')}) AS ARRAY<INT>)[CAST(id AS INT)] AS ${name}`;
  return `(SELECT ${names.map(column).join(', ')} FROM range(${rows.length}))`;
}
