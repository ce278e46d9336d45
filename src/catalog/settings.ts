import { SqlError } from '../errors/sql-error.js';
import { findZone } from '../values/datetime/zone.js';
import type { EvalSettings } from '../values/settings.js';
import { KNOWN_SETTINGS, TIME_ZONE, type KnownSetting } from './known-settings.js';
import { DEFAULT_DATABASE } from './names.js';
import { systemZone } from './system-zone.js';

/** A session's settings. */
export class Settings {
  /** The current database. */
  database = DEFAULT_DATABASE;
  /** What RESET goes back to. */
  private readonly initial: ReadonlyMap<string, string>;
  /** Replaced on each change, so that a snapshot can share it. */
  private values: ReadonlyMap<string, string>;

  constructor(initial: ReadonlyMap<string, string>) {
    this.values = this.initial = new Map([...initial].map(([key, value]) => [key, checked(key, value)]));
  }

  get changed(): ReadonlyMap<string, string> {
    return this.values;
  }

  get defaultFormat(): string {
    return (this.get('spark.sql.sources.default') ?? '').toLowerCase();
  }

  get(key: string): string | undefined {
    return this.values.get(key) ?? (key === TIME_ZONE ? systemZone() : KNOWN_SETTINGS.get(key)?.default);
  }

  set(key: string, value: string): void {
    refuseFixed(key);
    this.values = new Map(this.values).set(key, checked(key, value));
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

  /** For a statement that starts now. */
  snapshot(): EvalSettings {
    return evalSettings(this.values, this.database, Date.now() * 1000);
  }
}

function evalSettings(conf: ReadonlyMap<string, string>, database: string, now: number): EvalSettings {
  return {
    ansi: conf.get('spark.sql.ansi.enabled') !== 'false',
    caseSensitive: conf.get('spark.sql.caseSensitive') === 'true',
    timeZone: conf.get(TIME_ZONE) ?? systemZone(),
    timestampType: conf.get('spark.sql.timestampType') === 'TIMESTAMP_NTZ' ? 'timestamp_ntz' : 'timestamp',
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
  if (!KNOWN_SETTINGS.get(key)?.fixed) return;
  throw new SqlError(
    'CANNOT_MODIFY_STATIC_CONFIG',
    `${key} cannot change during a session. Give it at the start, with --conf.`,
  );
}

/** The value in its standard spelling. */
function checked(key: string, value: string): string {
  const accepts: KnownSetting['accepts'] = KNOWN_SETTINGS.get(key)?.accepts ?? 'text';
  if (accepts === 'text') return value;
  const text = value.trim();
  const refuse = (subclass: string, wanted: string): never => {
    throw new SqlError(`INVALID_CONF_VALUE.${subclass}`, `${key} takes ${wanted}, not '${value}'.`);
  };
  switch (accepts) {
    case 'boolean':
      return /^(true|false)$/i.test(text) ? text.toLowerCase() : refuse('TYPE_MISMATCH', 'true or false');
    case 'integer':
      return /^-?\d{1,15}$/.test(text) ? text : refuse('TYPE_MISMATCH', 'a whole number');
    case 'size':
      return /^\d+(\.\d+)?\s*([kmgt]i?)?b?$/i.test(text) ? text : refuse('TYPE_MISMATCH', 'a size such as 512m or 2g');
    case 'zone':
      return findZone(text)
        ? text
        : refuse('TIME_ZONE', 'a region such as Europe/Oslo or an offset such as +01:00, with no quotes');
    default:
      return accepts.includes(text.toUpperCase())
        ? text.toUpperCase()
        : refuse('OUT_OF_RANGE_OF_OPTIONS', accepts.join(' or '));
  }
}
