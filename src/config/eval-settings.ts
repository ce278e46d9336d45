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
  /** The settings that the user changed, by name. `setting` reads them. */
  readonly conf: ReadonlyMap<string, string>;
  /** Set inside the definition of a view or a stored function. */
  readonly enclosing?: EnclosingViews;
}

export interface EnclosingViews {
  /** The ids of the view and of those around it. */
  readonly trail: readonly string[];
  /** The ids of the temporary views that it can see; all of them if absent. */
  readonly visible?: ReadonlySet<string>;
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
