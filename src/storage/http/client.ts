/** HTTP requests that follow redirects, and that are tried again when the network or the server has a bad moment. */
import { Agent, request as plainRequest, type IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { MOST_REQUESTS } from '../read-ahead.js';
import type { StorageContext } from '../storage.js';

/** Plain data. */
export interface Patience {
  readonly attempts: number;
  readonly silenceSeconds: number;
}

export interface HttpRequest {
  /** What it is for, as in `read s3://bucket/key`. Holds no secret. */
  readonly purpose: string;
  readonly method?: string;
  readonly origin: string;
  /** With the query, and sent as it is: a key may hold `..`, which a `URL` would resolve. */
  readonly path: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** The headers that prove who asks. They never follow a redirect to another host. */
  readonly authorize?: () => Promise<Readonly<Record<string, string>>>;
  readonly body?: Uint8Array;
  readonly patience: Patience;
  readonly signal?: AbortSignal;
}

/** A fault that another attempt may not meet. */
export class Setback extends Error {
  constructor(
    message: string,
    readonly waitSeconds = 0,
  ) {
    super(message);
  }
}

const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 8;
const BUSY = [408, 429, 500, 502, 503, 504];
const PASSING_FAULTS = ['ECONNRESET', 'EPIPE', 'ETIMEDOUT', 'EAI_AGAIN', 'ECONNABORTED'];
const LONGEST_WAIT_SECONDS = 20;
const REASONS = new Map([
  ['ECONNREFUSED', 'nothing listens at that address'],
  ['ENOTFOUND', 'the name of the host is unknown'],
  ['ECONNRESET', 'the connection was cut'],
]);

const agents = new Map<string, Agent>();

export function patienceOf({ settings }: StorageContext): Patience {
  return {
    attempts: setting(settings, 'flintql.http.attempts'),
    silenceSeconds: setting(settings, 'flintql.http.timeout'),
  };
}

export function requestFailed({ purpose }: Pick<HttpRequest, 'purpose'>, reason: string): SqlError {
  return new SqlError('STORAGE_REQUEST_FAILED', `Cannot ${purpose}: ${reason}.`);
}

/** `take` reads the response. It runs again if the body is cut off, or if it throws a `Setback`. */
export async function exchange<T>(request: HttpRequest, take: (response: IncomingMessage) => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    let response: IncomingMessage | undefined;
    try {
      response = await followRedirects(request);
      const { statusCode = 0, headers } = response;
      if (BUSY.includes(statusCode))
        throw new Setback(`the server answered with status ${statusCode}`, Number(headers['retry-after']) || 0);
      return await take(response);
    } catch (error) {
      request.signal?.throwIfAborted();
      const { code = '', message } = error as NodeJS.ErrnoException;
      if (error instanceof SqlError) throw error;
      const reason = REASONS.get(code) ?? message;
      if (!(error instanceof Setback) && !PASSING_FAULTS.includes(code)) throw requestFailed(request, reason);
      if (attempt >= request.patience.attempts)
        throw requestFailed(request, `${reason}, at the last of ${attempt} attempts`);
      // Chance keeps the many requests of one query from all coming back at once.
      const seconds = Math.max(
        error instanceof Setback ? error.waitSeconds : 0,
        0.05 * 2 ** attempt * (0.5 + Math.random()),
      );
      await sleep(1000 * Math.min(seconds, LONGEST_WAIT_SECONDS), undefined, { signal: request.signal });
    } finally {
      if (response?.complete) response.resume();
      else response?.destroy();
    }
  }
}

export async function bodyOf(response: IncomingMessage, mostBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > mostBytes) throw new Error('the server sent more than it was asked for');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function followRedirects(first: HttpRequest): Promise<IncomingMessage> {
  for (let request = first, hops = 0; ; hops++) {
    const response = await send(request);
    const { location } = response.headers;
    if (!location || !REDIRECTS.includes(response.statusCode ?? 0) || (first.method ?? 'GET') !== 'GET')
      return response;
    response.resume();
    const target = URL.canParse(location, request.origin + request.path)
      ? new URL(location, request.origin + request.path)
      : undefined;
    if (!target || !['https:', request.origin.split('/')[0]].includes(target.protocol))
      throw requestFailed(first, 'the server redirects to an address that is malformed, or less secure');
    if (hops === MOST_REDIRECTS) throw requestFailed(first, 'the server redirects without end');
    const authorize = target.origin === request.origin ? request.authorize : undefined;
    request = { ...request, origin: target.origin, path: target.pathname + target.search, authorize };
  }
}

async function send({
  origin,
  path,
  method,
  headers,
  authorize,
  body,
  patience,
  signal,
}: HttpRequest): Promise<IncomingMessage> {
  const url = new URL(origin);
  const secure = url.protocol === 'https:' ? await import('node:https') : undefined;
  const agent =
    agents.get(url.protocol) ?? new (secure?.Agent ?? Agent)({ keepAlive: true, maxSockets: MOST_REQUESTS });
  agents.set(url.protocol, agent);
  const all = { 'user-agent': 'flintql', 'accept-encoding': 'identity', ...headers, ...(await authorize?.()) };
  return new Promise((resolve, reject) => {
    let response: IncomingMessage | undefined;
    const options = { path, method, headers: all, agent, signal, timeout: 1000 * patience.silenceSeconds };
    const outgoing = (secure?.request ?? plainRequest)(url, options, (arrived) => resolve((response = arrived)));
    outgoing.on('timeout', () =>
      (response ?? outgoing).destroy(new Setback(`the server was silent for ${patience.silenceSeconds} seconds`)),
    );
    outgoing.on('error', reject).end(body);
  });
}
