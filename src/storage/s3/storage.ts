/** Amazon S3, and the stores that speak its protocol. */
import { remoteReading } from '../http/remote-file.js';
import type { Storage } from '../storage.js';
import { Bucket, s3Protocol, splitPath } from './bucket.js';
import { writeObject, writeObjects } from './commit.js';
import { folderPrefix, listObjects } from './listing.js';

export const s3Storage: Storage = {
  ...remoteReading(s3Protocol),
  absolute(path) {
    const { root, key } = splitPath(path);
    return `${root}/${key}`.replace(/\/+$/, '');
  },
  list: async (path, context) => listObjects(await Bucket.of(path, context), splitPath(path).key, context),
  isFolder: async (path, context) =>
    (await (await Bucket.of(path, context)).firstKey(folderPrefix(splitPath(path).key))) !== undefined,
  async describer(root, context) {
    const { access } = await Bucket.of(root, context);
    return (path, size, modified) => ({ path, name: path, size, modified, version: '', access });
  },
  writeFile: writeObject,
  writeFolder: writeObjects,
};
