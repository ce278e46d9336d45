/** Times every built-in function on one thread, over rows in memory, to show the slowest. */
import type * as Library from '../src/api/index.js';
import type { FunctionDefinition } from '../src/functions/definition.js';
import { builtInFunctions } from '../src/functions/registry.js';
import { parseDataType } from '../src/syntax/parse.js';
import type { DataType } from '../src/types/data-type.js';
import { callsOf, COLUMNS } from './function-arguments.js';

export interface Timing {
  readonly call: string;
  readonly nanosPerRow: number;
}

/** Named apart from its import, so that the types can be checked before there is a build. */
const BUILT_LIBRARY = '#dist/index.js';

const ROWS_AT_SCALE_1 = 1_000_000;
const SAMPLE_ROWS = 100;
/** A call that would take longer over all rows is timed on this share of them. */
const MOST_SECONDS = 5;
const TRIAL_SHARE = 0.02;

function queryOf({ kind }: Pick<FunctionDefinition, 'kind'>, call: string, table: string): string {
  return `SELECT ${call} FROM ${table}${kind === 'aggregate' ? ' GROUP BY id % 1000' : ''}`;
}

/** The first call that gives mostly values, or else the first that runs. */
async function firstValid(
  session: Library.Session,
  definition: FunctionDefinition,
  calls: Iterable<string>,
): Promise<string | undefined> {
  let runs: string | undefined;
  for (const call of calls) {
    const rows = await session
      .sql(queryOf(definition, call, 'sample'))
      .then((frame) => frame.collect())
      .catch(() => undefined);
    if (!rows) continue;
    runs ??= call;
    if (rows.filter((row) => Object.values(row)[0] !== null).length > rows.length / 2) return call;
  }
  return runs;
}

/** EXPLAIN ANALYZE computes every row, and prints none. */
async function secondsOf(session: Library.Session, query: string): Promise<number> {
  const start = performance.now();
  await (await session.sql(`EXPLAIN ANALYZE ${query}`)).collect();
  return (performance.now() - start) / 1000;
}

/** One timing for each signature that can be called. `length` comes first. */
export async function timeFunctions(scale: number, only: RegExp): Promise<{ timings: Timing[]; missed: string[] }> {
  const { Session } = (await import(BUILT_LIBRARY)) as typeof Library;
  const session = new Session({ conf: { 'flintql.threads': 1, 'spark.sql.session.timeZone': 'UTC' } });
  const rows = Math.ceil(scale * ROWS_AT_SCALE_1);
  const sizes = { sample: SAMPLE_ROWS, trial: Math.ceil(TRIAL_SHARE * rows), whole: rows };
  const columns = Object.entries(COLUMNS).map(([name, sql]) => `${sql} AS ${name}`);
  for (const [table, size] of Object.entries(sizes))
    await session.sql(`CACHE TABLE ${table} AS SELECT id, ${columns.join(', ')} FROM range(${size})`);
  const types = new Map<string, DataType>(
    (await session.table('sample').dtypes()).slice(1).map(([name, type]) => [name, parseDataType(type)]),
  );

  const time = async (definition: Pick<FunctionDefinition, 'kind'>, call: string): Promise<Timing> => {
    const trial = await secondsOf(session, queryOf(definition, call, 'trial'));
    const isSlow = trial / TRIAL_SHARE > MOST_SECONDS;
    const seconds = await secondsOf(session, queryOf(definition, call, isSlow ? 'trial' : 'whole'));
    return { call: call.replaceAll('`', ''), nanosPerRow: (1e9 * seconds) / (isSlow ? sizes.trial : rows) };
  };
  await time({ kind: 'scalar' }, 'length(phrase)');
  const timings = [await time({ kind: 'scalar' }, 'length(phrase)')];
  const missed: string[] = [];
  for (const definition of new Set(builtInFunctions().values())) {
    if (definition.internal || !only.test(definition.name)) continue;
    const calls = new Set<string | undefined>();
    for (const signature of definition.signatures)
      calls.add(await firstValid(session, definition, callsOf(definition, signature, types)));
    const before = timings.length;
    for (const call of calls)
      timings.push(...(call ? await time(definition, call).then(Array.of<Timing>, () => []) : []));
    if (timings.length === before) missed.push(definition.name);
  }
  await session.close();
  return { timings, missed };
}
