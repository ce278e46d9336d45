/** When each version of a Delta table was committed, and by what. */
import type { SqlError } from '../../errors/sql-error.js';
import type { SourceContext } from '../../formats/context.js';
import { inParallel } from '../../storage/read-ahead.js';
import type { StoredFile } from '../../storage/storage.js';
import {
  BIGINT,
  BOOLEAN,
  field,
  mapType,
  STRING,
  structType,
  TIMESTAMP,
  type DataType,
  type Field,
  type Schema,
} from '../../types/data-type.js';
import { quoteText } from '../../values/cast/conversion.js';
import type { Value } from '../../values/value.js';
import { noSuchVersion, timeAsOf } from '../logged/metadata-files.js';
import type { History } from '../provider.js';
import { readActions, type Action } from './actions.js';
import type { DeltaLog } from './log.js';

const TEXT_MAP = mapType(STRING, STRING);
const texts = (...names: string[]): Field[] => names.map((name) => field(name, STRING));

/** After the version and the time, these are members of a commit's own description. */
const COMMIT_INFO: Schema = [
  ...texts('userId', 'userName', 'operation'),
  field('operationParameters', TEXT_MAP),
  field('job', structType(texts('jobId', 'jobName', 'jobRunId', 'runId', 'jobOwnerId', 'triggerType'))),
  field('notebook', structType(texts('notebookId'))),
  ...texts('clusterId'),
  field('readVersion', BIGINT),
  ...texts('isolationLevel'),
  field('isBlindAppend', BOOLEAN),
  field('operationMetrics', TEXT_MAP),
  ...texts('userMetadata', 'engineInfo'),
];

interface Commit {
  readonly version: number;
  readonly file: StoredFile;
  /** In milliseconds. */
  readonly modified: number;
}

/** A commit's time is that of its file, kept rising, unless the commit states one for this purpose. */
function commitsOf(log: DeltaLog): Commit[] {
  let modified = -Infinity;
  return [...log.commits].map(([version, file]) => ({
    version,
    file,
    modified: (modified = Math.max(file.modified, modified + 1)),
  }));
}

async function describe(
  { file, modified }: Commit,
  context: SourceContext,
): Promise<{ micros: number; info: Action['commitInfo'] }> {
  const info = (await readActions(file, context)).find((action) => action.commitInfo)?.commitInfo;
  return { micros: 1000 * (typeof info?.inCommitTimestamp === 'number' ? info.inCommitTimestamp : modified), info };
}

export async function versionAt(text: string, log: DeltaLog, table: string, context: SourceContext): Promise<number> {
  const wanted = timeAsOf(text, context);
  const commits = commitsOf(log).filter(({ version }) => version >= log.earliest);
  const refuse = (fault: string): SqlError =>
    noSuchVersion(table, `${fault} ${quoteText(text)}. DESCRIBE HISTORY lists its versions`);
  const timeOf = async (at: number): Promise<number> => (await describe(commits[at], context)).micros;
  if (commits.length === 0 || wanted < (await timeOf(0))) throw refuse('has no version left that is as old as');
  // As in Delta, since the answer for a later time could still change.
  if (wanted > (await timeOf(commits.length - 1))) throw refuse('has no version as new as');
  let low = 0;
  for (let high = commits.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if ((await timeOf(middle)) <= wanted) low = middle;
    else high = middle - 1;
  }
  return commits[low].version;
}

export async function deltaHistory(log: DeltaLog, limit: number, context: SourceContext): Promise<History> {
  const rowOf = async (commit: Commit): Promise<Value[]> => {
    const { micros, info } = await describe(commit, context);
    return [commit.version, Math.round(micros), ...COMMIT_INFO.map(({ name, type }) => valueOf(info?.[name], type))];
  };
  const rows: Value[][] = [];
  for await (const row of inParallel(commitsOf(log).reverse().slice(0, limit), rowOf)) rows.push(row);
  return { schema: [field('version', BIGINT), field('timestamp', TIMESTAMP), ...COMMIT_INFO], rows };
}

function valueOf(json: unknown, type: DataType): Value {
  if (json === undefined || json === null) return null;
  if (type.kind === 'string') return typeof json === 'string' ? json : JSON.stringify(json);
  if (type.kind === 'struct')
    return type.fields.map(({ name }) => valueOf((json as Record<string, unknown>)[name], STRING));
  if (type.kind === 'map')
    return { keys: Object.keys(json), values: Object.values(json).map((each) => valueOf(each, STRING)) };
  return (type.kind === 'boolean' ? typeof json === 'boolean' : Number.isSafeInteger(json)) ? (json as Value) : null;
}
