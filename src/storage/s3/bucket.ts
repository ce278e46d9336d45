/** S3's requests: their addresses and signatures, and what a refusal means. */
import type { IncomingMessage } from 'node:http';
import { shownPath } from '../../config/secrets.js';
import { SqlError } from '../../errors/sql-error.js';
import { bodyOf, exchange, requestFailed, Setback, type HttpRequest } from '../http/client.js';
import { entityTag, type Protocol } from '../http/remote-file.js';
import type { StorageContext, StoredFile } from '../storage.js';
import { accessTo, isRegion, type BucketAccess } from './access.js';

interface Call extends Pick<HttpRequest, 'method' | 'headers' | 'body' | 'signal'> {
  readonly verb: 'read' | 'list' | 'write' | 'delete';
  readonly query?: Readonly<Record<string, string>>;
}

interface S3Request extends HttpRequest {
  readonly access: BucketAccess;
}

const DEFAULT_REGION = 'us-east-1';
const LARGEST_ANSWER_BYTES = 16 << 20;
const ENTITIES = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);

/** A path is a bucket and a key as they are, with no escapes. */
export function splitPath(path: string): { readonly root: string; readonly bucket: string; readonly key: string } {
  const match = /^(\w+:\/\/([\w.-]+))(?:\/(.*))?$/s.exec(path);
  if (match) return { root: match[1], bucket: match[2], key: match[3] ?? '' };
  const advice = path.includes('@') ? ' Give keys in the environment, and not in the path.' : '';
  throw new SqlError('PATH_NOT_FOUND', `${shownPath(path.replace(/\/\/.*@/s, '//'))} does not name a bucket.${advice}`);
}

function escaped(text: string): string {
  return encodeURIComponent(Buffer.from(text).toString()).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** The contents of each element of this name. S3's answers are too regular to need a parser. */
export function elementsIn(xml: string, name: string): string[] {
  return Array.from(xml.matchAll(new RegExp(`<${name}>([^]*?)</${name}>`, 'g')), ([, content]) => content);
}

export function textIn(xml: string, name: string): string | undefined {
  return elementsIn(xml, name)
    .at(0)
    ?.replace(/&(#x?)?(\w+);/g, (whole, numeric: string | undefined, word: string) =>
      numeric ? String.fromCodePoint(parseInt(word, numeric === '#' ? 10 : 16)) : (ENTITIES.get(word) ?? whole),
    );
}

/** The address is worked out for each attempt, since the store may have named the region meanwhile. */
function requestFor(access: BucketAccess, shown: string, key: string, { verb, query = {}, ...call }: Call): S3Request {
  const { bucket, endpoint, keys, patience } = access;
  // A certificate for every bucket does not cover a name with dots.
  const isInHost = endpoint === undefined && /^[a-z\d-]+$/.test(bucket);
  const base = (): URL =>
    new URL(endpoint ?? `https://${isInHost ? `${bucket}.` : ''}s3.${access.region ?? DEFAULT_REGION}.amazonaws.com`);
  const parameters = Object.entries(query)
    .map(([name, value]) => `${name}=${escaped(value)}`)
    .join('&');
  const segments = [...(isInHost ? [] : [bucket]), ...(key === '' ? [] : key.split('/'))];
  const path = `${base().pathname.replace(/\/$/, '')}/${segments.map(escaped).join('/')}${parameters && `?${parameters}`}`;
  const authorize = async (): Promise<Record<string, string>> => {
    const { sign } = (await import('aws4')).default;
    const { method, headers, body } = call;
    const hash = process.getBuiltinModule('node:crypto').hash('sha256', body ?? '');
    const signed = sign(
      {
        service: 's3',
        region: access.region ?? DEFAULT_REGION,
        host: base().host,
        method,
        path,
        headers: { ...headers, 'X-Amz-Content-Sha256': hash },
      },
      keys,
    );
    return signed.headers as Record<string, string>;
  };
  return {
    ...call,
    access,
    purpose: `${verb} ${shown}`,
    get origin() {
      return base().origin;
    },
    path,
    patience,
    authorize: keys && authorize,
  };
}

/** The store's own message is left out, since it may quote the keys. */
function refusalOf({ access, ...request }: S3Request, { statusCode, headers }: IncomingMessage, xml: string): Error {
  const code = /^\w+$/.exec(textIn(xml, 'Code') ?? '')?.[0] ?? '';
  const region = String(headers['x-amz-bucket-region'] ?? textIn(xml, 'Region') ?? '');
  const asked = access.region ?? DEFAULT_REGION;
  if (isRegion(region) && statusCode !== 403 && statusCode !== 404 && (region !== asked || statusCode === 301)) {
    if (access.region !== undefined && region !== asked)
      return requestFailed(request, `the bucket is in the region ${region}, not ${asked}. Set AWS_REGION=${region}`);
    access.region = region;
    return new Setback(`the bucket is in the region ${region}`);
  }
  if (['InternalError', 'SlowDown', 'RequestTimeout'].includes(code)) return new Setback(`the store answered ${code}`);
  if (code === 'NoSuchBucket')
    return new SqlError('PATH_NOT_FOUND', `Cannot ${request.purpose}: there is no bucket ${access.bucket}.`);
  const causes = new Map([
    ['InvalidAccessKeyId', 'the store does not know the access key'],
    ['SignatureDoesNotMatch', 'the secret key is wrong'],
    ['ExpiredToken', 'the session token has expired'],
    ['RequestTimeTooSkewed', 'the clock of this machine is wrong'],
    ['PreconditionFailed', 'another program has written it meanwhile'],
  ]);
  const denied = access.keys
    ? 'access is denied'
    : 'access is denied, and no credentials were found. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE';
  const cause = causes.get(code) ?? (statusCode === 403 ? denied : 'the store refuses');
  return requestFailed(request, `${cause} (status ${statusCode}${code && `, ${code}`})`);
}

async function answerIn(response: IncomingMessage): Promise<string> {
  return (await bodyOf(response, LARGEST_ANSWER_BYTES)).toString();
}

export const s3Protocol: Protocol = {
  request: ({ path, access }, headers) =>
    requestFor(access as BucketAccess, path, splitPath(path).key, { verb: 'read', headers }),
  refusal: async (request, response) => refusalOf(request as S3Request, response, await answerIn(response)),
};

export class Bucket {
  private constructor(
    /** As in `s3://name`. */
    readonly root: string,
    readonly access: BucketAccess,
    private readonly signal: AbortSignal | undefined,
  ) {}

  static async of(path: string, context: StorageContext): Promise<Bucket> {
    const { root, bucket } = splitPath(path);
    const access = await accessTo(bucket, context);
    // What the store has said of the region holds for the session.
    const known = context.resource(`bucket:${access.endpoint}:${bucket}`, () => ({ access, close: () => {} }));
    access.region ??= known.access.region;
    known.access = access;
    return new Bucket(root, access, context.signal);
  }

  pathOf(key: string): string {
    return `${this.root}/${key}`;
  }

  /** `about` is the key that messages name. */
  call(key: string, call: Call, about = key): Promise<{ xml: string; tag: string }> {
    const request = requestFor(this.access, this.pathOf(about), key, { signal: this.signal, ...call });
    return exchange(request, async (response) => {
      const xml = await answerIn(response);
      // A slow operation reports its failure under the status 200.
      if ((response.statusCode ?? 0) >= 300 || xml.includes('<Error>')) throw refusalOf(request, response, xml);
      return { xml, tag: response.headers.etag ?? '' };
    });
  }

  /** The objects whose keys start so, in order, page by page. */
  async *objects(prefix: string, pageSize = 1000): AsyncGenerator<StoredFile> {
    for (let token: string | undefined = ''; token !== undefined;) {
      const query: Record<string, string> = {
        'list-type': '2',
        'max-keys': String(pageSize),
        prefix,
        ...(token && { 'continuation-token': token }),
      };
      const { xml } = await this.call('', { verb: 'list', query }, prefix);
      const next = textIn(xml, 'IsTruncated') === 'true' ? (textIn(xml, 'NextContinuationToken') ?? '') : undefined;
      if (!xml.includes('<ListBucketResult') || next === '' || next === token)
        throw requestFailed({ purpose: `list ${this.pathOf(prefix)}` }, 'the answer is no listing of S3');
      for (const entry of elementsIn(xml, 'Contents')) {
        const path = this.pathOf(textIn(entry, 'Key') ?? '');
        const modified = Date.parse(textIn(entry, 'LastModified') ?? '') || 0;
        yield {
          path,
          name: path,
          size: Number(textIn(entry, 'Size')),
          modified,
          version: entityTag(textIn(entry, 'ETag') ?? ''),
          access: this.access,
        };
      }
      token = next;
    }
  }

  /** The first key that starts so. */
  async firstKey(prefix: string): Promise<string | undefined> {
    for await (const { path } of this.objects(prefix, 1)) return splitPath(path).key;
    return undefined;
  }
}
