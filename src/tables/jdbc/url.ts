/** JDBC URLs. No message quotes one, since it may hold a password. */
import { SqlError } from '../../errors/sql-error.js';

export type DialectName = 'postgresql' | 'mysql';

export interface Address {
  readonly dialect: DialectName;
  /** The scheme is `mariadb`, whose driver is stricter about TLS. */
  readonly isMariaDb: boolean;
  readonly host: string;
  readonly port: number;
  /** Empty if the URL names none. */
  readonly database: string;
  /** By lower-case name. A user and a password written before the host are among them. */
  readonly parameters: ReadonlyMap<string, string>;
}

const SCHEMES = new Map<string, { dialect: DialectName; port: number }>([
  ['postgresql', { dialect: 'postgresql', port: 5432 }],
  ['mysql', { dialect: 'mysql', port: 3306 }],
  ['mariadb', { dialect: 'mysql', port: 3306 }],
]);

const URL_PARTS =
  /^jdbc:\w+:(?:\/\/(?:(?<user>[^:/?]*?)(?::(?<password>[^/?]*))?@)?(?<host>\[[\da-f:.]+\]|[\w.-]*)(?::(?<port>\d+))?(?:\/|(?=\?|$)))?(?<database>[^/?;&=@]*)(?:\?(?<query>.*))?$/is;

export function parseUrl(url: string): Address {
  const name = /^jdbc:(\w+):/i.exec(url)?.[1].toLowerCase() ?? '';
  const scheme = SCHEMES.get(name);
  if (!scheme) throw invalidUrl('it has to start with jdbc:postgresql:, jdbc:mysql: or jdbc:mariadb:');
  const parts: Partial<Record<string, string>> | undefined = URL_PARTS.exec(url)?.groups;
  if (!parts) throw invalidUrl('write it as jdbc:postgresql://host:port/database?name=value&name=value, with one host');
  const port = Number(parts.port ?? scheme.port);
  if (port < 1 || port > 65535) throw invalidUrl('its port has to be from 1 to 65535');

  const parameters = new Map<string, string>();
  if (parts.user) parameters.set('user', decode(parts.user));
  if (parts.password) parameters.set('password', decode(parts.password));
  for (const pair of parts.query?.split('&').filter(Boolean) ?? []) {
    const [key, ...value] = pair.split('=');
    parameters.set(key.toLowerCase(), value.length > 0 ? decode(value.join('=').replaceAll('+', ' ')) : 'true');
  }
  const host = parts.host?.replace(/^\[|\]$/g, '') || 'localhost';
  return {
    dialect: scheme.dialect,
    isMariaDb: name === 'mariadb',
    host,
    port,
    database: decode(parts.database ?? ''),
    parameters,
  };
}

/** The URL without its login and parameters. */
export function addressText({ dialect, host, port, database }: Address): string {
  return `jdbc:${dialect}://${host.includes(':') ? `[${host}]` : host}:${port}/${database}`;
}

export function urlWithoutPassword(url: string): string {
  const [place, ...query] = url.split('?');
  const pairs = query.join('?').split('&');
  const kept = pairs.filter((pair) => pair !== '' && !/^\w*password\d?=/i.test(pair));
  return place.replace(/(\/\/[^:/]*):[^/]*@/, '$1@') + (kept.length > 0 ? `?${kept.join('&')}` : '');
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw invalidUrl('a % in it has to be written as %25');
  }
}

function invalidUrl(reason: string): SqlError {
  return new SqlError('INVALID_JDBC_URL', `The option url cannot be used: ${reason}.`);
}
