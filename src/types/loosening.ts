import { arrayType, isNested, mapType, STRING, structType, type DataType } from './data-type.js';

/** The same type, with NULL allowed in every element, value and field. */
export function allNullable(type: DataType): DataType {
  if (type.kind === 'array') return arrayType(allNullable(type.element));
  if (type.kind === 'map') return mapType(allNullable(type.key), allNullable(type.value));
  if (type.kind !== 'struct') return type;
  return structType(type.fields.map((field) => ({ ...field, type: allNullable(field.type), nullable: true })));
}

/** The type that a value of a declared type has in a query: no lengths, and NULL allowed throughout. */
export function plainType(type: DataType): DataType {
  if (type.kind !== 'string' && !isNested(type)) return type;
  switch (type.kind) {
    case 'string':
      return STRING;
    case 'array':
      return { ...type, element: plainType(type.element), containsNull: true };
    case 'map':
      return { ...type, key: plainType(type.key), value: plainType(type.value), valueContainsNull: true };
    case 'struct':
      return {
        ...type,
        fields: type.fields.map((field) => ({ ...field, type: plainType(field.type), nullable: true })),
      };
  }
}
