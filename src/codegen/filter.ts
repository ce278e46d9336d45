import { allRows } from '../columnar/gather.js';
import type { BytesVector, Vector } from '../columnar/vector.js';
import { SqlError } from '../errors/sql-error.js';
import type { Task } from '../functions/definition.js';
import { and, or } from '../plan/build.js';
import type { Column, Expression } from '../plan/expression.js';
import { columnsIn, conjunctsOf, isDeterministic } from '../plan/expression-tree.js';
import { vectorOf } from '../columnar/builders.js';
import type { RowFilter } from '../sources/source.js';
import { CodeWriter } from './code-writer.js';
import { evaluateConstant } from './constant.js';
import { ExpressionCompiler, positionOf } from './expression-compiler.js';
import { inLoops, MOST_ALTERNATIVES, Sieve } from './sieve.js';

type Select = RowFilter['select'];

/** Each term gets a small loop over the rows that the last one kept, unless there are very many terms. */
const MOST_LOOPS = 24;
const MOST_TERMS_PER_LOOP = 8;

/** A dictionary may have this many entries for each row of the first batch that uses it, and still repay testing. */
const ENTRIES_PER_ROW = 4;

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
  const columns = [...columnsIn([term]).values()];
  if (term.kind === 'IsNotNull' && term.child.kind === 'Column') return skipNulls(positionOf(term.child, input));
  const isLong = term.kind === 'Or' && term.terms.length > MOST_ALTERNATIVES;
  const select = isLong ? compileAlternatives(term.terms, input, task) : compileLoop(term, input, task);
  const byEntry = columns.length === 1 && columns[0].type.kind === 'string' && isDeterministic(term);
  return byEntry ? throughDictionary(select, positionOf(columns[0], input), columns[0]) : select;
}

function compileAlternatives(terms: readonly Expression[], input: readonly Column[], task: Task): Select {
  const sieve = new Sieve(inLoops(terms).map((some) => compileLoop(or(some), input, task)));
  return (batch, rows, count, kept) => {
    sieve.sift(batch, rows, count);
    return sieve.keep(true, rows, count, kept);
  };
}

function compileLoop(term: Expression, input: readonly Column[], task: Task): Select {
  const out = new CodeWriter();
  const compiler = new ExpressionCompiler(out, input, task, evaluateConstant);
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

/** Tests each entry of a column's dictionary once, and then only looks up codes. */
function throughDictionary(select: Select, position: number, column: Column): Select {
  let tested: BytesVector | undefined;
  let passes: Uint8Array | undefined;
  let nullPasses = 0;

  const test = (vector: Vector): Uint8Array => {
    const columns: Vector[] = [];
    columns[position] = vector;
    const kept = new Int32Array(vector.length);
    const size = select({ length: vector.length, columns }, allRows(vector.length), vector.length, kept);
    const outcomes = new Uint8Array(vector.length);
    for (let index = 0; index < size; index++) outcomes[kept[index]] = 1;
    return outcomes;
  };

  return (batch, rows, count, kept) => {
    const { dictionary, nulls } = batch.columns[position] as BytesVector;
    if (dictionary !== null && dictionary.entries !== tested && dictionary.entries.length <= ENTRIES_PER_ROW * count) {
      tested = dictionary.entries;
      try {
        passes = test(tested);
        [nullPasses] = test(vectorOf(column.type, [null]));
      } catch (error) {
        // The failing entry may belong to no row that gets this far.
        if (!(error instanceof SqlError)) throw error;
        passes = undefined;
      }
    }
    if (dictionary === null || dictionary.entries !== tested || !passes) return select(batch, rows, count, kept);
    return selectCodes(dictionary.codes, nulls, passes, nullPasses, rows, count, kept);
  };
}

function selectCodes(
  codes: Int32Array,
  nulls: Uint8Array | null,
  passes: Uint8Array,
  nullPasses: number,
  rows: Int32Array,
  count: number,
  kept: Int32Array,
): number {
  let size = 0;
  for (let index = 0; index < count; index++) {
    const row = (kept[size] = rows[index]);
    size += nulls !== null && nulls[row] !== 0 ? nullPasses : passes[codes[row]];
  }
  return size;
}
