/** Which expressions can be computed a column at a time, and how. */
import { allRows, BatchGatherer } from '../columnar/gather.js';
import { VectorMerger } from '../columnar/merge.js';
import type { Batch, Vector } from '../columnar/vector.js';
import type { RowFilter } from '../formats/context.js';
import type { Task } from '../functions/definition.js';
import type { VectorKernel, VectorLambda } from '../functions/vector-kernel.js';
import { literal, TRUE } from '../plan/build.js';
import { sameExpression } from '../plan/expression-key.js';
import { columnsIn, operandsOf, replaceDown, someNode } from '../plan/expression-tree.js';
import type { Call, Case, Cast, Column, Expression, Lambda, Let, Variable } from '../plan/expression.js';
import { VOID } from '../types/data-type.js';
import { nullOnError } from '../values/cast/conversion.js';
import { evaluateConstant } from './constant.js';
import { implementationOf, positionOf } from './expression-compiler.js';
import { sifted } from './filter-cascade.js';
import type { Projection } from './projection.js';

/** Borrowed: the value of each row of a batch. */
export type VectorPart = (batch: Batch) => Vector;

type CompileProjection = (expressions: readonly Expression[], input: readonly Column[], task: Task) => Projection;

/** For the operands of a part, which have parts of their own. */
export interface Compilers {
  /** With `isWide`, it starts with the kernels for wide numbers. */
  readonly projection: (...args: [...Parameters<CompileProjection>, isWide?: boolean]) => Projection;
  readonly rowLoops: CompileProjection;
  readonly filter: (condition: Expression, input: readonly Column[], task: Task) => RowFilter;
}

/** Below zero, apart from the ids of the plan's columns. */
let lastScratchId = 0;

export function scratchColumn({ type, nullable }: Expression): Column {
  return { kind: 'Column', id: --lastScratchId, name: 'part', type, nullable };
}

/** Whether it needs no variable from around it, and nobody can tell for which rows it is evaluated, or how often. */
export function canStandAlone(node: Expression): boolean {
  const declared = new Set<number>();
  return !someNode(node, (each) => {
    if (each.kind === 'Lambda') for (const { id } of each.params) declared.add(id);
    if (each.kind === 'Let') declared.add(each.variable.id);
    if (each.kind === 'Variable') return !declared.has(each.id);
    return each.kind === 'Call' && (!each.deterministic || each.user !== undefined);
  });
}

const sharedObjects = new WeakMap<Task, { operand: Expression; object: unknown }[]>();

function sharedBy<T>(task: Task, kind: new () => T, operand: Expression): T {
  const known = sharedObjects.get(task) ?? [];
  sharedObjects.set(task, known);
  const found = known.find((each) => each.object instanceof kind && sameExpression(each.operand, operand));
  return (found ?? known[known.push({ operand, object: new kind() }) - 1]).object as T;
}

/** A kernel that has declined most of a batch is left out for this many more. */
const RESTING_BATCHES = 8;

export class VectorParts {
  constructor(
    private readonly input: readonly Column[],
    private readonly task: Task,
    private readonly compilers: Compilers,
    private readonly isWide: boolean,
    private readonly isPerEntry: (node: Expression) => boolean,
  ) {}

  of(node: Expression): VectorPart | undefined {
    switch (node.kind) {
      case 'Call':
      case 'Cast':
        return this.kernelPart(node);
      case 'Let':
        return this.holdsKernel(node.body) && canStandAlone(node) ? this.letPart(node) : undefined;
      case 'Case': {
        const conditional = operandsOf(node).filter((operand) => operand !== node.branches[0].when);
        return conditional.some(this.holdsKernel) && canStandAlone(node) ? this.casePart(node) : undefined;
      }
      default:
        return undefined;
    }
  }

  private readonly holdsKernel = (node: Expression): boolean => {
    if (node.kind === 'Column' || node.kind === 'Literal' || this.isPerEntry(node)) return false;
    const isCall = node.kind === 'Call' || node.kind === 'Cast';
    return (isCall && this.kernelOf(node, () => undefined) !== undefined) || operandsOf(node).some(this.holdsKernel);
  };

  private kernelOf(node: Call | Cast, decline: (row: number) => void, current?: () => Batch): VectorKernel | undefined {
    const { implementation, call } = implementationOf(node, evaluateConstant);
    const { vectorized, vectorizedIfWide } = implementation;
    const make = (this.isWide && vectorizedIfWide) || vectorized;
    if (!make) return undefined;
    const lambda = (index: number): VectorLambda => {
      let compiled: VectorLambda | undefined;
      return (...args) => (compiled ??= this.lambdaOf(call.args[index] as Lambda, current as () => Batch))(...args);
    };
    const shared = <T>(kind: new () => T): T => (current ? sharedBy(this.task, kind, operandsOf(node)[0]) : new kind());
    // The row loop raises the error of a bad constant, if any row gets to it.
    return nullOnError(() => make(call, { decline, lambda, shared })) ?? undefined;
  }

  private kernelPart(node: Call | Cast): VectorPart | undefined {
    const { input, task, compilers } = this;
    let current: Batch;
    let declined = new Uint8Array(0);
    let hasDeclined = false;
    const decline = (row: number): void => {
      declined[row] = 1;
      hasDeclined = true;
    };
    const kernel = this.kernelOf(node, decline, () => current);
    if (!kernel || !canStandAlone(node)) return undefined;
    const operands = operandsOf(node).map((each) => (each.kind === 'Lambda' ? literal(null, VOID) : each));
    // Arithmetic among the operands finds out for itself whether it is wide. A cast alone is not worth a row loop.
    const areCasts = operands.every((each) => operandsOf(each.kind === 'Cast' ? each.child : each).length === 0);
    const args = compilers.projection(operands, input, task, this.isWide && areCasts);
    const merger = new VectorMerger(node.type);
    let rowLoop: Projection | undefined;
    const plain = (rows: Int32Array | null, count: number): Vector =>
      (rowLoop ??= compilers.rowLoops([node], input, task)).project(current, rows, count).columns[0];
    let rows = new Int32Array(0);
    let resting = 0;

    return (batch) => {
      const { length } = (current = batch);
      if (resting-- > 0) return plain(null, length);
      if (declined.length < length) [declined, rows] = [new Uint8Array(length), new Int32Array(length)];
      if (hasDeclined) declined.fill(0);
      hasDeclined = false;
      const result = kernel(args.project(batch, null, length).columns, length);
      if (!result || !hasDeclined) return result ?? plain(null, length);
      let count = 0;
      for (let row = 0; row < length; row++) if (declined[row] !== 0) rows[count++] = row;
      if (count > 0.8 * length && length > 100) resting = RESTING_BATCHES;
      return merger.merge(length, [
        { vector: result, rows: allRows(length) },
        { vector: plain(rows, count), rows },
      ]);
    };
  }

  /** Gives the body's values for a batch of the `outer` columns and then the variables. */
  private bodyOf(body: Expression, variables: readonly Variable[], outer: readonly Column[]): VectorPart {
    const columns = new Map(variables.map((variable) => [variable.id, scratchColumn(variable)]));
    const bound = replaceDown(body, (node) => (node.kind === 'Variable' ? columns.get(node.id) : undefined));
    const projection = this.compilers.projection([bound], [...outer, ...columns.values()], this.task);
    return (batch) => projection.project(batch, null, batch.length).columns[0];
  }

  private lambdaOf({ params, body }: Lambda, current: () => Batch): VectorLambda {
    const captured = [...columnsIn([body]).values()];
    const evaluate = this.bodyOf(body, params, captured);
    const gatherer = new BatchGatherer();
    return (values, owners, count) => {
      const { length, columns } = current();
      const outer = { length, columns: captured.map((column) => columns[positionOf(column, this.input)]) };
      return evaluate({ length: count, columns: [...gatherer.take(outer, owners, count).columns, ...values] });
    };
  }

  private letPart({ variable, value, body }: Let): VectorPart {
    const values = this.compilers.projection([value], this.input, this.task);
    const evaluate = this.bodyOf(body, [variable], this.input);
    return (batch) => {
      const { length, columns } = batch;
      return evaluate({ length, columns: [...columns, ...values.project(batch, null, length).columns] });
    };
  }

  private casePart({ branches, otherwise, type }: Case): VectorPart {
    const { input, task, compilers } = this;
    const all = [...branches, { when: TRUE, then: otherwise ?? literal(null, type) }];
    const evaluate = sifted(
      all.map(({ when }) => compilers.filter(when, input, task)),
      (branch) => compilers.projection([all[branch].then], input, task),
      type,
    );
    return (batch) => evaluate(batch, allRows(batch.length), batch.length);
  }
}
