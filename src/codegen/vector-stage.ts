/**
 * Computes parts of expressions a column at a time, ahead of their row loop: calls that have a vector kernel, and whatever
 * depends on one dictionary-encoded column alone.
 *
 * That evaluates some parts for rows that a row loop would have spared, as behind a NULL argument. So if a part fails,
 * the batch goes through plain row loops, which give either its results or the error that the query should raise.
 */
import { allRows, Gatherer } from '../columnar/gather.js';
import type { Batch, BytesVector, Vector } from '../columnar/vector.js';
import { SqlError } from '../errors/sql-error.js';
import type { Task } from '../functions/definition.js';
import type { Column, Expression } from '../plan/expression.js';
import { columnsIn, forEachNode, isConstant, replaceDown } from '../plan/expression-tree.js';
import { perEntry } from './dictionary-entries.js';
import { positionOf } from './expression-compiler.js';
import { canStandAlone, scratchColumn, VectorParts, type Compilers, type VectorPart } from './vector-parts.js';

/** Counts the rows in which arithmetic has left the doubles. */
export interface WideRows {
  count: number;
}

type CompileRows<Loops> = (expressions: readonly Expression[], input: readonly Column[], wide: WideRows) => Loops;

interface Variant<Loops> {
  readonly parts: readonly VectorPart[];
  readonly loops: Loops;
}

/** A dictionary repays its evaluation once it has at most this many entries for each row that has used it. */
const ENTRIES_PER_ROW = 2;
/** Each combination of columns with a dictionary is compiled by itself. */
const MOST_WATCHED_COLUMNS = 12;
/** 128-bit kernels take over once this many rows, and this share of all, have needed a `bigint`. */
const LEAST_WIDE_ROWS = 32;
const WIDE_SHARE = 0.02;

export class VectorStage<Loops> {
  private readonly used: readonly Column[];
  private readonly gatherers: readonly Gatherer[];
  private readonly watched: readonly { column: Column; position: number; entries?: Vector; rows: number }[];
  private readonly variants = new Map<number, Variant<Loops>>();
  private readonly wide: WideRows = { count: 0 };
  private plainLoops: Loops | undefined;
  private rows = 0;

  constructor(
    private readonly expressions: readonly Expression[],
    private readonly input: readonly Column[],
    private readonly task: Task,
    private readonly compilers: Compilers,
    private readonly compileRows: CompileRows<Loops>,
    private isWide = false,
  ) {
    this.used = [...columnsIn(expressions).values()];
    this.gatherers = this.used.map(() => new Gatherer());
    const operands = columnsIn(expressions.filter(({ kind }) => kind !== 'Column'));
    this.watched = [...operands.values()]
      .filter(({ type }) => type.kind === 'string')
      .slice(0, MOST_WATCHED_COLUMNS)
      .map((column) => ({ column, position: positionOf(column, input), rows: 0 }));
    this.variant(Number(isWide));
  }

  /** The row loops to run. If there is a `dense` batch, they are for all of its rows, which stand for the given ones. */
  prepare(batch: Batch, rows: Int32Array | null, count: number): { loops: Loops; dense?: Batch } {
    const { parts, loops } = this.variant(this.traitsOf(batch, count));
    if (parts.length === 0) return { loops };
    const isWhole = (rows === null || rows === allRows(count)) && count === batch.length;
    const columns = this.used.map((column, index) => {
      const vector = batch.columns[positionOf(column, this.input)];
      return isWhole ? vector : this.gatherers[index].take(vector, rows ?? allRows(count), count);
    });
    try {
      const computed = parts.map((part) => part({ length: count, columns }));
      return { loops, dense: { length: count, columns: [...columns, ...computed] } };
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      return { loops: this.plain() };
    }
  }

  /** The lowest bit is for wide numbers, and each of the others for a watched column whose dictionary is worth using. */
  private traitsOf(batch: Batch, count: number): number {
    this.isWide ||= this.wide.count >= Math.max(LEAST_WIDE_ROWS, WIDE_SHARE * this.rows);
    this.rows += count;
    let traits = Number(this.isWide);
    this.watched.forEach((each, index) => {
      const entries = (batch.columns[each.position] as BytesVector).dictionary?.entries;
      each.rows = entries === each.entries ? each.rows + count : count;
      each.entries = entries;
      if (entries && entries.length <= ENTRIES_PER_ROW * each.rows) traits |= 2 << index;
    });
    return traits;
  }

  private plain(): Loops {
    return (this.plainLoops ??= this.compileRows(this.expressions, this.input, this.wide));
  }

  private variant(traits: number): Variant<Loops> {
    let variant = this.variants.get(traits);
    if (!variant) this.variants.set(traits, (variant = this.compileVariant(traits)));
    return variant;
  }

  private compileVariant(traits: number): Variant<Loops> {
    const { used, task, compilers } = this;
    const coded = new Set(this.watched.filter((_, index) => traits & (2 << index)).map(({ column }) => column.id));
    const isPerEntry = (node: Expression): boolean => coded.size > 0 && coded.has(onlyColumnOf(node));
    const kernels = new VectorParts(used, task, compilers, (traits & 1) !== 0, isPerEntry);
    const parts: VectorPart[] = [];
    const columns: Column[] = [];
    const lift = (node: Expression): Column | undefined => {
      if (node.kind === 'Column' || node.kind === 'Literal') return undefined;
      const part = isPerEntry(node) && canStandAlone(node) ? perEntry(node, used, task, compilers) : kernels.of(node);
      if (!part) return undefined;
      parts.push(part);
      return columns[columns.push(scratchColumn(node)) - 1];
    };
    // A constant stays one, since a function may need it to be.
    const rest = this.expressions.map((each) =>
      replaceDown(each, (node) => (node.kind === 'Lambda' || isConstant(node) ? node : lift(node))),
    );
    return { parts, loops: parts.length > 0 ? this.compileRows(rest, [...used, ...columns], this.wide) : this.plain() };
  }
}

/** The id of the one column that an expression uses, or NaN. */
function onlyColumnOf(node: Expression): number {
  let id: number | undefined;
  forEachNode(node, (each) => {
    if (each.kind === 'Column') id = id === undefined || id === each.id ? each.id : NaN;
  });
  return id ?? NaN;
}
