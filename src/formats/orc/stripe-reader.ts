import { Arena } from '../../columnar/kernels/arena.js';
import { Corruption } from '../../columnar/varints.js';
import type { Batch, StructVector } from '../../columnar/vector.js';
import { openFile } from '../../storage/reading.js';
import type { ByteRange, OpenFile } from '../../storage/storage.js';
import { inColumn, inFile } from '../corruption.js';
import type { FilePiece } from '../data-file.js';
import { columnReader, type StripeSource } from './column-readers.js';
import { ColumnEncoding, ENCODING, STREAM, StreamKind, STRIPE_FOOTER } from './layout.js';
import type { OrcFile, Stripe } from './orc-file.js';
import { idsOf, type Projection } from './projection.js';
import { readMessage, Stream } from './stream.js';
/** Reading one stripe. */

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

export async function* readStripe(piece: StripePiece, batchRows: number): AsyncGenerator<Batch, void> {
  const { stripe, projection } = piece;
  const file = await openFile(piece.file, false);
  const arena = Arena.borrow((1 << 20) * idsOf(projection).length);
  try {
    const read =
      projection.children.length > 0 ? columnReader(projection, await sourceOf(piece, file, arena)) : undefined;
    for (let left = stripe.rows; left > 0; left -= batchRows) {
      const length = Math.min(left, batchRows);
      yield { length, columns: read ? (read(length, null) as StructVector).children : [] };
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
