/** Spark's JDBC options and the drivers' connection properties, checked and converted. */
import { nearestNames } from '../../errors/nearest.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { invalidOption, Options } from '../files/options.js';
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
  readonly preferTimestampNtz: boolean;
  readonly tinyIntIsBoolean: boolean;
  readonly yearIsDate: boolean;
  readonly zeroDateIsNull: boolean;

  readonly batchSize: number;
  readonly truncate: boolean;
  readonly cascadeTruncate: boolean;
  readonly isolationLevel?: (typeof ISOLATION_LEVELS)[number];
  readonly createTableOptions: string;
  readonly createTableColumnTypes?: string;
  /** About options that have no meaning here. */
  readonly warnings: readonly string[];
}

const ISOLATION_LEVELS = ['NONE', 'READ_UNCOMMITTED', 'READ_COMMITTED', 'REPEATABLE_READ', 'SERIALIZABLE'] as const;

/** These tune Spark or a Java driver, and cannot change a result. */
const IGNORED = [
  'driver',
  'pushDownAggregate',
  'pushDownOffset',
  'pushDownTableSample',
  'pushDownJoin',
  'tableComment',
  'stringtype',
  'reWriteBatchedInserts',
  'rewriteBatchedStatements',
  'useCursorFetch',
  'useServerPrepStmts',
  'useUnicode',
  'characterEncoding',
  'allowPublicKeyRetrieval',
  'allowMultiQueries',
  'permitMysqlScheme',
  'tcpKeepAlive',
];

const DEFAULT_ROWS = 1000;
const DEFAULT_CONNECT_MILLISECONDS = 10_000;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Notes each name that is asked for, so that the others can be reported. */
class WatchedOptions extends Options {
  readonly asked = new Set(IGNORED);

  override text(...names: string[]): string | undefined {
    for (const name of names) this.asked.add(name);
    return super.text(...names);
  }

  count(name: string, least: number): number | undefined {
    return this.number(name, (value) => Number.isInteger(value) && value >= least, `a whole number from ${least} up`);
  }

  unasked(): string[] {
    const known = new Set([...this.asked].map((name) => name.toLowerCase()));
    return [...this.values.keys()].filter((name) => !known.has(name));
  }
}

/** `written` has lower-case names. As in the Java drivers, a parameter of the URL wins over an option. */
export function jdbcOptions(written: ReadonlyMap<string, string>): JdbcOptions {
  const url = written.get('url');
  if (url === undefined) {
    throw new SqlError('INVALID_OPTIONS', "The jdbc source needs the option url, such as 'jdbc:postgresql://host/db'.");
  }
  const address = parseUrl(url.trim());
  const options = new WatchedOptions(new Map([...written, ...address.parameters]));
  options.asked.add('url');
  if (options.text('keytab', 'principal') !== undefined) throw unsupported('Logging in with Kerberos');
  const connectTimeoutUnit = address.dialect === 'postgresql' ? 1000 : 1;
  const connectTimeout = options.count('connectTimeout', 0);
  const read = {
    address,
    user: options.text('user'),
    password: options.text('password'),
    passwordEnv: options.text('passwordEnv'),
    tls: tlsOf(options),
    connectTimeout:
      connectTimeout === undefined
        ? DEFAULT_CONNECT_MILLISECONDS
        : Math.min(connectTimeout * connectTimeoutUnit, LONGEST_TIMER),
    queryTimeout: Math.min(1000 * (options.count('queryTimeout', 0) ?? 0), LONGEST_TIMER),
    applicationName: options.text('ApplicationName') ?? 'flintql',
    currentSchema: options.text('currentSchema'),
    serverOptions: options.text('options'),
    sessionInitStatement: options.text('sessionInitStatement'),
    ...tableOptions(options),
    // Connector/J is told to stream by a negative size.
    fetchSize: Math.max(options.number('fetchsize', Number.isInteger, 'a whole number') ?? 0, 0) || DEFAULT_ROWS,
    customSchema: options.text('customSchema') || undefined,
    pushDownPredicate: options.flag('pushDownPredicate') ?? true,
    pushDownLimit: options.flag('pushDownLimit') ?? true,
    preferTimestampNtz: options.flag('preferTimestampNTZ') ?? false,
    tinyIntIsBoolean: options.flag('tinyInt1isBit') ?? true,
    yearIsDate: options.flag('yearIsDateType') ?? true,
    zeroDateIsNull: /null/i.test(
      options.choice('zeroDateTimeBehavior', ['EXCEPTION', 'CONVERT_TO_NULL', 'convertToNull']) ?? '',
    ),
    batchSize: options.count('batchsize', 1) ?? DEFAULT_ROWS,
    truncate: options.flag('truncate') ?? false,
    cascadeTruncate: options.flag('cascadeTruncate') ?? false,
    isolationLevel: options.choice('isolationLevel', ISOLATION_LEVELS),
    createTableOptions: options.text('createTableOptions') ?? '',
    createTableColumnTypes: options.text('createTableColumnTypes'),
  };
  return { ...read, warnings: options.unasked().map((name) => unknownOption(name, address, options)) };
}

function tableOptions(options: Options): Pick<JdbcOptions, 'dbtable' | 'query' | 'prepareQuery' | 'partitioning'> {
  const dbtable = options.text('dbtable')?.trim();
  const query = options.text('query')?.replace(/[\s;]+$/, '');
  if ((dbtable === undefined) === (query === undefined)) {
    throw new SqlError('INVALID_OPTIONS', 'The jdbc source needs one of the options dbtable and query, and not both.');
  }
  if (!dbtable && !query) throw invalidOption(query === undefined ? 'dbtable' : 'query', '', 'some text');
  return { dbtable, query, prepareQuery: options.text('prepareQuery') ?? '', partitioning: partitioningOf(options) };
}

/** A name in the URL is not shown: it may be the rest of a password that holds an `&`. */
function unknownOption(name: string, address: Address, { asked }: WatchedOptions): string {
  if (address.parameters.has(name) && address.parameters.has('password'))
    return 'The url has a parameter that is not known, and is ignored. An & in a password has to be written as %26.';
  return `The jdbc source has no option ${name}. Did you mean ${nearestNames(name, asked, 1)[0]}?`;
}
