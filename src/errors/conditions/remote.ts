/** Conditions about Spark Connect servers. An error that a server reports keeps the server's own condition. */
export const REMOTE = {
  CANNOT_SEND_TO_SERVER: [
    '0A000',
    'A statement needs something that only this machine has, or that Spark would read differently.',
  ],
  CONNECT_FAILED: ['08001', 'A Spark Connect server cannot be reached, refused the client, or stopped answering.'],
  INVALID_CONNECT_URL: ['08000', 'A Spark Connect connection string is malformed or unsafe.'],
  SERVER_ERROR: ['HY000', 'A Spark Connect server reported a failure that has no condition of its own.'],
} as const;
