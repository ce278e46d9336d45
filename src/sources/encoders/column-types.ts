import { SqlError } from '../../errors/sql-error.js';
import { containsType, type DataType, type Schema } from '../../types/data-type.js';
import { quoteName, typeSql } from '../../types/type-names.js';

/** Refuses a column that holds, at any depth, a type that the format has no form for. */
export function refuseTypes(format: string, schema: Schema, refused: (type: DataType) => boolean): void {
  const column = schema.find(({ type }) => containsType(type, refused));
  if (!column) return;
  throw new SqlError(
    'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    `A ${format} file cannot hold the column ${quoteName(column.name)} of type ${typeSql(column.type)}. ` +
      'Cast it, or choose another format.',
  );
}
