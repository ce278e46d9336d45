/** The rows of a plan node, as the main thread describes them before it gives them a sink. */
import { bytesIn, type Block } from './memory/blocks.js';
import type { OperatorSpec, ReaderSpec } from './stages/stage.js';

export interface Pipeline {
  readonly reader: ReaderSpec;
  readonly operators: readonly OperatorSpec[];
  readonly splits: readonly unknown[] | AsyncIterable<unknown>;
  /** About how much input there is. */
  readonly bytes: number;
  readonly mainThreadOnly?: boolean;
  /** As in `ScanJob`. */
  readonly isColumnar?: boolean;
  /** Rows arrive over time, and are to be passed on at once. */
  readonly live?: boolean;
  readonly progress?: ScanProgress;
}

/** What a scan wants to hear, in split order. */
export interface ScanProgress {
  /** Whether `confirm` is to be called. */
  readonly reports: boolean;
  confirm(split: unknown, report: unknown): void | Promise<void>;
  done(split: unknown): void;
  /** May be called more than once. */
  finish(): Promise<void>;
}

/**
 * A node's rows are those of several pipelines in turn, as for a UNION ALL, or an outer join's matches and then the
 * rest. Each is run to its end before the next is asked for.
 */
export type Pipelines = AsyncGenerator<Pipeline, void>;

export async function* followedBy(pipelines: Pipelines, operator: OperatorSpec): Pipelines {
  for await (const pipeline of pipelines) yield { ...pipeline, operators: [...pipeline.operators, operator] };
}

const SPLIT_BYTES = 1 << 20;

/** Reads kept rows in order. */
export function blockPipeline(id: number, blocks: readonly Block[], splitBytes = SPLIT_BYTES): Pipeline {
  const splits: Block[][] = [];
  let room = 0;
  for (const block of blocks) {
    if (room <= 0) {
      splits.push([]);
      room = splitBytes;
    }
    splits[splits.length - 1].push(block);
    room -= block.bytes;
  }
  return { reader: { kind: 'blocks', id }, operators: [], splits, bytes: bytesIn(blocks) };
}

/** What a row is taken to weigh where only the number of rows is known. */
export const TYPICAL_ROW_BYTES = 16;
