/** Expressions as parsed. As in Spark, a quote marks a name that is not resolved yet. */
import { literal } from '../plan/build.js';
import { planText } from '../plan/printing/expression-text.js';
import type { Call, FrameBound, SortItem, SyntaxExpression, WindowSpec } from '../syntax/tree/expressions.js';
import type { Query } from '../syntax/tree/queries.js';
import { quoteIfNeeded, typeName } from '../types/type-names.js';

/** Prints the expressions of one node, and collects their subqueries to be drawn below it. */
export class ParsedExpressionPrinter {
  readonly subqueries: Query[] = [];

  text(node: SyntaxExpression): string {
    switch (node.kind) {
      case 'Literal':
        return planText(literal(node.value, node.type));
      case 'DatetimeLiteral':
        return `${node.keyword.toUpperCase()} '${node.text}'`;
      case 'Name':
        return `'${node.parts.map(quoteIfNeeded).join('.')}`;
      case 'Star':
        return [...(node.target ?? []), '*'].join('.') + (node.except ? ` EXCEPT (${this.joined(node.except)})` : '');
      case 'FieldAccess':
        return `${this.text(node.base)}.${node.name}`;
      case 'Subscript':
        return `${this.text(node.base)}[${this.text(node.index)}]`;
      case 'Call':
        return this.call(node);
      case 'NamedArgument':
        return `${node.name} => ${this.text(node.value)}`;
      case 'Lambda':
        return `lambdafunction(${[this.text(node.body), ...node.parameters.map((name) => `lambda '${name}`)].join(', ')})`;
      case 'Cast':
        return `${node.isTry ? 'try_cast' : 'cast'}(${this.text(node.child)} as ${typeName(node.type)})`;
      case 'Collate':
        return `collate(${this.text(node.child)}, ${node.collation})`;
      case 'Case': {
        const branches = node.branches.map(({ when, then }) => ` WHEN ${this.text(when)} THEN ${this.text(then)}`);
        return `CASE${branches.join('')}${node.otherwise ? ` ELSE ${this.text(node.otherwise)}` : ''} END`;
      }
      case 'And':
      case 'Or':
        return `(${this.joined(node.terms, ` ${node.kind.toUpperCase()} `)})`;
      case 'Not':
        return `NOT ${this.text(node.child)}`;
      case 'Comparison':
        return `(${this.text(node.left)} ${node.operator} ${this.text(node.right)})`;
      case 'IsNull':
        return `${node.negated ? 'isnotnull' : 'isnull'}(${this.text(node.child)})`;
      case 'InList':
        return `${this.text(node.value)} IN (${this.joined(node.list, ',')})`;
      case 'QuantifiedLike':
        return `${node.negated ? 'not' : ''}${node.operator}${node.quantifier}(${this.joined([node.value, ...node.patterns])})`;
      case 'InSubquery':
        return `${this.joined(node.values)} IN (${this.subquery('list', node.query)})`;
      case 'Exists':
        return this.subquery('exists', node.query);
      case 'ScalarSubquery':
        return this.subquery('scalar-subquery', node.query);
      case 'TableArgument':
        return this.subquery('table-argument', node.query);
      case 'Alias':
        return `${this.text(node.child)} AS ${node.name}`;
      case 'MultiAlias':
        return `${this.text(node.child)} AS (${node.names.join(', ')})`;
      case 'Resolved':
        return planText(node.expression);
    }
  }

  joined(nodes: readonly SyntaxExpression[], separator = ', '): string {
    return nodes.map((node) => this.text(node)).join(separator);
  }

  order(items: readonly SortItem[]): string {
    const itemText = ({ expression, ascending, nullsFirst }: SortItem): string =>
      `${this.text(expression)} ${ascending ? 'ASC' : 'DESC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
    return items.map(itemText).join(', ');
  }

  private subquery(form: string, query: Query): string {
    return `${form}#${this.subqueries.push(query)}`;
  }

  private call({ name, args, distinct, withinGroup, filter, ignoreNulls, over }: Call): string {
    if (args.length === 2 && !/^\w/.test(name)) return `(${this.joined(args, ` ${name} `)})`;
    return [
      `'${name}(${distinct ? 'distinct ' : ''}${this.joined(args)})`,
      withinGroup && ` WITHIN GROUP (ORDER BY ${this.order(withinGroup)})`,
      filter && ` FILTER (WHERE ${this.text(filter)})`,
      ignoreNulls ? ' IGNORE NULLS' : '',
      over && ` OVER (${this.window(over)})`,
    ].join('');
  }

  private window({ partitionBy, orderBy, frame }: WindowSpec): string {
    const bound = (each: FrameBound): string =>
      ('offset' in each ? `${this.text(each.offset)} ` : '') + each.kind.replace(/[A-Z]/, ' $&').toUpperCase();
    const clauses = [
      partitionBy.length > 0 && `PARTITION BY ${this.joined(partitionBy)}`,
      orderBy.length > 0 && `ORDER BY ${this.order(orderBy)}`,
      frame && `${frame.unit.toUpperCase()} BETWEEN ${bound(frame.start)} AND ${bound(frame.end)}`,
    ];
    return clauses.filter(Boolean).join(' ');
  }
}
