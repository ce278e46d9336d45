import type { DataType } from '../types/data-type.js';

/** A function written in JavaScript, as the plain data that a call of it carries to any thread. */
export interface UserFunction {
  /** Tells it from another function of the same name. */
  readonly id: number;
  readonly name: string;
  readonly role: 'scalar' | 'aggregate';
  /** The types that the arguments are cast to. Without them, it takes any arguments as they are. */
  readonly params?: readonly DataType[];
  readonly returns: DataType;
  readonly deterministic: boolean;
  /** Where every thread finds the code. Without it, the code is a closure that only the main thread has. */
  readonly module?: { readonly url: string; readonly exported: string };
}
