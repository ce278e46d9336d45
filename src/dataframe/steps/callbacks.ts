/** Steps that hand whole rows to a program's function, as calls of a user function on a struct. */
import { attachCode, type ScalarCode } from '../../functions/user/code.js';
import { newId } from '../../plan/build.js';
import type { Call, SyntaxExpression } from '../../syntax/tree/expressions.js';
import { arrayType, BOOLEAN, structType, type DataType } from '../../types/data-type.js';
import { plainType } from '../../types/loosening.js';
import { invalidArgument, schemaFrom } from '../arguments.js';
import type { Recipe } from '../step.js';
import { aliasOf, callOf, groupedBy, selectOf } from './nodes.js';

type Callback = (...args: never[]) => unknown;
type Caller = (...args: SyntaxExpression[]) => Call;

const WHOLE_ROW = callOf('struct', { kind: 'Star' });

export function caller(
  name: string,
  callback: Callback,
  returns: DataType,
  finish = (result: unknown) => result,
): Caller {
  if (typeof callback !== 'function') throw invalidArgument(`The argument of ${name}`, 'a function', callback);
  const code: ScalarCode = { evaluate: (...args) => finish(callback(...(args as never[]))) };
  const user = attachCode(
    { id: newId(), name, role: 'scalar', returns: plainType(returns), deterministic: true },
    code,
  );
  return (...args) => ({ ...callOf(name, ...args), user });
}

/** For a function that gives any iterable of rows. */
function rowsCaller(name: string, callback: Callback, schema: string): Caller {
  const spread = (rows: unknown): unknown =>
    typeof rows === 'object' && rows && Symbol.iterator in rows ? [...(rows as Iterable<unknown>)] : rows;
  return caller(name, callback, arrayType(structType(schemaFrom(schema))), spread);
}

export function filterRows(test: Callback): Recipe {
  const condition = caller('filter', test, BOOLEAN)(WHOLE_ROW);
  return { build: ({ child }) => ({ kind: 'Filter', child, condition }) };
}

/** A generator, unlike a projection of each field, is sure to call the function once for a row. */
export function mapRows(convert: Callback, schema: string): Recipe {
  const row = caller('map', convert, structType(schemaFrom(schema)))(WHOLE_ROW);
  return { build: ({ child }) => selectOf(child, [callOf('inline', callOf('array', row))]) };
}

export function flatMapRows(convert: Callback, schema: string): Recipe {
  const rows = rowsCaller('flatMap', convert, schema)(WHOLE_ROW);
  return { build: ({ child }) => selectOf(child, [callOf('inline', rows)]) };
}

export function rowKey(keyOf: Callback, type: DataType): SyntaxExpression {
  return caller('groupByKey', keyOf, type)(WHOLE_ROW);
}

export function mapGroups(key: SyntaxExpression, convert: Callback, schema: string, isFlat: boolean): Recipe {
  const args: SyntaxExpression[] = ['key', 'rows'].map((name) => ({ kind: 'Name', parts: [name] }));
  const rows = isFlat
    ? rowsCaller('flatMapGroups', convert, schema)(...args)
    : callOf('array', caller('mapGroups', convert, structType(schemaFrom(schema)))(...args));
  return {
    build({ child }) {
      const items = [aliasOf(key, 'key'), aliasOf(callOf('collect_list', WHOLE_ROW), 'rows')];
      return selectOf(groupedBy(child, [key], items), [callOf('inline', rows)]);
    },
  };
}
