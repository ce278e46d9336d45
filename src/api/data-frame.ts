import type { Attempt, Control } from '../commands/attempt.js';
import { streamQuery, type PreparedQuery } from '../commands/query.js';
import type { Runtime } from '../commands/runtime.js';
import { SqlError } from '../errors/sql-error.js';
import { isTextFormat, TEXT_FORMATS, type Format, type TextFormat } from '../output/formats.js';
import { render } from '../output/render.js';
import type { Presentation, RenderOptions, Result } from '../output/result.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import type { WriteRequest } from '../sources/writing/request.js';
import { field } from '../types/data-type.js';
import { typeName } from '../types/type-names.js';

/** A query's rows. They are computed each time that they are asked for. */
export class DataFrame {
  /** @internal */
  constructor(
    private readonly runtime: Runtime,
    /** @internal */
    readonly prepared: PreparedQuery,
    private readonly presentation?: Presentation,
  ) {}

  /** Each column's name and type, as in PySpark. */
  async dtypes(): Promise<[name: string, type: string][]> {
    return outputOf(this.prepared.plan).map(({ name, type }) => [name, typeName(type)]);
  }

  /** The whole result as text. */
  async render(format: TextFormat): Promise<string> {
    if (!isTextFormat(format)) {
      throw new SqlError(
        'INVALID_OPTIONS',
        `${String(format)} is no text format. Use one of: ${TEXT_FORMATS.join(', ')}.`,
      );
    }
    const pieces: Uint8Array[] = [];
    for await (const piece of this.output(format, {})) pieces.push(piece);
    return Buffer.concat(pieces).toString();
  }

  /** @internal */
  output(format: Format, options: RenderOptions, control?: Control): AsyncGenerator<Uint8Array> {
    const items = (plan: LogicalPlan, attempt: Attempt): AsyncIterable<Uint8Array> =>
      render(this.resultOf(plan, attempt), format, options);
    return streamQuery(this.runtime, this.prepared, { items, bytesOf: (piece) => piece.length }, control);
  }

  /** @internal */
  async save(request: WriteRequest, control?: Control): Promise<void> {
    const { writeFiles } = await import('../commands/write.js');
    await this.runtime.retrying(
      async (attempt) => writeFiles(await this.prepared.planFor(attempt), request, attempt),
      control,
    );
  }

  private resultOf(plan: LogicalPlan, attempt: Attempt): Result {
    return {
      schema: outputOf(plan).map(({ name, type, nullable }) => field(name, type, nullable)),
      settings: attempt.settings,
      presentation: this.presentation,
      batches: (count) =>
        attempt.batches(count === undefined ? plan : { kind: 'Limit', child: plan, offset: 0, count }),
      chunks: (encoding) => attempt.chunks(plan, encoding),
    };
  }
}
