/** SET, RESET and SET TIME ZONE. */
import { SETTINGS, TIME_ZONE } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import type { Attempt } from '../../session/attempt.js';
import { evaluate } from '../../session/evaluate.js';
import { systemZone } from '../../storage/local/system-zone.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Reset, SetSetting, SetTimeZone } from '../../syntax/tree/statements.js';
import { MICROS_PER_SECOND } from '../../values/datetime/micros.js';
import { formatOffset, MAX_OFFSET } from '../../values/datetime/zone.js';
import { resultOf } from '../results.js';

const SECRET = /secret|password|token|access[._]?key/i;

/** Hides what looks like a credential. */
export function redacted(key: string, value: string): string {
  return SECRET.test(key) || (key.toLowerCase() === 'url' && /password|:\/\/[^/]*@/i.test(value))
    ? '*********(redacted)'
    : value;
}

export function setSetting({ key, value, verbose }: SetSetting, { catalog }: Attempt): LogicalPlan {
  const { settings } = catalog;
  const shown = (name: string): string[] => [name, redacted(name, settings.get(name) ?? '<undefined>')];
  if (verbose)
    return resultOf(
      ['key', 'value', 'meaning'],
      [...SETTINGS].flatMap(([name, { meaning }]) => (meaning ? [[...shown(name), meaning]] : [])),
    );
  if (key === undefined) return resultOf(['key', 'value'], [...settings.conf.keys()].sort().map(shown));

  const name = key.replace(/^(hivevar|hiveconf):/, '');
  if (value !== undefined && catalog.variables.has(name.toLowerCase())) {
    throw new SqlError(
      'UNSUPPORTED_FEATURE.SET_VARIABLE_USING_SET',
      `${name} is a variable: change it with SET VAR ${name} = ...`,
    );
  }
  if (value !== undefined) settings.set(name, value);
  return resultOf(['key', 'value'], [[key, shown(name)[1]]]);
}

export function reset({ key }: Reset, { catalog: { settings } }: Attempt): void {
  if (key === undefined) settings.unsetAll();
  else settings.unset(key);
}

export async function setTimeZone({ zone }: SetTimeZone, context: Attempt): Promise<LogicalPlan> {
  return setSetting(
    { kind: 'Set', key: TIME_ZONE, value: zone ? await zoneName(zone, context) : systemZone() },
    context,
  );
}

async function zoneName(zone: SyntaxExpression, context: Attempt): Promise<string> {
  const { type, value } = await evaluate(zone, context);
  if (typeof value === 'string') return value;
  const seconds = type.kind === 'dayTimeInterval' && value !== null ? Number(value) / MICROS_PER_SECOND : NaN;
  if (Number.isInteger(seconds) && Math.abs(seconds) <= MAX_OFFSET) return seconds === 0 ? 'Z' : formatOffset(seconds);
  throw new SqlError(
    'INVALID_CONF_VALUE.TIME_ZONE',
    'A time zone is a string, or an interval of whole seconds within 18 hours.',
    zone.span,
  );
}
