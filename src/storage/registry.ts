/** Choosing a storage by the scheme of a path. */
import { unsupported } from '../errors/sql-error.js';
import type { Storage } from './storage.js';

/** By scheme. */
export const STORAGES = new Map<string, () => Promise<Storage>>([
  ['file', async () => (await import('./local/storage.js')).localStorage],
  ...['http', 'https'].map((scheme) => [scheme, async () => (await import('./http/storage.js')).httpStorage] as const),
  ...['s3', 's3a', 's3n'].map((scheme) => [scheme, async () => (await import('./s3/storage.js')).s3Storage] as const),
]);

export function schemeOf(path: string): string {
  if (!path.includes('://')) return 'file';
  return /^([a-z][a-z\d+.-]+):\/\//i.exec(path)?.[1].toLowerCase() ?? 'file';
}

export function storageOf(path: string): Promise<Storage> {
  const load = STORAGES.get(schemeOf(path));
  if (!load) throw unsupported(`Reading from ${schemeOf(path)}:// (pipe the data in, or copy it to a local file)`);
  return load();
}

export async function writableStorageOf(path: string): Promise<Required<Pick<Storage, 'writeFile' | 'writeFolder'>>> {
  const { writeFile, writeFolder } = (await STORAGES.get(schemeOf(path))?.()) ?? {};
  if (!writeFile || !writeFolder) throw unsupported(`Writing to ${schemeOf(path)}://`);
  return { writeFile, writeFolder };
}

/** A folder as DESCRIBE and SHOW CREATE TABLE give it. */
export function locationText(absolute: string): string {
  return schemeOf(absolute) === 'file' ? `file:${absolute}` : absolute;
}
