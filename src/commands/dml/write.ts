/** Handing a query's result to the provider that writes it. */
import { unsupported } from '../../errors/sql-error.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import type { RowsToWrite, WriteRequest } from '../../tables/provider.js';
import { loadProvider } from '../../tables/registry.js';
import { field } from '../../types/data-type.js';

/** `plan` is analyzed, and its columns have the names and types that the table is to have. */
export async function writeResult(plan: LogicalPlan, request: WriteRequest, context: Attempt): Promise<void> {
  const provider = await loadProvider(request.format);
  if (!provider.write) throw unsupported(`Writing to the data source ${request.format}`);
  const rows: RowsToWrite = {
    schema: outputOf(plan).map(({ name, type }) => field(name, type)),
    partitioning: fileCountHint(plan),
    batches: () => context.batches(plan),
    chunks: (encoding) => context.chunks(plan, encoding),
  };
  await provider.write(rows, request, context.sources);
  context.hasWritten = true;
}

/** The last `repartition` or `coalesce` of the plan, if only row-by-row steps follow it. */
function fileCountHint(plan: LogicalPlan): RowsToWrite['partitioning'] {
  if (plan.kind === 'Hint' && 'partitions' in plan.hint) return plan.hint.partitions > 0 ? plan.hint : undefined;
  const passes = plan.kind === 'Hint' || plan.kind === 'Project' || plan.kind === 'Alias' || plan.kind === 'Filter';
  return passes ? fileCountHint(plan.child) : undefined;
}
