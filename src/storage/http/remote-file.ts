/** Reading one version of a file on a server, by ranges. Web servers and S3 differ only in their `Protocol`. */
import type { IncomingMessage } from 'node:http';
import { SqlError } from '../../errors/sql-error.js';
import { fileChanged } from '../failures.js';
import { LocalFile } from '../local/open-file.js';
import { Spool } from '../local/spool.js';
import type { ByteRange, FetchedBytes, OpenFile, Storage, StorageContext, StoredFile } from '../storage.js';
import { cacheBlock, cachedBlocks, type Block } from './block-cache.js';
import { bodyOf, exchange, requestFailed, Setback, type HttpRequest } from './client.js';

export interface Protocol {
  request(file: StoredFile, headers: Readonly<Record<string, string>>): HttpRequest;
  /** The error for a status other than success and 404. */
  refusal(request: HttpRequest, response: IncomingMessage): Promise<Error>;
}

/** A file up to this size comes whole. Of a larger one, so much is fetched with its description. */
const SMALL_BYTES = 256 << 10;
/** Fetching this many bytes that nobody needs is cheaper than another request. */
const GAP_BYTES = 64 << 10;
const LARGEST_REQUEST_BYTES = 8 << 20;
const READ_FROM_END = /\.(parquet|parq|orc)$/i;

const endOf = ({ start, length }: ByteRange): number => start + length;

/** Learns the size and the version by fetching the bytes that will be needed first. A signed URL may not allow HEAD. */
export function probe(
  place: Pick<StoredFile, 'path' | 'name' | 'access'>,
  protocol: Protocol,
  context: StorageContext,
): Promise<StoredFile | undefined> {
  const unknown = { ...place, size: 0, modified: 0, version: '' };
  const ask = (range: string | undefined): Promise<StoredFile | undefined> => {
    const request = { ...protocol.request(unknown, range ? { range } : {}), signal: context.signal };
    return exchange(request, async (response) => {
      const { statusCode, headers } = response;
      const [start, end, size] = rangeIn(response);
      if (statusCode === 404 || statusCode === 410) return undefined;
      // An empty file has no ranges, and some servers count none from the end.
      if (range && (statusCode === 416 || statusCode === 501 || (statusCode === 206 && !(size >= 0))))
        return ask(undefined);
      if (statusCode !== 200 && statusCode !== 206) throw await protocol.refusal(request, response);
      const version = versionIn(response) ?? `?${Math.random()}`;
      const file = { ...place, size, version, modified: Date.parse(headers['last-modified'] ?? '') || 0 };
      if (statusCode === 200) return downloaded(file, response, context);
      const bytes = await exactBody(response, end - start);
      cacheBlock(file, { start, length: bytes.length, bytes: Promise.resolve(bytes) });
      return file;
    });
  };
  return ask(READ_FROM_END.test(place.name) ? `bytes=-${SMALL_BYTES}` : `bytes=0-${SMALL_BYTES - 1}`);
}

/** From a server without ranges, a file is copied to one that has no name, once for each version in a session. */
async function downloaded(file: StoredFile, response: IncomingMessage, context: StorageContext): Promise<StoredFile> {
  const copy = context.resource<{ spool?: Spool; file?: StoredFile; close(): void }>(
    `download:${file.path}\0${file.version}`,
    () => ({
      close() {
        this.spool?.close();
      },
    }),
  );
  if (copy.file) return copy.file;
  const spool = new Spool({ ...file, access: undefined }, response);
  try {
    const whole = await spool.drain();
    if (copy.file) spool.close();
    else Object.assign(copy, { spool, file: whole });
    return copy.file ?? whole;
  } catch (error) {
    spool.close();
    throw response.errored ?? error;
  }
}

/** The start, the end and the file's size; NaN where the server does not say. */
function rangeIn({ headers }: IncomingMessage): [number, number, number] {
  const [, first, last, size] = /^bytes (\d+)-(\d+)\/(\d+)$/.exec(headers['content-range'] ?? '') ?? [];
  return [Number(first), Number(last) + 1, Number(size)];
}

function versionIn({ headers }: IncomingMessage): string | undefined {
  return headers.etag === undefined ? headers['last-modified'] : entityTag(headers.etag);
}

/** Some stores quote it in a header and not in a listing. */
export function entityTag(text: string): string {
  return text.replace(/^W\/|"/g, '');
}

/** Has its buffer to itself, since posting it copies the whole buffer. */
async function exactBody(response: IncomingMessage, length: number): Promise<Uint8Array> {
  const body = await bodyOf(response, Math.min(length, LARGEST_REQUEST_BYTES));
  if (body.length < length) throw new Setback('the response was cut off');
  return body.length === body.buffer.byteLength ? new Uint8Array(body.buffer) : new Uint8Array(body);
}

function fetchRange(file: StoredFile, range: ByteRange, protocol: Protocol): Promise<Uint8Array> {
  const request = protocol.request(file, { range: `bytes=${range.start}-${endOf(range) - 1}` });
  return exchange(request, async (response) => {
    const { statusCode } = response;
    if (statusCode === 404 || statusCode === 410)
      throw new SqlError('FAILED_READ_FILE.FILE_NOT_EXIST', `${file.name} no longer exists.`);
    if (statusCode === 416) throw fileChanged(file);
    if (statusCode !== 200 && statusCode !== 206) throw await protocol.refusal(request, response);
    const [start, end, size] =
      statusCode === 206 ? rangeIn(response) : [0, file.size, Number(response.headers['content-length'] ?? file.size)];
    const isPinned = file.version !== '' && !file.version.startsWith('?');
    if (size !== file.size || (isPinned && (versionIn(response) ?? file.version) !== file.version))
      throw fileChanged(file);
    if (start === range.start && end === endOf(range)) return exactBody(response, range.length);
    if (statusCode === 200) return partOf(response, range);
    // A server may cap the size of a range.
    if (start !== range.start || end <= start || end > endOf(range))
      throw requestFailed(request, 'the server sent other bytes than it was asked for');
    const first = await exactBody(response, end - start);
    return new Uint8Array(
      Buffer.concat([first, await fetchRange(file, { start: end, length: endOf(range) - end }, protocol)]),
    );
  });
}

/** For a file that a table's log names, on a server that turns out to have no ranges. */
async function partOf(response: IncomingMessage, { start, length }: ByteRange): Promise<Uint8Array> {
  const part = new Uint8Array(length);
  let position = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if (position + chunk.length > start)
      part.set(chunk.subarray(Math.max(start - position, 0), start + length - position), Math.max(position - start, 0));
    if ((position += chunk.length) >= start + length) return part;
  }
  throw new Setback('the response was cut off');
}

/** The parts of `wanted` that `held` lacks, joined where they lie close together, in sizes fit for one request each. */
export function missingRanges(wanted: readonly ByteRange[], held: readonly ByteRange[]): ByteRange[] {
  const byStart = (a: ByteRange, b: ByteRange): number => a.start - b.start;
  const sorted = held.toSorted(byStart);
  const gaps = wanted.flatMap((range) => {
    const found: ByteRange[] = [];
    let { start } = range;
    for (const block of [...sorted, { start: Infinity, length: 0 }]) {
      const length = Math.min(block.start, endOf(range)) - start;
      if (length > 0) found.push({ start, length });
      start = Math.max(start, endOf(block));
    }
    return found;
  });
  const joined: [start: number, end: number][] = [];
  for (const gap of gaps.sort(byStart)) {
    const last = joined.at(-1);
    if (last && gap.start <= last[1] + GAP_BYTES) last[1] = Math.max(last[1], endOf(gap));
    else joined.push([gap.start, endOf(gap)]);
  }
  return joined.flatMap(([from, to]) =>
    Array.from({ length: Math.ceil((to - from) / LARGEST_REQUEST_BYTES) }, (_, index) => {
      const start = from + index * LARGEST_REQUEST_BYTES;
      return { start, length: Math.min(LARGEST_REQUEST_BYTES, to - start) };
    }),
  );
}

/** What it takes beyond `held` to cover the ranges. */
function fetchBlocks(
  file: StoredFile,
  ranges: readonly ByteRange[],
  held: readonly FetchedBytes[],
  protocol: Protocol,
): Promise<FetchedBytes[]> {
  const within = ranges.flatMap((range) => {
    const start = Math.max(range.start, 0);
    return start < file.size ? { start, length: Math.min(endOf(range), file.size) - start } : [];
  });
  const lacking = missingRanges(
    within,
    held.map(({ start, bytes }) => ({ start, length: bytes.length })),
  );
  const cached = cachedBlocks(file).filter((block) =>
    lacking.some((range) => block.start < endOf(range) && range.start < endOf(block)),
  );
  const wanted =
    file.size <= SMALL_BYTES && lacking.length > 0 && cached.length === 0 ? [{ start: 0, length: file.size }] : lacking;
  const added = missingRanges(wanted, cached).map((range): Block => ({
    ...range,
    bytes: fetchRange(file, range, protocol),
  }));
  for (const block of added) cacheBlock(file, block);
  return Promise.all([...cached, ...added].map(async ({ start, bytes }) => ({ start, bytes: await bytes })));
}

class RemoteFile implements OpenFile {
  private readonly held: FetchedBytes[];

  constructor(
    readonly file: StoredFile,
    private readonly protocol: Protocol,
  ) {
    this.held = [...(file.fetched ?? [])];
  }

  async fetch(ranges: readonly ByteRange[]): Promise<void> {
    this.held.push(...(await fetchBlocks(this.file, ranges, this.held, this.protocol)));
  }

  readInto(target: Uint8Array, position: number): number {
    let filled = 0;
    while (filled < target.length) {
      const at = position + filled;
      const block = this.held.find(({ start, bytes }) => start <= at && at < start + bytes.length);
      if (!block) break;
      const part = block.bytes.subarray(at - block.start, at - block.start + target.length - filled);
      target.set(part, filled);
      filled += part.length;
    }
    return filled;
  }

  close(): void {
    this.held.length = 0;
  }
}

export function remoteReading(protocol: Protocol): Pick<Storage, 'open' | 'fetchAhead'> {
  return {
    open: (file) => (file.descriptor === undefined ? new RemoteFile(file, protocol) : new LocalFile(file, false)),
    fetchAhead: (file, ranges) => fetchBlocks(file, ranges, [], protocol),
  };
}
