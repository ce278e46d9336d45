import type { EvalSettings } from '../config/eval-settings.js';
import { ignoredSetting } from '../config/ignored-settings.js';
import { setting, SETTINGS, TIME_ZONE, WAREHOUSE } from '../config/settings.js';
import { SqlError } from '../errors/sql-error.js';
import { systemZone } from '../storage/local/system-zone.js';
import { findZone } from '../values/datetime/zone.js';
import { DEFAULT_DATABASE } from './names.js';

/** A session's settings. */
export class Settings {
  /** The current database. */
  database = DEFAULT_DATABASE;
  /** What RESET goes back to. */
  private readonly initial: ReadonlyMap<string, string>;
  /** Replaced on each change, so that a snapshot can share it. */
  private values: ReadonlyMap<string, string>;

  constructor(
    initial: ReadonlyMap<string, string>,
    private readonly warn?: (message: string) => void,
  ) {
    this.values = this.initial = new Map([...initial].map(([key, value]) => [key, this.accepted(key, value)]));
  }

  /** The settings that the user has changed. */
  get conf(): ReadonlyMap<string, string> {
    return this.values;
  }

  get defaultFormat(): string {
    return setting(this, 'spark.sql.sources.default').toLowerCase();
  }

  get(key: string): string | undefined {
    return this.values.get(key) ?? (key === TIME_ZONE ? systemZone() : SETTINGS.get(key)?.default?.toString());
  }

  set(key: string, value: string): void {
    refuseFixed(key);
    this.values = new Map(this.values).set(key, this.accepted(key, value));
  }

  unset(key: string): void {
    refuseFixed(key);
    const values = new Map(this.values);
    const initial = this.initial.get(key);
    if (initial === undefined) values.delete(key);
    else values.set(key, initial);
    this.values = values;
  }

  unsetAll(): void {
    this.values = this.initial;
  }

  private accepted(key: string, value: string): string {
    const warning = ignoredSetting(key, value);
    if (warning) this.warn?.(warning);
    return checked(key, value);
  }

  /** For a statement that starts now. */
  snapshot(): EvalSettings {
    return evalSettings(this.values, this.database, Date.now() * 1000);
  }
}

function evalSettings(conf: ReadonlyMap<string, string>, database: string, now: number): EvalSettings {
  return {
    ansi: setting({ conf }, 'spark.sql.ansi.enabled'),
    caseSensitive: setting({ conf }, 'spark.sql.caseSensitive'),
    timeZone: conf.get(TIME_ZONE) ?? systemZone(),
    timestampType: setting({ conf }, 'spark.sql.timestampType') === 'TIMESTAMP_NTZ' ? 'timestamp_ntz' : 'timestamp',
    now,
    database,
    conf,
  };
}

/** The settings that fix the meaning of a view or function. Those about speed and files stay the caller's. */
export function capturedSettings({ conf, timeZone }: EvalSettings): Map<string, string> {
  return new Map([...conf].filter(([key]) => isCaptured(key))).set(TIME_ZONE, timeZone);
}

/** The settings under which a view or function is analyzed when a statement uses it. */
export function restoredSettings(
  captured: Iterable<readonly [string, string]>,
  database: string,
  caller: EvalSettings,
): EvalSettings {
  return evalSettings(
    new Map([...[...caller.conf].filter(([key]) => !isCaptured(key)), ...captured]),
    database,
    caller.now,
  );
}

export function inheritedSettings(defined: EvalSettings, caller: EvalSettings): EvalSettings {
  return restoredSettings(capturedSettings(defined), defined.database, caller);
}

function isCaptured(key: string): boolean {
  return /^spark\.sql\.(?!optimizer\.|warehouse\.|sources\.|files\.|cteRecursion|autoBroadcast)/.test(key);
}

function refuseFixed(key: string): void {
  if (key !== WAREHOUSE) return;
  throw new SqlError(
    'CANNOT_MODIFY_STATIC_CONFIG',
    `${key} cannot change during a session. Give it at the start, with --conf.`,
  );
}

function checked(key: string, value: string): string {
  const declared = SETTINGS.get(key);
  const refuse = (subclass: string, wanted: string): never => {
    throw new SqlError(`INVALID_CONF_VALUE.${subclass}`, `${key} takes ${wanted}, not '${value}'.`);
  };
  if (key === TIME_ZONE) {
    const wanted = 'a region such as Europe/Oslo or an offset such as +01:00, with no quotes';
    return findZone(value.trim()) ? value.trim() : refuse('TIME_ZONE', wanted);
  }
  if (!declared) return value;
  if (declared.parse(value) === undefined)
    refuse('words' in declared ? 'OUT_OF_RANGE_OF_OPTIONS' : 'TYPE_MISMATCH', declared.expected);
  return value.trim();
}
