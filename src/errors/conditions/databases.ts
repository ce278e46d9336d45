/** Conditions about PostgreSQL and MySQL databases. */
export const DATABASES = {
  FAILED_JDBC: 'A database refused or broke off an operation.',
} as const;
