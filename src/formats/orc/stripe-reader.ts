/** Reading one stripe. */
import { Gatherer } from '../../columnar/gather.js';
import { Arena } from '../../columnar/kernels/arena.js';
import { Corruption } from '../../columnar/varints.js';
import type { Batch } from '../../columnar/vector.js';
import { structVector, type Vector } from '../../columnar/vector.js';
import type { Column } from '../../plan/expression.js';
import { openFile } from '../../storage/reading.js';
import type { ByteRange, OpenFile } from '../../storage/storage.js';
import { sameType } from '../../types/data-type.js';
import type { ReadContext } from '../context.js';
import { inColumn, inFile } from '../corruption.js';
import type { FilePiece } from '../data-file.js';
import { RowSelector, type Selection } from '../row-selector.js';
import { columnReader, type StripeSource } from './column-readers.js';
import { DictionaryColumn, hasDictionary } from './dictionary-column.js';
import { ColumnEncoding, ENCODING, STREAM, StreamKind, STRIPE_FOOTER } from './layout.js';
import type { OrcFile, Stripe } from './orc-file.js';
import { idsOf, type Projection } from './projection.js';
import { readMessage, Stream } from './stream.js';

/** Plain data. */
export interface StripePiece extends FilePiece, Pick<OrcFile, 'compression' | 'isJulian'> {
  /** From 0, for messages. */
  readonly index: number;
  readonly stripe: Stripe;
  readonly projection: Projection;
  readonly readerZone: string;
}

/** A stream's place in a list by column. */
const keyOf = (id: number, kind: number): number => 8 * id + kind;

/** A top-level column. Every window is decoded, and its rows are picked once the filters have run. */
interface TopColumn {
  readonly coded?: DictionaryColumn;
  open(size: number, nulls: Uint8Array | null): void;
  take(selection: Selection): Vector;
}

function topColumn(projection: Projection, source: StripeSource): TopColumn {
  const { column, type } = projection;
  if (column && sameType(type, column.type) && hasDictionary(column, source)) {
    const coded = new DictionaryColumn(column, source);
    return {
      coded,
      open: columnReader(projection, source, coded.readCodes),
      take: (selection) => coded.take(selection),
    };
  }
  const [read, gatherer] = [columnReader(projection, source), new Gatherer()];
  let whole: Vector;
  return {
    open: (size, nulls) => (whole = read(size, nulls)),
    take: ({ rows, count }) => (count === whole.length ? whole : gatherer.take(whole, rows, count)),
  };
}

export async function* readStripe(
  piece: StripePiece,
  output: readonly Column[],
  { batchRows, filters }: ReadContext,
): AsyncGenerator<Batch, void> {
  const { stripe, projection } = piece;
  const file = await openFile(piece.file, false);
  const arena = Arena.borrow((1 << 20) * idsOf(projection).length);
  try {
    const source = projection.children.length > 0 ? await sourceOf(piece, file, arena) : undefined;
    const columns = source ? projection.children.map((child) => topColumn(child, source)) : [];
    // The row as a whole may be NULL.
    const readRoot = source && columnReader(projection, source, (_, count, nulls) => structVector(count, nulls, []));
    const selection = { rows: new Int32Array(batchRows), count: 0 };
    const selector = new RowSelector(
      filters,
      output,
      columns.map(({ coded }) => coded),
      new Int32Array(batchRows),
    );
    const take = (positions: Iterable<number>): Vector[] => {
      const vectors = new Array<Vector>(columns.length);
      for (const position of positions) vectors[position] = columns[position].take(selection);
      return vectors;
    };
    for (let left = stripe.rows; left > 0; left -= batchRows) {
      const size = (selection.count = Math.min(left, batchRows));
      const nulls = readRoot?.(size, null).nulls ?? null;
      for (const column of columns) column.open(size, nulls);
      selector.narrow(selection, size, left / size, take);
      if (selection.count > 0) yield { length: selection.count, columns: take(columns.keys()) };
    }
  } catch (error) {
    throw inFile(
      error instanceof Corruption ? error : inColumn(error, undefined),
      piece.file.name,
      `stripe ${piece.index}`,
    );
  } finally {
    file.close();
    arena.release();
  }
}

async function sourceOf(
  { stripe, compression, projection, isJulian, readerZone }: StripePiece,
  file: OpenFile,
  arena: Arena,
): Promise<StripeSource> {
  await file.fetch([stripe.footer]);
  const footer = readMessage(file, stripe.footer, compression);
  const wanted = new Set(idsOf(projection));
  const ranges = new Map<number, ByteRange>();
  let start = stripe.offset;
  for (const stream of footer.messages(STRIPE_FOOTER.streams)) {
    const [id, kind, length] = [STREAM.column, STREAM.kind, STREAM.length].map((field) => stream.number(field));
    if (wanted.has(id) && kind <= StreamKind.secondary) ranges.set(keyOf(id, kind), { start, length });
    start += length;
  }
  if (start > stripe.footer.start) throw new Corruption('its streams are longer than it is');
  await file.fetch([...ranges.values()]);
  const encodings = footer.messages(STRIPE_FOOTER.encodings);
  const [writerZone = ''] = footer.texts(STRIPE_FOOTER.zone);
  return {
    stream: ({ id }, kind) =>
      new Stream(file, ranges.get(keyOf(id, kind)) ?? { start: 0, length: 0 }, compression, arena),
    has: ({ id }, kind) => ranges.has(keyOf(id, kind)),
    encodingOf({ id }) {
      const encoding = encodings.at(id);
      if (!encoding || encoding.number(ENCODING.kind) > ColumnEncoding.dictionaryV2)
        throw new Corruption('a column has no known encoding');
      return { kind: encoding.number(ENCODING.kind), dictionarySize: encoding.number(ENCODING.dictionarySize) };
    },
    isJulian,
    writerZone: writerZone || readerZone,
    readerZone,
  };
}
