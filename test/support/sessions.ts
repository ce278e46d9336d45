import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Session } from '../../src/api/index.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const FIXTURES = join(ROOT, 'fixtures');

/** Settings that may change how a query runs, but never its answer. */
export const VARIANTS = {
  plain: { 'flintql.test.verifyPlans': true },
  'rules off': { 'spark.sql.optimizer.excludedRules': '*' },
  'tiny batches on threads': {
    'flintql.threads': 3,
    'flintql.memoryLimit': '64k',
    'flintql.test.batchRows': 2,
    'flintql.test.splitBytes': 64,
  },
};

const folders: string[] = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder that is removed when the test file ends. */
export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'flintql-test-')));
  return folders[folders.length - 1];
}

/** Runs `work` in a new UTC session with its own warehouse, and closes it. `warnings` fills as they come. */
export async function withSession<T>(conf, work: (session: Session, warnings: string[]) => Promise<T>) {
  const warnings: string[] = [];
  const session = new Session({
    conf: {
      'spark.sql.session.timeZone': 'UTC',
      'spark.sql.warehouse.dir': join(scratchFolder(), 'warehouse'),
      ...conf,
    },
    onWarning: (message) => warnings.push(message),
  });
  try {
    return await work(session, warnings);
  } finally {
    await session.close();
  }
}

/** The rows as `spark-sql` prints them. */
export async function rowsOf(session: Session, sql: string) {
  return (await (await session.sql(sql)).render('hive')).split('\n').slice(0, -1);
}
