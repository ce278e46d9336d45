/** Where the messages of an Arrow file or stream lie, found without reading their bodies. */
import type * as Arrow from 'apache-arrow';
import { headerSize, MESSAGE_MARKER, schemaMessage } from '../../columnar/arrow/ipc.js';
import { arrowLibrary } from '../../columnar/arrow/library.js';
import { fromArrowSchema, refinedType } from '../../columnar/arrow/types.js';
import type { EvalSettings } from '../../config/eval-settings.js';
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { readRange } from '../../storage/reading.js';
import type { Schema } from '../../types/data-type.js';
import { field } from '../../types/data-type.js';
import { decodeLatin1 } from '../../values/utf8.js';
import type { DataFile } from '../data-file.js';
import { footerLibrary, MAGIC } from './file-footer.js';
import { checkFooter, checkMessage } from './list-sizes.js';

export interface MessagePlace {
  readonly start: number;
  readonly length: number;
}

export interface BatchPlace extends MessagePlace {
  readonly rows: number;
  /** The dictionary messages that have to be read before it. */
  readonly dictionaries: readonly MessagePlace[];
}

interface Messages {
  readonly schema: Arrow.Schema;
  readonly batches: readonly BatchPlace[];
}

export interface ArrowContents extends Messages {
  readonly columns: Schema;
  readonly schemaMessage: Uint8Array;
}

/** Names the file in whatever the library threw. */
export function arrowFailure(file: DataFile, error: unknown): SqlError {
  if (error instanceof SqlError) {
    if (!error.message.includes(file.name)) error.message += ` It is in ${file.name}.`;
    return error;
  }
  const message = error instanceof Error ? error.message : String(error);
  const isStumble = error instanceof TypeError || /DataView|typed array|offset/i.test(message);
  const reason = isStumble ? 'it is damaged' : message.replace(/\.$/, '');
  return new SqlError('FAILED_READ_FILE.NO_HINT', `Cannot read ${file.name} as Arrow: ${reason}.`);
}

export async function readContents(file: DataFile, settings: EvalSettings): Promise<ArrowContents> {
  try {
    const hasFooter = decodeLatin1(await readRange(file, 0, MAGIC.length)) === MAGIC;
    const found = await (hasFooter ? fileContents(file) : streamContents(file));
    const readsTime = setting(settings, 'spark.sql.timeType.enabled');
    const columns = fromArrowSchema(found.schema).map(({ name, type }, at) =>
      field(name, refinedType(type, found.schema.fields[at], readsTime)),
    );
    return { ...found, columns, schemaMessage: schemaMessage(found.schema) };
  } catch (error) {
    throw arrowFailure(file, error);
  }
}

async function readWhole(file: DataFile, start: number, length: number): Promise<Uint8Array> {
  if (!(start >= 0 && length >= 0 && start + length <= file.size)) throw new RangeError('it is cut off');
  return readRange(file, start, length);
}

async function readMessage(
  file: DataFile,
  start: number,
): Promise<{ message: Arrow.Message; place: MessagePlace } | undefined> {
  const prefix = await readWhole(file, start, 8);
  if (decodeLatin1(prefix, 0, 4) === 'FEA1')
    throw new RangeError('it is in version 1 of Feather. Save it again as version 2');
  if (new Int32Array(prefix.buffer)[0] !== MESSAGE_MARKER)
    throw new RangeError(`no message starts at byte ${start}: it is damaged, or in the format of Arrow before 0.15`);
  const size = headerSize(prefix);
  if (size === 8) return undefined;
  const header = await readWhole(file, start + 8, size - 8);
  checkMessage(header);
  const message = arrowLibrary().Message.decode(header);
  if (message.bodyLength < 0 || start + size + message.bodyLength > file.size) throw new RangeError('it is cut off');
  return { message, place: { start, length: size + message.bodyLength } };
}

async function fileContents(file: DataFile): Promise<Messages> {
  const trailerStart = file.size - 4 - MAGIC.length;
  const trailer = await readWhole(file, trailerStart, 4 + MAGIC.length);
  if (decodeLatin1(trailer, 4) !== MAGIC) throw new RangeError('it is cut off');
  const size = new DataView(trailer.buffer).getInt32(0, true);
  const bytes = await readWhole(file, trailerStart - size, size);
  checkFooter(bytes);
  const footer = footerLibrary().Footer.decode(bytes);
  const dictionaries: MessagePlace[] = [];
  for (const { offset } of footer.dictionaryBatches()) {
    const found = await readMessage(file, offset);
    if (!found?.message.isDictionaryBatch()) throw new RangeError(`no dictionary starts at byte ${offset}`);
    dictionaries.push(found.place);
  }
  const batches: BatchPlace[] = [];
  for (const { offset } of footer.recordBatches()) {
    const found = await readMessage(file, offset);
    if (!found?.message.isRecordBatch()) throw new RangeError(`no batch starts at byte ${offset}`);
    batches.push({ ...found.place, rows: found.message.header().length, dictionaries });
  }
  return { schema: footer.schema, batches };
}

async function streamContents(file: DataFile): Promise<Messages> {
  const first = await readMessage(file, 0);
  if (!first?.message.isSchema()) throw new RangeError('it does not start with a schema');
  const batches: BatchPlace[] = [];
  let dictionaries: readonly (MessagePlace & { id: number })[] = [];
  for (let start = first.place.length; start < file.size;) {
    const found = await readMessage(file, start);
    if (!found) break;
    const { message, place } = found;
    if (message.isRecordBatch()) batches.push({ ...place, rows: message.header().length, dictionaries });
    else if (message.isDictionaryBatch()) {
      const { id, isDelta } = message.header();
      dictionaries = [...dictionaries.filter((each) => isDelta || each.id !== id), { ...place, id }];
    } else throw new RangeError(`the message at byte ${start} is not a batch`);
    start += place.length;
  }
  return { schema: first.message.header(), batches };
}
