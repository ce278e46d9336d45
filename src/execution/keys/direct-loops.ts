/** The loops of a table that small integers index directly, generated for each number of key columns. */
import { compile } from '../../codegen/compile.js';
import { NULL_CODE } from './key-coder.js';

/** Plain data. */
export interface DirectIndex {
  /** For each key column, the code of each number. */
  keys: readonly Float64Array[];
  size: number;
  /** A number plus one, or zero. */
  readonly slots: Int32Array;
  /** For each key column, its lowest code and how many follow. */
  readonly ranges: Float64Array;
}

/**
 * Writes the numbers of rows `from` to `count`, and returns `count`. A lookup gives -1 for an unknown key. An insertion
 * needs room for every row, and returns early at a row that lies outside the ranges.
 */
export type DirectLoop = (
  index: DirectIndex,
  codes: readonly Float64Array[],
  from: number,
  count: number,
  ids: Int32Array,
) => number;

const loops: DirectLoop[] = [];

export function directLoop(width: number, insert: boolean): DirectLoop {
  return (loops[2 * width + Number(insert)] ??= compile<DirectLoop>(loopSource(width, insert), {}));
}

/** NULL has the place after each range. */
function loopSource(width: number, insert: boolean): string {
  const each = (text: (key: number) => string): string =>
    Array.from({ length: width }, (_, key) => text(key)).join('\n');
  const place = (key: number): string => `
    const code${key} = codes${key}[row], offset${key} = code${key} - low${key};
    let place${key} = span${key};
    if (offset${key} >= 0 && offset${key} < span${key}) place${key} = offset${key} | 0;
    else if (code${key} !== ${NULL_CODE}) { ${insert ? 'return row;' : 'ids[row] = -1; continue;'} }
    slot = (Math.imul(slot, span${key} + 1) + place${key}) | 0;`;
  const addIfNew = `if (id < 0) {
    id = index.size++;
    slots[slot] = id + 1;
    ${each((key) => `keys${key}[id] = code${key};`)}
  }`;
  return `return function ${insert ? 'insert' : 'find'}Direct(index, codes, from, count, ids) {
    const slots = index.slots;
    ${each((key) => `const codes${key} = codes[${key}], keys${key} = index.keys[${key}];`)}
    ${each((key) => `const low${key} = index.ranges[${2 * key}], span${key} = index.ranges[${2 * key + 1}] | 0;`)}
    for (let row = from; row < count; row++) {
      let slot = 0; ${each(place)}
      let id = slots[slot] - 1;
      ${insert ? addIfNew : ''}
      ids[row] = id;
    }
    return count;
  };`;
}
