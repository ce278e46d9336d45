/** EXPLAIN ANALYZE, which Spark lacks: the query runs, and the figures that the server reports are drawn as a tree. */
import { sizeText } from '../config/sizes.js';
import type { ConnectClient } from './connect/client.js';
import { execute } from './connect/execute.js';
import type { OperatorMetrics } from './connect/messages.js';
import type { RemoteRelation } from './connect/relations.js';

export async function measuredPlan(client: ConnectClient, root: RemoteRelation, signal?: AbortSignal): Promise<string> {
  const started = performance.now();
  let operators: readonly OperatorMetrics[] = [];
  let rows = 0;
  for await (const { metrics, batch } of execute(client, { root }, signal)) {
    operators = metrics?.operators ?? operators;
    rows += batch?.rows ?? 0;
  }
  const total = `Rows: ${rows}, time: ${Math.round(performance.now() - started)} ms`;
  return ['== Physical Plan ==', ...treeLines(operators), '', total, ''].join('\n');
}

/** Each operator comes after its parent. */
function treeLines(operators: readonly OperatorMetrics[]): string[] {
  const indents = new Map<number | undefined, string>();
  return operators.map(({ name, id, parent, entries }, index) => {
    const above = indents.get(parent);
    const isLast = !operators.slice(index + 1).some((later) => later.parent === parent);
    indents.set(id, above === undefined ? '' : above + (isLast ? '   ' : ':  '));
    const figures = entries.flatMap(({ metric }) => figureOf(metric) ?? []).sort();
    const branch = above === undefined ? '' : above + (isLast ? '+- ' : ':- ');
    return branch + name + (figures.length > 0 ? ` [${figures.join(', ')}]` : '');
  });
}

function figureOf({ name, value = 0, unit }: OperatorMetrics['entries'][number]['metric']): string | undefined {
  if (value <= 0 || unit === 'average') return undefined;
  if (unit === 'size') return `${name}: ${sizeText(value)}`;
  if (unit === 'nsTiming') return `${name}: ${Math.round(value / 1e6)} ms`;
  return `${name}: ${value}${unit === 'timing' ? ' ms' : ''}`;
}
