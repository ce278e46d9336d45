/** Parameters travel as values beside the text. */
import { type Token, tokenize } from '../../../grammar/tokens.js';
import type { ParseOptions } from '../../syntax/parse.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { DataType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { decimalText } from '../../values/numbers/decimal.js';
import type { Exact, MapValue, Value } from '../../values/value.js';
import { cannotSend } from '../cannot-send.js';
import type { Arguments } from '../connect/relations.js';
import type { Rewrite } from './rewrite.js';

/** Only those that the text uses. A rewrite may have moved or repeated a `?`, and its value follows it. */
export function argumentsOf(
  rewrite: Rewrite,
  original: readonly Token[],
  values: ParseOptions['parameters'],
): Arguments {
  const tokens = tokenize(rewrite.text);
  const marked = new Set(tokens.filter((_, index) => tokens[index - 1]?.key === ':').map(({ image }) => image));
  const named = [...(values?.named ?? [])].filter(([name]) => marked.has(name) || marked.has(`\`${name}\``));
  const markers = (list: readonly Token[]): number[] =>
    list.filter(({ key }) => key === '?').map((token) => token.startOffset);
  const written = markers(original);
  const given = values?.positional ?? [];
  const order = markers(tokens).map((offset) => written.indexOf(rewrite.originOf(offset).start));
  return {
    named: named.map(([name, value]) => ({ name, value: argumentOf(value) })),
    positional: (given.length < written.length ? given : order.map((index) => given[index])).map(argumentOf),
  };
}

function argumentOf(parameter: SyntaxExpression): object {
  if (parameter.kind === 'Literal') return expressionOf(parameter.value, parameter.type);
  throw cannotSend('PARAMETER', 'Only a plain value can be sent as a parameter.');
}

function expressionOf(value: Value, type: DataType): object {
  if (value === null) return { literal: { null: { void: {} } } };
  const call = (name: string, args: readonly object[]): object => ({ call: { name, args } });
  switch (type.kind) {
    case 'array':
      return call(
        'array',
        (value as Value[]).map((element) => expressionOf(element, type.element)),
      );
    case 'map': {
      const { keys, values } = value as MapValue;
      return call(
        'map',
        keys.flatMap((key, at) => [expressionOf(key, type.key), expressionOf(values[at], type.value)]),
      );
    }
    case 'struct':
      return call(
        'named_struct',
        type.fields.flatMap((field, at) => [
          { literal: { string: field.name } },
          expressionOf((value as Value[])[at], field.type),
        ]),
      );
    case 'decimal':
      return { literal: { decimal: { ...type, value: decimalText(value as Exact, type.scale) } } };
    case 'time':
    case 'variant':
    case 'calendarInterval':
      throw cannotSend('PARAMETER', `A parameter of the type ${typeSql(type)} cannot be sent.`);
    case 'void':
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
    case 'float':
    case 'double':
    case 'string':
    case 'binary':
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return { literal: { [type.kind]: typeof value === 'bigint' ? String(value) : value } };
  }
}
