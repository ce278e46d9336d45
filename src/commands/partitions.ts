/** From `PARTITION (a = 1, b)` to the partitions that it names. */
import { fullName, indexOfName } from '../catalog/names.js';
import { listPartitions, placedPartitions } from '../catalog/partitions.js';
import { fieldOf } from '../catalog/records.js';
import { SqlError } from '../errors/sql-error.js';
import type { Literal } from '../plan/expression.js';
import type { Attempt } from '../session/attempt.js';
import { evaluate } from '../session/evaluate.js';
import type { PartitionValue } from '../syntax/tree/statements.js';
import { partitionNamer } from '../tables/files/writing/partition-names.js';
import { type Field, STRING } from '../types/data-type.js';
import { convert } from './dml/assignment.js';
import type { CatalogTable } from './objects.js';

/** The values that the clause gives, by column. A column without one is left out. */
export async function partitionValues<C extends Field>(
  columns: readonly C[],
  partition: readonly PartitionValue[],
  context: Attempt,
): Promise<Map<C, Literal>> {
  const fixed = new Map<C, Literal>();
  for (const { column: name, value } of partition) {
    const index = indexOfName(columns, name, context.settings);
    if (index < 0) throw new SqlError('PARTITIONS_NOT_FOUND', `${name} is not a partition column of the table.`);
    if (!value) continue;
    // As in Spark, the value goes by way of its text, which is what a folder's name holds.
    const text = convert(await evaluate(value, context), STRING, context.settings);
    fixed.set(columns[index], convert(text, columns[index].type, context.settings));
  }
  return fixed;
}

export class TablePartitions {
  readonly folder: string;

  constructor(
    readonly table: CatalogTable,
    private readonly context: Attempt,
  ) {
    const { name, record } = table;
    if (record.partitionBy.length === 0)
      throw new SqlError(
        'INVALID_PARTITION_OPERATION.PARTITION_SCHEMA_IS_EMPTY',
        `${fullName(name)} is not partitioned.`,
      );
    this.folder = context.catalog.warehouse.tableFolder(name, record);
  }

  /** Those that exist, and have the values that are given. */
  async matching(partition: readonly PartitionValue[] = []): Promise<string[]> {
    const wanted = await this.foldersOf(partition);
    const all = await listPartitions(this.folder, this.table.record, this.context.sources);
    return all.filter((each) => hasFolders(each, wanted));
  }

  /** The one partition that a value for every column names, whether or not it exists. */
  async named(partition: readonly PartitionValue[]): Promise<string> {
    const folders = await this.foldersOf(partition);
    const { partitionBy } = this.table.record;
    if (folders.length === partitionBy.length) return folders.join('/');
    throw new SqlError(
      'INVALID_PARTITION_OPERATION',
      `Give a value for each partition column: ${partitionBy.join(', ')}.`,
    );
  }

  async existing(partition: readonly PartitionValue[]): Promise<string> {
    const name = await this.named(partition);
    if ((await this.matching(partition)).length === 0) throw await this.notFound(partition);
    return name;
  }

  async notFound(partition: readonly PartitionValue[]): Promise<SqlError> {
    const name = (await this.foldersOf(partition)).join('/');
    return new SqlError('PARTITIONS_NOT_FOUND', `${fullName(this.table.name)} has no partition ${name}.`);
  }

  locationOf(partition: string): string {
    return placedPartitions(this.table.record).get(partition) ?? `${this.folder.replace(/\/$/, '')}/${partition}`;
  }

  /** For the columns that have a value, outermost first. */
  async foldersOf(partition: readonly PartitionValue[]): Promise<string[]> {
    const { columns, partitionBy } = this.table.record;
    const fields = columns.slice(-partitionBy.length).map(fieldOf);
    const values = await partitionValues(fields, partition, this.context);
    return fields.flatMap((each) => {
      const given = values.get(each);
      return given ? partitionNamer(each, this.context.settings)(given.value) : [];
    });
  }
}

export function hasFolders(partition: string, folders: readonly string[]): boolean {
  return folders.every((folder) => partition.split('/').includes(folder));
}
