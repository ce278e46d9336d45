/** The JavaScript behind user functions, as the current thread has it. */
import { internalError, SqlError } from '../../errors/sql-error.js';
import type { Call } from '../../plan/expression.js';
import type { UserFunction } from '../../plan/user-function.js';
import { requirePackage } from '../../storage/local/installation.js';
import { CollationRanks } from '../../values/collation/ranks.js';
import { messageOf } from './failures.js';

export interface ScalarCode {
  evaluate(...args: unknown[]): unknown;
}

export interface AggregateCode {
  initial(): unknown;
  update(state: unknown, ...args: unknown[]): unknown;
  merge(state: unknown, other: unknown): unknown;
  finish?(state: unknown): unknown;
}

export type UserCode = ScalarCode | AggregateCode;

/** Made by the first user function, so that a program without any pays nothing for them. */
let attached: WeakMap<UserFunction, UserCode> | undefined;

export function attachCode(user: UserFunction, code: UserCode): UserFunction {
  (attached ??= new WeakMap()).set(user, code);
  return user;
}

export function codeOf(user: UserFunction): UserCode {
  const code = attached?.get(user);
  if (!code) throw internalError(`The function ${user.name} has not been loaded on this thread.`);
  return code;
}

export async function importModule(url: string): Promise<Readonly<Record<string, unknown>>> {
  const load = requirePackage<(url: string) => Promise<Record<string, unknown>>>('#dist/import.cjs');
  try {
    return await load(url);
  } catch (error) {
    const failure = new SqlError('CANNOT_LOAD_FUNCTION_MODULE', `Cannot load ${url}: ${messageOf(error)}`);
    throw Object.assign(failure, { cause: error });
  }
}

/** Has to finish on a worker before it compiles a call of any of these. */
export async function loadUserFunctions(functions: readonly UserFunction[]): Promise<void> {
  for (const user of functions) {
    if (!user.module || attached?.has(user)) continue;
    const code = (await importModule(user.module.url))[user.module.exported];
    if (!code) throw new SqlError('CANNOT_LOAD_FUNCTION_MODULE', `${user.module.url} no longer exports ${user.name}.`);
    attachCode(user, code as UserCode);
  }
}

/** Fields that can be large, and never hold an expression. */
const OPAQUE = new Set(['relation', 'settings', 'span', 'table', 'type']);

/** The functions that are called anywhere in some plain data, such as the parts of a pipeline. For the main thread. */
export function userFunctionsIn(data: object): UserFunction[] {
  return attached
    ? partsOf(data).filter((part): part is UserFunction => attached?.has(part as UserFunction) ?? false)
    : [];
}

/** Whether some call in the data makes keys that only one thread can make. */
export function ranksKeys(data: object): boolean {
  return CollationRanks.isInUse && partsOf(data).some((part) => (part as Partial<Call>).ranks !== undefined);
}

function partsOf(data: object): object[] {
  const seen = new Set<object>([data]);
  for (const part of seen) {
    for (const [key, value] of Object.entries(part) as [string, unknown][]) {
      if (typeof value === 'object' && value && !ArrayBuffer.isView(value) && !OPAQUE.has(key)) seen.add(value);
    }
  }
  return [...seen];
}
