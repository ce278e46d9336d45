/** Results on S3. Every object is uploaded unseen, and all are completed once the query has ended well. */
import { posix } from 'node:path';
import { SqlError } from '../../errors/sql-error.js';
import { pathExists } from '../failures.js';
import { notAFolder, notAResultFile, RESULT_FILE, SUCCESS } from '../folder-names.js';
import { inParallel } from '../read-ahead.js';
import type { FillFile, FillFolder, FolderPlan, SaveMode, StorageContext } from '../storage.js';
import { Bucket, splitPath } from './bucket.js';
import { folderPrefix } from './listing.js';
import { Upload } from './upload.js';

export async function writeObject(
  path: string,
  mode: SaveMode,
  fill: FillFile,
  context: StorageContext,
): Promise<void> {
  const [bucket, { key }] = [await Bucket.of(path, context), splitPath(path)];
  if (mode !== 'overwrite' && (await bucket.firstKey(key)) === key) {
    if (mode === 'ignore') return;
    if (mode === 'error') throw pathExists(path);
    throw new SqlError(
      'UNSUPPORTED_SAVE_MODE.EXISTENT_PATH',
      `Cannot append to ${path}: an object cannot grow. Append to a folder instead.`,
    );
  }
  const upload = new Upload(bucket, key, []);
  try {
    await fill(() => upload, undefined);
    await upload.complete(mode !== 'overwrite');
  } catch (error) {
    await undo(bucket, [upload], context);
    throw error;
  }
}

export async function writeObjects(
  path: string,
  { mode, replaces }: FolderPlan,
  fill: FillFolder,
  context: StorageContext,
): Promise<void> {
  const [bucket, { key }] = [await Bucket.of(path, context), splitPath(path)];
  const root = folderPrefix(key);
  const [first, inside] = await Promise.all([bucket.firstKey(key), bucket.firstKey(root)]);
  const isFile = first === key && key !== root;
  if (mode === 'ignore' && (isFile || inside !== undefined)) return;
  if (mode === 'error' && (isFile || inside !== undefined)) throw pathExists(path);
  if (isFile) throw notAFolder(path);
  const outdatedIn = async (folders: readonly string[]): Promise<string[]> => {
    const lists = mode === 'overwrite' ? folders.map((folder) => resultKeys(bucket, root + folderPrefix(folder))) : [];
    return (await Promise.all(lists)).flat();
  };
  // Refused now, and not after the query has run.
  if (typeof replaces === 'string') await outdatedIn([replaces]);

  const uploads: Upload[] = [];
  const underWay: Promise<unknown>[] = [];
  const success = root + SUCCESS;
  let outdated: string[];
  try {
    await fill((name) => uploads[uploads.push(new Upload(bucket, root + name, underWay)) - 1]);
    await Promise.all(underWay);
    const filled = new Set(uploads.map((upload) => posix.dirname(upload.key.slice(root.length))));
    outdated = await outdatedIn(typeof replaces === 'string' ? [replaces] : [...filled]);
    context.signal?.throwIfAborted();
    if (inside !== undefined && (await bucket.firstKey(success)) === success) await remove(bucket, success);
    await forAll(uploads, (upload) => upload.complete(false));
  } catch (error) {
    await undo(bucket, uploads, context);
    throw error;
  }
  await forAll(
    outdated.filter((each) => each !== success),
    (each) => remove(bucket, each),
  );
  await bucket.call(success, { verb: 'write', method: 'PUT', body: new Uint8Array(0), signal: undefined });
}

/** Every key under the prefix, unless one of them is not a part of a result. */
async function resultKeys(bucket: Bucket, prefix: string): Promise<string[]> {
  const keys: string[] = [];
  for await (const { path } of bucket.objects(prefix)) {
    const { key } = splitPath(path);
    const [name, ...folders] = key.slice(prefix.length).split('/').reverse();
    if (name === '' || folders.includes('_temporary')) continue;
    if (!RESULT_FILE.test(name) || !folders.every((folder) => folder.includes('=')))
      throw notAResultFile(bucket.pathOf(prefix), path);
    keys.push(key);
  }
  return keys;
}

async function remove(bucket: Bucket, key: string): Promise<void> {
  await bucket.call(key, { verb: 'delete', method: 'DELETE', signal: undefined });
}

/** Throws the first failure only once nothing is under way any more, so that what was done can be undone. */
async function forAll<T>(items: readonly T[], work: (item: T) => Promise<void>): Promise<void> {
  const failures: unknown[] = [];
  const attempt = (item: T): Promise<unknown[]> =>
    work(item).then(
      () => [],
      (error: unknown) => [error],
    );
  for await (const failed of inParallel(items, attempt)) failures.push(...failed);
  if (failures.length > 0) throw failures[0];
}

async function undo(bucket: Bucket, uploads: readonly Upload[], { warn }: StorageContext): Promise<void> {
  await forAll(uploads, (upload) => (upload.isComplete ? remove(bucket, upload.key) : upload.abort())).catch(
    (error: Error) => warn(`Parts of the failed write remain in ${bucket.root}. ${error.message}`),
  );
}
