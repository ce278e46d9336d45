/** How much of the machine a query may use. */
import type { EvalSettings } from '../config/eval-settings.js';
import { setting } from '../config/settings.js';

export interface Limits {
  readonly threads: number;
  /** The query spills once all the queries of the process together hold this much. */
  readonly memoryLimit: number;
  /** For tests: forces a batch size. */
  readonly batchRows?: number;
  /** For tests: forces a split size, and makes workers take part however small the input. */
  readonly splitBytes?: number;
}

/** Of the memory that the process may use, the part that queries may take by default. */
const DEFAULT_MEMORY_SHARE = 0.6;

let machine: Limits | undefined;

function machineLimits(): Limits {
  const os = process.getBuiltinModule('node:os');
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  return { threads: os.availableParallelism(), memoryLimit: DEFAULT_MEMORY_SHARE * memory };
}

export function limitsOf(settings: EvalSettings): Limits {
  machine ??= machineLimits();
  return {
    threads: Math.max(setting(settings, 'flintql.threads') ?? machine.threads, 1),
    memoryLimit: setting(settings, 'flintql.memoryLimit') ?? machine.memoryLimit,
    batchRows: setting(settings, 'flintql.test.batchRows'),
    splitBytes: setting(settings, 'flintql.test.splitBytes'),
  };
}
