/** What a data type is at run time. `registry.ts` has one such object for each kind of type. */
import type { EvalSettings } from '../../config/eval-settings.js';
import type { DataType } from '../../types/data-type.js';
import type { Conversion, Converter } from '../cast/conversion.js';
import type { CastMode } from '../cast/rules.js';
import type { TextStyle } from '../format.js';
import type { Exact, Value } from '../value.js';

/** The physical forms of a column; see `columnar/vector.ts`. */
export type VectorKind = 'bool' | 'int' | 'float' | 'exact' | 'bytes' | 'list' | 'struct';

/** Takes the parts of a value in the order in which Spark hashes them. */
export interface HashInput {
  int(value: number): void;
  long(value: Exact): void;
  float(value: number): void;
  double(value: number): void;
  text(value: string): void;
  bytes(value: Uint8Array): void;
}

/** The functions that these methods give take values that are not NULL, in the form that `Value` lists for the type. */
export interface TypeBehaviour<T extends DataType = DataType> {
  readonly vector: VectorKind;

  /** The cast from STRING. Absent if there is none. */
  parser?(conversion: Conversion<T>): (text: string) => Value;
  /** Whether there is a cast to this type from a scalar type of another kind, STRING and VOID apart. */
  castsFrom(from: DataType, mode: CastMode): boolean;
  /** Such a cast, or one between two types of this kind. Absent if there are none. */
  converter?(conversion: Conversion<T>): Converter;

  /** For a type that decides on the casts out of it, which the two above are then not asked about. */
  castsTo?(to: DataType): boolean;
  converterTo?(conversion: Conversion): Converter;
  /** The cast to STRING. */
  formatter(type: T, settings: EvalSettings, style: TextStyle): (value: never) => string;
  /** As `spark-sql` prints it, where that differs. */
  hiveFormatter?(type: T, settings: EvalSettings): (value: never) => string;

  /** A type with no order in SQL still needs one that tells equal values. */
  comparator(type: T): (a: never, b: never) => number;
  hasher(type: T, input: HashInput): (value: never) => void;
}
