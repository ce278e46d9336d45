/** Written casts, and the typed literals whose value depends on the session. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { SqlError } from '../../errors/sql-error.js';
import type { ResolveContext } from '../../functions/resolve.js';
import { literal } from '../../plan/build.js';
import { isConstant } from '../../plan/expression-tree.js';
import type { Cast, Expression } from '../../plan/expression.js';
import { literalInName } from '../../plan/printing/expression-literals.js';
import { columnName, spelledAs } from '../../plan/printing/expression-text.js';
import type * as Syntax from '../../syntax/tree/expressions.js';
import { collatedString, collationOf } from '../../types/collation.js';
import {
  arrayType,
  containsType,
  type DataType,
  DATE,
  isDatetime,
  mapType,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { canCast, castCanGiveNull } from '../../values/cast/rules.js';
import {
  hasTimeZone,
  parseDate,
  parseTimestamp,
  parseTimestampNtz,
  specialDate,
  specialTimestamp,
  specialTimestampNtz,
} from '../../values/datetime/text.js';
import { zoneOf } from '../../values/datetime/zone.js';
import type { Exact } from '../../values/value.js';

export function resolveCast(
  node: Omit<Syntax.Cast, 'kind' | 'child'>,
  child: Expression,
  context: ResolveContext,
): Expression {
  const { settings } = context;
  const mode = node.isTry ? 'try' : settings.ansi ? 'ansi' : 'legacy';
  const type = withoutLengths(node.type);
  if (!canCast(child.type, type, mode)) {
    const lenient = mode === 'ansi' && canCast(child.type, type, 'legacy');
    throw new SqlError(
      `DATATYPE_MISMATCH.CAST_${lenient ? 'WITH_CONF' : 'WITHOUT'}_SUGGESTION`,
      `${typeSql(child.type)} cannot be cast to ${typeSql(type)}${lenient ? ' while spark.sql.ansi.enabled is true' : ''}.`,
    );
  }
  const nullable = child.nullable || castCanGiveNull(child.type, type, mode);
  const cast: Cast = { kind: 'Cast', child, type, nullable, mode, implicit: false, settings, span: node.span };
  if (child.type.kind !== 'string' || !isDatetime(type) || !isConstant(child)) return cast;
  const text = child.kind === 'Literal' ? child.value : tryEvaluate(child, context);
  const special = typeof text === 'string' ? specialValue(text, type, settings) : undefined;
  return special === undefined ? cast : spelledAs(literal(special, type), () => columnName(cast));
}

/** A constant that fails has to fail when its row is reached, and not before. */
function tryEvaluate(constant: Expression, context: ResolveContext): unknown {
  try {
    return context.evaluate(constant);
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

/** In a query, CHAR and VARCHAR are plain strings. */
export function withoutLengths(type: DataType): DataType {
  if (!containsType(type, (each) => each.kind === 'string' && each.declared !== undefined)) return type;
  if (type.kind === 'array') return arrayType(withoutLengths(type.element), type.containsNull);
  if (type.kind === 'map') return mapType(withoutLengths(type.key), withoutLengths(type.value), type.valueContainsNull);
  if (type.kind !== 'struct') return collatedString(collationOf(type));
  return structType(type.fields.map((field) => ({ ...field, type: withoutLengths(field.type) })));
}

export function resolveDatetimeLiteral({ keyword, text }: Syntax.DatetimeLiteral, settings: EvalSettings): Expression {
  const type = literalType(keyword, text, settings);
  const value = specialValue(text, type, settings) ?? parseAs(text, type, settings);
  if (value === undefined) {
    throw new SqlError('INVALID_TYPED_LITERAL', `'${text}' is not a valid ${keyword.toUpperCase()}.`);
  }
  const result = literal(value, type);
  return spelledAs(result, () => literalInName(result, settings));
}

function literalType(keyword: Syntax.DatetimeLiteral['keyword'], text: string, settings: EvalSettings): DataType {
  if (keyword === 'date') return DATE;
  if (keyword === 'timestamp_ntz') return TIMESTAMP_NTZ;
  const local = keyword === 'timestamp' && settings.timestampType === 'timestamp_ntz' && !hasTimeZone(text);
  return local ? TIMESTAMP_NTZ : TIMESTAMP;
}

function specialValue(text: string, { kind }: DataType, { now, timeZone }: EvalSettings): Exact | undefined {
  if (!/^\s*[a-z]/i.test(text)) return undefined;
  const special = kind === 'date' ? specialDate : kind === 'timestamp' ? specialTimestamp : specialTimestampNtz;
  return special(text, now, zoneOf(timeZone));
}

function parseAs(text: string, { kind }: DataType, { timeZone }: EvalSettings): Exact | undefined {
  if (kind === 'date') return parseDate(text);
  return kind === 'timestamp' ? parseTimestamp(text, zoneOf(timeZone)) : parseTimestampNtz(text);
}
