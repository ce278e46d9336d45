/** Connection strings: `sc://host:port/;name=value;...`. No message here quotes one, since it may hold a token. */
import { SqlError } from '../../errors/sql-error.js';

export interface Address {
  /** `host:port`. */
  readonly target: string;
  readonly isLoopback: boolean;
  readonly usesTls: boolean;
  readonly token?: string;
  readonly userId?: string;
  readonly userAgent?: string;
  /** A session to join, which then outlives this client. */
  readonly sessionId?: string;
  /** The other parameters, which go with every call, as gateways expect. */
  readonly headers: ReadonlyMap<string, string>;
}

const DEFAULT_PORT = 15002;
const FORM = /^sc:\/\/(\[[\da-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?(?:\/?|\/?;(.*))$/is;
const LOOPBACK = /^(localhost|127(\.(0|[1-9]\d?|1\d\d|2[0-4]\d|25[0-5])){3}|\[::1\])$/i;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const HEADER_VALUE = /^[ -~]*$/;

export function parseAddress(url: string, environment: NodeJS.ProcessEnv = process.env): Address {
  const [, host, port = DEFAULT_PORT, rest = ''] = FORM.exec(url.trim()) ?? [];
  if (host === undefined || !(Number(port) >= 1 && Number(port) <= 0xffff))
    throw invalid('Write it as sc://host:port, or as sc://host:port/;name=value;name=value.');
  const headers = parametersOf(rest);
  const take = (name: string): string | undefined => {
    const value = headers.get(name);
    headers.delete(name);
    return value || undefined;
  };
  const token = take('token') ?? (environment.SPARK_CONNECT_AUTHENTICATE_TOKEN || undefined);
  const [ssl, userId, userAgent, sessionId] = ['use_ssl', 'user_id', 'user_agent', 'session_id'].map(take);
  // Messages of any size are taken.
  take('grpc_max_message_size');

  if (ssl !== undefined && !/^(true|false)$/i.test(ssl)) throw invalid('use_ssl takes true or false.');
  if (sessionId !== undefined && !UUID.test(sessionId)) throw invalid('session_id takes a UUID.');
  if (![token ?? '', ...headers.values()].every((value) => HEADER_VALUE.test(value)))
    throw invalid('A token or a header can hold only printable ASCII characters.');

  const isLoopback = LOOPBACK.test(host);
  const needsTls = !isLoopback && (token !== undefined || headers.has('authorization'));
  const usesTls = ssl === undefined ? needsTls : ssl.toLowerCase() === 'true';
  if (needsTls && !usesTls) throw invalid('A token goes in plain text only to this machine. Set use_ssl=true.');
  return { target: `${host}:${Number(port)}`, isLoopback, usesTls, token, userId, userAgent, sessionId, headers };
}

function parametersOf(text: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const parameter of text.split(';').filter(Boolean)) {
    const [, name, value] = /^([\w.-]+)=(.*)$/s.exec(parameter) ?? [];
    if (name === undefined || /-bin$/i.test(name)) throw invalid('Write each parameter as name=value.');
    try {
      parameters.set(name.toLowerCase(), decodeURIComponent(value));
    } catch {
      throw invalid('Write a percent sign in a value as %25.');
    }
  }
  return parameters;
}

/** Takes the address's credentials out of text that came from a server or a library. */
export function withoutSecrets(text: string, { token, headers }: Address): string {
  const named = [...headers].filter(([name]) => /auth|token|secret|key|passw/.test(name)).map(([, value]) => value);
  return [token ?? '', ...named]
    .filter(Boolean)
    .flatMap((secret) => [secret, encodeURIComponent(secret)])
    .reduce((shown, secret) => shown.replaceAll(secret, '*********(redacted)'), text);
}

function invalid(advice: string): SqlError {
  return new SqlError('INVALID_CONNECT_URL', `The connection string cannot be used. ${advice}`);
}
