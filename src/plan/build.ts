/** Constructors that work out a node's type and nullability. They expect operands that are already coerced. */
import type { EvalSettings } from '../config/eval-settings.js';
import { internalError } from '../errors/sql-error.js';
import { arrayType, BOOLEAN, type DataType, sameType } from '../types/data-type.js';
import { typeName } from '../types/type-names.js';
import { castCanGiveNull, type CastMode } from '../values/cast/rules.js';
import type { Value } from '../values/value.js';
import type { Case, Column, CompareOperator, Expression, GetField, Literal, Named, Variable } from './expression.js';

let lastId = 0;

/** Unique within the thread that plans. */
export function newId(): number {
  return ++lastId;
}

export function newColumn(name: string, type: DataType, nullable = true): Column {
  return { kind: 'Column', id: newId(), name, type, nullable };
}

export function withComment(column: Column, comment: string | undefined): Column {
  return comment === undefined ? column : { ...column, comment };
}

export function newVariable(name: string, type: DataType, nullable = true): Variable {
  return { kind: 'Variable', id: newId(), name, type, nullable };
}

/** Gives an expression a new column. */
export function named<E extends Expression>(name: string, expression: E): Named<E> {
  const column = newColumn(name, expression.type, expression.nullable);
  return { column: expression.kind === 'Column' ? withComment(column, expression.comment) : column, expression };
}

export function passThrough(column: Column): Named {
  return { column, expression: column };
}

export function literal(value: Value, type: DataType): Literal {
  return { kind: 'Literal', value, type, nullable: value === null };
}

export const TRUE = literal(true, BOOLEAN);
export const FALSE = literal(false, BOOLEAN);

const anyNullable = (expressions: readonly Expression[]): boolean => expressions.some((each) => each.nullable);

/** The cast that coercion adds, if one is needed. */
export function castTo(
  child: Expression,
  type: DataType,
  settings: EvalSettings,
  mode: CastMode = settings.ansi ? 'ansi' : 'legacy',
): Expression {
  if (sameType(child.type, type)) return child;
  const nullable = child.nullable || castCanGiveNull(child.type, type, mode);
  return { kind: 'Cast', child, type, nullable, mode, implicit: true, settings };
}

export function compare(operator: CompareOperator, left: Expression, right: Expression): Expression {
  const nullable = operator !== '<=>' && (left.nullable || right.nullable);
  return { kind: 'Compare', operator, left, right, type: BOOLEAN, nullable };
}

function junction(kind: 'And' | 'Or', operands: readonly Expression[]): Expression {
  const terms = operands.flatMap((term) => (term.kind === kind ? term.terms : term));
  if (terms.length === 0) return kind === 'And' ? TRUE : FALSE;
  return terms.length === 1 ? terms[0] : { kind, terms, type: BOOLEAN, nullable: anyNullable(terms) };
}

export function and(terms: readonly Expression[]): Expression {
  return junction('And', terms);
}

export function or(terms: readonly Expression[]): Expression {
  return junction('Or', terms);
}

export function not(child: Expression): Expression {
  return { kind: 'Not', child, type: BOOLEAN, nullable: child.nullable };
}

export function isNull(child: Expression): Expression {
  return { kind: 'IsNull', child, type: BOOLEAN, nullable: false };
}

export function isNotNull(child: Expression): Expression {
  return { kind: 'IsNotNull', child, type: BOOLEAN, nullable: false };
}

export function isIn(value: Expression, list: readonly Expression[]): Expression {
  return { kind: 'In', value, list, type: BOOLEAN, nullable: value.nullable || anyNullable(list) };
}

export function caseWhen(branches: Case['branches'], otherwise?: Expression, type = branches[0].then.type): Case {
  const nullable = !otherwise || otherwise.nullable || branches.some(({ then }) => then.nullable);
  return { kind: 'Case', branches, otherwise, type, nullable };
}

export function coalesce(args: readonly Expression[], type = args[0].type): Expression {
  return { kind: 'Coalesce', args, type, nullable: args.every((arg) => arg.nullable) };
}

export function getField(child: Expression, ordinal: number, spelled?: string): GetField {
  const outer = child.type;
  const struct = outer.kind === 'array' ? outer.element : outer;
  if (struct.kind !== 'struct') throw internalError(`A ${typeName(outer)} has no fields.`);
  const field = struct.fields[ordinal];
  const name = spelled ?? field.name;
  if (outer.kind !== 'array') {
    return { kind: 'GetField', child, ordinal, name, type: field.type, nullable: child.nullable || field.nullable };
  }
  const type = arrayType(field.type, outer.containsNull || field.nullable);
  return { kind: 'GetField', child, ordinal, name, type, nullable: child.nullable };
}

/** For a rewrite that mentions `value` more than once. Columns and literals stay visible to the optimizer. */
export function evaluateOnce(value: Expression, use: (value: Expression) => Expression): Expression {
  if (isPlainReference(value)) return use(value);
  const variable = newVariable('value', value.type, value.nullable);
  const body = use(variable);
  return { kind: 'Let', variable, value, body, type: body.type, nullable: body.nullable };
}

function isPlainReference(expression: Expression): boolean {
  if (expression.kind === 'GetField' || expression.kind === 'Cast') return isPlainReference(expression.child);
  return expression.kind === 'Column' || expression.kind === 'Literal' || expression.kind === 'Variable';
}
