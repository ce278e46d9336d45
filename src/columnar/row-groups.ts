import { LEAST_COPIED_ROWS, MOST_COPIED_ROWS, rowScratch } from './kernels/scratch.js';
import { copyArray } from './copy.js';

/**
 * A counting sort, which keeps each group's rows in order. `starts` has to be zeros, one more than there are groups. Then
 * group `n` has the rows in `members` from `starts[n]` to `starts[n + 1]`.
 */
export function groupRows(groups: Int32Array, count: number, starts: Int32Array, members: Int32Array): void {
  if (count >= LEAST_COPIED_ROWS && count + starts.length <= MOST_COPIED_ROWS) {
    const scratch = rowScratch();
    const [input, sizes] = [scratch.put(Int32Array, groups, count), scratch.put(Int32Array, starts)];
    const output = scratch.allocate(4 * count);
    scratch.loops.groupRows(input, count, sizes, starts.length, output);
    copyArray(scratch.view(Int32Array, sizes, starts.length), starts);
    return copyArray(scratch.view(Int32Array, output, count), members);
  }
  countRows(groups, count, starts);
  accumulate(starts);
  placeRows(groups, count, starts, members);
}

// V8 optimizes a long loop while it runs, and would have to start again at each later loop in the same function.

function countRows(groups: Int32Array, count: number, sizes: Int32Array): void {
  for (let row = 0; row < count; row++) sizes[groups[row]]++;
}

function accumulate(sizes: Int32Array): void {
  for (let group = 1; group < sizes.length; group++) sizes[group] += sizes[group - 1];
}

function placeRows(groups: Int32Array, count: number, ends: Int32Array, members: Int32Array): void {
  for (let row = count - 1; row >= 0; row--) members[--ends[groups[row]]] = row;
}
