/** Short ways to write the syntax nodes that steps are made of. */
import { attributesOf } from '../../analyzer/names/attributes.js';
import { sameName } from '../../analyzer/names/spelling.js';
import { UnresolvedColumnError } from '../../analyzer/names/unresolved.js';
import type { Column } from '../../plan/expression.js';
import type { Call, SortItem, SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Query, Select } from '../../syntax/tree/queries.js';
import type { DataType } from '../../types/data-type.js';
import { columnName } from '../arguments.js';
import type { StepContext } from '../step.js';

export function reference(expression: Column): SyntaxExpression {
  return { kind: 'Resolved', expression };
}

export function callOf(name: string, ...args: SyntaxExpression[]): Call {
  return { kind: 'Call', name, args };
}

export function aliasOf(child: SyntaxExpression, name: string): SyntaxExpression {
  return { kind: 'Alias', child: unaliased(child), name };
}

export function unaliased(node: SyntaxExpression): SyntaxExpression {
  return node.kind === 'Alias' ? unaliased(node.child) : node;
}

export function castOf(child: SyntaxExpression, type: DataType, isTry = false): SyntaxExpression {
  return { kind: 'Cast', child, type, isTry };
}

export function selectOf(child: Query, items: readonly SyntaxExpression[]): Select {
  return { kind: 'Select', child, items };
}

/** A constant key is a value here, where SQL would take it for a position. */
export function groupedBy(child: Query, keys: readonly SyntaxExpression[], items: readonly SyntaxExpression[]): Select {
  return { ...selectOf(child, items), groupBy: keys.map((key) => ({ kind: 'Key', expression: keyOf(key) })) };
}

export function keyOf(node: SyntaxExpression): SyntaxExpression {
  const key = unaliased(node);
  return key.kind === 'Literal' ? { kind: 'Resolved', expression: { ...key, nullable: key.value === null } } : key;
}

export function ascending(expression: SyntaxExpression): SortItem {
  return { expression, ascending: true, nullsFirst: true };
}

/** The input's columns with these names, which may be in backticks. All of them if there is no list. */
export function columnsNamed(names: readonly string[] | undefined, { columns, settings }: StepContext): Column[] {
  if (!names) return [...columns];
  const named = (name: string): Column[] => columns.filter((column) => sameName(column.name, name, settings));
  return names.flatMap((written) => {
    const parsed = written.startsWith('`') ? columnName(written) : undefined;
    const found = named(parsed?.kind === 'Name' && parsed.parts.length === 1 ? parsed.parts[0] : written);
    if (found.length === 0) throw new UnresolvedColumnError([written], attributesOf(columns), undefined);
    return found;
  });
}
