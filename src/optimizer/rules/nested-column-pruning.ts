import { getField } from '../../plan/build.js';
import { mapOperands, mapSame, operandsOf, update } from '../../plan/expression-tree.js';
import type { Column, Expression, GetField } from '../../plan/expression.js';
import type { Generate, LogicalPlan } from '../../plan/logical-plan.js';
import { childrenOf, expressionsOf, forEachPlan, mapExpressions, outputOf } from '../../plan/plan-tree.js';
import { containsType, type DataType, type Field } from '../../types/data-type.js';
import { globalRule } from '../rule.js';
import { transformEverywhere } from '../traversal.js';

/** The parts of a value that are used: all of it, or some fields by name. For an array, those of its elements. */
type Parts = 'all' | ReadonlyMap<string, Parts>;

const NO_PARTS: Parts = new Map();

/**
 * Reads only the struct fields that are used: `SELECT item.price FROM orders LATERAL VIEW explode(items) AS item`
 * reads one field of `items`. The narrower type is carried up through projections and generators.
 */
export const nestedColumnPruning = globalRule('NestedColumnPruning', (root) => {
  const nodes: LogicalPlan[] = [];
  forEachPlan(root, (node) => nodes.push(node));
  if (!nodes.some((node) => node.kind === 'Scan' && node.output.some(hasFields))) return root;

  const usage = new Usage();
  usage.addWhole(root);
  for (const node of nodes) usage.addNode(node);
  const types = new Map<number, DataType>();
  return transformEverywhere(root, (node) => retype(node, usage, types));
});

function hasFields({ type }: Column): boolean {
  return containsType(type, ({ kind }) => kind === 'struct');
}

function fieldsOf(type: DataType): readonly Field[] {
  if (type.kind === 'array') return fieldsOf(type.element);
  return type.kind === 'struct' ? type.fields : [];
}

function fieldName({ child, ordinal }: GetField): string {
  return fieldsOf(child.type)[ordinal].name;
}

function merge(a: Parts, b: Parts): Parts {
  if (a === 'all' || b === 'all') return 'all';
  const merged = new Map(a);
  for (const [name, parts] of b) merged.set(name, merge(merged.get(name) ?? NO_PARTS, parts));
  return merged;
}

/** Nodes are added from the top down, so a column's uses are known before its definition is seen. */
class Usage {
  private readonly parts = new Map<number, Parts>();

  of({ id }: Column): Parts {
    return this.parts.get(id) ?? NO_PARTS;
  }

  addWhole(plan: LogicalPlan): void {
    for (const column of outputOf(plan)) this.add(column, 'all');
  }

  addNode(node: LogicalPlan): void {
    if (node.kind === 'Project') {
      for (const { column, expression } of node.items) this.add(expression, this.of(column));
    } else if (node.kind === 'Generate') {
      this.add(node.generator.input, this.ofElements(node));
    } else {
      for (const expression of expressionsOf(node)) this.add(expression, 'all');
      if (node.kind === 'Shared') this.addWhole(node.plan);
      if (node.kind === 'Union' || node.kind === 'Recursive') childrenOf(node).forEach((child) => this.addWhole(child));
    }
  }

  private ofElements({ generator, generated }: Generate): Parts {
    return generator.input.type.kind === 'array' && !generator.flatten
      ? this.of(generated[generated.length - 1])
      : 'all';
  }

  private add(node: Expression, parts: Parts): void {
    if (node.kind === 'Column') this.parts.set(node.id, merge(this.of(node), parts));
    else if (node.kind === 'GetField') this.add(node.child, new Map([[fieldName(node), parts]]));
    else if (node.kind === 'IsNull' || node.kind === 'IsNotNull') this.add(node.child, NO_PARTS);
    else {
      if (node.kind === 'Subquery') this.addWhole(node.plan);
      for (const operand of operandsOf(node)) this.add(operand, 'all');
    }
  }
}

function narrow(type: DataType, parts: Parts): DataType {
  if (parts === 'all') return type;
  if (type.kind === 'array') return update(type, { element: narrow(type.element, parts) });
  // Sources match fields by name.
  if (type.kind !== 'struct' || new Set(type.fields.map(({ name }) => name)).size < type.fields.length) return type;
  // It takes one field to tell a struct from NULL.
  const kept = parts.size === 0 ? type.fields.slice(0, 1) : type.fields.filter(({ name }) => parts.has(name));
  const fields = mapSame(kept, (each) => update(each, { type: narrow(each.type, parts.get(each.name) ?? NO_PARTS) }));
  return fields === kept && kept.length === type.fields.length ? type : { ...type, fields };
}

/** The expression over columns of narrower types, in which a field may have another position. */
function withTypes(node: Expression, types: ReadonlyMap<number, DataType>): Expression {
  if (node.kind === 'Column') return update(node, { type: types.get(node.id) ?? node.type });
  if (node.kind !== 'GetField') return mapOperands(node, (operand) => withTypes(operand, types));
  const child = withTypes(node.child, types);
  if (child.type === node.child.type) return update(node, { child });
  const fields = fieldsOf(child.type);
  const hasAll = fields.length === fieldsOf(node.child.type).length;
  return getField(child, hasAll ? node.ordinal : fields.findIndex(({ name }) => name === fieldName(node)), node.name);
}

/** Gives the node's columns and expressions their narrower types, and notes those of the columns that it defines. */
function retype(node: LogicalPlan, usage: Usage, types: Map<number, DataType>): LogicalPlan {
  const define = (column: Column, type: DataType): Column => {
    if (type !== column.type) types.set(column.id, type);
    return update(column, { type });
  };
  const convert = (expression: Expression): Expression => withTypes(expression, types);

  switch (node.kind) {
    case 'Scan': {
      const { schema } = node.relation;
      const output = mapSame(node.output, (column) =>
        node.ordinals[node.output.indexOf(column)] < schema.length
          ? define(column, narrow(column.type, usage.of(column)))
          : column,
      );
      return mapExpressions(update(node, { output }), convert);
    }
    case 'Project': {
      const items = mapSame(node.items, (item) => {
        const expression = convert(item.expression);
        const retyped = expression.type !== item.expression.type;
        return update(item, { column: retyped ? define(item.column, expression.type) : item.column, expression });
      });
      return update(node, { items });
    }
    case 'Generate': {
      const input = convert(node.generator.input);
      const { type } = input;
      const last = node.generated.length - 1;
      const retyped = type !== node.generator.input.type && type.kind === 'array' && !node.generator.flatten;
      const generated = retyped
        ? node.generated.with(last, define(node.generated[last], type.element))
        : node.generated;
      return update(node, { generator: update(node.generator, { input }), generated });
    }
    default:
      return mapExpressions(node, convert);
  }
}
