/** Streams batches past a join's table. A nested-loop join is the case of no keys, where every pair is a candidate. */
import { compileFilter } from '../../codegen/filter.js';
import { compileProjection } from '../../codegen/projection.js';
import { BatchBuilder } from '../../columnar/batches.js';
import { allRows } from '../../columnar/gather.js';
import type { Batch, BoolVector } from '../../columnar/vector.js';
import { SqlError } from '../../errors/sql-error.js';
import type { Expression } from '../../plan/expression.js';
import { columnsIn } from '../../plan/expression-tree.js';
import { revive, slicesOf } from '../memory/blocks.js';
import { NO_ROWS, type ThreadContext } from '../operator.js';
import type { Join, JoinTable } from './join-table.js';
import { JoinedRows, type SideRows } from './joined-rows.js';
import { finderOf, type KeyFinder } from './keyed-rows.js';
import { markColumn, MATCHED, selectByOutcome, UNKNOWN, UNMATCHED } from './outcomes.js';
import { Pairs } from './pairs.js';

export function tooManyRows(): SqlError {
  return new SqlError(
    'SCALAR_SUBQUERY_TOO_MANY_ROWS',
    'A subquery that is used as a value gave more than one row. Aggregate its rows, or add LIMIT 1.',
  );
}

const NO_SIDE: SideRows = { batch: NO_ROWS, rows: null };

/** When the build side comes in parts: the outcome of each row of a batch so far, and whether this part is the last. */
export interface EarlierParts {
  readonly outcomes: Uint8Array;
  readonly isLast: boolean;
}

export class Prober {
  private readonly keys: KeyFinder;
  private readonly buildBatch: Batch;
  private readonly output: JoinedRows;
  private readonly pairs: Pairs;
  /** Drops the pairs that fail the join's condition. */
  private readonly applyCondition: ((batch: Batch) => void) | undefined;
  /** Evaluates a null-aware test for each pair. */
  private readonly compare: ((batch: Batch) => BoolVector) | undefined;
  private outcomes = new Uint8Array(0);
  private probeRows = new Int32Array(0);
  private buildRows = new Int32Array(0);
  /** For an outer join, the first probe row that has been emitted neither with a match nor without. */
  private unseen = 0;

  constructor(
    private readonly join: Join,
    private readonly table: JoinTable,
    private readonly context: ThreadContext,
  ) {
    const { build, condition, nullAware } = join;
    this.keys = finderOf(
      table,
      build.keys.map((position) => build.columns[position].type),
    );
    this.buildBatch = revive(table.rows);
    this.output = new JoinedRows(join.output, join);
    this.pairs = new Pairs(join, table, context.batchRows);
    this.applyCondition = condition && this.compileCondition(condition);
    this.compare = typeof nullAware === 'object' ? this.compileComparison(nullAware) : undefined;
  }

  probe(batch: Batch, earlier?: EarlierParts): Iterable<Batch> {
    const { probe, nullSafe, tested } = this.join;
    const ids = this.keys.find(
      probe.keys.map((position) => batch.columns[position]),
      batch.length,
      nullSafe,
    );
    this.makeRoom(batch.length + Math.max(batch.length, this.context.batchRows, 2));
    if (tested === 'probe') return this.testProbeRows(batch, ids, earlier);
    return tested === 'build'
      ? this.testBuildRows(batch, ids)
      : this.joinRows(batch, ids, probe.outer ? earlier : undefined);
  }

  /** Once all probing is over: the rows that build rows `start` to `end` give by having had a match or none. */
  *remainder(start: number, end: number): Generator<Batch> {
    const { type, probe, mark } = this.join;
    const { matched } = this.table;
    const { batchRows } = this.context;
    if (!matched) return;
    const empty = new BatchBuilder(probe.columns.map((column) => column.type)).build();
    const padding = { batch: empty, rows: new Int32Array(batchRows).fill(-1), padded: true };
    const rows = new Int32Array(batchRows);
    for (let from = start; from < end; from += batchRows) {
      const to = Math.min(from + batchRows, end);
      const count = selectByOutcome(type, matched, from, to, rows);
      yield this.output.assemble(
        padding,
        { batch: this.buildBatch, rows },
        count,
        mark && markColumn(matched.subarray(from, to)),
      );
    }
  }

  private makeRoom(count: number): void {
    if (this.outcomes.length >= count) return;
    this.outcomes = new Uint8Array(count);
    this.probeRows = new Int32Array(count);
    this.buildRows = new Int32Array(count);
  }

  private nextPairs(batch: Batch, outcomes?: Uint8Array): void {
    if (outcomes) this.pairs.nextForUnmatched(outcomes);
    else this.pairs.next();
    if (this.pairs.count > 0) this.applyCondition?.(batch);
  }

  private *joinRows(batch: Batch, ids: Int32Array, earlier: EarlierParts | undefined): Generator<Batch> {
    const { pairs, table, join } = this;
    const mark = join.type === 'single' ? markOnce : markAll;
    this.unseen = 0;
    for (pairs.restart(batch, ids); !pairs.isDone;) {
      this.nextPairs(batch);
      if (table.matched) mark(pairs.buildRows, pairs.count, table.matched);
      if (earlier) mark(pairs.probeRows, pairs.count, earlier.outcomes);
      const padded = join.probe.outer && !earlier;
      const count = padded ? this.addUnmatched() : pairs.count;
      const { probeRows, buildRows } = padded ? { probeRows: this.probeRows, buildRows: this.buildRows } : pairs;
      const unchanged = count === batch.length && !table.groups;
      const probe = { batch, rows: unchanged ? null : probeRows };
      const joined = this.output.assemble(probe, { batch: this.buildBatch, rows: buildRows, padded }, count);
      if (count > this.context.batchRows) yield* slicesOf(joined, this.context.batchRows);
      else yield joined;
    }
    if (!earlier?.isLast) return;
    const count = selectByOutcome(join.type, earlier.outcomes, 0, batch.length, this.probeRows);
    const padding = { batch: this.buildBatch, rows: this.buildRows.fill(-1), padded: true };
    yield this.output.assemble({ batch, rows: this.probeRows }, padding, count);
  }

  /** Copies the pairs, with each probe row that turned out to have no match in its place among them. */
  private addUnmatched(): number {
    const { pairs, probeRows, buildRows } = this;
    const single = this.join.type === 'single';
    let { unseen } = this;
    let count = 0;
    for (let pair = 0; pair <= pairs.count; pair++) {
      const row = pair < pairs.count ? pairs.probeRows[pair] : pairs.row;
      for (; unseen < row; unseen++) {
        probeRows[count] = unseen;
        buildRows[count++] = -1;
      }
      if (pair === pairs.count) break;
      if (single && unseen > row) throw tooManyRows();
      probeRows[count] = row;
      buildRows[count++] = pairs.buildRows[pair];
      unseen = row + 1;
    }
    this.unseen = unseen;
    return count;
  }

  private *testBuildRows(batch: Batch, ids: Int32Array): Generator<Batch> {
    const { pairs } = this;
    const { matched, groups } = this.table;
    if (!matched) return;
    if (groups && !this.applyCondition) return markGroups(ids, batch.length, groups.starts, groups.members, matched);
    for (pairs.restart(batch, ids); !pairs.isDone;) {
      this.nextPairs(batch);
      markAll(pairs.buildRows, pairs.count, matched);
      yield NO_ROWS;
    }
  }

  private *testProbeRows(batch: Batch, ids: Int32Array, earlier: EarlierParts | undefined): Generator<Batch> {
    const { pairs, outcomes, probeRows, join } = this;
    const { length } = batch;
    if (this.applyCondition || this.compare) {
      if (earlier) outcomes.set(earlier.outcomes);
      else outcomes.fill(UNMATCHED, 0, length);
      for (pairs.restart(batch, ids); !pairs.isDone;) {
        this.nextPairs(batch, outcomes);
        if (this.compare) recordComparisons(this.compare(batch), pairs.probeRows, outcomes);
        else markAll(pairs.probeRows, pairs.count, outcomes);
        yield NO_ROWS;
      }
    } else if (this.buildBatch.length === 0) {
      outcomes.fill(UNMATCHED, 0, length);
    } else {
      recordFound(ids, length, outcomes);
    }
    if (earlier) {
      for (let row = 0; row < length; row++) outcomes[row] ||= earlier.outcomes[row];
      if (!earlier.isLast) return earlier.outcomes.set(outcomes.subarray(0, length));
    }
    if (join.buildKeys === 'nulls' || join.buildKeys === 'values') {
      recordUnknown(join.buildKeys === 'nulls', batch.columns[join.probe.keys[0]].nulls, length, outcomes);
    }
    const count = selectByOutcome(join.type, outcomes, 0, length, probeRows);
    const mark = join.mark && markColumn(outcomes.subarray(0, length));
    yield this.output.assemble({ batch, rows: count === length ? null : probeRows }, NO_SIDE, count, mark);
  }

  /** Gives the columns of `expression` for the present pairs. */
  private pairedColumns(expression: Expression): (batch: Batch) => Batch {
    const { pairs, buildBatch } = this;
    const joined = new JoinedRows([...columnsIn([expression]).values()], this.join);
    return (batch) =>
      joined.assemble({ batch, rows: pairs.probeRows }, { batch: buildBatch, rows: pairs.buildRows }, pairs.count);
  }

  private compileCondition(condition: Expression): (batch: Batch) => void {
    const paired = this.pairedColumns(condition);
    const filter = compileFilter(condition, [...columnsIn([condition]).values()], this.context.task);
    return (batch) => {
      const { pairs, probeRows: kept } = this;
      pairs.keep(kept, filter.select(paired(batch), allRows(pairs.count), pairs.count, kept));
    };
  }

  private compileComparison(test: Expression): (batch: Batch) => BoolVector {
    const paired = this.pairedColumns(test);
    const projection = compileProjection([test], [...columnsIn([test]).values()], this.context.task);
    return (batch) => projection.project(paired(batch), null, this.pairs.count).columns[0] as BoolVector;
  }
}

/** Reads first, so that threads do not fight over memory that already says the same. */
function markAll(rows: Int32Array, count: number, matched: Uint8Array): void {
  for (let index = 0; index < count; index++) if (matched[rows[index]] !== MATCHED) matched[rows[index]] = MATCHED;
}

function markOnce(rows: Int32Array, count: number, matched: Uint8Array): void {
  for (let index = 0; index < count; index++) {
    if (Atomics.exchange(matched, rows[index], MATCHED) === MATCHED) throw tooManyRows();
  }
}

function markGroups(
  ids: Int32Array,
  count: number,
  starts: Int32Array,
  members: Int32Array,
  matched: Uint8Array,
): void {
  for (let row = 0; row < count; row++) {
    const id = ids[row];
    if (id < 0) continue;
    for (let at = starts[id]; at < starts[id + 1] && matched[members[starts[id + 1] - 1]] !== MATCHED; at++) {
      matched[members[at]] = MATCHED;
    }
  }
}

function recordFound(ids: Int32Array, count: number, outcomes: Uint8Array): void {
  for (let row = 0; row < count; row++) outcomes[row] = ~ids[row] >>> 31;
}

function recordUnknown(buildHasNull: boolean, nulls: Uint8Array | null, count: number, outcomes: Uint8Array): void {
  for (let row = 0; row < count; row++) {
    if (outcomes[row] === UNMATCHED && (buildHasNull || (nulls !== null && nulls[row] !== 0))) outcomes[row] = UNKNOWN;
  }
}

function recordComparisons({ length, nulls, values }: BoolVector, probeRows: Int32Array, outcomes: Uint8Array): void {
  for (let pair = 0; pair < length; pair++) {
    const row = probeRows[pair];
    if (outcomes[row] === MATCHED) continue;
    if (nulls !== null && nulls[pair] !== 0) outcomes[row] = UNKNOWN;
    else if (values[pair] !== 0) outcomes[row] = MATCHED;
  }
}
