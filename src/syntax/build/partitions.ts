import type { ParseNode } from '../../../grammar/parse-node.js';
import type { PartitionValue } from '../tree/statements.js';
import { type BuildContext, errorAt } from './context.js';
import { buildOperand } from './expressions.js';
import { buildName } from './names.js';

/** Only where `mayBeDynamic` can a column come without a value. Elsewhere it would stand for every partition. */
export function buildPartition(
  context: BuildContext,
  node: ParseNode | undefined,
  mayBeDynamic = false,
): PartitionValue[] {
  const seen = new Set<string>();
  return (node?.all('partitionValue') ?? []).map((entry) => {
    const column = buildName(entry.parts[0]);
    if (seen.has(column.toLowerCase()))
      throw errorAt(context, entry, 'DUPLICATE_KEY', `The partition column ${column} is given twice.`);
    seen.add(column.toLowerCase());
    const value = entry.after('=');
    if (!value && !mayBeDynamic)
      throw errorAt(
        context,
        entry,
        'INVALID_SQL_SYNTAX.EMPTY_PARTITION_VALUE',
        `The partition column ${column} needs a value.`,
      );
    return { column, value: value && buildOperand(context, value) };
  });
}
