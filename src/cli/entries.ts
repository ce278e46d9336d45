/** The ways into the bundle. Each sets up only the modules that it needs. */
import { giveHeadStart } from './head-start.js';

/** Gives the exit status. */
export async function run(argv: readonly string[]): Promise<number> {
  giveHeadStart(argv);
  return (await import('./main.js')).main(argv);
}

export function library(): Promise<typeof import('../api/index.js')> {
  return import('../api/index.js');
}

export async function worker(): Promise<void> {
  (await import('../execution/workers/worker.js')).serve();
}
