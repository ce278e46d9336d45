/** Conditions about Spark Connect servers. */
export const REMOTE = {
  CONNECT_FAILED: 'A Spark Connect server cannot be reached, or stopped answering.',
} as const;
