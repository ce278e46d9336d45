/** A program's own rows as a relation in memory. */
import type { Table } from 'apache-arrow';
import { fromRecordBatch } from '../columnar/arrow/from-arrow.js';
import { fromArrowSchema } from '../columnar/arrow/types.js';
import { batchOf } from '../columnar/batches.js';
import { invalidArgument, toLiteral } from '../dataframe/arguments.js';
import type { Parameter } from '../dataframe/public-types.js';
import { SqlError } from '../errors/sql-error.js';
import { describeValue, UnfitValue } from '../functions/user/failures.js';
import { fromJs, isRecord } from '../functions/user/from-js.js';
import type { Relation } from '../plan/logical-plan.js';
import { memoryRelation } from '../tables/memory.js';
import {
  arrayType,
  DOUBLE,
  field,
  isNumeric,
  mapType,
  structType,
  VOID,
  type DataType,
  type Schema,
} from '../types/data-type.js';
import { typeSql } from '../types/type-names.js';
import type { Value } from '../values/value.js';

export function localRelation(data: Iterable<object> | Table, schema: Schema | undefined, timeZone: string): Relation {
  if (typeof data !== 'object' || !data || !(Symbol.iterator in data))
    throw invalidArgument('The data', 'an iterable of objects, or an Arrow table', data);
  if (!('batches' in data && 'schema' in data)) return objectsRelation([...data], schema, timeZone);
  if (schema)
    throw new SqlError('INVALID_PARAMETER_VALUE', 'An Arrow table has a schema of its own. Use as() or toDF().');
  return memoryRelation(fromArrowSchema(data.schema), data.batches.map(fromRecordBatch));
}

function objectsRelation(rows: readonly object[], given: Schema | undefined, timeZone: string): Relation {
  const schema = given ?? inferSchema(rows);
  const readRow = fromJs(structType(schema), false, { timeZone, extraProperties: true });
  const values: Value[][] = [];
  try {
    for (const row of rows) values.push(readRow(row) as Value[]);
  } catch (error) {
    if (!(error instanceof UnfitValue)) throw error;
    throw new SqlError(
      'FIELD_DATA_TYPE_UNACCEPTABLE',
      `The row at index ${values.length} is wrong: ${error.explanation}.`,
    );
  }
  return memoryRelation(schema, [
    batchOf(
      schema.map(({ type }) => type),
      values,
    ),
  ]);
}

function inferSchema(rows: readonly object[]): Schema {
  const other = rows.findIndex((row) => !isRecord(row));
  if (rows.length === 0 || other >= 0) {
    const problem = other >= 0 ? `${describeValue(rows[other])} is not an object` : 'There are no rows';
    throw new SqlError('UNABLE_TO_INFER_SCHEMA', `${problem}, so the columns are unknown. Give a schema.`);
  }
  return inferFields(rows as Record<string, unknown>[], '');
}

/** In the order in which the names first appear. */
function inferFields(objects: readonly Readonly<Record<string, unknown>>[], prefix: string): Schema {
  const valuesByName = new Map<string, unknown[]>();
  for (const object of objects) {
    for (const name of Object.keys(object)) {
      const values = valuesByName.get(name);
      if (values) values.push(object[name]);
      else valuesByName.set(name, [object[name]]);
    }
  }
  return [...valuesByName].map(([name, values]) => field(name, inferType(values, prefix + name)));
}

function inferType(all: readonly unknown[], path: string): DataType {
  const values = all.filter((value) => value !== null && value !== undefined);
  if (values.length === 0) return VOID;
  if (values.every(isRecord)) return structType(inferFields(values, `${path}.`));
  if (values.every(Array.isArray)) return arrayType(inferType(values.flat(), path));
  if (values.every((value) => value instanceof Map)) {
    const part = (side: 'keys' | 'values'): DataType =>
      inferType(
        values.flatMap((map) => [...map[side]()]),
        path,
      );
    return mapType(part('keys'), part('values'));
  }
  return values.reduce((type: DataType, value) => {
    const isScalar = !isRecord(value) && !Array.isArray(value) && !(value instanceof Map);
    const next = isScalar ? toLiteral(value as Parameter).type : undefined;
    if (next && (type === VOID || type === next)) return next;
    if (next && isNumeric(type) && isNumeric(next)) return type === DOUBLE || next.kind === 'int' ? type : next;
    throw new SqlError(
      'UNABLE_TO_INFER_SCHEMA',
      `${path} holds values of different kinds, such as ${describeValue(value)}${type === VOID ? '' : ` beside a ${typeSql(type)}`}.`,
    );
  }, VOID);
}
