/** A column that the scanner fills, seen as a vector. */
import { writeWide } from '../../columnar/read.js';
import {
  boolVector,
  bytesVector,
  exactVector,
  floatVector,
  intVector,
  vectorKindOf,
  type Vector,
} from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import type { DatetimeFormats } from '../../values/datetime/record-formats.js';
import type { Value } from '../../values/value.js';
import type { Address, Scanner } from './scanner.js';

/** In the order of `Kind` in `kernels/scan/column.ts`. */
// prettier-ignore
const CELL_KINDS = [
  'other', 'string', 'boolean', 'int', 'bigint', 'decimal', 'double', 'date', 'timestamp', 'timestamp_ntz',
  'struct', 'array', 'skipped', 'onlyText', 'onlyNull',
] as const;

export type CellKind = (typeof CELL_KINDS)[number];

/** How the scanner reads a type; `other` where it cannot. */
export function cellKindOf({ kind }: DataType, patterns: DatetimeFormats['patterns']): CellKind {
  if ((kind === 'date' || kind === 'timestamp' || kind === 'timestamp_ntz') && patterns[kind]) return 'other';
  return CELL_KINDS.find((known) => known === kind) ?? 'other';
}

export interface CellRules {
  readonly kind: CellKind;
  readonly type: DataType;
  /** Numbers that may be identifiers are left to TypeScript. */
  readonly isGuarded: boolean;
  readonly decimalMark?: string;
}

export class CellColumn {
  readonly address: Address;
  private readonly vectorKind: Vector['kind'];
  private hasWide = false;
  private views: Views | undefined;

  constructor(
    private readonly scanner: Scanner,
    rules: CellRules,
    private readonly capacity: number,
  ) {
    const { kind, type, isGuarded, decimalMark = '.' } = rules;
    const { precision, scale } = type.kind === 'decimal' ? type : { precision: 0, scale: 0 };
    const mark = decimalMark.charCodeAt(0);
    this.address = scanner.allocated(
      scanner.calls.newColumn(CELL_KINDS.indexOf(kind), capacity, isGuarded, mark, precision, scale),
    );
    this.vectorKind = vectorKindOf(type);
  }

  get starts(): Int32Array {
    return this.current().starts;
  }

  get ends(): Int32Array {
    return this.current().ends;
  }

  nulls(length: number): Uint8Array | null {
    return this.scanner.calls.hasNulls(this.address, length) ? this.current().nulls : null;
  }

  /** The text of a cell that the scanner left unread. */
  textAt(row: number): string {
    const { starts, ends } = this.current();
    return this.scanner.text(starts[row], ends[row]);
  }

  /** For a type with a fixed size. */
  set(row: number, value: Value): void {
    const views = this.current();
    if (value === null) views.nulls[row] = 1;
    else if (this.vectorKind === 'bool') views.bools[row] = Number(value);
    else if (this.vectorKind === 'int') views.ints[row] = Number(value);
    else views.floats[row] = Number(value);
    if (typeof value !== 'bigint') return;
    writeWide(this.wide(), row, value);
    this.hasWide = true;
  }

  /** The rows filled since the last call. Lasts until the next are. */
  take(length: number): Vector {
    const nulls = this.nulls(length);
    const views = this.current();
    switch (this.vectorKind) {
      case 'bool':
        return boolVector(length, nulls, views.bools);
      case 'int':
        return intVector(length, nulls, views.ints);
      case 'float':
        return floatVector(length, nulls, views.floats);
      case 'exact': {
        const hasWide = this.scanner.calls.takeWideFlag(this.address) !== 0 || this.hasWide;
        this.hasWide = false;
        return exactVector(length, nulls, views.floats, hasWide ? this.wide() : null);
      }
      default:
        return bytesVector(length, nulls, this.scanner.bytes, views.starts, views.ends);
    }
  }

  private wide(): BigInt64Array {
    return new BigInt64Array(this.scanner.bytes.buffer, this.scanner.calls.wideOf(this.address), 2 * this.capacity);
  }

  private current(): Views {
    const { address, capacity, scanner } = this;
    if (this.views?.memory === scanner.bytes) return this.views;
    const { buffer } = scanner.bytes;
    const values = scanner.calls.valuesOf(address);
    return (this.views = {
      memory: scanner.bytes,
      nulls: new Uint8Array(buffer, scanner.calls.nullsOf(address), capacity),
      bools: new Uint8Array(buffer, values, capacity),
      ints: scanner.ints(values, capacity),
      floats: new Float64Array(buffer, values, capacity),
      starts: scanner.ints(scanner.calls.startsOf(address), capacity),
      ends: scanner.ints(scanner.calls.endsOf(address), capacity),
    });
  }
}

/** Valid while the scanner's memory is `memory`. The three kinds of values lie in the same place. */
interface Views {
  readonly memory: Uint8Array;
  readonly nulls: Uint8Array;
  readonly bools: Uint8Array;
  readonly ints: Int32Array;
  readonly floats: Float64Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}
