import { literal } from '../../plan/build.js';
/** `*`, `table.*`, `struct.*`, and their EXCEPT lists. */
import { SqlError } from '../../errors/sql-error.js';
import { resolveCall } from '../../functions/resolve.js';
import type { Attribute } from '../../plan/attributes.js';
import { getField } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { columnName, spelledAs } from '../../plan/printing/expression-text.js';
import type { Name, Star } from '../../syntax/tree/expressions.js';
import { STRING } from '../../types/data-type.js';
import { quoteIfNeeded, typeSql } from '../../types/type-names.js';
import type { Scope } from '../expressions/scope.js';
import { findAttribute, hasQualifier } from './attributes.js';
import { fieldOrdinal } from './fields.js';
import { dotted } from './spelling.js';
import { UnresolvedColumnError } from './unresolved.js';

export interface StarColumn {
  readonly name: string;
  readonly expression: Expression;
  /** Set when the expression is a column of the input, as it stands. */
  readonly attribute?: Attribute;
}

export function expandStar(star: Star, scope: Scope): StarColumn[] {
  const columns = star.target ? expandTarget(star, star.target, scope) : scope.input.visible.map(starColumn);
  if (star.pattern !== undefined) {
    const { env } = scope;
    const pattern = literal(`\\A(?${env.settings.caseSensitive ? '' : 'i'}:${star.pattern})\\z`, STRING);
    return columns.filter(({ name }) =>
      env.evaluate(resolveCall({ name: 'rlike', args: [literal(name, STRING), pattern], span: star.span }, env)),
    );
  }
  return star.except ? withoutExcepted(columns, star.except, scope) : columns;
}

function starColumn(attribute: Attribute): StarColumn {
  return { name: attribute.column.name, expression: attribute.column, attribute };
}

function expandTarget(star: Star, target: readonly string[], scope: Scope): StarColumn[] {
  const { settings, outer } = scope.env;
  const ofTable = ({ input }: Scope): Attribute[] =>
    [...input.hidden.filter((each) => each.qualifiedOnly), ...input.visible].filter((each) =>
      hasQualifier(each, target, settings),
    );
  const own = ofTable(scope);
  if (own.length > 0) return own.map(starColumn);

  const name: Name = { kind: 'Name', parts: target, span: star.span };
  const local = scope.findColumn(name);
  const enclosing = local || !outer ? [] : ofTable(outer.scope);
  if (enclosing.length > 0) {
    enclosing.forEach(({ column }) => outer?.used.add(column.id));
    return enclosing.map(({ column }) => ({ name: column.name, expression: column }));
  }
  const struct = local ?? scope.findOuter(name);
  if (!struct) {
    const known = scope.input.visible.map(({ column }) => quoteIfNeeded(column.name)).slice(0, 10);
    throw new SqlError(
      'CANNOT_RESOLVE_STAR_EXPAND',
      `${dotted(target)} is neither a table nor a struct here. The columns start with: ${known.join(', ')}.`,
      star.span,
    );
  }
  if (struct.type.kind === 'struct') return fieldsOf(struct);
  throw new SqlError(
    'CANNOT_RESOLVE_STAR_EXPAND',
    `Only a table or a struct can be expanded with .*, and ${dotted(target)} is ${typeSql(struct.type)}.`,
    star.span,
  );
}

function fieldsOf(struct: Expression): StarColumn[] {
  const fields = struct.type.kind === 'struct' ? struct.type.fields : [];
  return fields.map(({ name }, ordinal) => {
    const field = getField(struct, ordinal);
    return { name, expression: spelledAs(field, () => `${columnName(field)} AS ${name}`) };
  });
}

/** One entry of EXCEPT: a column by position, and the path of fields below it. */
interface Exception {
  readonly position: number;
  readonly path: readonly string[];
  readonly name: Name;
}

function withoutExcepted(columns: readonly StarColumn[], names: readonly Name[], scope: Scope): StarColumn[] {
  const visible = columns.map(({ name, expression: { type, nullable }, attribute }, id): Attribute => ({
    column: { kind: 'Column', id, name, type, nullable },
    qualifier: attribute?.qualifier ?? [],
  }));
  const exceptions = names.map((name): Exception => {
    const match = findAttribute({ visible, hidden: [] }, name.parts, scope.env.settings, name.span);
    if (!match) throw new UnresolvedColumnError(name.parts, visible, name.span);
    return { position: match.attribute.column.id, path: name.parts.slice(match.length), name };
  });
  return prune(columns, exceptions, scope);
}

function prune(columns: readonly StarColumn[], exceptions: readonly Exception[], scope: Scope): StarColumn[] {
  return columns.flatMap((column, position) => {
    const own = exceptions.filter((each) => each.position === position);
    if (own.length === 0) return [column];
    if (own.every(({ path }) => path.length > 0)) return [pruneFields(column, own, scope)];
    if (own.length === 1) return [];
    const listed = own.map(({ name }) => dotted(name.parts)).join(' and ');
    throw new SqlError('EXCEPT_OVERLAPPING_COLUMNS', `${listed} overlap in the EXCEPT list.`, own[1].name.span);
  });
}

function pruneFields({ name, expression }: StarColumn, exceptions: readonly Exception[], scope: Scope): StarColumn {
  const { type } = expression;
  if (type.kind !== 'struct') {
    throw new SqlError(
      type.kind === 'array' || type.kind === 'map'
        ? 'EXCEPT_NESTED_COLUMN_INVALID_TYPE'
        : 'INVALID_EXTRACT_BASE_FIELD_TYPE',
      `EXCEPT can remove fields only from a struct, and ${quoteIfNeeded(name)} is ${typeSql(type)}.`,
      exceptions[0].name.span,
    );
  }
  const inner = exceptions.map(({ path: [first, ...path], name: written }) => ({
    position: fieldOrdinal(type, first, scope.env.settings, written.span),
    path,
    name: written,
  }));
  const args = prune(fieldsOf(expression), inner, scope).flatMap((kept) => [
    literal(kept.name, STRING),
    kept.expression,
  ]);
  return { name, expression: resolveCall({ name: 'named_struct', args }, scope.env) };
}
