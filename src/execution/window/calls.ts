/** A window's functions, computed one chunk of rows after another. */
import { evaluateConstant } from '../../codegen/constant.js';
import { compileProjection } from '../../codegen/projection.js';
import { IntBuilder } from '../../columnar/builders.js';
import { allRows, Gatherer } from '../../columnar/gather.js';
import { VectorMerger, type Placed } from '../../columnar/merge.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import { unsupported } from '../../errors/sql-error.js';
import type { WindowArgument } from '../../functions/analytic.js';
import { bindCall } from '../../functions/resolve.js';
import type { Column, Expression, WindowCall } from '../../plan/expression.js';
import type { ThreadContext } from '../operator.js';
import { frameFinder, type Chunk } from './frames.js';
import { LongFrames } from './long-frames.js';
import type { OrderedRows } from './ordered-rows.js';

/** Borrowed: a result for each row of a chunk. */
export type WindowFunction = (chunk: Chunk) => Vector;

export function usesPeers({ call, frame }: WindowCall): boolean {
  if (frame.unit === 'range' && (frame.start.kind === 'currentRow' || frame.end.kind === 'currentRow')) return true;
  return call.kind === 'AnalyticCall' && bindCall('analytic', call, evaluateConstant).signature.usesPeers === true;
}

/** `operands` stand for those of the call, and are literals or columns of `input`. */
export function windowFunction(
  window: WindowCall,
  operands: readonly Expression[],
  input: readonly Column[],
  { task, batchRows }: ThreadContext,
): WindowFunction {
  const { call } = window;
  const framesOf = frameFinder(window, input, task);
  const projected = (expressions: readonly Expression[]): ((batch: Batch) => Batch) => {
    const projection = compileProjection(expressions, input, task);
    return (batch) => projection.project(batch, null, batch.length);
  };
  if (call.kind === 'AggregateCall') {
    if (call.distinct || call.filter) throw unsupported('DISTINCT or FILTER in a window aggregate', call.span);
    const { signature, bound } = bindCall('aggregate', call, evaluateConstant);
    const inputsOf = projected(operands);
    let long: LongFrames | undefined;
    return (chunk) => {
      if (long?.rows !== chunk.rows)
        long = new LongFrames(chunk.rows, () => signature.accumulator(bound), inputsOf, call.type, batchRows);
      return long.aggregate(chunk, framesOf(chunk));
    };
  }
  const { signature, bound } = bindCall('analytic', call, evaluateConstant);
  const compute = signature.compute(bound);
  const args = operands.map((operand) => new Argument(operand, projected([operand])));
  return (chunk) => {
    for (const argument of args) argument.moveTo(chunk.rows);
    return compute({ ...chunk, args, frames: () => framesOf(chunk) });
  };
}

class Argument implements WindowArgument {
  private rows!: OrderedRows;
  private present: Int32Array | undefined;
  private readonly gatherer = new Gatherer();
  private readonly merger: VectorMerger;
  private local = new Int32Array(0);

  constructor(
    { type }: Expression,
    private readonly valuesOf: (batch: Batch) => Batch,
  ) {
    this.merger = new VectorMerger(type);
  }

  moveTo(rows: OrderedRows): void {
    if (rows !== this.rows) [this.rows, this.present] = [rows, undefined];
  }

  take(wanted: Int32Array, count: number): Vector {
    if (this.rows.firsts.length === 2) return this.gatherer.take(this.block(0), wanted, count, true);
    if (this.local.length < count) this.local = new Int32Array(count);
    return this.merger.merge(count, this.byBlock(wanted, count));
  }

  presentRows(): Int32Array {
    if (this.present) return this.present;
    const found = new IntBuilder();
    this.rows.firsts.slice(0, -1).forEach((first, index) => {
      const { length, nulls } = this.block(index);
      found.reserve(length);
      for (let row = 0; row < length; row++) if (!nulls?.[row]) found.values[found.length++] = first + row;
    });
    return (this.present = found.values.subarray(0, found.length));
  }

  private *byBlock(wanted: Int32Array, count: number): Generator<Placed> {
    const { rows, local } = this;
    for (let start = 0, end = 0; start < count; start = end) {
      if (wanted[end++] < 0) continue;
      const index = rows.blockAt(wanted[start]);
      const [first, after] = [rows.firsts[index], rows.firsts[index + 1]];
      for (end = start; end < count && wanted[end] < after; end++)
        local[end - start] = Math.max(wanted[end] - first, -1);
      const vector = this.gatherer.take(this.block(index), local, end - start, true);
      yield { vector, rows: allRows(end).subarray(start) };
    }
  }

  private block(index: number): Vector {
    return this.valuesOf(this.rows.block(index)).columns[0];
  }
}
