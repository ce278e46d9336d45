/** Spark's JDBC options and the drivers' connection properties, checked and converted. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { invalidOption, unknownOptions, type OptionMap } from '../../config/options.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { findZone, zoneOf, type Zone } from '../../values/datetime/zone.js';
import { DEFAULT_ROWS, IGNORED_OPTIONS, JDBC_OPTIONS, type GivenOptions } from './declared-options.js';
import { partitioningOf, type Partitioning } from './partitions.js';
import { tlsOf, type Tls } from './tls.js';
import { parseUrl, type Address } from './url.js';

export interface JdbcOptions {
  readonly address: Address;
  readonly user?: string;
  readonly password?: string;
  readonly passwordEnv?: string;
  readonly tls: Tls;
  /** Both in milliseconds, and 0 for no limit. */
  readonly connectTimeout: number;
  readonly queryTimeout: number;
  readonly applicationName: string;
  readonly currentSchema?: string;
  /** PostgreSQL's `-c name=value` list. */
  readonly serverOptions?: string;
  readonly sessionInitStatement?: string;

  /** One of the two is set. */
  readonly dbtable?: string;
  readonly query?: string;
  readonly prepareQuery: string;
  readonly fetchSize: number;
  readonly customSchema?: string;
  readonly pushDownPredicate: boolean;
  readonly pushDownLimit: boolean;
  readonly partitioning?: Partitioning;
  /** That of the times which have none, if it is not the session's. */
  readonly serverZone?: string;
  readonly preferTimestampNtz: boolean;
  readonly tinyIntIsBoolean: boolean;
  readonly yearIsDate: boolean;
  readonly zeroDateIsNull: boolean;

  readonly batchSize: number;
  readonly truncate: boolean;
  readonly cascadeTruncate: boolean;
  readonly isolationLevel?: GivenOptions['isolationLevel'];
  readonly createTableOptions: string;
  readonly createTableColumnTypes?: string;
  /** About options that have no meaning here. */
  readonly warnings: readonly string[];
}

const DEFAULT_CONNECT_MILLISECONDS = 10_000;
const LONGEST_TIMER = 2 ** 31 - 1;

/** As in the Java drivers, a parameter of the URL wins over an option. */
export function jdbcOptions(written: OptionMap): JdbcOptions {
  const url = written.get('url');
  if (url === undefined) {
    throw new SqlError('INVALID_OPTIONS', "The jdbc source needs the option url, such as 'jdbc:postgresql://host/db'.");
  }
  const address = parseUrl(url.trim());
  const options = new Map([...written, ...address.parameters]);
  const given = JDBC_OPTIONS.all(options);
  if (given.keytab !== undefined) throw unsupported('Logging in with Kerberos');
  const connectTimeoutUnit = address.dialect === 'postgresql' ? 1000 : 1;
  const unknown = unknownOptions('jdbc', options, [...JDBC_OPTIONS.names, ...IGNORED_OPTIONS]);
  return {
    address,
    user: given.user,
    password: given.password,
    passwordEnv: given.passwordEnv,
    tls: tlsOf(given, address.isMariaDb),
    connectTimeout:
      given.connectTimeout === undefined
        ? DEFAULT_CONNECT_MILLISECONDS
        : Math.min(given.connectTimeout * connectTimeoutUnit, LONGEST_TIMER),
    queryTimeout: Math.min(1000 * given.queryTimeout, LONGEST_TIMER),
    applicationName: given.ApplicationName,
    currentSchema: given.currentSchema,
    serverOptions: given.options,
    sessionInitStatement: given.sessionInitStatement,
    ...tableOptions(given),
    // Connector/J is told to stream by a negative size.
    fetchSize: given.fetchsize > 0 ? given.fetchsize : DEFAULT_ROWS,
    customSchema: given.customSchema || undefined,
    pushDownPredicate: given.pushDownPredicate,
    pushDownLimit: given.pushDownLimit,
    serverZone: serverZoneOf(given.serverTimezone),
    preferTimestampNtz: given.preferTimestampNTZ,
    tinyIntIsBoolean: given.tinyInt1isBit,
    yearIsDate: given.yearIsDateType,
    zeroDateIsNull: given.zeroDateTimeBehavior !== 'EXCEPTION',
    batchSize: given.batchsize,
    truncate: given.truncate,
    cascadeTruncate: given.cascadeTruncate,
    isolationLevel: given.isolationLevel,
    createTableOptions: given.createTableOptions,
    createTableColumnTypes: given.createTableColumnTypes,
    warnings: [
      ...[...unknown].map(([name, warning]) => (mayBePassword(name, address) ? UNKNOWN_IN_URL : warning)),
      ...(given.serverTimezone === 'SERVER'
        ? ["serverTimezone = SERVER is ignored. Name the server's zone instead."]
        : []),
    ],
  };
}

function serverZoneOf(name: string | undefined): string | undefined {
  if (name === undefined || name === 'LOCAL' || name === 'SERVER') return undefined;
  if (!findZone(name)) throw invalidOption('serverTimezone', name, 'LOCAL, or a zone such as Asia/Tokyo or GMT%2B9');
  return name;
}

/** The zone in which the database's times without a zone are meant. */
export function localZone({ serverZone }: JdbcOptions, { timeZone }: EvalSettings): Zone {
  return zoneOf(serverZone ?? timeZone);
}

function tableOptions(given: GivenOptions): Pick<JdbcOptions, 'dbtable' | 'query' | 'prepareQuery' | 'partitioning'> {
  const dbtable = given.dbtable?.trim();
  const query = given.query?.replace(/[\s;]+$/, '');
  if ((dbtable === undefined) === (query === undefined)) {
    throw new SqlError('INVALID_OPTIONS', 'The jdbc source needs one of the options dbtable and query, and not both.');
  }
  if (!dbtable && !query) throw invalidOption(query === undefined ? 'dbtable' : 'query', '', 'some text');
  return { dbtable, query, prepareQuery: given.prepareQuery, partitioning: partitioningOf(given) };
}

const UNKNOWN_IN_URL =
  'The url has a parameter that is not known, and is ignored. An & in a password has to be written as %26.';

/** Such a name is not shown: it may be the rest of a password that holds an `&`. */
function mayBePassword(name: string, { parameters }: Address): boolean {
  const names = [...parameters.keys()];
  return parameters.has('password') && names.indexOf(name) > names.indexOf('password');
}
