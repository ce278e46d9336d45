/** Strings that are stored as codes. They are looked up only for the rows that are taken. */
import { vectorOf } from '../../columnar/builders.js';
import { Gatherer } from '../../columnar/gather.js';
import { Reused } from '../../columnar/reused.js';
import {
  type BytesVector,
  bytesVector,
  type IntVector,
  intVector,
  type Vector,
  vectorKindOf,
} from '../../columnar/vector.js';
import { STRING } from '../../types/data-type.js';
import type { CodedColumn, CodeMask, Selection } from '../row-selector.js';
import { inSlices, integersOf, spread, type StripeSource, type ValueReader } from './column-readers.js';
import { ColumnEncoding, StreamKind } from './layout.js';
import type { OrcColumn } from './orc-file.js';
import type { IntegerRuns } from './runs.js';
import { bytesReader } from './value-readers.js';

export class DictionaryColumn implements CodedColumn {
  readonly dictionarySize: number;
  private known: BytesVector | undefined;
  private readonly runs: IntegerRuns;
  private readonly gatherer = new Gatherer();
  private readonly memory = [new Reused(Int32Array), new Reused(Int32Array)];
  /** Those of the current window. */
  private codes: IntVector = intVector(0, null, new Int32Array(0));

  constructor(
    private readonly column: OrcColumn,
    private readonly source: StripeSource,
  ) {
    this.dictionarySize = source.encodingOf(column).dictionarySize;
    this.runs = integersOf(source, column, StreamKind.data, false);
  }

  /** Moves to the next window, and gives its codes. */
  readonly readCodes: ValueReader = (present, count, nulls) =>
    (this.codes = intVector(
      count,
      nulls,
      spread(this.runs.codes(present, count, this.dictionarySize), present, count, nulls),
    ));

  entries(): BytesVector {
    if (this.known) return this.known;
    const read = bytesReader(this.column, this.source, StreamKind.dictionary);
    return (this.known = inSlices(this.dictionarySize, STRING, (size) => read(size, size, null)) as BytesVector);
  }

  maskOf(passes: Uint8Array): CodeMask {
    return (selection) => (selection.count = selectByCode(passes, this.codes, selection));
  }

  /** Without a selection, the whole window. */
  take(selection?: Selection): Vector {
    const isWhole = !selection || selection.count === this.codes.length;
    const picked = isWhole ? this.codes : this.gatherer.take(this.codes, selection.rows, selection.count);
    const { length, nulls, values: codes } = picked as IntVector;
    if (this.dictionarySize === 0) return vectorOf(STRING, new Array<null>(length).fill(null));
    const [entries, [starts, ends]] = [this.entries(), this.memory.map((each) => each.atLeast(length))];
    lookUp(entries, codes, length, starts, ends);
    return bytesVector(length, nulls, entries.data, starts, ends, { codes, entries });
  }
}

function selectByCode(passes: Uint8Array, { length, values, nulls }: IntVector, { rows, count }: Selection): number {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const row = count === length ? index : rows[index];
    rows[kept] = row;
    kept += passes[values[row]] & (nulls === null ? 1 : nulls[row] ^ 1);
  }
  return kept;
}

function lookUp(entries: BytesVector, codes: Int32Array, count: number, starts: Int32Array, ends: Int32Array): void {
  const { starts: entryStarts, ends: entryEnds } = entries;
  for (let row = 0; row < count; row++) {
    starts[row] = entryStarts[codes[row]];
    ends[row] = entryEnds[codes[row]];
  }
}

export function hasDictionary(column: OrcColumn, source: StripeSource): boolean {
  return vectorKindOf(column.type) === 'bytes' && source.encodingOf(column).kind % 2 === ColumnEncoding.dictionary;
}
