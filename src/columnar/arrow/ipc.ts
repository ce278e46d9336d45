/** Arrow's stream format: messages, each with a marker and its length before it. */
import type * as Arrow from 'apache-arrow';
import { arrowLibrary } from './library.js';

export const MESSAGE_MARKER = -1;

export function endOfStream(): Uint8Array {
  return new Uint8Array(Int32Array.of(MESSAGE_MARKER, 0).buffer);
}

export function schemaMessage(schema: Arrow.Schema): Uint8Array {
  const { Message } = arrowLibrary();
  const header = Message.encode(Message.from(schema));
  const message = new Uint8Array(8 + 8 * Math.ceil(header.length / 8));
  new Int32Array(message.buffer).set([MESSAGE_MARKER, message.length - 8]);
  message.set(header, 8);
  return message;
}

/** A whole stream: the schema, the batches and the end. */
export function encodeStream(schema: Arrow.Schema, batches: readonly Arrow.RecordBatch[]): Uint8Array {
  if (batches.length === 0) return Buffer.concat([schemaMessage(schema), endOfStream()]);
  return arrowLibrary().RecordBatchStreamWriter.writeAll(batches).toUint8Array(true);
}

/** The size of the message at the start of the bytes, without its body. */
export function headerSize(bytes: Uint8Array): number {
  return 8 + new DataView(bytes.buffer, bytes.byteOffset).getInt32(4, true);
}
