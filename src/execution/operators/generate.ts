import { compileProjection } from '../../codegen/projection.js';
import { Gatherer } from '../../columnar/gather.js';
import { intVector, type ListVector, type StructVector } from '../../columnar/vector.js';
import type { GenerateNode } from '../../planner/physical-plan.js';
import type { Operator, Step, ThreadContext } from '../operator.js';

/** Walks the elements of a vector of lists, a batch at a time. */
class Unnesting {
  readonly parents: Int32Array;
  /** Rows of the lists' child, or -1 for the stand-in for an empty list. */
  readonly elements: Int32Array;
  readonly positions: Int32Array;
  readonly padding: Uint8Array;
  row = 0;
  private position = 0;

  constructor(
    capacity: number,
    private readonly outer: boolean,
  ) {
    this.parents = new Int32Array(capacity);
    this.elements = new Int32Array(capacity);
    this.positions = new Int32Array(capacity);
    this.padding = new Uint8Array(capacity);
  }

  restart(): void {
    this.row = this.position = 0;
  }

  /** Fills the arrays, and gives the number of rows in them. */
  next({ length, nulls, starts, ends }: ListVector): number {
    const { parents, elements, positions, padding, outer } = this;
    let { row, position } = this;
    let count = 0;
    while (row < length && count < parents.length) {
      const size = nulls !== null && nulls[row] !== 0 ? 0 : ends[row] - starts[row];
      if (size > 0 || outer) {
        parents[count] = row;
        elements[count] = size > 0 ? starts[row] + position : -1;
        padding[count] = size > 0 ? 0 : 1;
        positions[count++] = position++;
      }
      if (position < size) continue;
      row++;
      position = 0;
    }
    this.row = row;
    this.position = position;
    return count;
  }
}

export function generateOperator(node: Step<GenerateNode>, { task, batchRows }: ThreadContext): Operator {
  const { generator, generated, input, output } = node;
  const source = compileProjection([generator.input], input, task);
  const passed = compileProjection(output.slice(0, output.length - generated.length), input, task);
  const unnesting = new Unnesting(batchRows, generator.outer);
  const gatherer = new Gatherer();
  const { type } = generator.input;
  const spreads = type.kind !== 'array' || (generator.flatten && type.element.kind === 'struct');
  return function* (batch) {
    const lists = source.project(batch, null, batch.length).columns[0] as ListVector;
    for (unnesting.restart(); unnesting.row < batch.length;) {
      const count = unnesting.next(lists);
      const columns = [...passed.project(batch, unnesting.parents, count).columns];
      if (generator.position)
        columns.push(intVector(count, generator.outer ? unnesting.padding : null, unnesting.positions));
      const elements = gatherer.take(lists.child, unnesting.elements, count, generator.outer);
      columns.push(...(spreads ? (elements as StructVector).children : [elements]));
      yield { length: count, columns };
    }
  };
}
