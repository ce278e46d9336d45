/** The JSON form of a data type, as PySpark's `schema.json()` writes it. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { parseDataType } from '../../syntax/parse.js';
import { arrayType, field, mapType, structType, type DataType } from '../../types/data-type.js';
import { JsonArray, JsonObject, type JsonNode } from '../../values/json/node.js';
import { tryReadJson } from '../../values/json/reader.js';

function member(node: JsonNode | undefined, key: string): JsonNode | undefined {
  return node instanceof JsonObject ? node.values[node.keys.indexOf(key)] : undefined;
}

export function typeOfJsonSchema(text: string, settings: EvalSettings): DataType {
  const fail = (): never => {
    throw new SqlError(
      'PARSE_SYNTAX_ERROR',
      'The schema starts as JSON does, but is not the JSON form of a data type.',
    );
  };
  const fieldOf = (node: JsonNode): ReturnType<typeof field> => {
    const name = member(node, 'name');
    return typeof name === 'string' ? field(name, typeOf(member(node, 'type'))) : fail();
  };
  const typeOf = (node: JsonNode | undefined): DataType => {
    if (typeof node === 'string') return parseDataType(node, settings);
    const [kind, fields] = [member(node, 'type'), member(node, 'fields')];
    if (kind === 'array') return arrayType(typeOf(member(node, 'elementType')));
    if (kind === 'map') return mapType(typeOf(member(node, 'keyType')), typeOf(member(node, 'valueType')));
    return kind === 'struct' && fields instanceof JsonArray ? structType(fields.items.map(fieldOf)) : fail();
  };
  return typeOf(tryReadJson(text, {}));
}
