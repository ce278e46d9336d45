/** A program's `DataSource` behind the interface of the built-in ones. */
import type { OpenCustomSource } from '../catalog/catalog.js';
import { batchOf } from '../columnar/batches.js';
import { SqlError } from '../errors/sql-error.js';
import { describeValue, messageOf, UnfitValue } from '../functions/user/failures.js';
import { fromJs, isRecord } from '../functions/user/from-js.js';
import { toJs } from '../functions/user/to-js.js';
import type { Expression } from '../plan/expression.js';
import type { Scan } from '../plan/logical-plan.js';
import { streamedRelation, type ReadRows } from '../sources/streamed.js';
import { structType } from '../types/data-type.js';
import type { Value } from '../values/value.js';
import { invalidArgument, schemaFrom } from './arguments.js';
import type { DataSource, SourceFilter } from './types.js';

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
      filters: scan.filters.flatMap((filter) => sourceFilter(filter, scan) ?? []),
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

const MIRRORED = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

function sourceFilter(filter: Expression, { output, ordinals, relation }: Scan): SourceFilter | undefined {
  const nameOf = (node: Expression): string | undefined =>
    node.kind === 'Column' ? relation.schema[ordinals[output.findIndex(({ id }) => id === node.id)]].name : undefined;
  const valueOf = (node: Expression): unknown => (node.kind === 'Literal' ? toJs(node.type)(node.value) : undefined);
  switch (filter.kind) {
    case 'IsNull':
    case 'IsNotNull': {
      const column = nameOf(filter.child);
      return column === undefined ? undefined : { column, operator: filter.kind === 'IsNull' ? 'isNull' : 'isNotNull' };
    }
    case 'In': {
      const [column, values] = [nameOf(filter.value), filter.list.map(valueOf)];
      if (column === undefined || values.includes(undefined)) return undefined;
      return { column, operator: 'in', values: values.filter((value) => value !== null) };
    }
    case 'Compare': {
      const { left, right, operator } = filter;
      const isMirrored = right.kind === 'Column';
      const [column, value] = isMirrored ? [nameOf(right), valueOf(left)] : [nameOf(left), valueOf(right)];
      if (column === undefined || value === undefined || value === null || operator === '<=>') return undefined;
      return { column, operator: isMirrored ? MIRRORED[operator] : operator, value };
    }
    default:
      return undefined;
  }
}
