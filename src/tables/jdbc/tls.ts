/** The TLS properties of the PostgreSQL, MySQL and MariaDB drivers, as one setting. */
import { invalidOption } from '../../config/options.js';
import { unsupported } from '../../errors/sql-error.js';
import { readPem } from '../../storage/local/certificates.js';
import type { GivenOptions } from './declared-options.js';

export interface Tls {
  /** By PostgreSQL's names. Only the last two check the server's certificate, and only the last its host name. */
  readonly mode: 'disable' | 'prefer' | 'require' | 'verify-ca' | 'verify-full';
  /** Paths of PEM files. */
  readonly authority?: string;
  readonly certificate?: string;
  readonly key?: string;
  readonly keyPassword?: string;
}

export interface TlsSettings {
  readonly rejectUnauthorized: boolean;
  readonly ca?: Buffer;
  readonly cert?: Buffer;
  readonly key?: Buffer;
  readonly passphrase?: string;
}

const MODES = new Map<string, Tls['mode']>([
  ['disable', 'disable'],
  ['disabled', 'disable'],
  ['allow', 'prefer'],
  ['prefer', 'prefer'],
  ['preferred', 'prefer'],
  ['require', 'require'],
  ['required', 'require'],
  ['trust', 'require'],
  ['verify-ca', 'verify-ca'],
  ['verify-full', 'verify-full'],
  ['verify-identity', 'verify-full'],
]);

export function tlsOf(given: GivenOptions, isMariaDb: boolean): Tls {
  if (given.sslfactory !== undefined)
    throw unsupported('A Java key store or socket factory, in place of the PEM files sslrootcert, sslcert and sslkey,');
  return {
    mode: modeOf(given, isMariaDb),
    authority: given.sslrootcert,
    certificate: given.sslcert,
    key: given.sslkey,
    keyPassword: given.sslpassword,
  };
}

function modeOf(given: GivenOptions, isMariaDb: boolean): Tls['mode'] {
  const { sslmode: name, ssl, useSSL: use, requireSSL: require, verifyServerCertificate: verify } = given;
  if (name !== undefined) {
    const mode = MODES.get(name.toLowerCase().replace('_', '-'));
    if (!mode) throw invalidOption('sslmode', name, 'disable, prefer, require, verify-ca or verify-full');
    return mode;
  }
  if (ssl) return 'verify-full';
  if (ssl === false || use === false) return 'disable';
  if (use && isMariaDb && !given.trustServerCertificate)
    return given.disableSslHostnameVerification ? 'verify-ca' : 'verify-full';
  if (verify) return 'verify-ca';
  return use || require ? 'require' : 'prefer';
}

/** Connects with TLS unless it is disabled, or only preferred and `isRefusal` says that the server has none. */
export async function connectSecurely<T>(
  tls: Tls,
  connect: (settings: TlsSettings | undefined) => Promise<T>,
  isRefusal: (error: unknown) => boolean,
): Promise<T> {
  if (tls.mode === 'disable') return connect(undefined);
  const settings = {
    rejectUnauthorized: tls.mode.startsWith('verify'),
    ca: readPem(tls.authority),
    cert: readPem(tls.certificate),
    key: readPem(tls.key),
    passphrase: tls.keyPassword,
  };
  try {
    return await connect(settings);
  } catch (error) {
    if (tls.mode === 'prefer' && isRefusal(error)) return connect(undefined);
    throw error;
  }
}
