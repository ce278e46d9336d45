import { compileProjection } from '../../codegen/projection.js';
import { IntBuilder } from '../../columnar/builders.js';
import { Gatherer } from '../../columnar/gather.js';
import type { ListVector, StructVector, Vector } from '../../columnar/vector.js';
import type { GenerateNode } from '../../planner/physical-plan.js';
import type { NodeSpec, Operator, ThreadContext } from '../operator.js';

/** Walks the elements of a vector of lists, a batch at a time. */
class Unnesting {
  readonly parents: Int32Array;
  /** Rows of the lists' child, or -1 for the stand-in for an empty list. */
  readonly elements: Int32Array;
  private readonly positions = new IntBuilder();
  row = 0;
  private position = 0;

  constructor(
    capacity: number,
    private readonly outer: boolean,
  ) {
    this.parents = new Int32Array(capacity);
    this.elements = new Int32Array(capacity);
  }

  restart(): void {
    this.row = this.position = 0;
  }

  /** Fills the arrays, and gives the number of rows in them. */
  next({ length, nulls, starts, ends }: ListVector): number {
    const { parents, elements, outer } = this;
    let { row, position } = this;
    let count = 0;
    for (; row < length && count < parents.length; row++) {
      const size = nulls !== null && nulls[row] !== 0 ? 0 : ends[row] - starts[row];
      if (size === 0 && outer) {
        parents[count] = row;
        elements[count++] = -1;
      }
      const start = starts[row];
      const end = Math.min(size, position + parents.length - count);
      for (; position < end; position++) {
        parents[count] = row;
        elements[count++] = start + position;
      }
      if (position < size) break;
      position = 0;
    }
    this.row = row;
    this.position = position;
    return count;
  }

  /** Borrowed: the position of each of those elements in its list. */
  positionsIn({ starts }: ListVector, count: number): Vector {
    const { parents, elements, positions } = this;
    positions.reset();
    positions.reserve(count);
    for (let index = 0; index < count; index++) {
      if (elements[index] < 0) positions.setNull(index);
      else positions.values[index] = elements[index] - starts[parents[index]];
    }
    positions.length = count;
    return positions.build();
  }
}

export function generateOperator(node: NodeSpec<GenerateNode>, { task, batchRows }: ThreadContext): Operator {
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
      if (generator.position) columns.push(unnesting.positionsIn(lists, count));
      const elements = gatherer.take(lists.child, unnesting.elements, count, generator.outer);
      columns.push(...(spreads ? (elements as StructVector).children : [elements]));
      yield { length: count, columns };
    }
  };
}
