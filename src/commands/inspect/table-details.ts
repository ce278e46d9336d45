/** What DESCRIBE EXTENDED and SHOW TABLE EXTENDED say about a table or view. */
import type { CatalogObject } from '../../catalog/catalog.js';
import { CATALOG_NAME, type ObjectName } from '../../catalog/names.js';
import { fieldOf, type Pairs, type RelationRecord } from '../../catalog/records.js';
import { hideSecrets } from '../../config/secrets.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import { unescapePath } from '../../storage/local/paths.js';
import { locationText } from '../../storage/registry.js';
import type { PartitionValue } from '../../syntax/tree/statements.js';
import { loadProvider } from '../../tables/registry.js';
import type { Schema } from '../../types/data-type.js';
import { quoteName } from '../../types/type-names.js';
import type { CatalogTable } from '../objects.js';
import { TablePartitions } from '../partitions.js';
import { redacted } from '../session/settings.js';

/** In order of key, without secrets. */
export function safeToShow(pairs: Pairs): Pairs {
  return pairs.map(([key, value]) => [key, redacted(key, value)] as const).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** A definition knows comments and declared lengths, which a plan does not. */
export function schemaOf(plan: LogicalPlan, located: CatalogObject | undefined): Schema {
  if (located?.kind === 'persistent' && located.record.kind === 'table' && !located.record.inferred)
    return located.record.columns.map(fieldOf);
  if (located?.kind === 'persistent' && located.record.kind === 'table') {
    const comments = new Map(located.record.columns.map(({ name, comment }) => [name, comment]));
    return outputOf(plan).map((column) => ({ ...column, comment: comments.get(column.name) }));
  }
  const view = located?.kind === 'persistent' ? located.record : located?.view;
  if (view?.kind === 'source' && view.schema?.length === outputOf(plan).length) return view.schema;
  const defined = view?.kind === 'view' || view?.kind === 'query' ? view.columns : undefined;
  return outputOf(plan).map((column, index) => ({ ...column, comment: defined?.at(index)?.comment ?? column.comment }));
}

export function present(pairs: readonly (readonly [string, string | undefined])[]): Pairs {
  return pairs.flatMap(([name, value]) => (value === undefined ? [] : [[name, value] as const]));
}

export function pairsText(pairs: Pairs): string | undefined {
  return pairs.length > 0
    ? `[${safeToShow(pairs)
        .map((pair) => pair.join('='))
        .join(', ')}]`
    : undefined;
}

export async function recordDetails(name: ObjectName, record: RelationRecord, { catalog }: Attempt): Promise<Pairs> {
  const table = record.kind === 'table' ? record : undefined;
  const hasFiles = table && (await loadProvider(table.format)).hasFiles;
  return present([
    ['Catalog', CATALOG_NAME],
    ['Database', name.database],
    ['Table', name.name],
    ['Type', !table ? 'VIEW' : hasFiles && table.location === undefined ? 'MANAGED' : 'EXTERNAL'],
    ['Provider', table?.spelledFormat ?? table?.format],
    ['Num Buckets', table?.buckets?.count.toString()],
    ['Bucket Columns', namesText(table?.buckets?.columns)],
    ['Sort Columns', namesText(table?.buckets?.sortedBy)],
    ['Comment', record.comment],
    ['View Text', record.kind === 'view' ? hideSecrets(record.text) : undefined],
    ['Table Properties', pairsText(record.properties)],
    ['Location', table && hasFiles ? locationText(catalog.warehouse.tableFolder(name, table)) : undefined],
    ['Storage Properties', table && pairsText(table.options)],
  ]);
}

export function namesText(names: readonly string[] | undefined): string | undefined {
  return names && `[${names.map(quoteName).join(', ')}]`;
}

export async function partitionDetails(
  table: CatalogTable,
  values: readonly PartitionValue[],
  context: Attempt,
): Promise<Pairs> {
  const partitions = new TablePartitions(table, context);
  const partition = await partitions.existing(values);
  return [
    ['Partition Values', `[${partition.split('/').map(unescapePath).join(', ')}]`],
    ['Location', locationText(partitions.locationOf(partition))],
  ];
}
