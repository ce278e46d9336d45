/** Expressions as text, in Spark's two notations: that of result column names, and that of EXPLAIN. */
import { isNested } from '../../types/data-type.js';
import { typeName, typeSql } from '../../types/type-names.js';
import { forEachNode, operandsOf } from '../expression-tree.js';
import type {
  AggregateCall,
  AnalyticCall,
  Call,
  Column,
  Expression,
  FrameBound,
  SortKey,
  Subquery,
  WindowCall,
} from '../expression.js';
import type { LogicalPlan } from '../logical-plan.js';
import { MainThreadOnly } from '../main-thread-only.js';
import { expressionsOf, forEachPlan, outerColumnsOf } from '../plan-tree.js';
import { literalInName, literalInPlan } from './expression-literals.js';

type Print = (expression: Expression) => string;

/** Longer lists are cut short in plans. */
const MAX_LISTED = 25;

/** A copy of the expression that column names show as `spelling`: for syntax that analysis rewrites to something else. */
export function spelledAs<E extends Expression>(expression: E, spelling: () => string): E {
  return { ...expression, spelling: new MainThreadOnly(spelling) };
}

/** The name that Spark gives to a result column with no alias, such as `(a + 1)`. */
export function columnName(node: Expression): string {
  if (node.spelling?.value) return node.spelling.value();
  switch (node.kind) {
    case 'Literal':
      return literalInName(node);
    case 'Column':
      return node.name;
    case 'Variable':
      return 'namedlambdavariable()';
    case 'Lambda':
      // A plain expression in the place of a lambda has a hidden parameter.
      return node.params.length > 0
        ? sharedText(node, columnName)
        : `lambdafunction(${columnName(node.body)}, namedlambdavariable())`;
    case 'Cast':
      if (node.implicit || isNested(node.type)) return columnName(node.child);
      return `${node.mode === 'try' ? 'TRY_CAST' : 'CAST'}(${columnName(node.child)} AS ${typeSql(node.type)})`;
    case 'Not':
      return `(NOT ${columnName(node.child)})`;
    case 'IsNull':
      return `(${columnName(node.child)} IS NULL)`;
    case 'IsNotNull':
      return `(${columnName(node.child)} IS NOT NULL)`;
    case 'In':
      return `(${columnName(node.value)} IN (${node.list.map(columnName).join(', ')}))`;
    case 'Subquery':
      return subqueryText(node, outerReferences(node.plan), columnName);
    default:
      return sharedText(node, columnName);
  }
}

/** As EXPLAIN shows it, such as `(a#1L + cast(b#2 as bigint))`. */
export function planText(node: Expression): string {
  switch (node.kind) {
    case 'Literal':
      return literalInPlan(node);
    case 'Column':
      return `${node.name}#${node.id}${node.type.kind === 'bigint' ? 'L' : ''}`;
    case 'Variable':
      return `lambda ${node.name}#${node.id}`;
    case 'Cast':
      return `${node.mode === 'try' ? 'try_cast' : 'cast'}(${planText(node.child)} as ${typeName(node.type)})`;
    case 'Not':
      return `NOT ${planText(node.child)}`;
    case 'IsNull':
      return `isnull(${planText(node.child)})`;
    case 'IsNotNull':
      return `isnotnull(${planText(node.child)})`;
    case 'In': {
      const more = node.list.length > MAX_LISTED ? `, ... ${node.list.length - MAX_LISTED} more values` : '';
      return `${planText(node.value)} IN (${node.list.slice(0, MAX_LISTED).map(planText).join(',')}${more})`;
    }
    case 'Subquery':
      return subqueryText(node, [...outerColumnsOf(node.plan).values()], planText);
    default:
      return sharedText(node, planText);
  }
}

type SharedKind = Exclude<
  Expression['kind'],
  'Literal' | 'Column' | 'Variable' | 'Cast' | 'Not' | 'IsNull' | 'IsNotNull' | 'In' | 'Subquery'
>;

function sharedText(node: Expression & { kind: SharedKind }, print: Print): string {
  switch (node.kind) {
    case 'Lambda':
      return `lambdafunction(${[node.body, ...node.params].map(print).join(', ')})`;
    case 'Let':
      return `with(${print(node.variable)} = ${print(node.value)}, ${print(node.body)})`;
    case 'Compare':
      return `(${print(node.left)} ${node.operator} ${print(node.right)})`;
    case 'And':
    case 'Or':
      return junctionText(node.terms.map(print), node.kind.toUpperCase());
    case 'Case': {
      const branches = node.branches.map(({ when, then }) => ` WHEN ${print(when)} THEN ${print(then)}`);
      return `CASE${branches.join('')}${node.otherwise ? ` ELSE ${print(node.otherwise)}` : ''} END`;
    }
    case 'Coalesce':
      return `coalesce(${node.args.map(print).join(', ')})`;
    case 'GetField':
      return `${print(node.child)}.${node.name}`;
    case 'Call':
    case 'AnalyticCall':
      return callText(node, print);
    case 'AggregateCall':
      return aggregateText(node, print);
    case 'WindowCall':
      return windowText(node, print, frameText(node, print));
  }
}

/** Spark parses a chain of terms to a balanced tree, and its brackets show. */
function junctionText(terms: readonly string[], word: string, start = 0, end = terms.length): string {
  if (end - start === 1) return terms[start];
  const middle = start + Math.ceil((end - start) / 2);
  return `(${junctionText(terms, word, start, middle)} ${word} ${junctionText(terms, word, middle, end)})`;
}

function callText(call: Call | AggregateCall | AnalyticCall, print: Print, prefix = ''): string {
  if (!call.notation) return `${call.name}(${prefix}${call.args.map(print).join(', ')})`;
  const operands = operandsOf(call);
  return call.notation.map((part) => (typeof part === 'number' ? print(operands[part]) : part)).join('');
}

function aggregateText(call: AggregateCall, print: Print): string {
  const filter = call.filter ? ` FILTER (WHERE ${print(call.filter)})` : '';
  return callText(call, print, call.distinct ? 'DISTINCT ' : '') + filter;
}

/** Such as `a#1 ASC NULLS FIRST`. */
export function sortKeyText({ expression, descending, nullsFirst }: SortKey, print: Print = planText): string {
  return `${print(expression)} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

/** A window call, with `frame` as the text of its frame. */
export function windowText({ call, partitionBy, orderBy }: WindowCall, print: Print, frame: string): string {
  const partition = partitionBy.map(print).join(', ');
  const order = orderBy.map((key) => sortKeyText(key, print)).join(', ');
  return `${print(call)} OVER (${partition && `PARTITION BY ${partition} `}${order && `ORDER BY ${order} `}${frame})`;
}

const BOUND_WORDS: Readonly<Record<FrameBound['kind'], string>> = {
  unboundedPreceding: 'UNBOUNDED PRECEDING',
  preceding: 'PRECEDING',
  currentRow: 'CURRENT ROW',
  following: 'FOLLOWING',
  unboundedFollowing: 'UNBOUNDED FOLLOWING',
};

interface PrintableBound {
  readonly kind: FrameBound['kind'];
  readonly offset?: Expression;
}

export function frameText(
  { frame }: { readonly frame: { unit: string; start: PrintableBound; end: PrintableBound } },
  print: Print,
): string {
  const bound = ({ kind, offset }: PrintableBound): string => (offset ? `${print(offset)} ` : '') + BOUND_WORDS[kind];
  return `${frame.unit.toUpperCase()} BETWEEN ${bound(frame.start)} AND ${bound(frame.end)}`;
}

/** Every mention of an outer column, from the top of the plan down. */
function outerReferences(plan: LogicalPlan): Column[] {
  const outer = outerColumnsOf(plan);
  const references: Column[] = [];
  if (outer.size === 0) return references;
  forEachPlan(plan, (node) => {
    for (const expression of expressionsOf(node)) {
      // Inside the subquery, the column is spelled as an outer one.
      forEachNode(
        expression,
        (each) => each.kind === 'Column' && outer.has(each.id) && references.push({ ...each, spelling: undefined }),
      );
    }
  });
  return references;
}

function subqueryText({ form, values }: Subquery, references: readonly Column[], print: Print): string {
  const outer = references.map(print).join(', ');
  if (form !== 'in') return `${form === 'scalar' ? 'scalarsubquery' : 'exists'}(${outer})`;
  if (values.length === 1) return `(${print(values[0])} IN (listquery(${outer})))`;
  const fields = values.map(
    (value, index) =>
      `'${value.kind === 'Literal' || value.kind === 'Column' ? columnName(value) : `_${index}`}', ${print(value)}`,
  );
  return `(named_struct(${fields.join(', ')}) IN (listquery(${outer})))`;
}
