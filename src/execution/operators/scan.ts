/** A source's reader, with the scan's conditions and those that joins derived. */
import { evaluateConstant } from '../../codegen/constant.js';
import { compileFilter } from '../../codegen/filter.js';
import type { Batch } from '../../columnar/vector.js';
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import { columnsIn, substitute } from '../../plan/expression-tree.js';
import type { Expression } from '../../plan/expression.js';
import type { Scan } from '../../plan/logical-plan.js';
import type { Split } from '../../tables/provider.js';
import { loadProvider } from '../../tables/registry.js';
import type { Value } from '../../values/value.js';
import { keyRangeHints, keyRowFilter, type ColumnKeyFilter } from '../join/key-filter.js';
import type { Reader, ThreadContext } from '../operator.js';
import { rowSelector } from './row-operators.js';

export async function scanReader(
  scan: Scan,
  keyFilters: readonly ColumnKeyFilter[],
  { task, batchRows }: ThreadContext,
): Promise<Reader<Split>> {
  const { output } = scan;
  const provider = await loadProvider(scan.relation.format);
  const filters = [
    ...scan.filters.map((filter) => compileFilter(filter, output, task)),
    ...keyFilters.map(keyRowFilter),
  ];
  const hints = keyFilters.flatMap(({ position, filter }) => keyRangeHints(output[position], filter));
  const reader = await provider.reader(scan, { batchRows, filters, hints });
  const select = reader.appliesFilters || filters.length === 0 ? undefined : rowSelector(filters, output, output, task);
  return {
    read: (split) => reader.read(split),
    refine(batch: Batch, { file }: Split): Batch {
      task.file = file?.url ?? '';
      task.blockStart = file?.start ?? -1;
      task.blockLength = file?.length ?? -1;
      return select ? select(batch) : batch;
    },
    close: () => reader.close?.(),
  };
}

/** Whether rows with these values in some output columns, by position, could pass the scan's filters. */
export function admits({ filters, output }: Scan, values: ReadonlyMap<number, Value>): boolean {
  const known = new Map<number, Expression>();
  for (const [position, value] of values) known.set(output[position].id, literal(value, output[position].type));
  return filters.every((filter) => {
    if (![...columnsIn([filter]).keys()].every((id) => known.has(id))) return true;
    try {
      return evaluateConstant(substitute(filter, known)) === true;
    } catch (error) {
      // Another filter may keep every row from reaching this one.
      if (error instanceof SqlError) return true;
      throw error;
    }
  });
}
