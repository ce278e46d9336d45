/** The type that a VARIANT's content would have. An object is a struct whose fields are sorted by name. */
import {
  arrayType,
  type DataType,
  decimalType,
  DOUBLE,
  field,
  FLOAT,
  isDatetime,
  isFloating,
  isNumeric,
  MAX_PRECISION,
  type Schema,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VARIANT,
  VOID,
} from '../../types/data-type.js';
import { decimalFor } from '../../types/type-class.js';
import { quoteIfNeeded, typeName, typeSql } from '../../types/type-names.js';
import type { VariantNode } from '../../values/variant/layout.js';

/** Spark names it, and has no SQL type for it. */
const UUID: DataType = { kind: 'string', declared: { as: 'char', length: 36 } };

export function typeInVariant(node: VariantNode): DataType {
  if (node.isArray) return arrayType(node.children().map(typeInVariant).reduce(mergeVariantTypes, VOID));
  if (node.isObject) return objectType(node.children().map((child, at) => field(node.key(at), typeInVariant(child))));
  const { type, isUuid } = node.scalar();
  return isUuid ? UUID : type;
}

function objectType(fields: Schema): DataType {
  const merged = new Map<string, DataType>();
  for (const { name, type } of fields) merged.set(name, mergeVariantTypes(merged.get(name) ?? VOID, type));
  return structType([...merged.keys()].sort().map((name) => field(name, merged.get(name) ?? VOID)));
}

export function mergeVariantTypes(a: DataType, b: DataType): DataType {
  if (a.kind === 'void' || b.kind === 'void') return a.kind === 'void' ? b : a;
  if (a.kind === 'array' && b.kind === 'array') return arrayType(mergeVariantTypes(a.element, b.element));
  if (a.kind === 'struct' && b.kind === 'struct') return objectType([...a.fields, ...b.fields]);
  if (typeName(a) === typeName(b)) return a;
  if (isDatetime(a) && isDatetime(b))
    return a.kind === 'timestamp' || b.kind === 'timestamp' ? TIMESTAMP : TIMESTAMP_NTZ;
  if (!isNumeric(a) || !isNumeric(b)) return VARIANT;
  if (isFloating(a) || isFloating(b))
    return [a, b].every(({ kind }) => kind === 'float' || kind === 'bigint') ? FLOAT : DOUBLE;
  const [x, y] = [a, b].map(decimalFor);
  const [scale, digits] = [Math.max(x.scale, y.scale), Math.max(x.precision - x.scale, y.precision - y.scale)];
  return scale + digits > MAX_PRECISION ? DOUBLE : decimalType(scale + digits, scale);
}

export function variantTypeText(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${variantTypeText(type.element)}>`;
  if (type.kind !== 'struct') return type.kind === 'string' && type.declared ? 'UUID' : typeSql(type);
  return `OBJECT<${type.fields.map((each) => `${quoteIfNeeded(each.name)}: ${variantTypeText(each.type)}`).join(', ')}>`;
}
