/** One physical node in words: the one description behind every form of EXPLAIN and the plan graph. */
import type { Named, SortKey } from '../plan/expression.js';
import { planText, sortKeyText } from '../plan/printing/expression-text.js';
import { expressionsText, generatorText, itemText, JOIN_NAMES } from '../plan/printing/logical-text.js';
import { listText } from '../plan/printing/tree-text.js';
import type { AggregateNode, JoinNode, PhysicalNode } from '../planner/physical-plan.js';
import { providerOf } from '../tables/registry.js';
import { scanDetails, type Detail } from './scan-details.js';

export interface Description {
  readonly name: string;
  /** What follows the name in a tree, with the space or bracket that sets it off. */
  readonly suffix: string;
  readonly details: readonly Detail[];
}

const orderText = (keys: readonly SortKey[]): string => listText(keys.map((key) => sortKeyText(key)));
const itemsText = (items: readonly Named[]): string => listText(items.map(itemText));

export function describeNode(node: PhysicalNode): Description {
  const output = expressionsText(node.output);
  const plain = (name: string, text: string, heading = 'Arguments'): Description => ({
    name,
    suffix: ` ${text}`,
    details: [[heading, text]],
  });
  switch (node.kind) {
    case 'Scan': {
      const { relation } = node.scan;
      const details = scanDetails(node.scan);
      const suffix = ` ${expressionsText(node.scan.output)} ${details.map(([heading, text]) => `${heading}: ${text}`).join(', ')}`;
      return {
        name: `${providerOf(relation).hasFiles ? 'FileScan' : 'Scan'} ${relation.format}`,
        suffix,
        details,
      };
    }
    case 'Values':
      if (node.rows.length === 1 && node.output.length === 0) return plain('Scan OneRowRelation', output);
      return plain('LocalTableScan', `${node.rows.length === 0 ? '<empty>, ' : ''}${output}`);
    case 'Range':
      return plain('Range', `(${node.start}, ${node.end}, step=${node.step})`);
    case 'Filter':
      return plain('Filter', planText(node.condition), 'Condition');
    case 'Project':
      return plain('Project', itemsText(node.items), 'Expressions');
    case 'Expand':
      return plain('Expand', `${listText(node.projections.map(expressionsText))}, ${output}`);
    case 'Generate':
      return plain(
        'Generate',
        `${generatorText(node.generator)}, ${node.generator.outer}, ${expressionsText(node.generated)}`,
      );
    case 'HashAggregate':
      return describeAggregate(node, false);
    case 'BroadcastHashJoin':
    case 'PartitionedHashJoin':
    case 'BroadcastNestedLoopJoin':
      return describeJoin(node);
    case 'Sort':
      return plain('Sort', `${orderText(node.keys)}, true`);
    case 'TopK': {
      const text = `limit=${node.count}, orderBy=${orderText(node.keys)}`;
      return { name: 'TakeOrderedAndProject', suffix: `(${text}, output=${output})`, details: [['Arguments', text]] };
    }
    case 'Window':
      return plain('Window', itemsText(node.functions), 'Functions');
    case 'WindowGroupLimit':
      return plain(
        'WindowGroupLimit',
        `${expressionsText(node.partitionBy)}, ${orderText(node.orderBy)}, ${node.rank}(), ${node.limit}`,
      );
    case 'Limit':
      if (node.count === Infinity) return plain('Offset', String(node.offset));
      return plain('CollectLimit', `${node.count}${node.offset > 0 ? `, offset=${node.offset}` : ''}`);
    case 'Union':
      return { name: 'Union', suffix: '', details: [] };
    case 'Shared':
      return plain('SharedScan', `${node.name}, ${output}`);
    case 'Recursive':
      return plain('UnionLoop', `${node.name}, ${output}`);
    case 'RecursiveRef':
      return plain('UnionLoopRef', output);
  }
}

export function describeAggregate(node: AggregateNode, partial: boolean): Description {
  const keys = itemsText(node.keys);
  const functions = listText(
    node.aggregates.map(({ expression }) => (partial ? 'partial_' : '') + planText(expression)),
  );
  const output = partial ? '' : `, output=${expressionsText(node.output)}`;
  return {
    name: 'HashAggregate',
    suffix: `(keys=${keys}, functions=${functions}${output})`,
    details: [
      ['Keys', keys],
      ['Functions', functions],
    ],
  };
}

function describeJoin(node: JoinNode): Description {
  const details: Detail[] = [];
  if (node.keys.length > 0) {
    const keysOf = (side: 'left' | 'right'): string =>
      listText(node.keys.map((key) => (key.nullSafe ? `nullsafe(${planText(key[side])})` : planText(key[side]))));
    details.push(['Left keys', keysOf('left')], ['Right keys', keysOf('right')]);
  }
  details.push(['Join type', JOIN_NAMES[node.type] + (node.mark ? `(${planText(node.mark)})` : '')]);
  details.push(['Build side', node.build === 'left' ? 'BuildLeft' : 'BuildRight']);
  if (node.condition) details.push(['Join condition', planText(node.condition)]);
  if (node.nullAware)
    details.push(['NULL handling', `nullaware(${node.nullAware === 'key' ? 'key' : planText(node.nullAware)})`]);
  const name = node.kind === 'PartitionedHashJoin' ? 'ShuffledHashJoin' : node.kind;
  return { name, suffix: ` ${details.map(([, text]) => text).join(', ')}`, details };
}
