/** The end of an ORC file: its types, and where its stripes lie. */
import { Corruption } from '../../columnar/varints.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { fetchInto, openFile, readRange } from '../../storage/reading.js';
import type { ByteRange, OpenFile } from '../../storage/storage.js';
import {
  arrayType,
  decimalType,
  field,
  mapType,
  MAX_PRECISION,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type DataType,
  type Schema,
  type StructType,
} from '../../types/data-type.js';
import { intervalNamed, SQL_TYPE_KEY } from '../../types/type-names.js';
import { decodeLatin1 } from '../../values/utf8.js';
import { inColumn } from '../corruption.js';
import type { DataFile } from '../data-file.js';
import {
  CODECS,
  FOOTER,
  KINDS,
  MAGIC,
  PAIR,
  POSTSCRIPT,
  PROLEPTIC_CALENDAR,
  STRIPE,
  TYPE,
  type OrcKind,
} from './layout.js';
import { Message } from './messages.js';
import { readMessage, type Compression } from './stream.js';

/** Plain data. */
export interface OrcColumn {
  /** Its position among the types of the file, by which streams name it. */
  readonly id: number;
  readonly kind: OrcKind;
  readonly type: DataType;
  readonly children: readonly OrcColumn[];
}

export interface Stripe {
  readonly offset: number;
  readonly footer: ByteRange;
  readonly rows: number;
}

export interface OrcFile {
  readonly file: DataFile;
  readonly compression: Compression;
  readonly root: OrcColumn;
  readonly schema: Schema;
  readonly stripes: readonly Stripe[];
  /** Old dates are in the Julian calendar. */
  readonly isJulian: boolean;
  readonly writerVersion: number;
  /** Where the statistics of the stripes lie. */
  readonly metadata: ByteRange;
}

export const TAIL_BYTES = 16 << 10;
const LARGEST_BLOCK = 64 << 20;
const DEEPEST = 200;

export async function openOrcFile(file: DataFile): Promise<OrcFile> {
  const opened = await openFile(file, false);
  try {
    const tail = new Uint8Array(Math.min(file.size, TAIL_BYTES));
    await fetchInto(opened, tail, file.size - tail.length);
    const size = tail.at(-1) ?? 0;
    const postscript = tail.subarray(Math.max(tail.length - 1 - size, 0), -1);
    // The first version has the letters only at the start.
    if (!decodeLatin1(postscript).endsWith(MAGIC) && decodeLatin1(await readRange(file, 0, MAGIC.length)) !== MAGIC)
      throw new SqlError(
        'FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER',
        `Cannot read ${file.name}: it is not an ORC file.`,
      );
    return await readTail(opened, file, new Message(postscript), file.size - 1 - size);
  } catch (error) {
    const failure = inColumn(error, '');
    if (!(failure instanceof Corruption)) throw error;
    throw new SqlError(
      'FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER',
      `Cannot read ${file.name}: ${failure.message}, so it is corrupt or cut off.`,
    );
  } finally {
    opened.close();
  }
}

async function readTail(opened: OpenFile, file: DataFile, postscript: Message, end: number): Promise<OrcFile> {
  const compression = {
    codec: CODECS[postscript.number(POSTSCRIPT.codec)],
    blockSize: postscript.number(POSTSCRIPT.blockSize, 256 << 10),
  };
  const [major = 0] = postscript.numbers(POSTSCRIPT.version);
  const length = postscript.number(POSTSCRIPT.footerLength);
  if (!CODECS.includes(compression.codec) || compression.blockSize > LARGEST_BLOCK || !(length > 0 && length <= end))
    throw new Corruption('its postscript is malformed');
  if (major > 0) throw unsupported(`Version ${major} of ORC, which ${file.name} has,`);
  await opened.fetch([{ start: end - length, length }]);
  const footer = readMessage(opened, { start: end - length, length }, compression);
  if (footer.has(FOOTER.encryption)) throw unsupported(`Reading the encrypted ORC file ${file.name}`);
  const top = columnsOf(footer.messages(FOOTER.types));
  // A file of values other than rows has one column.
  const root: OrcColumn =
    top.kind === 'struct'
      ? top
      : { id: -1, kind: 'struct', type: structType([field('value', top.type)]), children: [top] };
  const stripes = footer.messages(FOOTER.stripes).map((stripe) => {
    const offset = stripe.number(STRIPE.offset);
    const start = offset + stripe.number(STRIPE.indexLength) + stripe.number(STRIPE.dataLength);
    return { offset, footer: { start, length: stripe.number(STRIPE.footerLength) }, rows: stripe.number(STRIPE.rows) };
  });
  const isSound =
    stripes.every(({ footer: own }) => own.start + own.length <= end) &&
    stripes.reduce((sum, { rows }) => sum + rows, 0) === footer.number(FOOTER.rows);
  if (!isSound) throw new Corruption('its stripes do not agree with its footer');
  const metadataLength = postscript.number(POSTSCRIPT.metadataLength);
  return {
    file,
    compression,
    root,
    schema: (root.type as StructType).fields,
    stripes,
    isJulian: footer.number(FOOTER.calendar) !== PROLEPTIC_CALENDAR,
    writerVersion: postscript.number(POSTSCRIPT.writerVersion),
    metadata: { start: end - length - metadataLength, length: metadataLength },
  };
}

/** The types are listed depth first. */
function columnsOf(types: readonly Message[]): OrcColumn {
  let next = 0;
  const read = (id: number, depth: number): OrcColumn => {
    const message = types.at(id);
    const kind = KINDS.at(message?.number(TYPE.kind) ?? KINDS.length);
    if (!message || !kind || id !== next++ || depth > DEEPEST)
      throw new Corruption('its types are malformed or unknown');
    const children = message.numbers(TYPE.children).map((child) => read(child, depth + 1));
    return {
      id,
      kind,
      children,
      type: typeOf(
        kind,
        message,
        children.map(({ type }) => type),
      ),
    };
  };
  return types.length === 0 ? { id: 0, kind: 'struct', type: structType([]), children: [] } : read(0, 0);
}

function typeOf(kind: OrcKind, message: Message, parts: readonly DataType[]): DataType {
  const names = kind === 'union' ? parts.map((_, index) => `member${index}`) : message.texts(TYPE.names);
  if (parts.length !== (kind === 'array' ? 1 : kind === 'map' ? 2 : names.length))
    throw new Corruption('its types are malformed');
  const noted = message
    .messages(TYPE.attributes)
    .find((pair) => pair.texts(PAIR.key)[0] === SQL_TYPE_KEY)
    ?.texts(PAIR.value)[0];
  if (kind === 'struct' || kind === 'union') return structType(parts.map((type, index) => field(names[index], type)));
  if (kind === 'array' || kind === 'map') return kind === 'array' ? arrayType(parts[0]) : mapType(parts[0], parts[1]);
  if (kind === 'varchar' || kind === 'char') return STRING;
  if (kind === 'instant') return TIMESTAMP;
  if (kind === 'bigint' && noted === 'timestamp_ntz') return TIMESTAMP_NTZ;
  if (kind !== 'decimal') return intervalNamed(noted, { kind });
  const [precision, scale] =
    message.number(TYPE.precision) > 0
      ? [message.number(TYPE.precision), message.number(TYPE.scale)]
      : [MAX_PRECISION, 10];
  if (precision > MAX_PRECISION || scale > precision) throw new Corruption('a decimal type is out of range');
  return decimalType(precision, scale);
}
