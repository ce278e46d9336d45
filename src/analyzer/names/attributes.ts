/** Finding the columns of an analyzed query by name. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { SqlError, type Span } from '../../errors/sql-error.js';
import type { Analyzed, Attribute, Attributes } from '../../plan/attributes.js';
import { passThrough } from '../../plan/build.js';
import type { Column, Named } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { dotted, sameName } from './spelling.js';

export interface Match {
  readonly attribute: Attribute;
  /** How many parts of the name were the qualifier and the column. The rest are fields. */
  readonly length: number;
}

const MAX_QUALIFIER_PARTS = 3;

export function attributesOf(columns: readonly Column[], qualifier: readonly string[] = []): Attribute[] {
  return columns.map((column) => ({ column, qualifier }));
}

export function columnsOf(attributes: readonly Attribute[]): Column[] {
  return attributes.map((attribute) => attribute.column);
}

/** A plan whose columns are all visible. */
export function exposing(plan: LogicalPlan, qualifier: readonly string[] = []): Analyzed {
  return { plan, visible: attributesOf(outputOf(plan), qualifier), hidden: [] };
}

export function asNullable(attributes: readonly Attribute[]): Attribute[] {
  return attributes.map((each) =>
    each.column.nullable ? each : { ...each, column: { ...each.column, nullable: true } },
  );
}

/** The plan that emits exactly the visible columns. */
export function visiblePlan({ plan, visible }: Analyzed): LogicalPlan {
  const output = outputOf(plan);
  const same = ({ column }: Attribute, index: number): boolean =>
    column.id === output[index].id && column.name === output[index].name;
  if (output.length === visible.length && visible.every(same)) return plan;
  return { kind: 'Project', child: plan, items: columnsOf(visible).map(passThrough) };
}

export function withColumns(child: LogicalPlan, added: readonly Named[]): LogicalPlan {
  if (added.length === 0) return child;
  return { kind: 'Project', child, items: [...outputOf(child).map(passThrough), ...added] };
}

const indexes = new WeakMap<readonly Attribute[], Map<string, Attribute[]>>();

export function attributesNamed(attributes: readonly Attribute[], name: string, settings: EvalSettings): Attribute[] {
  let index = indexes.get(attributes);
  if (!index) {
    indexes.set(attributes, (index = new Map<string, Attribute[]>()));
    for (const attribute of attributes) {
      const key = attribute.column.name.toLowerCase();
      const namesakes = index.get(key);
      if (namesakes) namesakes.push(attribute);
      else index.set(key, [attribute]);
    }
  }
  const found = index.get(name.toLowerCase()) ?? [];
  return settings.caseSensitive ? found.filter(({ column }) => column.name === name) : found;
}

export function hasQualifier({ qualifier }: Attribute, parts: readonly string[], settings: EvalSettings): boolean {
  const skipped = qualifier.length - parts.length;
  return skipped >= 0 && parts.every((part, index) => sameName(part, qualifier[skipped + index], settings));
}

export function findAttribute(
  { visible, hidden }: Attributes,
  parts: readonly string[],
  settings: EvalSettings,
  span?: Span,
): Match | undefined {
  return findAmong(visible, parts, settings, span) ?? findAmong(hidden, parts, settings, span);
}

/** The longest qualifier wins: `a.b` is column b of table a before it is field b of column a. */
function findAmong(
  attributes: readonly Attribute[],
  parts: readonly string[],
  settings: EvalSettings,
  span: Span | undefined,
): Match | undefined {
  for (let depth = Math.min(parts.length - 1, MAX_QUALIFIER_PARTS); depth >= 0; depth--) {
    const qualifier = parts.slice(0, depth);
    const found = attributesNamed(attributes, parts[depth], settings).filter((each) =>
      depth === 0 ? !each.qualifiedOnly : hasQualifier(each, qualifier, settings),
    );
    if (found.length === 0) continue;
    if (found.every((each) => originOf(each) === originOf(found[0]))) return { attribute: found[0], length: depth + 1 };
    const choices = found.map((each) => dotted([...each.qualifier, each.column.name])).join(' or ');
    const differInCase = new Set(found.map(({ column }) => column.name)).size === found.length;
    throw new SqlError(
      'AMBIGUOUS_REFERENCE',
      `${dotted(parts)} could be ${choices}. ${differInCase ? 'Set spark.sql.caseSensitive = true to tell them apart' : 'Qualify it, or rename one of them'}.`,
      span,
    );
  }
  return undefined;
}

export function originOf({ column, repeats }: Attribute): number {
  return repeats ?? column.id;
}

/** For each visible column, the position of the first that it repeats, which is its own if there is none. */
export function firstPositions({ visible }: Attributes): number[] {
  const firsts = new Map<number, number>();
  return visible.map((attribute, position) => {
    if (!firsts.has(originOf(attribute))) firsts.set(originOf(attribute), position);
    return firsts.get(originOf(attribute)) ?? position;
  });
}
