import { type DataType, decimalType, isNested, MAX_PRECISION, type StringType } from './data-type.js';

/** As `dtypes` and `typeof` give it: `array<decimal(10,2)>`. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'string':
      return (type.declared ? `${type.declared.as}(${type.declared.length})` : 'string') + collateClause(type);
    case 'time':
      return `time(${type.precision})`;
    case 'calendarInterval':
      return 'interval';
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return type.start === type.end ? `interval ${type.start}` : `interval ${type.start} to ${type.end}`;
    case 'array':
      return `array<${typeName(type.element)}>`;
    case 'map':
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    case 'struct':
      return `struct<${type.fields.map((field) => `${field.name}:${typeName(field.type)}`).join(',')}>`;
    case 'void':
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
    case 'float':
    case 'double':
    case 'binary':
    case 'variant':
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return type.kind;
  }
}

function collateClause({ collation }: StringType): string {
  return collation ? ` collate ${collation}` : '';
}

/** As SQL spells it, in casts and messages: `ARRAY<DECIMAL(10,2)>`. */
export function typeSql(type: DataType): string {
  return sqlOf(type, false);
}

/** The same, with the comments of struct fields. */
export function definitionSql(type: DataType): string {
  return sqlOf(type, true);
}

export function quoteString(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

function sqlOf(type: DataType, withComments: boolean): string {
  const inner = (each: DataType): string => sqlOf(each, withComments);
  if (type.kind === 'string' && type.collation)
    return `${typeSql({ ...type, collation: undefined })} COLLATE ${type.collation}`;
  if (!isNested(type)) return typeName(type).toUpperCase();
  switch (type.kind) {
    case 'array':
      return `ARRAY<${inner(type.element)}>`;
    case 'map':
      return `MAP<${inner(type.key)}, ${inner(type.value)}>`;
    case 'struct': {
      const fields = type.fields.map(
        ({ name, type: own, nullable, comment }) =>
          `${quoteIfNeeded(name)}: ${inner(own)}${nullable ? '' : ' NOT NULL'}` +
          (withComments && comment !== undefined ? ` COMMENT ${quoteString(comment)}` : ''),
      );
      return `STRUCT<${fields.join(', ')}>`;
    }
  }
}

export function quoteName(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

export function quoteIfNeeded(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : quoteName(name);
}

/** The key under which Spark notes, in Avro and ORC, a type that the format lacks. */
export const SQL_TYPE_KEY = 'spark.sql.catalyst.type';

/** The interval that Spark has named beside the integer type that stands in for it in a file, or else that type. */
export function intervalNamed(name: unknown, stored: DataType): DataType {
  const [, start, end = start] = /^interval (\w+)(?: to (\w+))?$/.exec(typeof name === 'string' ? name : '') ?? [];
  const units = stored.kind === 'int' ? /^(year|month)$/ : /^(day|hour|minute|second)$/;
  if ((stored.kind !== 'int' && stored.kind !== 'bigint') || !units.test(start) || !units.test(end)) return stored;
  return { kind: stored.kind === 'int' ? 'yearMonthInterval' : 'dayTimeInterval', start, end } as DataType;
}

/** As table formats write it: `decimal(9, 2)`. */
export function decimalNamed(name: string): DataType | undefined {
  const [precision, scale] = /^decimal\(\s*(\d+)\s*,\s*(\d+)\s*\)$/.exec(name)?.slice(1).map(Number) ?? [0, 0];
  return precision >= 1 && precision <= MAX_PRECISION && scale <= precision ? decimalType(precision, scale) : undefined;
}
