/** Conditions about PostgreSQL and MySQL databases. */
export const DATABASES = {
  FAILED_JDBC: ['HV000', 'A database refused or broke off an operation.'],
  INVALID_JDBC_URL: ['HV000', 'The URL of a database is malformed, or names a kind of database that is not supported.'],
  UNREPRESENTABLE_JDBC_VALUE: [
    'HV000',
    "A database holds a value that its column's type cannot, such as an infinite date.",
  ],
} as const;
