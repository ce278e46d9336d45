/** Looking for values in whole columns of arrays and maps. */
import { BoolBuilder, ExactBuilder } from '../../columnar/builders.js';
import { compareRowPairs } from '../../columnar/equality.js';
import { Gatherer } from '../../columnar/gather.js';
import { anyNull, isNullAt } from '../../columnar/read.js';
import { rowComparator } from '../../columnar/row-order.js';
import type { ListVector, StructVector, Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import type { Vectorized } from '../definition.js';
import { Elements, ListPicker } from '../vectors/elements.js';

/** Compares each list's elements with the value in its row. */
class Search {
  readonly elements = new Elements();
  equal = new Uint8Array(0);
  private found = new Int32Array(0);

  constructor(private readonly type: DataType) {}

  compare(lists: ListVector, items: Vector, values: Vector): void {
    const { rows, owners, count } = this.elements.flatten(lists);
    if (this.equal.length < count) this.equal = new Uint8Array(2 * count);
    const equal = this.equal.fill(1, 0, count);
    compareRowPairs(this.type, items, values, { aRows: rows, bRows: owners, count, equal });
  }

  /** For each list, the row of `items` that is the first to be equal, or -1. */
  find(lists: ListVector, items: Vector, values: Vector): Int32Array {
    this.compare(lists, items, values);
    if (this.found.length < lists.length) this.found = new Int32Array(lists.length);
    const { rows, owners, count } = this.elements;
    const { equal, found } = this;
    found.fill(-1);
    for (let element = count - 1; element >= 0; element--)
      if (equal[element] !== 0) found[owners[element]] = rows[element];
    return found;
  }
}

export const containsKernel: Vectorized = ({ types }) => {
  const search = new Search(types[1]);
  const results = new BoolBuilder();
  return (args, count) => {
    const lists = args[0] as ListVector;
    const found = search.find(lists, lists.child, args[1]);
    const { values } = results.restart(count, anyNull(args, count));
    for (let row = 0; row < count; row++) values[row] = ~found[row] >>> 31;
    const { nulls } = lists.child;
    const { rows, owners, count: elements } = search.elements;
    for (let element = 0; nulls !== null && element < elements; element++) {
      if (nulls[rows[element]] !== 0 && found[owners[element]] < 0) results.setNull(owners[element]);
    }
    return results.build();
  };
};

export const positionKernel: Vectorized = ({ types }) => {
  const search = new Search(types[1]);
  const results = new ExactBuilder();
  return (args, count) => {
    const lists = args[0] as ListVector;
    const found = search.find(lists, lists.child, args[1]);
    const { values } = results.restart(count, anyNull(args, count));
    for (let row = 0; row < count; row++) values[row] = found[row] < 0 ? 0 : found[row] - lists.starts[row] + 1;
    return results.build();
  };
};

export const removeKernel: Vectorized = ({ types }) => {
  const search = new Search(types[1]);
  const picker = new ListPicker();
  return (args, length) => {
    const lists = args[0] as ListVector;
    search.compare(lists, lists.child, args[1]);
    return picker.select(lists.child, search.elements, { length, nulls: anyNull(args, length) }, search.equal, 0);
  };
};

export const lookUpKernel: Vectorized = ({ types }) => {
  const search = new Search(types[1]);
  const gatherer = new Gatherer();
  return ([maps, wanted], count) => {
    const [keys, values] = ((maps as ListVector).child as StructVector).children;
    return gatherer.take(values, search.find(maps as ListVector, keys, wanted), count, true);
  };
};

export function extremeKernel(sign: 1 | -1): Vectorized {
  return ({ type }) => {
    const compare = rowComparator(type);
    const gatherer = new Gatherer();
    return ([lists], count) => {
      const { starts, ends, child } = lists as ListVector;
      const best = new Int32Array(count).fill(-1);
      for (let list = 0; list < count; list++) {
        if (isNullAt(lists, list)) continue;
        for (let row = starts[list]; row < ends[list]; row++) {
          if (!isNullAt(child, row) && (best[list] < 0 || sign * compare(child, row, child, best[list]) > 0))
            best[list] = row;
        }
      }
      return gatherer.take(child, best, count, true);
    };
  };
}
