import { isDatetime } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { scientificDecimalText } from '../../values/numbers/decimal.js';
import { DEFAULT_SETTINGS, type EvalSettings } from '../../values/settings.js';
import { textFormatter } from '../../values/text/format.js';
import type { Exact } from '../../values/value.js';
import type { Literal } from '../expression.js';

/** A literal holds no time zone, so a TIMESTAMP is shown in UTC unless the caller knows better. */
export function literalInName(literal: Literal, settings = DEFAULT_SETTINGS): string {
  const { value, type } = literal;
  if (value === null) return 'NULL';
  if (value instanceof Uint8Array) return `X'${hexOf(value)}'`;
  const text = textOf(literal, settings);
  return isDatetime(type) || type.kind === 'calendarInterval' ? `${typeSql(type)} '${text}'` : text;
}

export function literalInPlan(literal: Literal): string {
  if (literal.value === null) return 'null';
  if (literal.value instanceof Uint8Array) return `0x${hexOf(literal.value)}`;
  return textOf(literal, DEFAULT_SETTINGS);
}

function textOf({ value, type }: Literal, settings: EvalSettings): string {
  if (type.kind === 'decimal') return scientificDecimalText(value as Exact, type.scale);
  return typeof value === 'string' ? value : textFormatter(type, settings)(value);
}

function hexOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('hex').toUpperCase();
}
