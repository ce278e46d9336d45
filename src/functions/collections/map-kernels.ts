/** Making whole columns of maps. One with a NULL key or a repeated key is declined. */
import { isNullAt } from '../../columnar/read.js';
import { rowComparator } from '../../columnar/row-order.js';
import { structVector, type ListVector, type StructVector } from '../../columnar/vector.js';
import { arrayType, containsType, field, isFloating, structType, type MapType } from '../../types/data-type.js';
import type { BoundCall, Vectorized } from '../definition.js';
import { joinKernel, SHORT_LIST, zipKernel } from './list-kernels.js';

/** `entriesOf` makes lists of keys and values. It is given the call as if that returned such a list. */
function checkedMaps(entriesOf: Vectorized): Vectorized {
  return (call, context) => {
    const { key, value } = call.type as MapType;
    const asList: BoundCall = { ...call, type: arrayType(structType([field('key', key), field('value', value)])) };
    // The plain functions also turn -0.0 into 0.0.
    const kernel = containsType(key, isFloating) ? undefined : entriesOf(asList, context);
    if (!kernel) return undefined;
    const compare = rowComparator(key);
    const isValid = ({ starts, ends, child }: ListVector, map: number): boolean => {
      const [keys] = (child as StructVector).children;
      if (ends[map] - starts[map] > SHORT_LIST) return false;
      for (let row = starts[map]; row < ends[map]; row++) {
        if (isNullAt(keys, row)) return false;
        for (let other = starts[map]; other < row; other++) if (compare(keys, other, keys, row) === 0) return false;
      }
      return true;
    };
    return (args, count) => {
      const maps = kernel(args, count) as ListVector;
      for (let map = 0; map < count; map++) if (!isNullAt(maps, map) && !isValid(maps, map)) context.decline(map);
      return maps;
    };
  };
}

export const mapKernel = checkedMaps((call, context) => {
  const join = call.args.length > 0 ? joinKernel(() => false)(call, context) : undefined;
  return (
    join &&
    ((args, count) => {
      const keys = args.filter((_, index) => index % 2 === 0);
      return join(
        keys.map((key, index) => structVector(count, null, [key, args[2 * index + 1]])),
        count,
      );
    })
  );
});

export const mapConcatKernel = checkedMaps((call, context) =>
  call.args.length > 0 ? joinKernel(() => true)(call, context) : undefined,
);

export const mapFromEntriesKernel = checkedMaps(
  () =>
    ([entries]) =>
      entries,
);

export const mapFromArraysKernel = checkedMaps((_call, context) => {
  const zip = zipKernel();
  return (args, count) => {
    const [keys, values] = args as ListVector[];
    for (let row = 0; row < count; row++)
      if (keys.ends[row] - keys.starts[row] !== values.ends[row] - values.starts[row]) context.decline(row);
    return zip(args, count);
  };
});
