import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT, scratchFolder } from '../support/sessions.js';

export const TOKEN = 'test-token-5d1c';

const SETTINGS = [
  `spark.connect.authenticate.token=${TOKEN}`,
  'spark.sql.shuffle.partitions=2',
  // These differ from our defaults, which the client has to send.
  'spark.sql.ansi.enabled=false',
  'spark.sql.session.timeZone=Asia/Tokyo',
  // Any large result then takes many streams.
  'spark.connect.execute.reattachable.senderMaxStreamSize=1m',
];

const OPTIONS = ['--master', 'local[2]', '--driver-memory', '1g', '--driver-java-options', '-XX:TieredStopAtLevel=1'];

export const urlOf = (port: number) => `sc://127.0.0.1:${port}/;token=${TOKEN}`;

async function listen(server: ReturnType<typeof createServer>) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

async function accepts(port: number) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Runs one of the project's scripts, which serves on the free loopback port that it is given. */
export async function startServer(script: string, options: string[] = []) {
  const placeholder = createServer();
  const port = await listen(placeholder);
  await once(placeholder.close(), 'close');

  // A pipe would fill while a test waits for a command, and stall the server.
  const cwd = scratchFolder();
  const log = openSync(join(cwd, 'log'), 'w');
  const server = spawn(join(ROOT, 'scripts', script), [String(port), ...options], { cwd, stdio: ['pipe', log, log] });
  const kill = () => void server.kill('SIGKILL');
  process.on('exit', kill);
  while (!(await accepts(port))) {
    if (server.exitCode !== null || server.signalCode !== null)
      throw new Error(`${script} did not start:\n${readFileSync(join(cwd, 'log'), 'utf8')}`);
    await sleep(250);
  }
  return { port, kill };
}

export const startSpark = () =>
  startServer('spark-connect.sh', [...OPTIONS, ...SETTINGS.flatMap((setting) => ['--conf', setting])]);

/** Passes connections on to a port, and cuts each once it has carried so many bytes back. */
export async function startFlakyRelay(target: number, bytesPerConnection: number, mostCuts = Infinity) {
  const sockets: Socket[] = [];
  const relay = { port: 0, cuts: 0, close: () => [server.close(), ...sockets.map((socket) => socket.destroy())] };
  const server = createServer((near) => {
    const far = connect(target, '127.0.0.1');
    sockets.push(near, far);
    near.pipe(far).pipe(near);
    let bytes = 0;
    far.on('data', ({ length }) => {
      if ((bytes += length) < bytesPerConnection || relay.cuts === mostCuts) return;
      relay.cuts++;
      near.destroy();
      far.destroy();
    });
    for (const socket of [near, far]) socket.on('error', () => undefined);
  });
  relay.port = await listen(server);
  return relay;
}
