/** What EXPLAIN says about a scan, under Spark's headings. */
import { columnsIn } from '../plan/expression-tree.js';
import type { CompareOperator } from '../plan/expression.js';
import type { Scan } from '../plan/logical-plan.js';
import { planText } from '../plan/printing/expression-text.js';
import { expressionsText } from '../plan/printing/logical-text.js';
import { listText } from '../plan/printing/tree-text.js';
import { predicateOf, type Operand, type ScanPredicate } from '../plan/scan-predicate.js';
import type { PushedQuery } from '../tables/provider.js';
import { providerOf } from '../tables/registry.js';
import { field, structType } from '../types/data-type.js';
import { typeName } from '../types/type-names.js';

export type Detail = readonly [heading: string, text: string];

/** The scan applies all of `DataFilters`. `PushedFilters` are those simple enough to test against statistics too. */
export function scanDetails(scan: Scan): Detail[] {
  const { relation, output, ordinals, filters, limit } = scan;
  const pushed = providerOf(relation).pushedQuery?.(scan);
  if (pushed) return databaseDetails(scan, pushed);
  const isPartition = (index: number): boolean =>
    relation.partitionColumns.includes(relation.schema[ordinals[index]]?.name);
  const partitionIds = new Set(output.filter((_, index) => isPartition(index)).map(({ id }) => id));
  const onPartitions = filters.filter((term) => [...columnsIn([term]).keys()].every((id) => partitionIds.has(id)));
  const onData = filters.filter((term) => !onPartitions.includes(term));
  const read = output.filter(({ id }) => !partitionIds.has(id)).map(({ name, type }) => field(name, type));
  return [
    ['DataFilters', expressionsText(onData)],
    ['Location', relation.location],
    ['PartitionFilters', expressionsText(onPartitions)],
    ['PushedFilters', listText(onData.flatMap((term) => predicateText(predicateOf(term)) ?? []))],
    ...(limit === undefined ? [] : [['PushedLimit', `LIMIT ${limit}`] as const]),
    ['ReadSchema', typeName(structType(read))],
  ];
}

/** Here `PushedFilters` and `PushedLimit` are what the database is asked to apply. */
function databaseDetails(scan: Scan, { statements, filters, limit }: PushedQuery): Detail[] {
  return [
    ['DataFilters', expressionsText(scan.filters)],
    ['Location', scan.relation.location],
    ...(statements.length === 1 ? [] : [['Partitions', String(statements.length)] as const]),
    ['PushedFilters', listText(filters.map((term) => predicateText(predicateOf(term)) ?? planText(term)))],
    ...(limit === undefined ? [] : [['PushedLimit', `LIMIT ${limit}`] as const]),
    ['ReadSchema', typeName(structType(scan.output.map(({ name, type }) => field(name, type))))],
    ['Query', (statements.at(0) ?? '').replace(/\s+/g, ' ')],
  ];
}

const COMPARISONS: Readonly<Record<CompareOperator, string>> = {
  '=': 'EqualTo',
  '<=>': 'EqualNullSafe',
  '<': 'LessThan',
  '<=': 'LessThanOrEqual',
  '>': 'GreaterThan',
  '>=': 'GreaterThanOrEqual',
};

/** Such as `GreaterThan(age,30)`; `undefined` unless it only compares columns with literals. */
function predicateText(predicate: ScanPredicate): string | undefined {
  const write = (name: string, ...parts: (string | undefined)[]): string | undefined =>
    parts.includes(undefined) ? undefined : `${name}(${parts.join(',')})`;
  const pathOf = ({ column, path }: Operand): string => [column, ...path].map(({ name }) => name).join('.');
  switch (predicate.kind) {
    case 'Compare':
      return write(COMPARISONS[predicate.operator], pathOf(predicate.operand), planText(predicate.value));
    case 'In':
      return write('In', pathOf(predicate.operand), ` ${expressionsText(predicate.values)}`);
    case 'IsNull':
    case 'IsNotNull':
      return write(predicate.kind, pathOf(predicate.operand));
    case 'Not':
      return write('Not', predicateText(predicate.child));
    case 'And':
    case 'Or':
      return write(predicate.kind, ...predicate.terms.map(predicateText));
    case 'Match':
    case 'Opaque':
      return undefined;
  }
}
