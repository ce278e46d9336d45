/** Splits the expressions of a grouped query into what the Aggregate computes and what is computed from its result. */
import { SqlError } from '../../errors/sql-error.js';
import { resolveCall } from '../../functions/resolve.js';
import { castTo, literal, named, newColumn, passThrough } from '../../plan/build.js';
import { expressionKey } from '../../plan/expression-key.js';
import { columnsIn, expectKind, isConstant, mapOperands, operandsOf, update } from '../../plan/expression-tree.js';
import type { AggregateCall, Column, Expression, Named, Subquery } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outerColumnsOf, outputOf } from '../../plan/plan-tree.js';
import { columnName } from '../../plan/printing/expression-text.js';
import { BIGINT, containsType, INT, TINYINT } from '../../types/data-type.js';
import { toExact } from '../../values/value.js';
import type { Environment } from '../environment.js';
import { columnsUsedBy, substituteDeep, substituteOuter } from '../expressions/correlation.js';
import { isGroupingFunction } from '../expressions/grouping-calls.js';
import { withColumns } from '../names/attributes.js';
import type { Grouping } from './grouping.js';
import { semanticKey } from './semantic-key.js';

/** Told of an input column that is neither grouped nor aggregated. */
export type OnUngrouped = (column: Column) => void;

export class Aggregation {
  private readonly inputIds: ReadonlySet<number>;
  private readonly keys: readonly Named[];
  private readonly keyPositions: ReadonlyMap<string, number>;
  private readonly keyKinds: ReadonlySet<Expression['kind']>;
  private readonly aggregates = new Map<string, Named<AggregateCall>>();
  /** Has a bit for each key, the first key highest, which is set when the row's grouping set leaves the key out. */
  private readonly setId = newColumn('spark_grouping_id', BIGINT, false);

  constructor(
    private readonly child: LogicalPlan,
    private readonly grouping: Grouping,
    private readonly env: Environment,
  ) {
    this.inputIds = new Set(outputOf(child).map((column) => column.id));
    this.keys = grouping.keys.map((key) => {
      if (!grouping.sets && key.kind === 'Column' && this.inputIds.has(key.id)) return passThrough(key);
      return { column: newColumn(columnName(key), key.type, key.nullable || !!grouping.sets), expression: key };
    });
    this.keyPositions = new Map(grouping.keys.map((key, position) => [semanticKey(key), position]));
    this.keyKinds = new Set(grouping.keys.map((key) => key.kind));
  }

  /** Rewrites an expression of the input to one of the Aggregate's output. Columns from elsewhere stay. */
  lift(expression: Expression, onUngrouped: OnUngrouped): Expression {
    const visit = (node: Expression): Expression => {
      if (node.kind === 'AggregateCall') return this.resultOf(node);
      const position = this.keyKinds.has(node.kind) ? this.keyPositions.get(semanticKey(node)) : undefined;
      // A constant operand stays one, since a function may depend on that.
      if (position !== undefined && (node === expression || !isConstant(node))) return this.keys[position].column;
      if (node.kind === 'Column' && this.inputIds.has(node.id)) onUngrouped(node);
      const lifted = mapOperands(node.kind === 'Subquery' ? this.liftCorrelation(node, visit) : node, visit);
      return this.grouping.sets && lifted !== node ? update(lifted, { nullable: true }) : lifted;
    };
    return visit(expression);
  }

  reads({ id }: Column): boolean {
    return this.inputIds.has(id);
  }

  /** Whether a lifted expression uses a key or an aggregate that is not, as a whole, one of `items`. */
  readsBeyond(lifted: Expression, items: readonly Expression[]): boolean {
    if (this.grouping.sets) return false;
    const offered = new Set(items.map((item) => expressionKey(this.lift(item, () => undefined))));
    const results = new Set([...this.keys, ...this.aggregates.values()].map(({ column }) => column.id));
    const visit = (node: Expression): boolean =>
      !offered.has(expressionKey(node)) &&
      (node.kind === 'Column' ? results.has(node.id) : operandsOf(node).some(visit));
    return visit(lifted);
  }

  /** A column of the input that the expressions name, and that is not itself a key. */
  droppedColumn(expressions: readonly Expression[]): Column | undefined {
    return [...columnsIn(expressions).values()].find(
      (column) => this.inputIds.has(column.id) && !this.keyPositions.has(semanticKey(column)),
    );
  }

  /** The keys of grouping sets, which ORDER BY can name by their text. */
  setKeys(): Column[] {
    return this.grouping.sets ? this.keys.map((key) => key.column) : [];
  }

  /** Call it once all expressions are lifted. */
  build(): LogicalPlan {
    const aggregates = [...this.aggregates.values()];
    const { sets } = this.grouping;
    const variant = this.keys.find(({ column }) => containsType(column.type, ({ kind }) => kind === 'variant'));
    if (variant)
      throw new SqlError(
        'GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE',
        `GROUP BY cannot use the VARIANT ${columnName(variant.expression)}. Cast it, as with ::string.`,
      );
    return sets
      ? this.buildSets(sets, aggregates)
      : { kind: 'Aggregate', child: this.child, keys: this.keys, aggregates };
  }

  private liftCorrelation(subquery: Subquery, lift: (node: Expression) => Expression): Subquery {
    const replacements = new Map<number, Expression>();
    for (const column of outerColumnsOf(subquery.plan).values()) {
      const lifted = lift(this.env.statement.outerAggregates.get(column.id) ?? column);
      if (lifted.kind !== 'Column' || lifted.id !== column.id) replacements.set(column.id, lifted);
    }
    return update(subquery, { plan: substituteOuter(subquery.plan, replacements) });
  }

  private resultOf(call: AggregateCall): Expression {
    if (isGroupingFunction(call.name)) return this.groupingBits(call);
    const key = expressionKey(call);
    let aggregate = this.aggregates.get(key);
    if (!aggregate) this.aggregates.set(key, (aggregate = named(columnName(call), call)));
    return aggregate.column;
  }

  private groupingBits({ name, args, span }: AggregateCall): Expression {
    if (!this.grouping.sets) {
      throw new SqlError('UNSUPPORTED_GROUPING_EXPRESSION', `${name} needs ROLLUP, CUBE or GROUPING SETS.`, span);
    }
    const positions = args.map((arg) => this.keyPositions.get(semanticKey(arg)));
    const keys = (): string => this.grouping.keys.map(columnName).join(', ');
    if (name === 'grouping_id') {
      const listsKeys = args.length === this.keys.length && positions.every((position, index) => position === index);
      if (args.length === 0 || listsKeys) return this.setId;
      throw new SqlError('GROUPING_ID_COLUMN_MISMATCH', `grouping_id takes nothing, or exactly: ${keys()}.`, span);
    }
    const [position] = positions;
    if (position === undefined) {
      throw new SqlError('GROUPING_COLUMN_MISMATCH', `grouping takes one of the keys: ${keys()}.`, span);
    }
    const shift = literal(this.keys.length - 1 - position, INT);
    const shifted = resolveCall({ name: 'shiftright', args: [this.setId, shift] }, this.env);
    const bit = resolveCall({ name: '&', args: [shifted, literal(1, BIGINT)] }, this.env);
    return castTo(bit, TINYINT, this.env.settings);
  }

  /** Copies each row once per set, with NULL for the keys that the set leaves out. */
  private buildSets(sets: NonNullable<Grouping['sets']>, aggregates: readonly Named<AggregateCall>[]): LogicalPlan {
    const sources = this.keys.map(({ column, expression }) =>
      expression.kind === 'Column' ? passThrough(expression) : named(column.name, expression),
    );
    const used = columnsUsedBy(aggregates.map(({ expression }) => expression));
    const carried = outputOf(this.child).filter(({ id }) => used.has(id));
    const copies = new Map(carried.map(({ id, name, type, nullable }) => [id, newColumn(name, type, nullable)]));
    const ids = sets.map((set) => this.idOf(set));
    // Sets that repeat are grouped apart, so each gets its own rows.
    const copyNumber = new Set(ids).size < ids.length ? [newColumn('_gen_grouping_pos', INT, false)] : [];
    const keys = [...this.keys.map((key) => key.column), this.setId, ...copyNumber];
    const projections = sets.map((set, index) => [
      ...carried,
      ...sources.map(({ column }, position) => (set.includes(position) ? column : literal(null, column.type))),
      literal(toExact(ids[index]), BIGINT),
      ...copyNumber.map(() => literal(index, INT)),
    ]);
    const computed = sources.filter(({ column, expression }) => column !== expression);
    return {
      kind: 'Aggregate',
      child: {
        kind: 'Expand',
        child: withColumns(this.child, computed),
        output: [...copies.values(), ...keys],
        projections,
      },
      keys: keys.map(passThrough),
      aggregates: aggregates.map(({ column, expression }) => ({
        column,
        expression: expectKind(substituteDeep(expression, copies), 'AggregateCall'),
      })),
    };
  }

  private idOf(set: readonly number[]): bigint {
    const bits = this.keys.reduce((id, _, position) => id * 2n + (set.includes(position) ? 0n : 1n), 0n);
    return BigInt.asIntN(64, bits);
  }
}
