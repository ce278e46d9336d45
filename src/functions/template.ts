/**
 * How an operator or a hot function writes itself into the generated row loop. Every string here is JavaScript source.
 * Nothing that came from a user may be part of one: pass such values through `bind`.
 */
import type { DataType } from '../types/data-type.js';

/** Names of a Uint8Array and of two positions in it. The bytes last until this row is done. */
export interface ByteRange {
  readonly data: string;
  readonly start: string;
  readonly end: string;
}

/** An argument that has been evaluated and is not NULL. Asking for a form emits the conversion, if one is needed. */
export interface Operand {
  readonly type: DataType;
  /** Whether a string or binary already is bytes, so that `bytes()` is free and `value()` is not. */
  readonly isBytes: boolean;
  /** The name of a variable that holds the `Value`. */
  value(): string;
  /** For a number: the name of the nearest double, which unlike `value()` is never a `bigint`. */
  nearest(): string;
  /** For a string or binary. */
  bytes(): ByteRange;
  /** The number of elements of an array, or of entries of a map. */
  size(): string;
  /** An array's element, by a zero-based index that is in range. A NULL element makes the result NULL. */
  element(index: string): Operand;
}

export interface Emitter {
  /** A name for any value or function. */
  bind(value: unknown): string;
  /** Declares a variable with this first value, and gives its name. */
  local(initial: string): string;
  /** Emits statements. Operands that they use have to be converted before any block is opened. */
  line(source: string): void;
  /** The statement that ends the call with NULL as its result. */
  readonly giveNull: string;
  /** The statement which reports that this row needs more than doubles. See `vectorizedIfWide`. */
  noteWide(): string;
}

/** Gives the result: source for a `Value` that is not NULL, a range of bytes, or an operand. */
export type Template = (args: readonly Operand[], out: Emitter) => string | ByteRange | Operand;
