import { Gatherer } from '../../columnar/gather.js';
import { bytesVector, type Batch, type BytesVector, type Vector } from '../../columnar/vector.js';
import type { Column } from '../../plan/expression.js';
import type { Join } from './join-table.js';

/** Some rows of one side. */
export interface SideRows {
  readonly batch: Batch;
  /** Null for all rows in order. */
  readonly rows: Int32Array | null;
  /** The row -1 stands for NULLs. */
  readonly padded?: boolean;
}

/** Assembles some columns of a join from rows of its sides. */
export class JoinedRows {
  private readonly pickers: readonly ((probe: SideRows, build: SideRows, count: number, mark?: Vector) => Vector)[];

  constructor(columns: readonly Column[], join: Join) {
    this.pickers = columns.map(({ id }) => {
      const gatherer = new Gatherer();
      const pick = ({ batch, rows, padded }: SideRows, position: number, count: number): Vector =>
        rows ? gatherer.take(batch.columns[position], rows, count, padded) : batch.columns[position];
      const inProbe = join.probe.columns.findIndex((column) => column.id === id);
      if (inProbe >= 0) return (probe, _build, count) => pick(probe, inProbe, count);
      const inBuild = join.build.columns.findIndex((column) => column.id === id);
      if (inBuild < 0) return (_probe, _build, _count, mark) => mark as Vector;
      const withDictionary = dictionaryOfRows();
      return (_probe, build, count) =>
        withDictionary(pick(build, inBuild, count), build.batch.columns[inBuild], build.rows);
    });
  }

  /** The result is borrowed. `mark` is the column of a mark join. */
  assemble(probe: SideRows, build: SideRows, count: number, mark?: Vector): Batch {
    return { length: count, columns: this.pickers.map((picker) => picker(probe, build, count, mark)) };
  }
}

/** For strings straight from a join's build side: each one's row there, which also settles whether it is NULL. */
export function buildRowsOf(vector: Vector): Int32Array | undefined {
  const dictionary = vector.kind === 'bytes' ? vector.dictionary : null;
  return dictionary?.isBuildSide ? dictionary.codes : undefined;
}

/** The build side's strings are a dictionary whose codes are its row numbers, so later work is done once per row of it. */
function dictionaryOfRows(): (picked: Vector, whole: Vector, rows: Int32Array | null) => Vector {
  let source: Vector | undefined;
  let entries: BytesVector;
  return (picked, whole, codes) => {
    if (picked.kind !== 'bytes' || whole.kind !== 'bytes' || picked.dictionary || !codes) return picked;
    if (whole !== source) entries = bytesVector(whole.length, null, whole.data, whole.starts, whole.ends);
    source = whole;
    return bytesVector(picked.length, picked.nulls, picked.data, picked.starts, picked.ends, {
      codes,
      entries,
      isBuildSide: true,
    });
  };
}
