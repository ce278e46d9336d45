/** The syntax tree of a query, drawn as Spark draws an unresolved plan. */
import { shownPath } from '../config/secrets.js';
import { JOIN_NAMES, logicalTree } from '../plan/printing/logical-text.js';
import { listText, type TextTree } from '../plan/printing/tree-text.js';
import type { SyntaxExpression } from '../syntax/tree/expressions.js';
import type { GroupingElement, Join, Query, ResolvedQuery, Select } from '../syntax/tree/queries.js';
import { ParsedExpressionPrinter } from './parsed-expressions.js';

export function parsedTree(query: Query): TextTree {
  if (query.kind === 'Resolved') return logicalTree(query.plan);
  const printer = new ParsedExpressionPrinter();
  const label = labelOf(query, printer);
  const tables = query.kind === 'With' ? query.tables : [];
  const nested = [
    ...tables.map(({ name, query: body }) => ({ label: `'SubqueryAlias ${name}`, children: [parsedTree(body)] })),
    ...printer.subqueries.map(parsedTree),
  ];
  return { label: query.kind === 'OneRow' ? label : `'${label}`, nested, children: inputsOf(query).map(parsedTree) };
}

function inputsOf(query: Query): readonly Query[] {
  if ('child' in query) return [query.child];
  if ('left' in query) return [query.left, query.right];
  return query.kind === 'Union' ? query.inputs : [];
}

function labelOf(query: Exclude<Query, ResolvedQuery>, printer: ParsedExpressionPrinter): string {
  const list = (nodes: readonly SyntaxExpression[]): string => listText(nodes.map((node) => printer.text(node)));
  switch (query.kind) {
    case 'Table':
      return `UnresolvedRelation ${listText(query.name.map(shownPath))}`;
    case 'File':
      return `UnresolvedRelation [${shownPath(query.path)}]`;
    case 'OneRow':
      return 'OneRowRelation';
    case 'Values':
      return `UnresolvedInlineTable ${listText(query.rows.map(list))}`;
    case 'TableFunction':
      return `UnresolvedTableValuedFunction [${query.call.name}], ${list(query.call.args)}`;
    case 'Aliased':
      return `SubqueryAlias ${query.alias}${query.columns ? `, ${listText(query.columns)}` : ''}`;
    case 'Join':
      return joinLabel(query, printer);
    case 'LateralView':
      return `Generate ${printer.text(query.generator)}, ${query.outer}, ${listText(query.columns)}`;
    case 'Filter':
      return `Filter ${printer.text(query.condition)}`;
    case 'Select':
      return selectLabel(query, printer);
    case 'Sort':
      return `Sort [${printer.order(query.order)}], ${query.global}`;
    case 'Distribute':
      return `RepartitionByExpression ${list(query.keys)}`;
    case 'Limit':
      return `GlobalLimit ${printer.text(query.count)}`;
    case 'Offset':
      return `Offset ${printer.text(query.count)}`;
    case 'Union':
    case 'Intersect':
    case 'Except':
      return `${query.kind} ${query.all ? 'All' : 'Distinct'}`;
    case 'With':
      return `CTE ${listText(query.tables.map(({ name }) => name))}${query.recursive ? ', recursive' : ''}`;
    case 'Pivot':
      return `Pivot ${list(query.columns)}, ${list(query.values)}, ${list(query.aggregates)}`;
    case 'Unpivot':
      return `Unpivot ${listText(query.groups.map(({ columns }) => list(columns)))}, ${query.nameColumn}, ${listText(query.valueColumns)}`;
    case 'Sample':
      return `Sample ${query.fraction}${query.seed === undefined ? '' : `, ${query.seed}`}`;
    case 'Hint':
      return `UnresolvedHint ${query.name}, ${list(query.args)}`;
    case 'Extend':
      return `Project [*, ${printer.joined(query.items)}]`;
    case 'SetColumn':
      return `Project [* REPLACE ${printer.text(query.value)} AS ${query.name}]`;
    case 'DropColumns':
      return `Project [* EXCEPT (${printer.joined(query.columns)})]`;
    case 'PipeAggregate':
      return `Aggregate ${list(query.keys)}, ${list(query.aggregates)}`;
    case 'PipeBoundary':
      return 'PipeOperator';
  }
}

function joinLabel({ type, on, using, natural, lateral }: Join, printer: ParsedExpressionPrinter): string {
  const name = type === 'cross' ? 'Cross' : JOIN_NAMES[type];
  const kind = natural ? `NaturalJoin(${name})` : using ? `UsingJoin(${name}, ${listText(using)})` : name;
  return `${lateral ? 'LateralJoin' : 'Join'} ${kind}${on ? `, ${printer.text(on)}` : ''}`;
}

function selectLabel({ items, distinct, groupBy, having, qualify }: Select, printer: ParsedExpressionPrinter): string {
  const groupText = (element: GroupingElement): string =>
    element.kind === 'Key'
      ? printer.text(element.expression)
      : `${element.kind.toLowerCase()}(${element.sets.map((set) => `(${printer.joined(set)})`).join(', ')})`;
  return [
    groupBy ? `Aggregate ${listText(groupBy.map(groupText))}, ` : 'Project ',
    listText(items.map((item) => printer.text(item))),
    distinct ? ', Distinct' : '',
    having && `, Having: ${printer.text(having)}`,
    qualify && `, Qualify: ${printer.text(qualify)}`,
  ].join('');
}
