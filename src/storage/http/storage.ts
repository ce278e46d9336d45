/** Files on a web server. There is no listing, and no writing. */
import { shownPath } from '../../config/secrets.js';
import { SqlError } from '../../errors/sql-error.js';
import { unescapePath } from '../local/paths.js';
import type { Storage, StorageContext, StoredFile } from '../storage.js';
import { patienceOf, requestFailed, type Patience } from './client.js';
import { probe, remoteReading, type Protocol } from './remote-file.js';

interface WebAccess {
  readonly url: string;
  readonly patience: Patience;
}

const protocol: Protocol = {
  request({ name, access }, headers) {
    const { url, patience } = access as WebAccess;
    const { origin, pathname, search, username, password } = new URL(url);
    const authorization = `Basic ${Buffer.from(unescapePath(`${username}:${password}`)).toString('base64')}`;
    const authorize = username === '' ? undefined : async () => ({ authorization });
    return { purpose: `read ${name}`, origin, path: pathname + search, headers, authorize, patience };
  },
  async refusal(request, { statusCode }) {
    const cause =
      statusCode === 401 || statusCode === 403 ? 'access is denied, or a signed URL has expired' : 'the server refuses';
    return requestFailed(request, `${cause} (status ${statusCode})`);
  },
};

function placeOf(url: string, context: StorageContext): Pick<StoredFile, 'path' | 'name' | 'access'> {
  const name = shownPath(url);
  if (!URL.canParse(url)) throw new SqlError('PATH_NOT_FOUND', `${name} is not a valid URL.`);
  const { search } = new URL(url);
  // URLs that differ only in their queries are different files.
  const mark = search && `#${process.getBuiltinModule('node:crypto').hash('sha256', search).slice(0, 8)}`;
  return { path: name + mark, name, access: { url, patience: patienceOf(context) } satisfies WebAccess };
}

export const httpStorage: Storage = {
  ...remoteReading(protocol),
  absolute: (path) => path,
  async list(path, context) {
    const file = await probe(placeOf(path, context), protocol, context);
    return file && [{ file, folders: [] }];
  },
  isFolder: async () => false,
  describer: async (_, context) => (path, size, modified) => ({
    ...placeOf(path, context),
    size,
    modified,
    version: '',
  }),
};
