/** How JavaScript values and exceptions appear in messages. */
import { SqlError } from '../../errors/sql-error.js';

const MOST_CHARACTERS = 200;

export function describeValue(value: unknown): string {
  const text = process.getBuiltinModule('node:util').inspect(value, { depth: 3, breakLength: Infinity, compact: true });
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}...` : text;
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : describeValue(thrown);
}

/** A JavaScript value that its SQL type cannot hold. Whoever knows where the value came from makes it an `SqlError`. */
export class UnfitValue extends Error {
  /** Such as `.tags[2]`, filled in on the way out. */
  path = '';

  get explanation(): string {
    return this.path === '' ? this.message : `at ${this.path.replace(/^\./, '')}, ${this.message}`;
  }
}

/** `call` is the function with its input, as in `slug('a b')`. */
export function functionFailure(call: string, thrown: unknown): SqlError {
  if (thrown instanceof UnfitValue) {
    return new SqlError('FAILED_EXECUTE_UDF.WRONG_TYPE', `${call} gave a wrong result: ${thrown.explanation}.`);
  }
  return Object.assign(new SqlError('FAILED_EXECUTE_UDF', `${call} threw: ${messageOf(thrown)}`), { cause: thrown });
}
