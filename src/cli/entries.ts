/** The ways into the bundle. Each sets up only the modules that it needs. */

/** Gives the exit status. */
export async function run(argv: readonly string[]): Promise<number> {
  return (await import('./main.js')).main(argv);
}

export function library(): Promise<typeof import('../api/index.js')> {
  return import('../api/index.js');
}

export async function worker(): Promise<void> {
  (await import('../execution/workers/worker.js')).serve();
}
