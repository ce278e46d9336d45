import { DEFAULT_SETTINGS, type EvalSettings } from '../../config/eval-settings.js';
import { type DataType, isDatetime } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { textFormatter } from '../../values/format.js';
import { scientificDecimalText } from '../../values/numbers/decimal.js';
import type { Exact, MapValue, Value } from '../../values/value.js';
import type { Literal } from '../expression.js';

/** A literal holds no time zone, so a TIMESTAMP is shown in UTC unless the caller knows better. */
export function literalInName(literal: Literal, settings = DEFAULT_SETTINGS): string {
  const { value, type } = literal;
  if (value === null) return 'NULL';
  if (type.kind === 'time') return `TIME '${textOf(literal, settings)}'`;
  if (type.kind === 'variant') return `PARSE_JSON('${textOf(literal, settings).replace(/[\\']/g, '\\$&')}')`;
  if (value instanceof Uint8Array) return `X'${hexOf(value)}'`;
  const text = textOf(literal, settings);
  return isDatetime(type) || type.kind === 'calendarInterval' ? `${typeSql(type)} '${text}'` : text;
}

const SUFFIXES: Partial<Record<DataType['kind'], string>> = {
  tinyint: 'Y',
  smallint: 'S',
  bigint: 'L',
  double: 'D',
  decimal: 'BD',
};

/** As it would be written in SQL, with its type. */
export function literalSql(literal: Literal, settings: EvalSettings): string {
  const { value, type } = literal;
  if (value === null) return type.kind === 'void' ? 'NULL' : `CAST(NULL AS ${typeSql(type)})`;
  if (typeof value === 'string') return `'${value.replace(/[\\']/g, '\\$&')}'`;
  const part = (item: Value, itemType: DataType): string =>
    literalSql({ ...literal, value: item, type: itemType }, settings);
  if (type.kind === 'array') return `ARRAY(${(value as Value[]).map((item) => part(item, type.element)).join(', ')})`;
  if (type.kind === 'struct') {
    const fields = type.fields.map((field, index) => `'${field.name}', ${part((value as Value[])[index], field.type)}`);
    return `NAMED_STRUCT(${fields.join(', ')})`;
  }
  if (type.kind === 'map') {
    const { keys, values } = value as MapValue;
    return `MAP(${keys.map((key, index) => `${part(key, type.key)}, ${part(values[index], type.value)}`).join(', ')})`;
  }
  const text = literalInName(literal, settings);
  return type.kind === 'float' ? `CAST('${text}' AS FLOAT)` : text + (SUFFIXES[type.kind] ?? '');
}

export function literalInPlan(literal: Literal): string {
  if (literal.value === null) return 'null';
  if (literal.value instanceof Uint8Array && literal.type.kind === 'binary') return `0x${hexOf(literal.value)}`;
  return textOf(literal, DEFAULT_SETTINGS);
}

function textOf({ value, type }: Literal, settings: EvalSettings): string {
  if (type.kind === 'decimal') return scientificDecimalText(value as Exact, type.scale);
  return typeof value === 'string' ? value : textFormatter(type, settings)(value);
}

function hexOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('hex').toUpperCase();
}
