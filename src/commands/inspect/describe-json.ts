/** DESCRIBE ... AS JSON, with Spark's keys. */
import type { CatalogObject } from '../../catalog/catalog.js';
import { CATALOG_NAME } from '../../catalog/names.js';
import type { Pairs } from '../../catalog/records.js';
import type { DataType, Field, Schema } from '../../types/data-type.js';
import { typeName } from '../../types/type-names.js';
import { safeToShow } from './table-details.js';

export function descriptionJson(located: CatalogObject | undefined, schema: Schema, details: Pairs): string {
  const record = located?.kind === 'persistent' ? located.record : undefined;
  const table = record?.kind === 'table' ? record : undefined;
  const database = located?.kind === 'persistent' ? located.name.database : 'session';
  const found = new Map(details);
  const filled = <T>(items: readonly T[] | undefined): readonly T[] | undefined => (items?.length ? items : undefined);
  const object = (pairs: Pairs | undefined): object | undefined =>
    pairs?.length ? Object.fromEntries(safeToShow(pairs)) : undefined;
  return JSON.stringify({
    table_name: located?.kind === 'persistent' ? located.name.name : located?.name,
    catalog_name: record ? CATALOG_NAME : 'system',
    namespace: [database],
    schema_name: database,
    columns: schema.map((each, index) => ({ ...fieldJson(each), default: table?.columns[index]?.default })),
    clustering_columns: filled(table?.clusterBy),
    num_buckets: table?.buckets?.count,
    bucket_columns: table?.buckets?.columns,
    sort_columns: table?.buckets?.sortedBy,
    location: found.get('Location'),
    storage_properties: object(table?.options),
    type: found.get('Type') ?? 'VIEW',
    provider: found.get('Provider'),
    comment: record?.comment,
    view_text: found.get('View Text'),
    table_properties: object(record?.properties),
    partition_columns: filled(table?.partitionBy),
  });
}

function fieldJson({ name, type, nullable, comment }: Field): object {
  return { name, type: typeJson(type), nullable, comment };
}

function typeJson(type: DataType): object {
  if (type.kind === 'array')
    return { name: 'array', element_type: typeJson(type.element), element_nullable: type.containsNull };
  if (type.kind === 'map')
    return {
      name: 'map',
      key_type: typeJson(type.key),
      value_type: typeJson(type.value),
      value_nullable: type.valueContainsNull,
    };
  if (type.kind === 'struct') return { name: 'struct', fields: type.fields.map(fieldJson) };
  if (type.kind === 'decimal') return { name: 'decimal', precision: type.precision, scale: type.scale };
  if (type.kind === 'string')
    return type.declared
      ? { name: type.declared.as, length: type.declared.length }
      : { name: 'string', collation: type.collation ?? 'UTF8_BINARY' };
  if (type.kind === 'yearMonthInterval' || type.kind === 'dayTimeInterval')
    return { name: 'interval', start_unit: type.start, end_unit: type.end };
  return { name: type.kind === 'timestamp' ? 'timestamp_ltz' : typeName(type) };
}
