/** The forms that a value has in generated code: a JavaScript value, a range of bytes, or a row of an input vector. */
import { readValue, readWide, wordsOf } from '../columnar/read.js';
import { childVectorTypes, vectorKindOf } from '../columnar/vector.js';
import { internalError } from '../errors/sql-error.js';
import type { ByteRange, Operand } from '../functions/template.js';
import type { DataType } from '../types/data-type.js';
import { isBytes } from '../types/data-type.js';
import { decodeUtf8, encodeUtf8 } from '../values/utf8.js';
import { MAX_SAFE, type Value } from '../values/value.js';
import type { CodeWriter, Scope } from './code-writer.js';
import { TextScratch, TextWindow } from './text-access.js';

/** A value that is not NULL. Where a part of it may be, `onNull` is the statement to run then. */
export abstract class Code {
  abstract readonly isBytes: boolean;
  private readonly conversions = new Map<string, { scope: Scope; result: unknown }>();

  constructor(
    protected readonly out: CodeWriter,
    readonly type: DataType,
  ) {}

  abstract value(): string;
  abstract bytes(): ByteRange;

  nearest(): string {
    return vectorKindOf(this.type) === 'exact' ? this.out.local(`Number(${this.value()})`) : this.value();
  }

  size(): string {
    return this.out.local(`${this.value()}${this.type.kind === 'map' ? '.keys' : ''}.length`);
  }

  /** An array's element, or a struct's field. */
  part(index: string | number, onNull: string): Code {
    const type = childVectorTypes(this.type)[typeof index === 'number' ? index : 0];
    const part = this.out.local(`${this.value()}[${index}]`);
    this.out.line(`if (${part} === null) ${onNull}`);
    return new ValueCode(this.out, type, part);
  }

  /** Emits a conversion, unless an enclosing block already has. */
  protected once<T>(form: string, convert: () => T): T {
    const known = this.conversions.get(form);
    if (known?.scope.open) return known.result as T;
    const result = convert();
    this.conversions.set(form, { scope: this.out.scope, result });
    return result;
  }
}

export class ValueCode extends Code {
  readonly isBytes = false;

  constructor(
    out: CodeWriter,
    type: DataType,
    private readonly variable: string,
  ) {
    super(out, type);
  }

  value(): string {
    return this.variable;
  }

  bytes(): ByteRange {
    return this.once('bytes', () => {
      const { out, variable } = this;
      if (isBytes(this.type)) return { data: variable, start: '0', end: out.local(`${variable}.length`) };
      const scratch = out.bind(new TextScratch(), 'scratch');
      const end = out.local(`${scratch}.write(${variable})`);
      return { data: out.local(`${scratch}.data`), start: '0', end };
    });
  }
}

export class LiteralCode extends Code {
  readonly isBytes: boolean;

  constructor(
    out: CodeWriter,
    type: DataType,
    readonly literal: Value,
  ) {
    super(out, type);
    this.isBytes = vectorKindOf(type) === 'bytes';
  }

  value(): string {
    return this.once('value', () => this.out.bind(this.literal));
  }

  override nearest(): string {
    return this.out.bind(Number(this.literal));
  }

  bytes(): ByteRange {
    return this.once('bytes', () => {
      const bytes = typeof this.literal === 'string' ? encodeUtf8(this.literal) : (this.literal as Uint8Array);
      return { data: this.out.bind(bytes), start: '0', end: this.out.bind(bytes.length) };
    });
  }
}

export class BytesCode extends Code {
  readonly isBytes = true;

  constructor(
    out: CodeWriter,
    type: DataType,
    private readonly range: ByteRange,
    /** The input vector whose bytes these are. */
    readonly home?: VectorCode,
  ) {
    super(out, type);
  }

  value(): string {
    return this.once('value', () => {
      const { data, start, end } = this.range;
      if (isBytes(this.type)) return this.out.local(`${data}.slice(${start}, ${end})`);
      if (this.home) return this.out.local(`${this.home.textWindow()}.read(${start}, ${end})`);
      return this.out.local(`${this.out.bind(decodeUtf8)}(${data}, ${start}, ${end})`);
    });
  }

  bytes(): ByteRange {
    return this.range;
  }

  /** Other bytes of the given type. A part of these keeps the quick way to decode them. */
  narrowed(range: ByteRange, type: DataType): BytesCode | undefined {
    return range.data === this.range.data ? new BytesCode(this.out, type, range, this.home) : undefined;
  }
}

/** An exact number that is still in its vector, so that a wide one can be compared and copied without a `bigint`. */
export class ExactCode extends Code {
  readonly isBytes = false;

  constructor(
    out: CodeWriter,
    type: DataType,
    readonly vector: VectorCode,
    readonly row: string,
    private readonly double: string,
  ) {
    super(out, type);
  }

  /** Source for whether `nearest()` is not the whole value. */
  isWide(): string {
    return `${this.vector.array('wide')} !== null && Math.abs(${this.double}) > ${MAX_SAFE}`;
  }

  value(): string {
    return this.once('value', () => {
      const { out } = this;
      // V8 leaves out a branch that never ran, so the variable stays an unboxed double until a wide value comes.
      const value = out.local(this.double);
      out.line(`if (${this.isWide()}) ${value} = ${out.bind(readWide)}(${this.vector.array('wide')}, ${this.row});`);
      return value;
    });
  }

  override nearest(): string {
    return this.double;
  }

  bytes(): ByteRange {
    throw internalError('A number has no bytes.');
  }

  as(type: DataType): ExactCode {
    return new ExactCode(this.out, type, this.vector, this.row, this.double);
  }
}

/** A list or struct that is still in its vector, so that its parts can be read without building the whole. */
export class NestedCode extends Code {
  readonly isBytes = false;

  constructor(
    out: CodeWriter,
    readonly vector: VectorCode,
    readonly row: string,
  ) {
    super(out, vector.type);
  }

  value(): string {
    const { out } = this;
    return this.once('value', () =>
      out.local(`${out.bind(readValue)}(${this.vector.name}, ${this.row}, ${out.bind(this.type)})`),
    );
  }

  bytes(): ByteRange {
    throw internalError('A nested value has no bytes.');
  }

  override size(): string {
    return this.out.local(`${this.vector.array('ends')}[${this.row}] - ${this.vector.array('starts')}[${this.row}]`);
  }

  override part(index: string | number, onNull: string): Code {
    if (typeof index === 'number') return this.vector.child(index).read(this.row, onNull);
    const row = this.out.local(`${this.vector.array('starts')}[${this.row}] + (${index})`);
    return this.vector.child(0).read(row, onNull);
  }
}

/** An input vector, whose arrays are fetched before the loop. */
export class VectorCode {
  readonly name: string;
  private readonly hoisted = new Map<string, string>();
  private readonly children: VectorCode[] = [];

  constructor(
    private readonly out: CodeWriter,
    readonly type: DataType,
    source: string,
  ) {
    this.name = out.hoist(source, 'column');
  }

  array(field: 'nulls' | 'values' | 'wide' | 'data' | 'starts' | 'ends'): string {
    return this.hoist(field, () => `${this.name}.${field}`);
  }

  words(): string {
    return this.hoist('words', () => `${this.array('wide')} && ${this.out.bind(wordsOf)}(${this.array('wide')})`);
  }

  textWindow(): string {
    return this.hoist('window', () => `new ${this.out.bind(TextWindow)}(${this.array('data')})`);
  }

  child(index: number): VectorCode {
    const path = vectorKindOf(this.type) === 'list' ? 'child' : `children[${index}]`;
    return (this.children[index] ??= new VectorCode(
      this.out,
      childVectorTypes(this.type)[index],
      `${this.name}.${path}`,
    ));
  }

  read(row: string, onNull: string): Code {
    const { out, type } = this;
    const nulls = this.array('nulls');
    out.line(`if (${nulls} !== null && ${nulls}[${row}] !== 0) ${onNull}`);
    const kind = vectorKindOf(type);
    if (kind === 'list' || kind === 'struct') return new NestedCode(out, this, row);
    if (kind === 'bytes') {
      const start = out.local(`${this.array('starts')}[${row}]`);
      const end = out.local(`${this.array('ends')}[${row}]`);
      return new BytesCode(out, type, { data: this.array('data'), start, end }, this);
    }
    const value = out.local(`${this.array('values')}[${row}]${kind === 'bool' ? ' !== 0' : ''}`);
    return kind === 'exact' ? new ExactCode(out, type, this, row, value) : new ValueCode(out, type, value);
  }

  private hoist(key: string, source: () => string): string {
    let name = this.hoisted.get(key);
    if (name === undefined) this.hoisted.set(key, (name = this.out.hoist(source(), key)));
    return name;
  }
}

/** Variables that each branch of a CASE or the like assigns its result to. */
export class Meeting {
  readonly result: Code;

  constructor(
    private readonly out: CodeWriter,
    type: DataType,
  ) {
    const kind = vectorKindOf(type);
    if (kind === 'bytes') {
      this.result = new BytesCode(out, type, { data: out.local('null'), start: out.local('0'), end: out.local('0') });
    } else {
      this.result = new ValueCode(out, type, out.local(kind === 'bool' ? 'false' : '0'));
    }
  }

  assign(code: Code): void {
    if (!this.result.isBytes) return this.out.line(`${this.result.value()} = ${code.value()};`);
    const to = this.result.bytes();
    const from = code.bytes();
    this.out.line(`${to.data} = ${from.data}; ${to.start} = ${from.start}; ${to.end} = ${from.end};`);
  }
}

/** A `Code` as a template sees it. */
export class TemplateOperand implements Operand {
  readonly type: DataType;
  readonly isBytes: boolean;

  constructor(
    readonly code: Code,
    private readonly onNull: string,
  ) {
    this.type = code.type;
    this.isBytes = code.isBytes;
  }

  value(): string {
    return this.code.value();
  }

  nearest(): string {
    return this.code.nearest();
  }

  bytes(): ByteRange {
    return this.code.bytes();
  }

  size(): string {
    return this.code.size();
  }

  element(index: string): Operand {
    return new TemplateOperand(this.code.part(index, this.onNull), this.onNull);
  }
}
