/** An expression of one dictionary-encoded column, evaluated once for each entry. */
import { Gatherer } from '../columnar/gather.js';
import { bytesVector, type BytesVector, type Dictionary, type Vector } from '../columnar/vector.js';
import type { Task } from '../functions/definition.js';
import type { Column, Expression } from '../plan/expression.js';
import { columnsIn } from '../plan/expression-tree.js';
import { nullOnError } from '../values/cast/conversion.js';
import { positionOf } from './expression-compiler.js';
import type { Compilers, VectorPart } from './vector-parts.js';

export function perEntry(node: Expression, input: readonly Column[], task: Task, compilers: Compilers): VectorPart {
  const [column] = columnsIn([node]).values();
  const position = positionOf(column, input);
  const projection = compilers.projection([node], [column], task);
  const evaluate = (vector: Vector): Vector =>
    projection.project({ length: vector.length, columns: [vector] }, null, vector.length).columns[0];
  const gatherer = new Gatherer();
  let evaluated: BytesVector | undefined;
  /** For each entry and then for NULL. Null if an entry fails, which may belong to no row that gets this far. */
  let results: Vector | null = null;
  let resultEntries: BytesVector | undefined;
  let places = new Int32Array(0);

  return ({ length, columns }) => {
    const { nulls, data, starts, ends, dictionary } = columns[position] as BytesVector;
    const { codes, entries } = dictionary as Dictionary;
    if (entries !== evaluated) {
      evaluated = entries;
      results = nullOnError(() => evaluate(withNullEntry(entries)));
      resultEntries = results?.kind === 'bytes' ? withoutNulls(results) : undefined;
    }
    if (!results) return evaluate(bytesVector(length, nulls, data, starts, ends));
    if (nulls !== null && places.length < length) places = new Int32Array(length);
    const rows = nulls === null ? codes : placeNulls(codes, nulls, length, entries.length, places);
    const taken = gatherer.take(results, rows, length);
    if (taken.kind !== 'bytes' || !resultEntries) return taken;
    const coded = { codes: rows, entries: resultEntries };
    return bytesVector(length, taken.nulls, taken.data, taken.starts, taken.ends, coded);
  };
}

function withNullEntry({ length, data, starts, ends }: BytesVector): BytesVector {
  const nulls = new Uint8Array(length + 1).fill(1, length);
  const [longerStarts, longerEnds] = [starts, ends].map((positions) => {
    const longer = new Int32Array(length + 1);
    longer.set(positions.subarray(0, length));
    return longer;
  });
  return bytesVector(length + 1, nulls, data, longerStarts, longerEnds);
}

/** The entries of a dictionary have no NULLs, so these become empty. */
function withoutNulls({ length, nulls, data, starts, ends }: BytesVector): BytesVector {
  const cleared = (positions: Int32Array): Int32Array =>
    nulls === null ? positions : positions.subarray(0, length).map((position, row) => (nulls[row] ? 0 : position));
  return bytesVector(length, null, data, cleared(starts), cleared(ends));
}

function placeNulls(codes: Int32Array, nulls: Uint8Array, count: number, place: number, rows: Int32Array): Int32Array {
  for (let row = 0; row < count; row++) rows[row] = nulls[row] === 0 ? codes[row] : place;
  return rows;
}
