/** Where a password comes from, and how it is kept out of the warehouse. */
import { SqlError } from '../../errors/sql-error.js';
import type { SourceContext } from '../../formats/context.js';
import { dialectOf } from './dialects.js';
import { jdbcOptions, type JdbcOptions } from './options.js';
import { addressText, urlWithoutPassword } from './url.js';

/** The passwords of the tables that this session has created, by login. */
function remembered(context: SourceContext): Map<string, string> {
  return context.resource('jdbc passwords', () => ({ passwords: new Map<string, string>(), close() {} })).passwords;
}

function loginOf({ address, user }: JdbcOptions): string {
  return `${user ?? ''}@${addressText(address)}`;
}

export function passwordFor(options: JdbcOptions, context: SourceContext): string | undefined {
  const { password, passwordEnv, address } = options;
  if (password !== undefined) return password;
  if (passwordEnv === undefined)
    return remembered(context).get(loginOf(options)) ?? process.env[dialectOf(address).passwordVariable];
  if (Object.hasOwn(process.env, passwordEnv)) return process.env[passwordEnv];
  throw new SqlError('INVALID_OPTIONS', 'The environment variable that the option passwordEnv names is not set.');
}

/** The options that may be stored. A password among them is kept in memory instead, until the session ends. */
export function storableOptions(written: ReadonlyMap<string, string>, context: SourceContext): Map<string, string> {
  const options = jdbcOptions(written);
  if (options.tls.keyPassword !== undefined) {
    throw new SqlError('INVALID_OPTIONS', 'The option sslpassword is never stored. Use a temporary view.');
  }
  if (options.password) {
    remembered(context).set(loginOf(options), options.password);
    const variable = dialectOf(options.address).passwordVariable;
    context.warn(
      `The password is not stored with the table. Later sessions take it from ${variable}, or from the variable that the option passwordEnv names.`,
    );
  }
  const stored = new Map(written).set('url', urlWithoutPassword(written.get('url') ?? ''));
  stored.delete('password');
  return stored;
}
