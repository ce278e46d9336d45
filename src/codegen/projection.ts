import { sliceVector } from '../columnar/batches.js';
import { builderFor, type VectorBuilder } from '../columnar/builders.js';
import { allRows, Gatherer } from '../columnar/gather.js';
import {
  listVector,
  vectorKindOf,
  type Batch,
  type ListVector,
  type StructVector,
  type Vector,
} from '../columnar/vector.js';
import type { Task } from '../functions/definition.js';
import { caseWhen, literal, or, TRUE } from '../plan/build.js';
import type { Case, Column, Expression } from '../plan/expression.js';
import { isDeterministic } from '../plan/expression-tree.js';
import type { Value } from '../values/value.js';
import { CodeWriter } from './code-writer.js';
import { evaluateConstant } from './constant.js';
import { ExpressionCompiler, positionOf } from './expression-compiler.js';
import { compileFilter } from './filter.js';
import { NestedCode, type Code } from './operands.js';
import { inLoops, MOST_ALTERNATIVES, Sieve } from './sieve.js';

export interface Projection {
  /** Evaluates for the first `count` of `rows`, or of the batch if that is null. The result lasts until the next call. */
  project(batch: Batch, rows: Int32Array | null, count: number): Batch;
}

type Loop = (batch: Batch, rows: Int32Array, count: number) => void;
type Output = (batch: Batch, rows: Int32Array | null, count: number) => Vector;

interface Computed {
  readonly expression: Expression;
  readonly builder: VectorBuilder;
}

/** V8 does not optimize a very large function, so a wide projection is several loops. */
const EXPRESSIONS_PER_LOOP = 12;

export function compileProjection(
  expressions: readonly Expression[],
  input: readonly Column[],
  task: Task,
): Projection {
  const computed: Computed[] = [];
  const outputs = expressions.map((expression): Output => {
    const view = viewOf(expression, input);
    if (view) {
      const gatherer = new Gatherer();
      return (batch, rows, count) =>
        rows === null && count === batch.length
          ? view(batch)
          : gatherer.take(view(batch), rows ?? allRows(count), count);
    }
    const builder = builderFor(expression.type);
    if (expression.kind === 'Literal') return repeated(expression.value, builder);
    if (isLongCase(expression)) return longCase(expression, builder, input, task);
    computed.push({ expression, builder });
    return () => builder.build();
  });
  const loops: Loop[] = [];
  for (let first = 0; first < computed.length; first += EXPRESSIONS_PER_LOOP) {
    loops.push(compileLoop(computed.slice(first, first + EXPRESSIONS_PER_LOOP), input, task));
  }
  return {
    project(batch, rows, count) {
      for (const loop of loops) loop(batch, rows ?? allRows(count), count);
      return { length: count, columns: outputs.map((output) => output(batch, rows, count)) };
    },
  };
}

function repeated(value: Value, builder: VectorBuilder): Output {
  return (_batch, _rows, count) => {
    while (builder.length < count) builder.append(value);
    return builder.length === count ? builder.build() : sliceVector(builder.build(), 0, count);
  };
}

/** Its conditions are tested twice, so they have to be deterministic. */
function isLongCase(node: Expression): node is Case {
  return node.kind === 'Case' && node.branches.length > MOST_ALTERNATIVES && isDeterministic(node);
}

/** Finds each row's few branches, evaluates those as a short CASE, and puts the results back in order. */
function longCase(
  { branches, otherwise, type }: Case,
  builder: VectorBuilder,
  input: readonly Column[],
  task: Task,
): Output {
  const parts = inLoops([...branches, { when: TRUE, then: otherwise ?? literal(null, type) }]);
  const sieve = new Sieve(parts.map((part) => compileFilter(or(part.map(({ when }) => when)), input, task).select));
  const projections: (Projection | undefined)[] = [];
  return (batch, selected, count) => {
    const rows = selected ?? allRows(count);
    const results: Vector[] = [];
    sieve.sift(batch, rows, count, (part, passed, size) => {
      const projection = (projections[part] ??= compileProjection(
        [caseWhen(parts[part], undefined, type)],
        input,
        task,
      ));
      [results[part]] = projection.project(batch, passed, size).columns;
    });
    const used = new Int32Array(parts.length);
    builder.reset();
    for (let index = 0; index < count; index++) {
      const part = sieve.outcomes[rows[index]];
      builder.appendFrom(results[part], used[part]++);
    }
    return builder.build();
  };
}

/** A column, or a field of one, is already a vector. */
function viewOf(expression: Expression, input: readonly Column[]): ((batch: Batch) => Vector) | undefined {
  if (expression.kind === 'Column') {
    const position = positionOf(expression, input);
    return (batch) => batch.columns[position];
  }
  if (expression.kind !== 'GetField') return undefined;
  const parent = viewOf(expression.child, input);
  if (!parent) return undefined;
  const fieldOf = (struct: Vector): Vector => (struct as StructVector).children[expression.ordinal];
  if (expression.child.type.kind !== 'array') return (batch) => fieldOf(parent(batch));
  return (batch) => {
    const { length, nulls, starts, ends, child } = parent(batch) as ListVector;
    return listVector(length, nulls, starts, ends, fieldOf(child));
  };
}

function compileLoop(computed: readonly Computed[], input: readonly Column[], task: Task): Loop {
  const out = new CodeWriter();
  const compiler = new ExpressionCompiler(out, input, task, evaluateConstant);
  const epilogue: string[] = [];
  out.block('for (let index = 0; index < count; index++)', () => {
    out.line('const row = rows[index];');
    for (const { expression, builder } of computed) {
      const target = out.bind(builder, 'result');
      const kind = vectorKindOf(expression.type);
      out.beforeLoop(`${target}.reset(); ${target}.reserve(count);`);
      epilogue.push(`${target}.length = count;`);
      out.breakable((done) => {
        out.breakable((onNull) => {
          store(out, target, kind, compiler.emit(expression, onNull));
          out.line(done);
        });
        out.line(kind === 'list' || kind === 'struct' ? `${target}.appendNull();` : `${target}.setNull(index);`);
      });
    }
  });
  return out.finish<Loop>('batch, rows, count', epilogue.join(' '));
}

function store(out: CodeWriter, builder: string, kind: Vector['kind'], code: Code): void {
  if (code instanceof NestedCode) return out.line(`${builder}.appendFrom(${code.vector.name}, ${code.row});`);
  if (kind === 'list' || kind === 'struct') return out.line(`${builder}.append(${code.value()});`);
  if (kind === 'bytes') {
    if (!code.isBytes && code.type.kind === 'string') return out.line(`${builder}.setText(index, ${code.value()});`);
    const { data, start, end } = code.bytes();
    return out.line(`${builder}.setBytes(index, ${data}, ${start}, ${end});`);
  }
  const value = code.value();
  const assignment = `${out.hoist(`${builder}.values`, 'results')}[index] = ${value}${kind === 'bool' ? ' ? 1 : 0' : ''};`;
  out.line(
    kind === 'exact'
      ? `if (typeof ${value} === 'number') ${assignment} else ${builder}.setExact(index, ${value});`
      : assignment,
  );
}
