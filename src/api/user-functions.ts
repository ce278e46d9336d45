import { resolve } from 'node:path';
import { isBuiltIn } from '../analyzer/fetch-tables.js';
import type { Catalog } from '../catalog/catalog.js';
import { functionId } from '../catalog/statement-lookup.js';
import { invalidArgument, requireText } from '../dataframe/arguments.js';
import { Column, lit, operandsOf, toColumn } from '../dataframe/column.js';
import type { AggregateFunction, Parameter, ScalarFunction } from '../dataframe/public-types.js';
import { SqlError } from '../errors/sql-error.js';
import { attachCode, importModule, type UserCode } from '../functions/user/code.js';
import { newId } from '../plan/build.js';
import type { UserFunction } from '../plan/user-function.js';
import { parseSchema } from '../syntax/parse.js';
import type { DataType } from '../types/data-type.js';
import { plainType } from '../types/loosening.js';

/** A user function on columns. A string is the name of a column. */
export type ColumnFunction = (...args: (Column | Parameter)[]) => Column;

/** `session.udf`: names for JavaScript functions in the session's SQL. A later one replaces an earlier namesake. */
export class UserFunctions {
  /** @internal */
  constructor(private readonly catalog: Catalog) {}

  /** The function may use any values around it, and so runs on the main thread only. */
  register<State>(name: string, definition: ScalarFunction | AggregateFunction<State>): ColumnFunction {
    return this.add(userFunction(requireFreeName(name), definition));
  }

  /**
   * Registers each export that has `returns`, under its own name. Every thread loads the module, and runs its functions.
   * A path is relative to the working directory.
   */
  async registerModule(module: string | URL): Promise<Record<string, ColumnFunction>> {
    const isUrl = module instanceof URL || requireText('A module', module).startsWith('file:');
    const url = String(isUrl ? module : process.getBuiltinModule('node:url').pathToFileURL(resolve(module)));
    const found = Object.entries(await importModule(url))
      .filter(([exported, value]) => exported !== 'default' && 'returns' in Object(value))
      .map(([exported, value]) => userFunction(requireFreeName(exported), value as ScalarFunction, { url, exported }));
    if (found.length > 0) return Object.fromEntries(found.map((user) => [user.name, this.add(user)]));
    throw new SqlError(
      'CANNOT_LOAD_FUNCTION_MODULE',
      `${String(module)} exports no function such as: export const twice = { returns: 'int', evaluate: (x) => 2 * x }.`,
    );
  }

  private add(user: UserFunction): ColumnFunction {
    const key = user.name.toLowerCase();
    this.catalog.temporaryFunctions.delete(key);
    this.catalog.userFunctions.set(key, user);
    this.catalog.uncache(functionId(key));
    return columnFunction(user);
  }
}

function requireFreeName(name: string): string {
  if (!isBuiltIn({ name: requireText('The name of a function', name) })) return name;
  throw new SqlError('ROUTINE_ALREADY_EXISTS', `${name} is a built-in function. Give yours another name.`);
}

/** @internal */
export function userFunction(
  name: string,
  definition: ScalarFunction | AggregateFunction,
  module?: UserFunction['module'],
): UserFunction {
  const code: Record<string, unknown> = Object(definition);
  const has = (method: string): boolean => typeof code[method] === 'function';
  if (!has('evaluate') && !['initial', 'update', 'merge'].every(has))
    throw invalidArgument(
      `The function ${name}`,
      'an object with evaluate, or with initial, update and merge',
      definition,
    );
  const { params, returns } = definition;
  if (params !== undefined && !Array.isArray(params))
    throw invalidArgument(`The params of ${name}`, 'an array', params);
  const typeOf = (text: string): DataType => plainType(parseSchema(requireText(`Each type of ${name}`, text)));
  const user: UserFunction = {
    id: newId(),
    name,
    role: has('evaluate') ? 'scalar' : 'aggregate',
    params: params?.map(typeOf),
    returns: typeOf(returns),
    deterministic: code.deterministic !== false,
    module,
  };
  return attachCode(user, definition as UserCode);
}

/** @internal */
export function columnFunction(user: UserFunction): ColumnFunction {
  return (...values) => {
    const args = values.map((value) => (typeof value === 'string' ? toColumn(value) : lit(value)));
    return new Column((context) => ({ kind: 'Call', name: user.name, user, args: operandsOf(args, context) }));
  };
}
