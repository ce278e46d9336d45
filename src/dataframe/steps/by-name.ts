/** Matching columns, and the fields of structs, by name rather than by position. */
import { attributesOf } from '../../analyzer/names/attributes.js';
import { UnresolvedColumnError } from '../../analyzer/names/unresolved.js';
import { indexOfName, requireDistinctNames } from '../../catalog/names.js';
import type { EvalSettings } from '../../config/eval-settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { literal, newId } from '../../plan/build.js';
import type { Column } from '../../plan/expression.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import { widerType } from '../../types/common-type.js';
import { childTypes, isNested, sameType, STRING, type DataType, type Schema } from '../../types/data-type.js';
import { plainType } from '../../types/loosening.js';
import { typeSql } from '../../types/type-names.js';
import type { Recipe } from '../step.js';
import { aliasOf, callOf, castOf, reference, selectOf } from './nodes.js';

interface Matching {
  readonly settings: EvalSettings;
  /** Whether a field that is wanted, and absent, is NULL. */
  readonly allowsMissing: boolean;
  /** Sees each value that holds no struct, with the type that is wanted. */
  readonly leaf?: (value: SyntaxExpression, from: DataType, to: DataType, path: string) => SyntaxExpression;
}

export function unionByName(allowsMissing: boolean): Recipe {
  return {
    positional: true,
    build({ inputs, settings }) {
      const sides = inputs.map(({ plan }) => outputOf(plan));
      for (const side of sides)
        requireDistinctNames(
          side.map(({ name }) => name),
          settings,
        );
      const wanted = mergedFields(sides[0], sides[1], settings);
      if (!allowsMissing && sides[0].length < sides[1].length) {
        const extra = wanted.slice(sides[0].length).map(({ name }) => name);
        throw new SqlError(
          'NUM_COLUMNS_MISMATCH',
          `Only the second DataFrame has ${extra.join(', ')}. Allow missing columns.`,
        );
      }
      const arranged = inputs.map((input, side) =>
        selectOf(input, arrangeColumns(sides[side], wanted, { settings, allowsMissing })),
      );
      return { kind: 'Union', all: true, inputs: arranged };
    },
  };
}

/** Picks the schema's columns, and casts them where that can lose nothing. */
export function conformTo(schema: Schema): Recipe {
  return {
    build({ child, columns, settings }) {
      const leaf: Matching['leaf'] = (value, from, to, path) => {
        if (!canUpCast(from, to, settings)) {
          throw new SqlError(
            'CANNOT_UP_CAST_DATATYPE',
            `${path} is ${typeSql(from)}, and not every such value is a ${typeSql(to)}. Cast it first, or declare it so.`,
          );
        }
        return sameType(from, to) ? value : castOf(value, plainType(to));
      };
      const items = arrangeColumns(columns, schema, { settings, allowsMissing: false, leaf });
      return selectOf(
        child,
        items.map((item, index) => {
          const { name, nullable } = schema[index];
          return nullable ? item : aliasOf(callOf('assert_not_null', item, literal(name, STRING)), name);
        }),
      );
    },
  };
}

function canUpCast(from: DataType, to: DataType, settings: EvalSettings): boolean {
  if (from.kind === 'void' || (to.kind === 'string' && !isNested(from))) return true;
  const wider = widerType(from, to, settings, false);
  return wider !== undefined && sameType(wider, to);
}

/** The left side's fields, then those that only the right has; and the same inside them. */
function mergedFields(left: Schema, right: Schema, settings: EvalSettings): Schema {
  const merge = (a: DataType, b: DataType | undefined): DataType => {
    if (a.kind === 'struct' && b?.kind === 'struct')
      return { ...a, fields: mergedFields(a.fields, b.fields, settings) };
    return a.kind === 'array' && b?.kind === 'array' ? { ...a, element: merge(a.element, b.element) } : a;
  };
  return [
    ...left.map((field) => ({
      ...field,
      type: merge(field.type, right[indexOfName(right, field.name, settings)]?.type),
    })),
    ...right.filter(({ name }) => indexOfName(left, name, settings) < 0),
  ];
}

function arrangeColumns(columns: readonly Column[], wanted: Schema, matching: Matching): SyntaxExpression[] {
  return wanted.map(({ name, type }) => {
    const column = columns[indexOfName(columns, name, matching.settings)] as Column | undefined;
    if (!column && matching.allowsMissing) return aliasOf(literal(null, type), name);
    if (!column) throw new UnresolvedColumnError([name], attributesOf(columns), undefined);
    if (columns.some((other) => other !== column && indexOfName([other], name, matching.settings) === 0))
      throw new SqlError('AMBIGUOUS_REFERENCE', `Two columns are named ${name}. Rename or drop one.`);
    const value = arrange(reference(column), column.type, type, name, matching);
    return value.kind === 'Resolved' && column.name === name ? value : aliasOf(value, name);
  });
}

function arrange(
  value: SyntaxExpression,
  from: DataType,
  to: DataType,
  path: string,
  matching: Matching,
): SyntaxExpression {
  if (sameType(from, to)) return value;
  if (from.kind === 'array' && to.kind === 'array') {
    const parameter = `element_${newId()}`;
    const [[inner], [wanted]] = [childTypes(from), childTypes(to)];
    const body = arrange({ kind: 'Name', parts: [parameter] }, inner, wanted, `${path}.element`, matching);
    return body.kind === 'Name' ? value : callOf('transform', value, { kind: 'Lambda', parameters: [parameter], body });
  }
  if (from.kind !== 'struct' || to.kind !== 'struct') return matching.leaf?.(value, from, to, path) ?? value;
  const args = to.fields.flatMap(({ name, type }) => {
    const own = from.fields[indexOfName(from.fields, name, matching.settings)] as Schema[number] | undefined;
    if (!own && !matching.allowsMissing) throw new SqlError('FIELD_NOT_FOUND', `${path} has no field ${name}.`);
    const field = own
      ? arrange({ kind: 'FieldAccess', base: value, name: own.name }, own.type, type, `${path}.${name}`, matching)
      : literal(null, type);
    return [literal(name, STRING), field];
  });
  const isPresent: SyntaxExpression = { kind: 'IsNull', child: value, negated: true };
  return { kind: 'Case', branches: [{ when: isPresent, then: callOf('named_struct', ...args) }] };
}
