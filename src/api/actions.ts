/** Running a DataFrame: everything that needs its plan, whatever the steps that lead there. */
import type * as Arrow from 'apache-arrow';
import { batchBytes } from '../columnar/batches.js';
import { readValue } from '../columnar/read.js';
import type { Batch } from '../columnar/vector.js';
import type { Row } from '../dataframe/public-types.js';
import { HEAP_BYTES, useHeap } from '../errors/heap.js';
import { canceled } from '../errors/sql-error.js';
import { objectMaker } from '../functions/user/to-js.js';
import { render } from '../output/render.js';
import type { Presentation, RenderOptions, Result } from '../output/result.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import type { Attempt, Control } from '../session/attempt.js';
import type { Runtime } from '../session/runtime.js';
import { streamQuery, type Plannable } from '../session/streaming.js';
import type { ResolvedQuery } from '../syntax/tree/queries.js';
import type { ExplainMode } from '../syntax/tree/statements.js';
import type { WriteRequest } from '../tables/provider.js';
import { field, type Schema } from '../types/data-type.js';
import type { Value } from '../values/value.js';

export class Actions {
  constructor(
    readonly runtime: Runtime,
    private readonly query: Plannable,
    private readonly presentation?: Presentation,
  ) {}

  schema(control?: Control): Promise<Schema> {
    return this.runtime.retrying(async (attempt) => {
      const plan = await this.query.planFor(attempt, 'describe');
      // They are shown when the rows are read.
      attempt.warnings.clear();
      return schemaOf(plan);
    }, control);
  }

  explain(mode: ExplainMode, control?: Control): Promise<string> {
    return this.runtime.retrying(async (attempt) => {
      const plan = await this.query.planFor(attempt, mode === 'analyze' ? 'run' : 'describe');
      return (await import('../commands/inspect/explain.js')).explainQuery({ kind: 'Resolved', plan }, mode, attempt);
    }, control);
  }

  collect(control?: Control): Promise<Row[]> {
    return this.run(async ({ plan }, attempt) => {
      const objectsOf = objectsMaker(schemaOf(plan));
      const rows: Row[] = [];
      for await (const batch of attempt.batches(plan)) for (const row of objectsOf(batch)) rows.push(row);
      return rows;
    }, control);
  }

  async *iterate(control?: Control): AsyncGenerator<Row> {
    async function* items(plan: LogicalPlan, attempt: Attempt): AsyncGenerator<{ rows: Row[]; bytes: number }> {
      const objectsOf = objectsMaker(schemaOf(plan));
      for await (const batch of attempt.batches(plan)) yield { rows: objectsOf(batch), bytes: batchBytes(batch) };
    }
    for await (const { rows } of streamQuery(
      this.runtime,
      this.query,
      { items, bytesOf: ({ bytes }) => bytes },
      control,
    )) {
      for (const row of rows) {
        if (control?.signal?.aborted) throw canceled();
        yield row;
      }
    }
  }

  async toArrow(control?: Control): Promise<Arrow.Table> {
    const { arrowLibrary } = await import('../columnar/arrow/library.js');
    const { toRecordBatch } = await import('../columnar/arrow/to-arrow.js');
    const { toArrowSchema } = await import('../columnar/arrow/types.js');
    return this.run(async ({ plan }, attempt) => {
      const schema = schemaOf(plan);
      const arrowSchema = toArrowSchema(schema, attempt.settings.timeZone);
      const batches = (await attempt.collect(plan)).map((batch) => toRecordBatch(batch, schema, arrowSchema));
      return new (arrowLibrary().Table)(arrowSchema, batches);
    }, control);
  }

  output(format: string, options: RenderOptions, control?: Control): AsyncGenerator<Uint8Array> {
    const items = (plan: LogicalPlan, attempt: Attempt): AsyncIterable<Uint8Array> =>
      render(this.resultOf(plan, attempt), format, options);
    return streamQuery(this.runtime, this.query, { items, bytesOf: (piece) => piece.length }, control);
  }

  async text(format: string, options: RenderOptions, control?: Control): Promise<string> {
    const pieces: Uint8Array[] = [];
    for await (const piece of this.output(format, options, control)) pieces.push(piece);
    return Buffer.concat(pieces).toString();
  }

  async save(request: WriteRequest, control?: Control): Promise<void> {
    const { writeResult } = await import('../commands/dml/write.js');
    await this.run(({ plan }, attempt) => writeResult(plan, request, attempt), control);
  }

  /** `work` may be run again, if a file overturns its inferred schema. */
  run<T>(work: (query: ResolvedQuery, attempt: Attempt) => Promise<T>, control?: Control): Promise<T> {
    return this.runtime.retrying(
      async (attempt) => work({ kind: 'Resolved', plan: await this.query.planFor(attempt, 'run') }, attempt),
      control,
    );
  }

  private resultOf(plan: LogicalPlan, attempt: Attempt): Result {
    return {
      schema: schemaOf(plan),
      settings: attempt.settings,
      presentation: this.presentation,
      batches: (count) =>
        attempt.batches(count === undefined ? plan : { kind: 'Limit', child: plan, offset: 0, count }),
      chunks: (encoding) => attempt.chunks(plan, encoding),
    };
  }
}

function schemaOf(plan: LogicalPlan): Schema {
  return outputOf(plan).map(({ name, type, nullable }) => field(name, type, nullable));
}

function objectsMaker(schema: Schema): (batch: Batch) => Row[] {
  const types = schema.map(({ type }) => type);
  const objectOf = objectMaker(schema);
  return ({ columns, length }) => {
    useHeap(length * (HEAP_BYTES.object + types.length * HEAP_BYTES.number));
    const objects: Row[] = [];
    const values: Value[] = [];
    for (let row = 0; row < length; row++) {
      for (let index = 0; index < types.length; index++) values[index] = readValue(columns[index], row, types[index]);
      objects.push(objectOf(values));
    }
    return objects;
  };
}
