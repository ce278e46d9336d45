/** A program's `DataSource` behind the interface of the built-in ones. */
import type { OpenCustomSource } from '../catalog/catalog.js';
import { batchOf } from '../columnar/batches.js';
import { invalidArgument, schemaFrom } from '../dataframe/arguments.js';
import type { DataSource, SourceFilter } from '../dataframe/public-types.js';
import { SqlError } from '../errors/sql-error.js';
import { describeValue, messageOf, UnfitValue } from '../functions/user/failures.js';
import { fromJs, isRecord } from '../functions/user/from-js.js';
import { toJs } from '../functions/user/to-js.js';
import type { Literal } from '../plan/expression.js';
import type { Scan } from '../plan/logical-plan.js';
import { predicateOf, type ScanPredicate } from '../plan/scan-predicate.js';
import { streamedRelation, type ReadRows } from '../tables/streamed.js';
import { structType } from '../types/data-type.js';
import type { Value } from '../values/value.js';

export function customSource(name: string, source: DataSource): OpenCustomSource {
  if (typeof source?.read !== 'function') throw invalidArgument('A data source', 'an object with read()', source);
  return async (options, given, { timeZone }) => {
    const declared = async (): Promise<string> => {
      try {
        return typeof source.schema === 'function' ? await source.schema(options) : source.schema;
      } catch (error) {
        throw sourceFailure(name, error);
      }
    };
    return streamedRelation(given ?? schemaFrom(await declared()), name, reader(name, source, options, timeZone));
  };
}

function reader(name: string, source: DataSource, options: ReadonlyMap<string, string>, timeZone: string): ReadRows {
  return async function* (scan, { batchRows, signal }) {
    const fields = scan.output.map((column, index) => ({
      ...column,
      name: scan.relation.schema[scan.ordinals[index]].name,
    }));
    const readRow = fromJs(structType(fields), false, { timeZone, extraProperties: true });
    const request = {
      options,
      columns: fields.map((field) => field.name),
      filters: scan.filters.flatMap((filter) => sourceFilter(predicateOf(filter), scan) ?? []),
      // The limit counts rows that have passed the filters, which the source need not apply.
      limit: scan.filters.length === 0 ? scan.limit : undefined,
      signal,
    };
    const types = fields.map(({ type }) => type);
    const fullAt = Math.min(batchRows, request.limit ?? Infinity);
    const rows: Value[][] = [];
    try {
      for await (const row of source.read(request)) {
        signal.throwIfAborted();
        if (!isRecord(row)) throw new UnfitValue(`${describeValue(row)} is not an object`);
        if (rows.push(readRow(row) as Value[]) >= fullAt) yield batchOf(types, rows.splice(0));
      }
    } catch (error) {
      throw sourceFailure(name, error);
    }
    if (rows.length > 0) yield batchOf(types, rows);
  };
}

function sourceFailure(name: string, thrown: unknown): SqlError {
  const problem =
    thrown instanceof UnfitValue ? `gave a wrong row: ${thrown.explanation}.` : `threw: ${messageOf(thrown)}`;
  return Object.assign(new SqlError('DATA_SOURCE_FAILED', `The data source ${name} ${problem}`), { cause: thrown });
}

/** Only plain columns are offered to a program's source, and only one to a filter. */
function sourceFilter(predicate: ScanPredicate, { output, ordinals, relation }: Scan): SourceFilter | undefined {
  if (!('operand' in predicate)) return undefined;
  const { column: own, path, storedType, type } = predicate.operand;
  if (path.length > 0 || storedType !== type) return undefined;
  const column = relation.schema[ordinals[output.findIndex(({ id }) => id === own.id)]].name;
  const valueOf = ({ value }: Literal): unknown => toJs(type)(value);
  switch (predicate.kind) {
    case 'IsNull':
      return { column, operator: 'isNull' };
    case 'IsNotNull':
      return { column, operator: 'isNotNull' };
    case 'In':
      return { column, operator: 'in', values: predicate.values.map(valueOf).filter((value) => value !== null) };
    case 'Compare': {
      const { operator, value } = predicate;
      return operator === '<=>' || value.value === null ? undefined : { column, operator, value: valueOf(value) };
    }
    case 'Match':
      return undefined;
  }
}
