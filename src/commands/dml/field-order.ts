/** INSERT BY NAME matches the fields of structs by name too, where a cast would pair them by position. */
import { indexOfName } from '../../catalog/names.js';
import type { EvalSettings } from '../../config/eval-settings.js';
import { SqlError } from '../../errors/sql-error.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import { parseExpression } from '../../syntax/parse.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import { childTypes, type DataType, type Field, type Schema } from '../../types/data-type.js';
import { quoteName } from '../../types/type-names.js';

/** The plan with the fields of its structs, at any depth, in the order that the table has. */
export async function inTableOrder(plan: LogicalPlan, columns: Schema, context: Attempt): Promise<LogicalPlan> {
  const { settings } = context;
  const output = outputOf(plan);
  const names = output.map(({ name }) => quoteName(name));
  const texts = output.map(({ name, type }, index) => {
    const target = columns[indexOfName(columns, name, settings)] as Field | undefined;
    return target ? reordered(names[index], type, target.type, settings, 0) : names[index];
  });
  if (texts.every((text, index) => text === names[index])) return plan;
  const items = texts.map((text, index): SyntaxExpression => ({
    kind: 'Alias',
    child: parseExpression(text, {}),
    name: output[index].name,
  }));
  return context.analyze({ kind: 'Select', child: { kind: 'Resolved', plan }, items });
}

/** SQL for the value, which is `value` itself if nothing has to move. */
function reordered(value: string, from: DataType, to: DataType, settings: EvalSettings, depth: number): string {
  const part = (name: string, position: number): string =>
    reordered(name, childTypes(from)[position], childTypes(to)[position], settings, depth + 1);
  const [key, item] = [`k${depth}`, `v${depth}`];
  const mapped = (input: string, how: string, parameters: string, name: string, position: number): string =>
    part(name, position) === name ? input : `${how}(${input}, ${parameters} -> ${part(name, position)})`;
  if (from.kind === 'array' && to.kind === 'array') return mapped(value, 'transform', item, item, 0);
  if (from.kind === 'map' && to.kind === 'map')
    return mapped(
      mapped(value, 'transform_keys', `(${key}, ${item})`, key, 0),
      'transform_values',
      `(${key}, ${item})`,
      item,
      1,
    );
  if (from.kind !== 'struct' || to.kind !== 'struct') return value;

  const access = from.fields.map(({ name }) => `${value}.${quoteName(name)}`);
  const fields = to.fields.map(({ name, type }) => {
    const position = indexOfName(from.fields, name, settings);
    if (position < 0)
      throw new SqlError(
        'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_FIND_DATA',
        `${value} has no field ${quoteName(name)}, which the table needs.`,
      );
    return reordered(access[position], from.fields[position].type, type, settings, depth);
  });
  const extra = from.fields.find(({ name }) => indexOfName(to.fields, name, settings) < 0);
  if (extra)
    throw new SqlError(
      'INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_STRUCT_FIELDS',
      `The table has no place for the field ${quoteName(extra.name)} of ${value}.`,
    );
  return fields.every((text, index) => text === access[index])
    ? value
    : `if(${value} IS NULL, NULL, struct(${fields.join(', ')}))`;
}
