/** Serves a folder on loopback, late, as a web server and as the bucket `bench`. */
import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';

export class WebServer {
  private constructor(
    readonly url: string,
    private readonly worker: Worker,
    private readonly sent: BigInt64Array,
  ) {}

  /** On a thread of its own, since this one blocks while a command is timed. */
  static async start(folder: string, latencyMillis: number): Promise<WebServer> {
    const sent = new BigInt64Array(new SharedArrayBuffer(8));
    const worker = new Worker(join(import.meta.dirname, 'web-server-thread.cjs'), {
      workerData: { folder, latencyMillis, sent },
    });
    const [port] = (await once(worker, 'message')) as [number];
    return new WebServer(`http://127.0.0.1:${port}`, worker, sent);
  }

  get sentBytes(): number {
    return Number(Atomics.load(this.sent, 0));
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}
