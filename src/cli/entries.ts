/** The three ways into the bundle. Each sets up only the modules that it needs. */

export async function command(): Promise<void> {
  await (await import('./main.js')).main(process.argv.slice(2));
}

export function library(): Promise<typeof import('../api/index.js')> {
  return import('../api/index.js');
}

export async function worker(): Promise<void> {
  (await import('../execution/workers/worker.js')).serve();
}
