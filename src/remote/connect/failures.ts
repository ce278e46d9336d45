/** From a failed gRPC call to the error that a user sees. */
import { type ServiceError, status } from '@grpc/grpc-js';
import type { Condition } from '../../errors/catalogue.js';
import { SqlError, toSqlError } from '../../errors/sql-error.js';
import { type Address, withoutSecrets } from './address.js';
import type { Failure, Pair, QueryContext, Responses } from './messages.js';
import { decode } from './protocol.js';

/** Where Spark says that a fault lies in the text that it was sent. Lines count from 1, and columns from 0. */
export interface ServerPlace {
  readonly context?: QueryContext;
  readonly line?: number;
  readonly column?: number;
}

/** A failure of Spark's, under Spark's condition. */
export class ServerError extends SqlError {
  readonly #details: { place: ServerPlace; parameters: readonly Pair[] };

  constructor(condition: string, message: string, place: ServerPlace, parameters: readonly Pair[]) {
    super(condition as Condition, message);
    this.#details = { place, parameters };
  }

  get place(): ServerPlace {
    return this.#details.place;
  }

  parameter(name: string): string | undefined {
    return this.#details.parameters.find(({ key }) => key === name)?.value;
  }
}

type FetchDetails = (id: string) => Promise<Responses['FetchErrorDetails'] | undefined>;

function isServiceError(error: unknown): error is ServiceError {
  return error instanceof Error && 'metadata' in error && 'details' in error;
}

/** What Spark attaches to its own errors, such as `errorClass`. Absent if the network or a gateway failed. */
export function errorInfoOf(error: unknown): ReadonlyMap<string, string | undefined> | undefined {
  const [bytes] = isServiceError(error) ? error.metadata.get('grpc-status-details-bin') : [];
  if (!(bytes instanceof Uint8Array)) return undefined;
  try {
    const { details } = decode<{ details: { type: string; value: Uint8Array }[] }>('Status', bytes);
    const info = details.find(({ type }) => type.endsWith('/google.rpc.ErrorInfo'));
    const metadata = info && decode<{ metadata: Pair[] }>('ErrorInfo', info.value).metadata;
    return metadata && new Map(metadata.map(({ key, value }) => [key, value]));
  } catch {
    return undefined;
  }
}

/** Whether the connection failed, and not the statement. */
export function isBreak(error: unknown): boolean {
  if (!isServiceError(error)) return false;
  if (error.details.includes('INVALID_CURSOR.DISCONNECTED')) return true;
  const codes = [status.UNAVAILABLE, status.INTERNAL, status.CANCELLED];
  return errorInfoOf(error) === undefined && codes.includes(error.code);
}

export async function explainFailure(error: unknown, address: Address, fetchDetails: FetchDetails): Promise<SqlError> {
  if (!isServiceError(error)) return toSqlError(error);
  const info = errorInfoOf(error);
  if (!info) return connectionFailure(error, address);

  // The status holds only the start of the message.
  const id = info.get('errorId');
  const { root = 0, failures = [] } = (id && (await fetchDetails(id))) || {};
  const chain = chainOf(failures, root);
  const { throwable, message = error.details } = chain.at(0) ?? {};
  const condition = throwable?.condition ?? info.get('errorClass') ?? '';
  if (/^INVALID_HANDLE\.SESSION_/.test(condition)) {
    const reason = 'no longer has this session, as after a restart. Its temporary views are gone: connect again.';
    return new SqlError('CONNECT_FAILED.SESSION_LOST', `The server at ${address.target} ${reason}`);
  }
  const [, line, column] = /\bline (\d+),? pos (\d+)/.exec(message)?.map(Number) ?? [];
  const cause = chain.length > 1 ? gistOf(chain[chain.length - 1].message ?? '').split('\n')[0] : '';
  const gist = gistOf(message);
  const failure = new ServerError(
    /^[A-Z_][\w.]*$/.test(condition) ? condition : 'SERVER_ERROR',
    withoutSecrets(gist.includes(cause) ? gist : `${gist} Cause: ${cause}`, address),
    { context: throwable?.contexts.find(({ objectName }) => !objectName), line, column },
    throwable?.parameters ?? [],
  );
  return Object.assign(failure, { foreignState: /^[A-Z\d]{5}$/.exec(info.get('sqlState') ?? '')?.[0] });
}

function chainOf(failures: readonly Failure[], root: number): Failure[] {
  const chain: Failure[] = [];
  for (let next = failures.at(root); next && !chain.includes(next); next = failures.at(next.cause ?? Infinity))
    chain.push(next);
  return chain;
}

/** Without the condition, the place, the plan and the stack trace, which Spark writes into its messages. */
function gistOf(message: string): string {
  const state = [...message.matchAll(/ SQLSTATE: [\dA-Z]{5}\b/g)].at(-1);
  const gist = message.slice(
    0,
    state?.index ?? /;? line \d+ pos \d+|\s*\(line \d+, pos \d+\)|\n+== SQL|\n\tat |;\n/.exec(message)?.index,
  );
  return gist.replace(/^\s*\[[A-Z_][\w.]*\] */, '').trim();
}

function connectionFailure({ code, details }: ServiceError, address: Address): SqlError {
  const { target, usesTls, token } = address;
  const reason = withoutSecrets(details, address)
    .replace(/^No connection established\. Last error: (Error: )?|\s*Resolution note:.*$| \(\d{4}-[^)]*\)/gs, '')
    .replace(/[.\s]+$/, '');
  const failed = (subclass: string, what: string, advice: string): SqlError =>
    new SqlError(`CONNECT_FAILED.${subclass}`, `${what} ${target}: ${reason || status[code]}. ${advice}`);
  if (code === status.UNAUTHENTICATED || code === status.PERMISSION_DENIED) {
    const advice = token ? 'Check the token.' : 'Give a token, in the URL or in SPARK_CONNECT_AUTHENTICATE_TOKEN.';
    return failed('NOT_AUTHORIZED', 'Refused by', advice);
  }
  if (usesTls && /wrong version number|packet length too long/.test(reason))
    return new SqlError(
      'CONNECT_FAILED.TLS',
      `The server at ${target} does not speak TLS. Spark needs a proxy for that.`,
    );
  if (usesTls && /certificate|ssl|tls/i.test(reason)) {
    const advice = 'If a private authority signed its certificate, name that in GRPC_DEFAULT_SSL_ROOTS_FILE_PATH.';
    return failed('TLS', 'No secure connection to', advice);
  }
  if (![status.UNAVAILABLE, status.DEADLINE_EXCEEDED, status.INTERNAL, status.UNIMPLEMENTED].includes(code))
    return new SqlError('SERVER_ERROR', `The server at ${target} failed: ${reason || status[code]}.`);
  const advice = `Check that a Spark Connect server runs there, ${usesTls ? 'with TLS' : 'and whether it needs use_ssl=true'}.`;
  return failed('UNREACHABLE', 'No answer from', advice);
}
