/** A projection as generated loops over its rows. */
import { sliceVector } from '../columnar/batches.js';
import { builderFor, vectorOf, type VectorBuilder } from '../columnar/builders.js';
import { allRows, Gatherer } from '../columnar/gather.js';
import {
  bytesVector,
  listVector,
  vectorKindOf,
  type Batch,
  type ListVector,
  type StructVector,
  type Vector,
} from '../columnar/vector.js';
import { keepsValue } from '../functions/cast/cast.js';
import type { Task } from '../functions/definition.js';
import { caseWhen, literal, or, TRUE } from '../plan/build.js';
import { isDeterministic } from '../plan/expression-tree.js';
import type { Case, Column, Expression, Literal } from '../plan/expression.js';
import { CodeWriter } from './code-writer.js';
import { evaluateConstant } from './constant.js';
import { ExpressionCompiler, positionOf } from './expression-compiler.js';
import { inLoops, MOST_ALTERNATIVES, sifted } from './filter-cascade.js';
import { compileFilter } from './filter.js';
import { BytesCode, ExactCode, NestedCode, type Code } from './operands.js';
import type { Projection } from './projection.js';
import type { WideRows } from './vector-stage.js';

type Loop = (batch: Batch, rows: Int32Array, count: number) => void;
type Output = (batch: Batch, rows: Int32Array | null, count: number) => Vector;

interface Computed {
  readonly expression: Expression;
  readonly builder: VectorBuilder;
  /** Set by the loop if the results are parts of an input's text, which is then not copied. */
  text: Uint8Array | null;
}

/** V8 does not optimize a very large function, so a wide projection is several loops. */
const EXPRESSIONS_PER_LOOP = 12;

export function compileRowLoops(
  expressions: readonly Expression[],
  input: readonly Column[],
  task: Task,
  wide?: WideRows,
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
    if (expression.kind === 'Literal') return repeated(expression);
    if (isLongCase(expression)) return longCase(expression, input, task);
    const result: Computed = { expression, builder: builderFor(expression.type), text: null };
    computed.push(result);
    return () => {
      const vector = result.builder.build();
      if (!result.text || vector.kind !== 'bytes') return vector;
      return bytesVector(vector.length, vector.nulls, result.text, vector.starts, vector.ends);
    };
  });
  const loops: Loop[] = [];
  for (let first = 0; first < computed.length; first += EXPRESSIONS_PER_LOOP) {
    loops.push(compileLoop(computed.slice(first, first + EXPRESSIONS_PER_LOOP), input, task, wide));
  }
  return {
    project(batch, rows, count) {
      for (const loop of loops) loop(batch, rows ?? allRows(count), count);
      return { length: count, columns: outputs.map((output) => output(batch, rows, count)) };
    },
  };
}

function repeated({ value, type }: Literal): Output {
  let vector = vectorOf(type, [value]);
  if (vector.kind === 'bytes' && value !== null) {
    const dictionary = { codes: new Int32Array(1), entries: vector };
    vector = bytesVector(1, null, vector.data, vector.starts, vector.ends, dictionary);
  }
  return (_batch, _rows, count) => {
    if (vector.length < count) vector = new Gatherer().take(vector, new Int32Array(count), count);
    return vector.length === count ? vector : sliceVector(vector, 0, count);
  };
}

/** Its conditions are tested twice, so they have to be deterministic. */
function isLongCase(node: Expression): node is Case {
  return node.kind === 'Case' && node.branches.length > MOST_ALTERNATIVES && isDeterministic(node);
}

/** Finds each row's few branches, evaluates those as a short CASE, and puts the results back in order. */
function longCase({ branches, otherwise, type }: Case, input: readonly Column[], task: Task): Output {
  const parts = inLoops([...branches, { when: TRUE, then: otherwise ?? literal(null, type) }]);
  const evaluate = sifted(
    parts.map((part) => compileFilter(or(part.map(({ when }) => when)), input, task)),
    (part) => compileRowLoops([caseWhen(parts[part], undefined, type)], input, task),
    type,
  );
  return (batch, rows, count) => evaluate(batch, rows ?? allRows(count), count);
}

/** A column, or a field of one, is already a vector. */
function viewOf(expression: Expression, input: readonly Column[]): ((batch: Batch) => Vector) | undefined {
  if (expression.kind === 'Column') {
    const position = positionOf(expression, input);
    return (batch) => batch.columns[position];
  }
  if (expression.kind === 'Cast') {
    const { child, type } = expression;
    const isSame = keepsValue(child.type, type) && vectorKindOf(child.type) === vectorKindOf(type);
    return isSame ? viewOf(child, input) : undefined;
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

function compileLoop(computed: readonly Computed[], input: readonly Column[], task: Task, wide?: WideRows): Loop {
  const out = new CodeWriter();
  const compiler = new ExpressionCompiler(out, input, task, evaluateConstant, wide);
  const epilogue: string[] = [];
  out.block('for (let index = 0; index < count; index++)', () => {
    out.line('const row = rows[index];');
    for (const result of computed) {
      const { expression, builder } = result;
      const target = out.bind(builder, 'result');
      const kind = vectorKindOf(expression.type);
      out.beforeLoop(`${target}.reset(); ${target}.reserve(count);`);
      epilogue.push(`${target}.length = count;`);
      out.breakable((done) => {
        out.breakable((onNull) => {
          const code = compiler.emit(expression, onNull);
          if (code instanceof BytesCode && code.home) {
            const { data, start, end } = code.bytes();
            epilogue.push(`${out.bind(result, 'output')}.text = ${data};`);
            out.line(
              `${out.hoist(`${target}.starts`)}[index] = ${start}; ${out.hoist(`${target}.ends`)}[index] = ${end};`,
            );
          } else store(out, target, kind, code);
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
  if (code instanceof ExactCode) {
    out.line(`${out.hoist(`${builder}.values`, 'results')}[index] = ${code.nearest()};`);
    return out.line(`if (${code.isWide()}) ${builder}.setWords(index, ${code.vector.words()}, ${code.row});`);
  }
  const value = code.value();
  const assignment = `${out.hoist(`${builder}.values`, 'results')}[index] = ${value}${kind === 'bool' ? ' ? 1 : 0' : ''};`;
  out.line(
    kind === 'exact'
      ? `if (typeof ${value} === 'number') ${assignment} else ${builder}.setExact(index, ${value});`
      : assignment,
  );
}
