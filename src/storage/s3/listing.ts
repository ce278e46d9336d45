/** From a key, a folder or a glob to the objects that it stands for. S3 has no folders, only keys with slashes. */
import { SqlError } from '../../errors/sql-error.js';
import { warnOfTableLog } from '../folder-names.js';
import { expandBraces, isGlob, isHiddenName, segmentExpression } from '../glob.js';
import { probe } from '../http/remote-file.js';
import type { ListedFile, StorageContext } from '../storage.js';
import { s3Protocol, splitPath, type Bucket } from './bucket.js';

type Search = () => Promise<ListedFile[] | undefined>;

export function folderPrefix(key: string): string {
  return key === '' || key.endsWith('/') ? key : `${key}/`;
}

export async function listObjects(
  bucket: Bucket,
  key: string,
  context: StorageContext,
): Promise<ListedFile[] | undefined> {
  const asObject: Search = async () => {
    const path = bucket.pathOf(key);
    const file = await probe({ path, name: path, access: bucket.access }, s3Protocol, context);
    return file && [{ file, folders: [] }];
  };
  const depth = folderPrefix(key).split('/').length - 1;
  const asFolder: Search = () => listUnder(bucket, folderPrefix(key), () => depth, context);
  const asGlob: Search = () => {
    const patterns = expandBraces(key).map((each) =>
      each
        .split('/')
        .filter(Boolean)
        .map((part) => (part === '**' ? part : segmentExpression(part))),
    );
    const depthIn = (names: readonly string[]): number | undefined =>
      patterns.map((pattern) => matchedDepth(pattern, names, 0)).find(Boolean);
    return listUnder(bucket, key.replace(/[*?[{\\].*/s, ''), depthIn, context);
  };
  const searches =
    key === folderPrefix(key) ? [asFolder] : /\.\w+$/.test(key) ? [asObject, asFolder] : [asFolder, asObject];
  // A bucket may allow reading and not listing, and then denies that a key is missing.
  let denial: SqlError | undefined;
  for (const search of isGlob(key) ? [asGlob, ...searches] : searches) {
    try {
      const found = await search();
      if (found) return found;
    } catch (error) {
      if (!(error instanceof SqlError && error.message.includes('(status 403'))) throw error;
      denial ??= error;
    }
  }
  if (denial) throw denial;
  return undefined;
}

/** How many of a key's names a pattern takes, if it matches the key or a folder above it. */
function matchedDepth(pattern: readonly (RegExp | '**')[], names: readonly string[], at: number): number | undefined {
  if (pattern.length === 0) return at;
  const [first, ...rest] = pattern;
  if (at === names.length) return undefined;
  if (first !== '**')
    return first.test(names[at]) && !(isHiddenName(names[at]) && first.test(`x${names[at]}`))
      ? matchedDepth(rest, names, at + 1)
      : undefined;
  if (isHiddenName(names[at])) return undefined;
  return (
    (rest.length > 0 ? matchedDepth(rest, names, at) : at + 1 === names.length ? at + 1 : undefined) ??
    matchedDepth(pattern, names, at + 1)
  );
}

/** `depthIn` gives the number of a key's names that the path stands for, or nothing for a key that it does not. */
async function listUnder(
  bucket: Bucket,
  prefix: string,
  depthIn: (names: readonly string[]) => number | undefined,
  { warn }: StorageContext,
): Promise<ListedFile[] | undefined> {
  let listed: ListedFile[] | undefined;
  for await (const file of bucket.objects(prefix)) {
    const names = splitPath(file.path).key.split('/');
    const depth = depthIn(names);
    if (depth === undefined) continue;
    listed ??= [];
    const below = names.slice(depth);
    const hidden = below.findIndex(isHiddenName);
    if (hidden >= 0) warnOfTableLog(bucket.pathOf(names.slice(0, depth + hidden).join('/')), [below[hidden]], warn);
    // Consoles and Hadoop mark a folder with an empty object.
    else if (!/(\/|_\$folder\$)$/.test(file.path)) listed.push({ file, folders: below.slice(0, -1) });
  }
  return listed;
}
