/** The options `customSchema` and `createTableColumnTypes`, which give some columns other types. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { invalidOption } from '../../config/options.js';
import { SqlError } from '../../errors/sql-error.js';
import { parseSchema } from '../../syntax/parse.js';
import type { Schema } from '../../types/data-type.js';

/** A name in the right case wins, since a database may have both `a` and `A`. */
export function findColumn<T extends { readonly name: string }>(
  columns: readonly T[],
  name: string,
  { caseSensitive }: EvalSettings,
): T {
  const found =
    columns.find((column) => column.name === name) ??
    columns.find((column) => !caseSensitive && column.name.toLowerCase() === name.toLowerCase());
  if (found) return found;
  const names = columns.map((column) => column.name).join(', ');
  throw new SqlError('COLUMN_NOT_DEFINED_IN_TABLE', `The table has no column ${name}. It has: ${names}.`);
}

export function withDeclaredTypes(
  schema: Schema,
  option: string,
  text: string | undefined,
  settings: EvalSettings,
): Schema {
  if (text === undefined) return schema;
  const declared = parseSchema(text, settings);
  if (declared.kind !== 'struct')
    throw invalidOption(option, text, "a list of columns, such as 'id BIGINT, name STRING'");
  const types = new Map(declared.fields.map(({ name, type }) => [findColumn(schema, name, settings), type]));
  return schema.map((field) => ({ ...field, type: types.get(field) ?? field.type }));
}
