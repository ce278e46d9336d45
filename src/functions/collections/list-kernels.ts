/** Making whole columns of arrays from the elements of others, which stay in their vectors. */
import { builderFor, type ExactBuilder, type IntBuilder, type VectorBuilder } from '../../columnar/builders.js';
import { anyNull, isNullAt } from '../../columnar/read.js';
import { rowComparator, type RowComparator } from '../../columnar/row-order.js';
import {
  listVector,
  structVector,
  type IntVector,
  type ListVector,
  type StructVector,
  type Vector,
} from '../../columnar/vector.js';
import { containsType, isFloating, isIntegral, type ArrayType } from '../../types/data-type.js';
import type { BoundCall, Vectorized } from '../definition.js';
import { Elements, ListPicker } from '../vectors/elements.js';
import { Gatherer } from '../../columnar/gather.js';
import type { VectorKernel } from '../vector-kernel.js';
import { MAX_SAFE } from '../../values/value.js';

/** Longer lists are sorted and searched by methods that cost more to set up. */
export const SHORT_LIST = 48;

const elementOf = ({ type }: BoundCall): ArrayType['element'] => (type as ArrayType).element;

/** For a function of one array, whose result has some of its elements. */
function picking(
  prepare: (call: BoundCall) => (picker: ListPicker, lists: ListVector, list: number) => void,
): Vectorized {
  return (call) => {
    const pick = prepare(call);
    const picker = new ListPicker();
    return (args, count) => {
      const lists = args[0] as ListVector;
      return picker.build(lists.child, count, anyNull(args, count), (list) => pick(picker, lists, list));
    };
  };
}

export const reverseKernel = picking(() => (picker, { starts, ends }, list) => {
  for (let row = ends[list] - 1; row >= starts[list]; row--) picker.add(row);
});

export const compactKernel = picking(() => (picker, { starts, ends, child }, list) => {
  for (let row = starts[list]; row < ends[list]; row++) if (!isNullAt(child, row)) picker.add(row);
});

export function sortKernel(orderOf: (call: BoundCall) => [descending: boolean, nullsFirst: boolean]): Vectorized {
  return picking((call) => {
    const compare = rowComparator(elementOf(call), ...orderOf(call));
    return (picker, { starts, ends, child }, list) => {
      const first = picker.size;
      picker.addRange(starts[list], ends[list]);
      const { rows, size } = picker;
      if (size - first > SHORT_LIST)
        return void rows.subarray(first, size).sort((a, b) => compare(child, a, child, b) || a - b);
      for (let next = first + 1; next < size; next++) {
        const row = rows[next];
        let at = next;
        for (; at > first && compare(child, rows[at - 1], child, row) > 0; at--) rows[at] = rows[at - 1];
        rows[at] = row;
      }
    };
  });
}

export const flattenKernel: Vectorized = (_call, { decline }) => {
  const picker = new ListPicker();
  return ([outer], count) => {
    const { nulls, starts, ends, child } = outer as ListVector;
    const inner = child as ListVector;
    return picker.build(inner.child, count, nulls, (list) => {
      for (let row = starts[list]; row < ends[list]; row++) {
        if (isNullAt(inner, row)) decline(list);
        else picker.addRange(inner.starts[row], inner.ends[row]);
      }
    });
  };
};

export const sliceKernel: Vectorized = (_call, { decline }) => {
  return (args, count) => {
    const [lists, positions, lengths] = args as [ListVector, IntVector, IntVector];
    const [starts, ends] = [new Int32Array(count), new Int32Array(count)];
    const nulls = anyNull(args, count);
    for (let list = 0; list < count; list++) {
      if (nulls !== null && nulls[list] !== 0) continue;
      const position = positions.values[list];
      const first = position > 0 ? lists.starts[list] + position - 1 : lists.ends[list] + position;
      if (position === 0 || lengths.values[list] < 0) decline(list);
      else if (first >= lists.starts[list] && first < lists.ends[list]) {
        starts[list] = first;
        ends[list] = Math.min(first + lengths.values[list], lists.ends[list]);
      }
    }
    return listVector(count, nulls, starts, ends, lists.child);
  };
};

/** For a map's keys, its values, or with no index its entries. */
export function entriesKernel(index?: 0 | 1): Vectorized {
  return () =>
    ([maps]) => {
      const { length, nulls, starts, ends, child } = maps as ListVector;
      return listVector(
        length,
        nulls,
        starts,
        ends,
        index === undefined ? child : (child as StructVector).children[index],
      );
    };
}

/** The elements of several arguments in one vector. An argument is a list, or one element for each row. */
class Pool {
  /** For each argument, where each row's elements start and end. */
  offsets: Int32Array[] = [];
  readonly picker = new ListPicker();
  private readonly values: VectorBuilder;
  private readonly elements = new Elements();

  constructor(call: BoundCall) {
    this.values = builderFor(elementOf(call));
  }

  fill(args: readonly Vector[], count: number, isList: (index: number) => boolean): Vector {
    const { values, elements } = this;
    values.reset();
    this.offsets = args.map((arg, index) => {
      const first = values.length;
      const offsets = new Int32Array(count + 1);
      const own = isList(index) ? elements.flatten(arg as ListVector).offsets : undefined;
      for (let row = 0; row <= count; row++) offsets[row] = first + (own ? own[row] : row);
      values.appendRange(own ? elements.values((arg as ListVector).child) : arg);
      return offsets;
    });
    return values.build();
  }
}

/** Joins the arguments in this order, by default their own. The result is NULL where one that is a list is. */
export function joinKernel(isList: (index: number) => boolean, order?: readonly number[]): Vectorized {
  return (call) => {
    const pool = new Pool(call);
    const { picker } = pool;
    return (args, count) => {
      const values = pool.fill(args, count, isList);
      const parts = order?.map((index) => pool.offsets[index]) ?? pool.offsets;
      const lists = args.filter((_, index) => isList(index));
      return picker.build(values, count, anyNull(lists, count), (list) => {
        for (const offsets of parts) picker.addRange(offsets[list], offsets[list + 1]);
      });
    };
  };
}

function holds(compare: RowComparator, values: Vector, start: number, end: number, row: number): boolean {
  for (let other = start; other < end; other++) if (compare(values, other, values, row) === 0) return true;
  return false;
}

/** Keeps the first of equal elements: of all the arrays, or of those in the first that the second has or lacks. */
export function setKernel(kept: 'all' | 'shared' | 'unshared'): Vectorized {
  return (call, { decline }) => {
    // The plain functions also turn -0.0 into 0.0.
    if (containsType(call.type, isFloating)) return undefined;
    const compare = rowComparator(elementOf(call));
    const pool = new Pool(call);
    const { picker } = pool;
    return (args, count) => {
      const values = pool.fill(args, count, () => true);
      const [left, right = new Int32Array(count + 1)] = pool.offsets;
      return picker.build(values, count, anyNull(args, count), (list) => {
        if (left[list + 1] - left[list] + right[list + 1] - right[list] > SHORT_LIST) return decline(list);
        for (let row = left[list]; row < left[list + 1]; row++) {
          if (holds(compare, values, left[list], row, row)) continue;
          if (kept === 'all' || holds(compare, values, right[list], right[list + 1], row) === (kept === 'shared'))
            picker.add(row);
        }
        for (let row = right[list]; kept === 'all' && row < right[list + 1]; row++) {
          if (
            !holds(compare, values, right[list], row, row) &&
            !holds(compare, values, left[list], left[list + 1], row)
          )
            picker.add(row);
        }
      });
    };
  };
}

/** Lists of a struct of the arguments' elements at each position, with NULLs after the end of a shorter one. */
export function zipKernel(): VectorKernel {
  const gatherers: Gatherer[] = [];
  return (args, count) => {
    const lists = args as ListVector[];
    const nulls = anyNull(args, count);
    const offsets = new Int32Array(count + 1);
    for (let row = 0; row < count; row++) {
      let size = 0;
      if (nulls === null || nulls[row] === 0)
        for (const { starts, ends } of lists) size = Math.max(size, ends[row] - starts[row]);
      offsets[row + 1] = offsets[row] + size;
    }
    const children = lists.map((each, index) =>
      (gatherers[index] ??= new Gatherer()).take(each.child, paddedRows(each, offsets), offsets[count], true),
    );
    return listVector(count, nulls, offsets, offsets.subarray(1), structVector(offsets[count], null, children));
  };
}

function paddedRows({ length, starts, ends }: ListVector, offsets: Int32Array): Int32Array {
  const rows = new Int32Array(offsets[length]);
  for (let list = 0; list < length; list++) {
    for (let at = offsets[list], row = starts[list]; at < offsets[list + 1]; at++, row++)
      rows[at] = row < ends[list] ? row : -1;
  }
  return rows;
}

/** Longer results are left to the plain functions, which know the limit of an array. */
const LONGEST_MADE = 1 << 10;

export const repeatKernel: Vectorized = (_call, { decline }) => {
  const picker = new ListPicker();
  return ([values, vector], count) => {
    const times = (vector as IntVector).values;
    return picker.build(values, count, vector.nulls, (list) => {
      if (times[list] > LONGEST_MADE) return decline(list);
      for (let done = 0; done < times[list]; done++) picker.add(list);
    });
  };
};

/** For whole numbers that go up by one. */
export const countingKernel: Vectorized = (call, { decline }) => {
  if (call.args.length > 2 || !isIntegral(elementOf(call))) return undefined;
  const numbers = builderFor(elementOf(call)) as IntBuilder | ExactBuilder;
  return (args, count) => {
    const [firsts, lasts] = args.map((arg) => (arg as IntVector).values);
    const [nulls, offsets] = [anyNull(args, count), new Int32Array(count + 1)];
    numbers.reset();
    for (let row = 0; row < count; offsets[++row] = numbers.length) {
      if (nulls !== null && nulls[row] !== 0) continue;
      const size = lasts[row] - firsts[row] + 1;
      if (size < 1 || size > LONGEST_MADE || Math.abs(firsts[row]) > MAX_SAFE - LONGEST_MADE) decline(row);
      else {
        numbers.reserve(size);
        for (let step = 0; step < size; step++) numbers.values[numbers.length++] = firsts[row] + step;
      }
    }
    return listVector(count, nulls, offsets, offsets.subarray(1), numbers.build());
  };
};
