/** One session on one server: the channel, the credentials, and what every call carries. */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client, connectivityState, credentials, Metadata, type ChannelCredentials } from '@grpc/grpc-js';
import { VERSION } from '../../config/version.js';
import { SqlError } from '../../errors/sql-error.js';
import { readPem } from '../../storage/local/certificates.js';
import type { Address } from './address.js';
import { explainFailure, isBreak } from './failures.js';
import type { Responses } from './messages.js';
import { CALLS, decode, encode, SERVICE, type CallName } from './protocol.js';

interface CallOptions {
  readonly signal?: AbortSignal;
  readonly timeoutMillis?: number;
}

/** The waits before each new try after a dropped connection. They start over whenever a stream makes headway. */
export const WAITS_MILLIS = [0, 50, 200, 750, 2000, 3000];
/** For calls whose answer is only a courtesy, and must not hold up an exit. */
const COURTESY_MILLIS = 2000;

const DIAL_MILLIS = 20_000;

/** A server's default is to hang up on a client that pings more often than every five minutes. */
const KEEPALIVE_MILLIS = 310_000;

export class ConnectClient {
  readonly target: string;
  /** Holds the token, which must not show when a session is printed. */
  readonly #address: Address;
  readonly #channel: Client;
  private readonly session: string;
  /** Sent back with every call, so that a restarted server refuses it rather than start an empty session. */
  private serverSession: string | undefined;
  private readonly notices = new Set<Promise<unknown>>();

  constructor(address: Address) {
    this.#address = address;
    this.target = address.target;
    this.session = address.sessionId ?? randomUUID();
    // Without the scheme, a host named `unix` would be taken for one.
    this.#channel = new Client(`dns:${address.target}`, channelCredentials(address), {
      'grpc.max_receive_message_length': -1,
      'grpc.keepalive_time_ms': KEEPALIVE_MILLIS,
      'grpc.initial_reconnect_backoff_ms': 100,
      'grpc.max_reconnect_backoff_ms': 1000,
      'grpc.use_local_subchannel_pool': 1,
      // A token may go to loopback in plain text, so that traffic must not pass a proxy.
      'grpc.enable_http_proxy': Number(!address.isLoopback),
    });
  }

  /** Fails with an `SqlError`. Only for calls that may be repeated, as they are after a dropped connection. */
  async call<Name extends CallName>(name: Name, request: object, options: CallOptions): Promise<Responses[Name]> {
    let hasConnected = false;
    for (let breaks = 0; ; breaks++) {
      try {
        await this.dial(options.signal);
        hasConnected ||=
          this.serverSession !== undefined ||
          this.#channel.getChannel().getConnectivityState(false) === connectivityState.READY;
        return await this.unary(name, request, options);
      } catch (error) {
        const mayRecover = hasConnected && isBreak(error) && !options.signal?.aborted;
        if (!mayRecover || breaks === WAITS_MILLIS.length) throw await this.explain(error);
        await sleep(WAITS_MILLIS[breaks], undefined, { signal: options.signal });
      }
    }
  }

  /** Fails with gRPC's own error, so that the caller can decide whether to try again. */
  async *stream<Name extends CallName>(
    name: Name,
    request: object,
    signal?: AbortSignal,
  ): AsyncGenerator<Responses[Name]> {
    await this.dial(signal);
    signal?.throwIfAborted();
    const call = this.#channel.makeServerStreamRequest(SERVICE + name, ...this.codec(name), request, this.metadata());
    const cancel = (): void => call.cancel();
    signal?.addEventListener('abort', cancel);
    // Cancelling makes the call emit an error, when nothing is reading it any more.
    call.on('error', () => undefined);
    try {
      yield* call as AsyncIterable<Responses[Name]>;
    } finally {
      signal?.removeEventListener('abort', cancel);
      cancel();
    }
  }

  /** Tells the server something, whether or not it is still there. `close` waits for it. */
  notify(name: CallName, request: object): Promise<unknown> {
    const notice = this.unary(name, request, { timeoutMillis: COURTESY_MILLIS })
      .catch(() => undefined)
      .finally(() => this.notices.delete(notice));
    this.notices.add(notice);
    return notice;
  }

  explain(error: unknown): Promise<SqlError> {
    return explainFailure(error, this.#address, (id) =>
      this.unary('FetchErrorDetails', { error: id }, { timeoutMillis: COURTESY_MILLIS }).catch(() => undefined),
    );
  }

  async close(): Promise<void> {
    await Promise.all(this.notices);
    if (this.serverSession !== undefined && !this.#address.sessionId) await this.notify('ReleaseSession', {});
    this.#channel.close();
  }

  /** gRPC would wait for ever on a port that accepts a connection and then says nothing. A refusal it reports itself. */
  private dial(signal: AbortSignal | undefined): Promise<void> {
    const channel = this.#channel.getChannel();
    const deadline = Date.now() + DIAL_MILLIS;
    return new Promise((resolve, reject) => {
      const look = (timeout?: Error): void => {
        const state = channel.getConnectivityState(true);
        const isPending =
          !signal?.aborted && (state === connectivityState.IDLE || state === connectivityState.CONNECTING);
        if (isPending && !timeout) return channel.watchConnectivityState(state, deadline, look);
        signal?.removeEventListener('abort', stop);
        if (!isPending) return resolve();
        reject(
          new SqlError('CONNECT_FAILED.UNREACHABLE', `No answer from ${this.target} in ${DIAL_MILLIS / 1000} seconds.`),
        );
      };
      const stop = (): void => look();
      signal?.addEventListener('abort', stop);
      look();
    });
  }

  private unary<Name extends CallName>(
    name: Name,
    request: object,
    { signal, timeoutMillis = Infinity }: CallOptions,
  ): Promise<Responses[Name]> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const cancel = (): void => call.cancel();
      const call = this.#channel.makeUnaryRequest(
        SERVICE + name,
        ...this.codec(name),
        request,
        this.metadata(),
        { deadline: Date.now() + timeoutMillis },
        (error, response) => {
          signal?.removeEventListener('abort', cancel);
          if (response) resolve(response);
          else reject(error);
        },
      );
      signal?.addEventListener('abort', cancel);
    });
  }

  private codec<Name extends CallName>(name: Name): [(request: object) => Buffer, (bytes: Buffer) => Responses[Name]] {
    const { session, serverSession } = this;
    const address = this.#address;
    const user = { id: address.userId ?? process.env.USER ?? process.env.USERNAME ?? '' };
    const client = `${address.userAgent ?? ''} flintql/${VERSION}`.trim();
    return [
      (request) => encode(name, { session, serverSession, user, client, ...request }),
      (bytes) => {
        const response = decode<Responses[Name] & { serverSession?: string }>(CALLS[name], bytes);
        this.serverSession ??= response.serverSession;
        return response;
      },
    ];
  }

  private metadata(): Metadata {
    const { headers, token } = this.#address;
    const metadata = new Metadata();
    for (const [name, value] of headers) metadata.set(name, value);
    if (token !== undefined) metadata.set('authorization', `Bearer ${token}`);
    return metadata;
  }
}

/** Without gRPC's own variable, Node's authorities are trusted, those of NODE_EXTRA_CA_CERTS included. */
function channelCredentials({ usesTls }: Address): ChannelCredentials {
  if (!usesTls) return credentials.createInsecure();
  const path = process.env.GRPC_DEFAULT_SSL_ROOTS_FILE_PATH;
  try {
    return credentials.createSsl(readPem(path || undefined));
  } catch (error) {
    throw new SqlError(
      'CONNECT_FAILED.TLS',
      `Cannot use GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: ${(error as Error).message}.`,
    );
  }
}
