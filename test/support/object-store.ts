/** A store on loopback that speaks enough of S3, and so of HTTP, and that misbehaves when told to. */
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratchFolder } from './sessions.js';

/** No key, profile or endpoint of whoever runs the tests may lead a request elsewhere. */
export function forgetAwsSetUp() {
  for (const name of Object.keys(process.env)) if (name.startsWith('AWS_')) Reflect.deleteProperty(process.env, name);
  process.env.AWS_CONFIG_FILE = process.env.AWS_SHARED_CREDENTIALS_FILE = join(scratchFolder(), 'none');
}

const PAGE_KEYS = 7;
const tagOf = (bytes: Uint8Array) => `"${createHash('md5').update(bytes).digest('hex')}"`;
const element = (name: string, content: unknown) => `<${name}>${content}</${name}>`;

export class ObjectStore {
  /** By bucket and key, as in `data/a.csv`. */
  readonly objects = new Map<string, Uint8Array>();
  readonly uploads = new Map<string, Uint8Array[]>();
  readonly requests: IncomingMessage[] = [];
  url = '';
  sentBytes = 0;
  mostAtOnce = 0;
  delayMillis = 0;
  hasRanges = true;
  /** Gives true if it has dealt with the request. */
  intercept = (_request: IncomingMessage, _response: ServerResponse): unknown => false;
  /** Whether to send half of this body, and then drop the connection. */
  cuts = (): boolean => false;
  private atOnce = 0;
  private readonly server = createServer(
    (request, response) => void this.serve(request, response).catch(() => response.destroy()),
  );

  static async start() {
    const store = new ObjectStore();
    await once(store.server.listen(0, '127.0.0.1'), 'listening');
    store.url = `http://127.0.0.1:${(store.server.address() as AddressInfo).port}`;
    return store;
  }

  close() {
    this.server.close().closeAllConnections();
  }

  private async serve(request: IncomingMessage, response: ServerResponse) {
    this.requests.push(request);
    this.mostAtOnce = Math.max(this.mostAtOnce, ++this.atOnce);
    const [body] = await Promise.all([buffer(request), sleep(this.delayMillis)]).finally(() => this.atOnce--);
    if (this.intercept(request, response)) return;
    const { pathname, searchParams: query } = new URL(request.url as string, this.url);
    const [name, id] = [decodeURIComponent(pathname.slice(1)), query.get('uploadId')];
    if (query.has('list-type')) return void response.end(this.listing(name, query));
    if (request.method === 'GET') return this.send(this.objects.get(name), request, response);
    if (query.has('uploads')) {
      this.uploads.set(name, []);
      return void response.end(element('UploadId', name));
    }
    const parts = this.uploads.get(id ?? '') ?? [];
    if (request.method === 'DELETE') (id ? this.uploads : this.objects).delete(name);
    else if (request.method === 'PUT' && id) parts[Number(query.get('partNumber')) - 1] = body;
    else {
      this.objects.set(name, id ? Buffer.concat(parts) : body);
      this.uploads.delete(name);
    }
    response.setHeader('etag', tagOf(body)).end();
  }

  private listing(bucket: string, query: URLSearchParams) {
    const names = [...this.objects.keys()]
      .filter(
        (name) => name.startsWith(`${bucket}/${query.get('prefix')}`) && name > (query.get('continuation-token') ?? ''),
      )
      .sort();
    const page = names.slice(0, Math.min(PAGE_KEYS, Number(query.get('max-keys'))));
    const entries = page.map((name) => {
      const bytes = this.objects.get(name) as Uint8Array;
      const key = name.slice(bucket.length + 1).replaceAll('&', '&amp;');
      return element('Contents', element('Key', key) + element('Size', bytes.length) + element('ETag', tagOf(bytes)));
    });
    const rest = element('IsTruncated', page.length < names.length) + element('NextContinuationToken', page.at(-1));
    return element('ListBucketResult', entries.join('') + rest);
  }

  private send(bytes: Uint8Array | undefined, { headers }: IncomingMessage, response: ServerResponse) {
    if (!bytes) return void response.writeHead(404).end();
    const [range, first, last] = (this.hasRanges && /(\d*)-(\d*)/.exec(headers.range ?? '')) || [];
    const start = range && !first ? Math.max(bytes.length - Number(last), 0) : Number(first ?? 0);
    const part = bytes.subarray(start, first && last ? Number(last) + 1 : undefined);
    if (range && part.length === 0) return void response.writeHead(416).end();
    if (range) response.setHeader('content-range', `bytes ${start}-${start + part.length - 1}/${bytes.length}`);
    response.writeHead(range ? 206 : 200, { etag: tagOf(bytes), 'content-length': part.length });
    this.sentBytes += part.length;
    if (this.cuts()) response.write(part.subarray(0, part.length >> 1), () => response.destroy());
    else response.end(part);
  }
}
