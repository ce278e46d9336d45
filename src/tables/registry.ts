import { nearestNames } from '../errors/nearest.js';
import { internalError, SqlError } from '../errors/sql-error.js';
import { FILE_FORMATS } from '../formats/registry.js';
import type { Relation } from '../plan/logical-plan.js';
import { memoryProvider } from './memory.js';
import type { TableProvider } from './provider.js';
import { streamedProvider } from './streamed.js';

/** By the name that USING takes. Most are loaded when a statement first needs them. */
export const PROVIDERS = new Map<string, () => Promise<TableProvider>>([
  ...FILE_FORMATS.map(
    (format) => [format.name, async () => (await import('./files/provider.js')).fileProvider(format)] as const,
  ),
  [
    'delta',
    async () =>
      (await import('./logged/provider.js')).loggedProvider(
        'delta',
        async () => (await import('./delta/open.js')).openDelta,
      ),
  ],
  [
    'iceberg',
    async () =>
      (await import('./logged/provider.js')).loggedProvider(
        'iceberg',
        async () => (await import('./iceberg/open.js')).openIceberg,
      ),
  ],
  ['jdbc', async () => (await import('./jdbc/provider.js')).jdbcProvider],
]);

/** These two have no name in SQL: `memoryRelation` and `streamedRelation` make their relations. */
const loaded = new Map<string, TableProvider>([
  ['memory', memoryProvider],
  ['streamed', streamedProvider],
]);

export function isProviderName(name: string): boolean {
  return PROVIDERS.has(name.toLowerCase());
}

export async function loadProvider(written: string): Promise<TableProvider> {
  const name = written.toLowerCase();
  const provider = loaded.get(name) ?? (await PROVIDERS.get(name)?.());
  if (!provider) {
    const nearest = nearestNames(written, PROVIDERS.keys(), 3).join(', ');
    throw new SqlError('DATA_SOURCE_NOT_FOUND', `There is no data source named ${written}. Nearest: ${nearest}.`);
  }
  loaded.set(name, provider);
  return provider;
}

/** On the main thread, where the relation was opened. */
export function providerOf({ format }: Relation): TableProvider {
  const provider = loaded.get(format);
  if (!provider) throw internalError(`The provider ${format} has not been loaded.`);
  return provider;
}
