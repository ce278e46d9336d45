import { allRows } from '../columnar/gather.js';
import type { RowFilter } from '../formats/context.js';
import type { Task } from '../functions/definition.js';
import { and, or } from '../plan/build.js';
import { columnsIn, conjunctsOf } from '../plan/expression-tree.js';
import type { Column, Expression } from '../plan/expression.js';
import { CodeWriter } from './code-writer.js';
import { evaluateConstant } from './constant.js';
import { ExpressionCompiler, positionOf } from './expression-compiler.js';
import { FilterCascade, inLoops, MOST_ALTERNATIVES } from './filter-cascade.js';
import { compilers } from './projection.js';
import { VectorStage, type WideRows } from './vector-stage.js';

type Select = RowFilter['select'];

/** Each term gets a small loop over the rows that the last one kept, unless there are very many terms. */
const MOST_LOOPS = 24;
const MOST_TERMS_PER_LOOP = 8;

export function compileFilter(condition: Expression, input: readonly Column[], task: Task): RowFilter {
  const terms = conjunctsOf(condition);
  const perLoop = Math.min(Math.ceil(terms.length / MOST_LOOPS), MOST_TERMS_PER_LOOP);
  const steps: Select[] = [];
  for (let first = 0; first < terms.length; first += perLoop) {
    steps.push(compileStep(and(terms.slice(first, first + perLoop)), input, task));
  }
  return {
    columns: [...columnsIn([condition]).values()].map((column) => positionOf(column, input)),
    select(batch, rows, count, kept) {
      let left = steps[0](batch, rows, count, kept);
      for (let step = 1; step < steps.length && left > 0; step++) left = steps[step](batch, kept, left, kept);
      return left;
    },
  };
}

function compileStep(term: Expression, input: readonly Column[], task: Task): Select {
  if (term.kind === 'IsNotNull' && term.child.kind === 'Column') return skipNulls(positionOf(term.child, input));
  const isLong = term.kind === 'Or' && term.terms.length > MOST_ALTERNATIVES;
  return isLong ? compileAlternatives(term.terms, input, task) : compileTest(term, input, task);
}

function compileAlternatives(terms: readonly Expression[], input: readonly Column[], task: Task): Select {
  const cascade = new FilterCascade(inLoops(terms).map((some) => compileTest(or(some), input, task)));
  return (batch, rows, count, kept) => {
    cascade.sift(batch, rows, count);
    return cascade.keep(true, rows, count, kept);
  };
}

function compileTest(term: Expression, input: readonly Column[], task: Task): Select {
  const stage = new VectorStage([term], input, task, compilers(), ([rest], columns, wide) =>
    compileLoop(rest, columns, task, wide),
  );
  let passed = new Int32Array(0);
  return (batch, rows, count, kept) => {
    const { loops: select, dense } = stage.prepare(batch, rows, count);
    if (!dense) return select(batch, rows, count, kept);
    if (passed.length < count) passed = new Int32Array(count);
    const size = select(dense, allRows(count), count, passed);
    for (let index = 0; index < size; index++) kept[index] = rows[passed[index]];
    return size;
  };
}

function compileLoop(term: Expression, input: readonly Column[], task: Task, wide: WideRows): Select {
  const out = new CodeWriter();
  const compiler = new ExpressionCompiler(out, input, task, evaluateConstant, wide);
  out.beforeLoop('let size = 0;');
  out.block('for (let index = 0; index < count; index++)', () => {
    out.line('const row = rows[index];');
    if (term.kind === 'And' || term.kind === 'Or') {
      compiler.emitTest(term, 'continue;');
      out.line('kept[size++] = row;');
    } else {
      // No branch on the outcome, which the processor could not predict.
      out.line(`kept[size] = row; size += ${compiler.emit(term, 'continue;').value()} | 0;`);
    }
  });
  return out.finish<Select>('batch, rows, count, kept', 'return size;');
}

function skipNulls(position: number): Select {
  return (batch, rows, count, kept) => {
    const { nulls } = batch.columns[position];
    if (nulls === null) {
      if (kept !== rows) kept.set(rows.subarray(0, count));
      return count;
    }
    let size = 0;
    for (let index = 0; index < count; index++) {
      const row = (kept[size] = rows[index]);
      size += nulls[row] ^ 1;
    }
    return size;
  };
}
