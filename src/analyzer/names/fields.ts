/** `value.name` and `value[index]`. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { nearestNames } from '../../errors/nearest.js';
import { SqlError, type Span } from '../../errors/sql-error.js';
import { resolveCall, type ResolveContext } from '../../functions/resolve.js';
import { getField, literal } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { STRING, type StructType } from '../../types/data-type.js';
import { quoteIfNeeded, quoteName, typeSql } from '../../types/type-names.js';
import { sameName } from './spelling.js';

export function extractFields(
  base: Expression,
  names: readonly string[],
  context: ResolveContext,
  span?: Span,
): Expression {
  return names.reduce((value, name) => extractValue(value, literal(name, STRING), context, span), base);
}

export function extractValue(base: Expression, key: Expression, context: ResolveContext, span?: Span): Expression {
  const { type } = base;
  const struct = type.kind === 'array' ? type.element : type;
  if (struct.kind === 'struct' && key.kind === 'Literal' && typeof key.value === 'string') {
    return getField(base, fieldOrdinal(struct, key.value, context.settings, span), key.value);
  }
  if (type.kind === 'array' || type.kind === 'map') {
    return resolveCall({ name: 'get_item', args: [base, key], span }, context);
  }
  if (type.kind === 'struct') {
    throw new SqlError('INVALID_EXTRACT_FIELD_TYPE', 'A field of a struct has to be named by a string literal.', span);
  }
  throw new SqlError(
    'INVALID_EXTRACT_BASE_FIELD_TYPE',
    `Only a struct, an array or a map has parts to take, and this is ${typeSql(type)}.`,
    span,
  );
}

export function fieldOrdinal({ fields }: StructType, name: string, settings: EvalSettings, span?: Span): number {
  const matches = (field: { name: string }): boolean => sameName(field.name, name, settings);
  const ordinal = fields.findIndex(matches);
  if (ordinal < 0) {
    const nearest = nearestNames(
      name,
      fields.map((field) => quoteIfNeeded(field.name)),
    );
    throw new SqlError(
      'FIELD_NOT_FOUND',
      `The struct has no field ${quoteName(name)}. Nearest: ${nearest.join(', ')}.`,
      span,
    );
  }
  if (fields.findLastIndex(matches) === ordinal) return ordinal;
  const cure = fields.some((each) => matches(each) && each.name !== fields[ordinal].name)
    ? ' Set spark.sql.caseSensitive = true to tell them apart.'
    : '';
  throw new SqlError(
    'AMBIGUOUS_REFERENCE_TO_FIELDS',
    `The struct has several fields named ${quoteName(name)}.${cure}`,
    span,
  );
}
