/** Runs `BEGIN ... END`. Each statement and condition in it has attempts of its own. */
import { foldCase } from '../../catalog/names.js';
import type { LocalVariables } from '../../catalog/variables.js';
import { batchBytes, copyBatch } from '../../columnar/batches.js';
import { readRows } from '../../columnar/read.js';
import type { Batch } from '../../columnar/vector.js';
import { canceled, SqlError } from '../../errors/sql-error.js';
import { literal, newColumn } from '../../plan/build.js';
import type { Column, Literal } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import { type Control } from '../../session/attempt.js';
import { evaluate } from '../../session/evaluate.js';
import { resolvingIdentifiers } from '../../session/identifiers.js';
import type { Runtime } from '../../session/runtime.js';
import { call } from '../../syntax/build/calls.js';
import type { ParseOptions } from '../../syntax/build/context.js';
import { parseExpression, parseStatement } from '../../syntax/parse.js';
import type { Query } from '../../syntax/tree/queries.js';
import type { Block, Branching, Fragment, Handler, Loop, RowLoop, ScriptStep } from '../../syntax/tree/scripts.js';
import type { Script } from '../../syntax/tree/statements.js';
import { memoryRelation } from '../../tables/memory.js';
import { typeSql } from '../../types/type-names.js';
import { NO_RESULT } from '../results.js';
import { startCommand } from '../run.js';
import { checkedScript } from './check.js';

/** A block that is running. */
interface Frame {
  readonly locals: LocalVariables;
  readonly handlers: readonly Handler[];
  readonly outer?: Frame;
}

/** On its way out to a label, or to the block whose EXIT handler has run. */
interface Jump {
  readonly kind: 'Leave' | 'Iterate';
  readonly label: string | LocalVariables;
}

/** Carries an error for which handlers have already been sought. */
class Unhandled extends Error {}

/** A loop of quick statements would otherwise never let a cancellation in. */
const MOST_BUSY_MILLISECONDS = 50;

/** The rows are those of the last query that ran. */
export async function runScript(script: Script, runtime: Runtime, control: Control = {}): Promise<Query> {
  const block = await runtime.retrying((attempt) => Promise.resolve(checkedScript(script, attempt)), control);
  const interpreter = new Interpreter(script, runtime, control);
  try {
    await interpreter.runBlock(block, undefined);
  } catch (error) {
    throw error instanceof Unhandled ? error.cause : error;
  }
  return { kind: 'Resolved', plan: interpreter.result };
}

class Interpreter {
  result: LogicalPlan = NO_RESULT;
  private busySince = Date.now();

  constructor(
    private readonly script: Script,
    private readonly runtime: Runtime,
    private readonly control: Control,
  ) {}

  async runBlock({ label, handlers, body }: Block, outer: Frame | undefined): Promise<Jump | undefined> {
    const locals: LocalVariables = { label, variables: new Map(), outer: outer?.locals };
    const jump = await this.runSteps(body, { locals, handlers, outer });
    return jump?.label === locals || jump?.label === label ? undefined : jump;
  }

  private async runSteps(steps: readonly ScriptStep[], frame: Frame): Promise<Jump | undefined> {
    for (const step of steps) {
      const jump = await this.runStep(step, frame).catch((error: unknown) => this.handle(error, frame));
      if (jump) return jump;
    }
    return undefined;
  }

  private async runStep(step: ScriptStep, frame: Frame): Promise<Jump | undefined> {
    if (Date.now() - this.busySince > MOST_BUSY_MILLISECONDS) {
      await new Promise(setImmediate);
      this.busySince = Date.now();
    }
    if (this.control.signal?.aborted) throw canceled();
    switch (step.kind) {
      case 'Leave':
      case 'Iterate':
        return step;
      case 'Block':
        return this.runBlock(step, frame);
      case 'Branching':
        return this.runSteps(await this.chosenBranch(step, frame), frame);
      case 'Loop':
        return this.runLoop(step, frame);
      case 'RowLoop':
        return this.runRowLoop(step, frame);
      case 'Statement':
        this.result = (await this.attempt(frame, (attempt) => this.rowsOf(step.text, attempt))) ?? this.result;
        return undefined;
    }
  }

  private async handle(error: unknown, from: Frame): Promise<Jump | undefined> {
    if (!(error instanceof SqlError) || this.control.signal?.aborted) throw error;
    for (let frame: Frame | undefined = from; frame; frame = frame.outer) {
      const handler = handlerFor(error, frame.handlers);
      if (!handler) continue;
      // An error in a handler goes to the handlers of the blocks further out.
      const jump = await this.runSteps([handler.body], { ...frame, handlers: [] });
      return jump ?? (handler.continues ? undefined : { kind: 'Leave', label: frame.locals });
    }
    throw new Unhandled(error.message, { cause: error });
  }

  private async chosenBranch(
    { subject, branches, otherwise }: Branching,
    frame: Frame,
  ): Promise<readonly ScriptStep[]> {
    const value = subject && (await this.valueOf(subject, frame));
    for (const { test, body } of branches) if (await this.holds(test, frame, value)) return body;
    return otherwise;
  }

  private async runLoop(loop: Loop, frame: Frame): Promise<Jump | undefined> {
    while (!loop.while || (await this.holds(loop.while, frame))) {
      const jump = await this.runSteps(loop.body, frame);
      if (jump && jump.label !== loop.label) return jump;
      if (jump?.kind === 'Leave' || (loop.until && (await this.holds(loop.until, frame)))) break;
    }
    return undefined;
  }

  private async runRowLoop({ label, variable, query, body }: RowLoop, outer: Frame): Promise<Jump | undefined> {
    const { output, batches } = await this.attempt(outer, async (attempt) => {
      const statement = await this.parsed(parseStatement, query, attempt);
      if (statement.kind === 'Query') return heldRows(statement.query, attempt);
      throw new SqlError('PARSE_SYNTAX_ERROR', 'FOR needs a query.', statement.span);
    });
    const types = output.map(({ type }) => type);
    const settings = this.runtime.catalog.settings.snapshot();
    for (const batch of batches) {
      for (const row of readRows(batch, types)) {
        const variables = new Map(
          output.map(({ name, type }, index) => [foldCase(name, settings), { value: literal(row[index], type) }]),
        );
        const jump = await this.runSteps(body, {
          locals: { label: variable, variables, outer: outer.locals },
          handlers: [],
          outer,
        });
        if (jump && jump.label !== label) return jump;
        if (jump?.kind === 'Leave') return undefined;
      }
    }
    return undefined;
  }

  private async holds(test: Fragment, frame: Frame, subject?: Literal): Promise<boolean> {
    const { type, value } = await this.valueOf(test, frame, subject);
    if (type.kind === 'boolean') return value === true;
    throw new SqlError('INVALID_BOOLEAN_STATEMENT', `A condition is a BOOLEAN, and this one is a ${typeSql(type)}.`, {
      source: this.script.source,
      ...test,
    });
  }

  /** With a subject, whether the two are equal. */
  private valueOf(text: Fragment, frame: Frame, subject?: Literal): Promise<Literal> {
    return this.attempt(frame, async (attempt) => {
      const expression = await this.parsed(parseExpression, text, attempt);
      return evaluate(subject ? call('=', [subject, expression], expression.span) : expression, attempt);
    });
  }

  /** Runs a statement. Only a query has rows that count as the script's result. */
  private async rowsOf(text: Fragment, attempt: Attempt): Promise<LogicalPlan | undefined> {
    const statement = await this.parsed(parseStatement, text, attempt);
    const query = statement.kind === 'Query' ? statement.query : await startCommand(statement, attempt);
    if (query.kind === 'Resolved') return undefined;
    const { output, batches } = await heldRows(query, attempt);
    return {
      kind: 'Scan',
      relation: memoryRelation(output, batches),
      output,
      ordinals: [...output.keys()],
      filters: [],
    };
  }

  private parsed<Tree>(
    parser: (text: string, options: ParseOptions) => Tree,
    fragment: Fragment,
    attempt: Attempt,
  ): Promise<Tree> {
    const { source, parameters } = this.script;
    return resolvingIdentifiers(attempt, (constantText) =>
      parser(source.text, { ...attempt.settings, parameters, fragment, constantText }),
    );
  }

  private attempt<T>({ locals }: Frame, work: (attempt: Attempt) => Promise<T>): Promise<T> {
    return this.runtime.retrying(work, { ...this.control, locals });
  }
}

/** The one that names the error most closely. */
function handlerFor({ condition, sqlState }: SqlError, handlers: readonly Handler[]): Handler | undefined {
  const byName = (name: string): Handler | undefined => handlers.find(({ names }) => names.includes(name));
  return (
    byName(condition) ??
    byName(condition.split('.')[0]) ??
    handlers.find(({ states }) => states.includes(sqlState)) ??
    (sqlState.startsWith('XX') ? undefined : byName(sqlState.startsWith('02') ? 'NOT FOUND' : 'SQLEXCEPTION'))
  );
}

/** Later statements may change the tables, so the rows are read at once. */
async function heldRows(query: Query, attempt: Attempt): Promise<{ output: Column[]; batches: Batch[] }> {
  const plan = await attempt.analyze(query);
  const output = outputOf(plan).map(({ name, type, nullable }) => newColumn(name, type, nullable));
  const types = output.map(({ type }) => type);
  const batches: Batch[] = [];
  let room = attempt.memoryLimit;
  for await (const borrowed of attempt.batches(plan)) {
    const batch = copyBatch(borrowed, types);
    if ((room -= batchBytes(batch)) < 0)
      throw new SqlError(
        'UNABLE_TO_ACQUIRE_MEMORY',
        'A script holds the rows of a query in memory, and these do not fit. Insert them into a table, or run the query after END.',
        query.span,
      );
    batches.push(batch);
  }
  return { output, batches };
}
