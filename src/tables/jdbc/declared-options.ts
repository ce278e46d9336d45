/** Spark's JDBC options, and the connection properties of the PostgreSQL, MySQL and MariaDB drivers. */
import { alsoNamed, choice, flag, integer, text } from '../../config/declaration.js';
import { OptionTable } from '../../config/options.js';

export const DEFAULT_ROWS = 1000;

export const JDBC_OPTIONS = new OptionTable({
  url: text(),
  user: text(),
  password: text(),
  passwordEnv: text(),
  keytab: alsoNamed(text(), 'principal'),
  /** Seconds for PostgreSQL, and milliseconds for the others. */
  connectTimeout: integer(undefined, 0),
  queryTimeout: integer(0, 0),
  ApplicationName: text('flintql'),
  currentSchema: text(),
  options: text(),
  sessionInitStatement: text(),

  sslmode: text(),
  ssl: flag(),
  useSSL: flag(),
  requireSSL: flag(),
  verifyServerCertificate: flag(),
  trustServerCertificate: flag(),
  disableSslHostnameVerification: flag(),
  sslrootcert: alsoNamed(text(), 'serverSslCert'),
  sslcert: text(),
  sslkey: text(),
  sslpassword: text(),
  sslfactory: alsoNamed(text(), 'trustCertificateKeyStoreUrl', 'clientCertificateKeyStoreUrl'),

  dbtable: text(),
  query: text(),
  prepareQuery: text(''),
  fetchsize: integer(DEFAULT_ROWS),
  customSchema: text(),
  pushDownPredicate: flag(true),
  pushDownLimit: flag(true),
  partitionColumn: text(),
  lowerBound: text(),
  upperBound: text(),
  numPartitions: integer(),
  predicates: text(),
  serverTimezone: alsoNamed(text(), 'connectionTimeZone'),
  preferTimestampNTZ: flag(false),
  tinyInt1isBit: flag(true),
  yearIsDateType: flag(true),
  zeroDateTimeBehavior: choice(['EXCEPTION', 'CONVERT_TO_NULL', 'convertToNull'], 'EXCEPTION'),

  batchsize: integer(DEFAULT_ROWS, 1),
  truncate: flag(false),
  cascadeTruncate: flag(false),
  isolationLevel: choice(['NONE', 'READ_UNCOMMITTED', 'READ_COMMITTED', 'REPEATABLE_READ', 'SERIALIZABLE']),
  createTableOptions: text(''),
  createTableColumnTypes: text(),
});

export type GivenOptions = ReturnType<typeof JDBC_OPTIONS.all>;

/** These tune Spark or a Java driver, and cannot change a result. */
export const IGNORED_OPTIONS = [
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
