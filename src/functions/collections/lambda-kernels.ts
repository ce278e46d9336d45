/** Lambdas over whole columns of arrays and maps: the body is evaluated once, for a batch of all their elements. */
import { BoolBuilder, builderFor } from '../../columnar/builders.js';
import { allRows, Gatherer } from '../../columnar/gather.js';
import { VectorMerger, type Placed } from '../../columnar/merge.js';
import { extentOf } from '../../columnar/ranges.js';
import { isNullAt } from '../../columnar/read.js';
import {
  intVector,
  structVector,
  type BoolVector,
  type ListVector,
  type StructVector,
  type Vector,
} from '../../columnar/vector.js';
import type { Lambda } from '../../plan/expression.js';
import { containsType } from '../../types/data-type.js';
import type { BoundCall, Vectorized } from '../definition.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import { Elements, ListPicker } from '../vectors/elements.js';
import { zipKernel } from './list-kernels.js';

type Finish = (lists: ListVector, elements: Elements, results: Vector, values: Vector) => Vector;

/** The lambda gets each element and its index, or each key and its value. */
function overElements({ args, types }: BoundCall, context: VectorContext, finish: Finish): VectorKernel {
  const lambda = context.lambda(1);
  const hasIndex = (args[1] as Lambda).params.length > 1;
  const elements = new Elements();
  return ([vector]) => {
    const lists = vector as ListVector;
    const { owners, offsets, count } = elements.flatten(lists);
    const values = elements.values(lists.child);
    const params = types[0].kind === 'map' ? [...(values as StructVector).children] : [values];
    if (hasIndex && params.length === 1) {
      const indexes = new Int32Array(count);
      for (let element = 0; element < count; element++) indexes[element] = element - offsets[owners[element]];
      params.push(intVector(count, null, indexes));
    }
    return finish(lists, elements, lambda(params, owners, count), values);
  };
}

export const transformKernel: Vectorized = (call, context) =>
  overElements(call, context, (lists, elements, results) => elements.listsOf(lists, results));

export const transformValuesKernel: Vectorized = (call, context) =>
  overElements(call, context, (maps, elements, results, entries) =>
    elements.listsOf(maps, structVector(elements.count, null, [(entries as StructVector).children[0], results])),
  );

export const filterKernel: Vectorized = (call, context) => {
  const picker = new ListPicker();
  return overElements(call, context, (lists, elements, answers) =>
    picker.select(lists.child, elements, lists, (answers as BoolVector).values, 1, answers.nulls),
  );
};

export const zipWithKernel: Vectorized = (_call, context) => {
  const [zip, combine, elements] = [zipKernel(), context.lambda(2), new Elements()];
  return ([left, right], count) => {
    const pairs = zip([left, right], count) as ListVector;
    const { owners, count: size } = elements.flatten(pairs);
    return elements.listsOf(pairs, combine((pairs.child as StructVector).children, owners, size));
  };
};

export function quantifierKernel(
  call: BoundCall,
  context: VectorContext,
  decisive: boolean,
  threeValued: boolean,
): VectorKernel {
  const results = new BoolBuilder();
  const decided = Number(decisive);
  return overElements(call, context, (lists, { owners, count }, vector) => {
    const { nulls, values: answers } = vector as BoolVector;
    const values = results.restart(lists.length, lists.nulls).values.fill(1 - decided);
    for (let element = 0; element < count; element++) {
      if (answers[element] === decided && (nulls === null || nulls[element] === 0)) values[owners[element]] = decided;
    }
    for (let element = 0; threeValued && nulls !== null && element < count; element++) {
      if (nulls[element] !== 0 && values[owners[element]] !== decided) results.setNull(owners[element]);
    }
    return results.build();
  });
}

/** A fold takes one round for each position, which costs as much as some elements do in a row loop. */
const ELEMENTS_PER_ROUND = 16;
const FREE_ROUNDS = 8;

/** Merges all the first elements, then all the second ones, and so on. */
export const foldKernel: Vectorized = ({ args, types, type }, context) => {
  // A state that is an array may grow with each round, and each round copies it.
  if (containsType(types[1], ({ kind }) => kind === 'array' || kind === 'map')) return undefined;
  const [merge, finish] = [context.lambda(2), args.length > 3 ? context.lambda(3) : undefined];
  const [items, going, ended] = [0, 1, 2].map(() => new Gatherer());
  const copies = [builderFor(types[1]), builderFor(types[1])];
  const [lastStates, results] = [new VectorMerger(types[1]), new VectorMerger(type)];

  function* rounds({ starts, ends, child }: ListVector, present: Int32Array, start: Vector): Generator<Placed> {
    let states = new Gatherer().take(start, present, present.length);
    for (let lists = present, position = 0; lists.length > 0; position++) {
      const [longer, shorter] = divide(lists, starts, ends, position);
      yield { vector: ended.take(states, shorter, shorter.length), rows: pick(lists, shorter, 0) };
      lists = pick(lists, longer, 0);
      const elements = items.take(child, pick(starts, lists, position), lists.length);
      // The lambda's result may point into the last states, and its next result overwrites it.
      const copy = copies[position & 1];
      copy.reset();
      copy.appendRange(merge([going.take(states, longer, longer.length), elements], lists, lists.length));
      states = copy.build();
    }
  }

  return ([vector, start], count) => {
    const lists = vector as ListVector;
    const present = allRows(count)
      .subarray(0, count)
      .filter((list) => !isNullAt(lists, list));
    const longest = present.reduce((most, list) => Math.max(most, lists.ends[list] - lists.starts[list]), 0);
    if (longest > FREE_ROUNDS + extentOf(lists, 0, count).bytes / ELEMENTS_PER_ROUND) return undefined;
    const states = lastStates.merge(count, rounds(lists, present, start));
    if (!finish) return states;
    const finished = finish([going.take(states, present, present.length)], present, present.length);
    return results.merge(count, [{ vector: finished, rows: present }]);
  };
};

/** The indexes of the lists that have an element at this position, and of those that do not. */
function divide(lists: Int32Array, starts: Int32Array, ends: Int32Array, position: number): Int32Array[] {
  const [longer, shorter] = [new Int32Array(lists.length), new Int32Array(lists.length)];
  let count = 0;
  for (let index = 0; index < lists.length; index++) {
    if (starts[lists[index]] + position < ends[lists[index]]) longer[count++] = index;
    else shorter[index - count] = index;
  }
  return [longer.subarray(0, count), shorter.subarray(0, lists.length - count)];
}

function pick(values: Int32Array, indexes: Int32Array, shift: number): Int32Array {
  const picked = new Int32Array(indexes.length);
  for (let index = 0; index < indexes.length; index++) picked[index] = values[indexes[index]] + shift;
  return picked;
}
