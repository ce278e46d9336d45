/** A Delta table's columns, and the names or ids that its files have for them. */
import { unsupported } from '../../errors/sql-error.js';
import type { StoredField } from '../../formats/data-file.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  type DataType,
  DATE,
  DOUBLE,
  field,
  FLOAT,
  INT,
  isAnsiInterval,
  mapType,
  SMALLINT,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  VARIANT,
  VOID,
} from '../../types/data-type.js';
import { decimalNamed, intervalNamed, quoteName } from '../../types/type-names.js';
import { quoteText } from '../../values/cast/conversion.js';

type DeltaType =
  | string
  | { readonly type: 'struct'; readonly fields: readonly DeltaField[] }
  | { readonly type: 'array'; readonly elementType: DeltaType }
  | { readonly type: 'map'; readonly keyType: DeltaType; readonly valueType: DeltaType }
  | { readonly type: 'udt'; readonly sqlType: DeltaType };

interface DeltaField {
  readonly name: string;
  readonly type: DeltaType;
  readonly metadata?: Readonly<Record<string, unknown>>;
}

export interface DeltaColumn extends StoredField {
  readonly type: DataType;
  /** Its name in partition values and statistics. */
  readonly physicalName: string;
  /** Older files have a narrower type. */
  readonly wasWidened: boolean;
  readonly parts: readonly DeltaColumn[];
}

const SIMPLE_TYPES = new Map<string, DataType>([
  ['byte', TINYINT],
  ['short', SMALLINT],
  ['integer', INT],
  ['long', BIGINT],
  ...[STRING, BINARY, BOOLEAN, FLOAT, DOUBLE, DATE, TIMESTAMP, TIMESTAMP_NTZ, VOID, VARIANT].map(
    (type) => [type.kind, type] as const,
  ),
]);

/** `mode` is that of the column mapping: `none`, `name` or `id`. */
export function deltaColumns(schemaString: string, mode: string): readonly DeltaColumn[] {
  const columnOf = ({ name, type, metadata = {} }: DeltaField): DeltaColumn => {
    if (metadata.__COLLATIONS) throw unsupported(`The collation of the Delta column ${quoteName(name)}`);
    const physicalName = mode === 'none' ? name : String(metadata['delta.columnMapping.physicalName'] ?? name);
    const id = mode === 'id' ? (metadata['delta.columnMapping.id'] as number | undefined) : undefined;
    return {
      name: name.toString(),
      physicalName,
      storedNames: [physicalName],
      id,
      wasWidened: 'delta.typeChanges' in metadata,
      ...typed(type),
    };
  };
  const typed = (type: DeltaType): Pick<DeltaColumn, 'type' | 'parts'> => {
    if (typeof type === 'string') return { type: simpleType(type), parts: [] };
    if (type.type === 'udt') return typed(type.sqlType);
    if (type.type === 'struct') {
      const parts = type.fields.map(columnOf);
      return { type: structType(parts.map((part) => field(part.name, part.type))), parts };
    }
    const parts = (type.type === 'array' ? [type.elementType] : [type.keyType, type.valueType]).map((part) =>
      columnOf({ name: '', type: part }),
    );
    return { type: type.type === 'array' ? arrayType(parts[0].type) : mapType(parts[0].type, parts[1].type), parts };
  };
  return typed(JSON.parse(schemaString) as DeltaType).parts;
}

function simpleType(name: string): DataType {
  const interval = [INT, BIGINT].map((stored) => intervalNamed(name, stored)).find(isAnsiInterval);
  const type =
    SIMPLE_TYPES.get(name) ?? decimalNamed(name) ?? interval ?? (/^(var)?char\(/.test(name) ? STRING : undefined);
  if (!type) throw unsupported(`The Delta type ${quoteText(name)}`);
  return type;
}
