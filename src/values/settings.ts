/**
 * The settings that change what an expression means. A plan node captures them when it is analyzed, so nothing reads
 * them from the session later, and a worker needs only the plan.
 */
export interface EvalSettings {
  readonly ansi: boolean;
  readonly caseSensitive: boolean;
  /** A region such as `Europe/Oslo`, or an offset such as `+01:00`. */
  readonly timeZone: string;
  /** What the bare word TIMESTAMP means. */
  readonly timestampType: 'timestamp' | 'timestamp_ntz';
  /** The start of the statement, in microseconds since 1970. */
  readonly now: number;
  readonly database: string;
  /** The settings that the user changed, by Spark's names, for the rare ones with no field above. */
  readonly conf: ReadonlyMap<string, string>;
}

export const DEFAULT_SETTINGS: EvalSettings = {
  ansi: true,
  caseSensitive: false,
  timeZone: 'UTC',
  timestampType: 'timestamp',
  now: 0,
  database: 'default',
  conf: new Map(),
};

/** Reads a boolean setting that has no field of its own. */
export function confFlag(settings: EvalSettings, name: string, byDefault = false): boolean {
  const text = settings.conf.get(name);
  return text === undefined ? byDefault : text.trim().toLowerCase() === 'true';
}
