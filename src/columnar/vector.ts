/**
 * Columns of values in typed arrays. Vectors are plain data, so they can be posted to a worker or built on shared
 * memory. An array may be longer than its vector, and what lies under a NULL is arbitrary.
 */
import { BIGINT, field, INT, structType, type DataType } from '../types/data-type.js';
import { behaviourOf } from '../values/types/registry.js';

interface VectorBase {
  readonly length: number;
  /** 1 where the value is NULL, or no array at all when none is. */
  readonly nulls: Uint8Array | null;
}

/** BOOLEAN as 0 or 1, and VOID. */
export interface BoolVector extends VectorBase {
  readonly kind: 'bool';
  readonly values: Uint8Array;
}

/** TINYINT, SMALLINT, INT, DATE and year-month intervals. */
export interface IntVector extends VectorBase {
  readonly kind: 'int';
  readonly values: Int32Array;
}

/** FLOAT and DOUBLE. */
export interface FloatVector extends VectorBase {
  readonly kind: 'float';
  readonly values: Float64Array;
}

/**
 * BIGINT, unscaled DECIMAL, timestamps and day-time intervals. `values` holds the nearest double, which is the value
 * itself when that is a safe integer. For the other rows only, `wide` holds all 128 bits: low word, then high word.
 * So a batch with no `wide` is plain double arithmetic, and `values` alone orders any two rows where it differs.
 */
export interface ExactVector extends VectorBase {
  readonly kind: 'exact';
  readonly values: Float64Array;
  readonly wide: BigInt64Array | null;
}

/** Codes into a list of values without NULLs. Work done per entry holds while `entries` is the same object. */
export interface Dictionary {
  readonly codes: Int32Array;
  readonly entries: BytesVector;
  /** The entries are the rows of a join's build side, and each code is a row's number there. */
  readonly isBuildSide?: boolean;
}

/**
 * STRING as UTF-8, and BINARY. Values are ranges of `data`, in any order and with gaps, so a scanner can point into
 * its input and selecting rows copies no text. `data` is a plain Uint8Array, never a Buffer, to keep loops monomorphic.
 */
export interface BytesVector extends VectorBase {
  readonly kind: 'bytes';
  readonly data: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** A second view of the same values, which an operator may use or ignore. */
  readonly dictionary: Dictionary | null;
}

/** ARRAY as ranges of rows in `child`, and MAP as ranges of a struct of key and value. */
export interface ListVector extends VectorBase {
  readonly kind: 'list';
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly child: Vector;
}

/** STRUCT and calendar intervals. Where the struct is NULL, so is each child: a child stands alone as that field. */
export interface StructVector extends VectorBase {
  readonly kind: 'struct';
  readonly children: readonly Vector[];
}

export type Vector = BoolVector | IntVector | FloatVector | ExactVector | BytesVector | ListVector | StructVector;

/**
 * Rows as columns. A batch is borrowed: its producer may reuse the memory for the next one, so whoever keeps rows copies
 * them (`copyBatch`, or a builder). Nobody writes to a batch that they were given.
 */
export interface Batch {
  readonly length: number;
  readonly columns: readonly Vector[];
}

/** The usual number of rows in a batch: enough to repay per-batch work, few enough to stay in the cache. */
export const BATCH_ROWS = 4096;

export function vectorKindOf(type: DataType): Vector['kind'] {
  return behaviourOf(type).vector;
}

/** The types of a list vector's one child, or of a struct vector's children. */
export function childVectorTypes(type: DataType): readonly DataType[] {
  if (type.kind === 'array') return [type.element];
  if (type.kind === 'map') return [structType([field('key', type.key, false), field('value', type.value)])];
  if (type.kind === 'calendarInterval') return [INT, INT, BIGINT];
  return type.kind === 'struct' ? type.fields.map((each) => each.type) : [];
}

// All vectors are made here, so that each kind has one shape in V8.

export function boolVector(length: number, nulls: Uint8Array | null, values: Uint8Array): BoolVector {
  return { kind: 'bool', length, nulls, values };
}

export function intVector(length: number, nulls: Uint8Array | null, values: Int32Array): IntVector {
  return { kind: 'int', length, nulls, values };
}

export function floatVector(length: number, nulls: Uint8Array | null, values: Float64Array): FloatVector {
  return { kind: 'float', length, nulls, values };
}

export function exactVector(
  length: number,
  nulls: Uint8Array | null,
  values: Float64Array,
  wide: BigInt64Array | null,
): ExactVector {
  return { kind: 'exact', length, nulls, values, wide };
}

export function bytesVector(
  length: number,
  nulls: Uint8Array | null,
  data: Uint8Array,
  starts: Int32Array,
  ends: Int32Array,
  dictionary: Dictionary | null = null,
): BytesVector {
  return { kind: 'bytes', length, nulls, data, starts, ends, dictionary };
}

export function listVector(
  length: number,
  nulls: Uint8Array | null,
  starts: Int32Array,
  ends: Int32Array,
  child: Vector,
): ListVector {
  return { kind: 'list', length, nulls, starts, ends, child };
}

export function structVector(length: number, nulls: Uint8Array | null, children: readonly Vector[]): StructVector {
  return { kind: 'struct', length, nulls, children };
}
