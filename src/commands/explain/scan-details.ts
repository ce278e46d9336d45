/** What EXPLAIN says about a scan, under Spark's headings. */
import type { CompareOperator, Expression } from '../../plan/expression.js';
import { columnsIn } from '../../plan/expression-tree.js';
import type { Scan } from '../../plan/logical-plan.js';
import { planText } from '../../plan/printing/expression-text.js';
import { expressionsText } from '../../plan/printing/logical-text.js';
import { listText } from '../../plan/printing/tree-text.js';
import type { JdbcDetails } from '../../sources/jdbc/details.js';
import { hideSecrets } from '../../sources/jdbc/secrets.js';
import { selectFor } from '../../sources/jdbc/select.js';
import type { ScanOf } from '../../sources/source.js';
import { field, structType } from '../../types/data-type.js';
import { typeName } from '../../types/type-names.js';

export type Detail = readonly [heading: string, text: string];

/** The scan applies all of `DataFilters`. `PushedFilters` are those simple enough to test against statistics too. */
export function scanDetails(scan: Scan): Detail[] {
  const { relation, output, ordinals, filters, limit } = scan;
  if (relation.format === 'jdbc') return databaseDetails(scan as ScanOf<JdbcDetails>);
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
    ['PushedFilters', listText(onData.flatMap((term) => sourceFilter(term) ?? []))],
    ...(limit === undefined ? [] : [['PushedLimit', `LIMIT ${limit}`] as const]),
    ['ReadSchema', typeName(structType(read))],
  ];
}

/** Here `PushedFilters` and `PushedLimit` are what the database is asked to apply. */
function databaseDetails(scan: ScanOf<JdbcDetails>): Detail[] {
  const { statements, filters, limit } = selectFor(scan);
  return [
    ['DataFilters', expressionsText(scan.filters)],
    ['Location', scan.relation.location],
    ...(statements.length === 1 ? [] : [['Partitions', String(statements.length)] as const]),
    ['PushedFilters', listText(filters.map((term) => sourceFilter(term) ?? planText(term)))],
    ...(limit === undefined ? [] : [['PushedLimit', `LIMIT ${limit}`] as const]),
    ['ReadSchema', typeName(structType(scan.output.map(({ name, type }) => field(name, type))))],
    ['Query', hideSecrets(statements.at(0)?.text ?? '').replace(/\s+/g, ' ')],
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

function pathOf(node: Expression): string | undefined {
  if (node.kind === 'Column') return node.name;
  const parent = node.kind === 'GetField' && pathOf(node.child);
  return parent ? `${parent}.${node.name}` : undefined;
}

/** Such as `GreaterThan(age,30)`; `undefined` unless the term only compares columns with literals. */
function sourceFilter(term: Expression): string | undefined {
  const write = (name: string, ...parts: (string | undefined)[]): string | undefined =>
    parts.includes(undefined) ? undefined : `${name}(${parts.join(',')})`;
  switch (term.kind) {
    case 'Compare':
      return term.right.kind === 'Literal'
        ? write(COMPARISONS[term.operator], pathOf(term.left), planText(term.right))
        : undefined;
    case 'In':
      return term.list.every(({ kind }) => kind === 'Literal')
        ? write('In', pathOf(term.value), ` ${expressionsText(term.list)}`)
        : undefined;
    case 'IsNull':
    case 'IsNotNull':
      return write(term.kind, pathOf(term.child));
    case 'Not':
      return write('Not', sourceFilter(term.child));
    case 'And':
    case 'Or':
      return write(term.kind, ...term.terms.map(sourceFilter));
    default:
      return undefined;
  }
}
