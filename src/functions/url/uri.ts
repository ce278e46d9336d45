/** URIs by RFC 2396, as Java reads them. `URL` would not do: it repairs and normalizes its input. */

export interface Uri {
  readonly scheme?: string;
  readonly authority?: string;
  readonly userInfo?: string;
  readonly host?: string;
  readonly path?: string;
  readonly query?: string;
  readonly fragment?: string;
}

const PARTS = /^(?:([^:/?#]*):)?((?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?)(?:#([^#]*))?$/;
const ILLEGAL = /[\0- "<>\\^`{|}\x7f-\x9f\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]|%(?![\da-f]{2})/i;
const SERVER = /^(?:([^@[\]]*)@)?(\[[\da-f:.]+(?:%[\w.]+)?\]|[a-z\d.-]+)(?::(\d*))?$/i;

function isHost(host: string): boolean {
  if (host[0] === '[') return process.getBuiltinModule('node:net').isIPv6(host.slice(1, -1));
  if (/^\d+(\.\d+){3}$/.test(host)) return host.split('.').every((part) => Number(part) <= 255);
  const labels = host.replace(/\.$/, '').split('.');
  if (labels.length > 1 && /^\d/.test(labels[labels.length - 1])) return false;
  return labels.every((label) => label !== '' && !label.startsWith('-') && !label.endsWith('-'));
}

export function parseUri(text: string): Uri | undefined {
  const match: (string | undefined)[] | null = ILLEGAL.test(text) ? null : PARTS.exec(text);
  if (!match) return undefined;
  const [, scheme, body = '', authority, path = '', query, fragment] = match;
  if (scheme !== undefined && (!/^[a-z][a-z\d+.-]*$/i.test(scheme) || body === '')) return undefined;
  if (scheme !== undefined && body[0] !== '/') return { scheme, fragment };
  if (/[[\]]/.test(path) || (body === '//' && fragment === undefined)) return undefined;
  if (!authority) return { scheme, path, query, fragment };
  const [, userInfo, host, port] = SERVER.exec(authority) ?? [];
  if (host && isHost(host) && Number(port ?? 0) < 2 ** 31)
    return { scheme, authority, userInfo, host, path, query, fragment };
  // An authority that names no server is still legal; it just has no parts.
  return /[[\]]/.test(authority) ? undefined : { scheme, authority, path, query, fragment };
}
