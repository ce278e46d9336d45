import assert from 'node:assert/strict';
import { execFile, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { inspect } from 'node:util';
import { ServerCredentials, status } from '@grpc/grpc-js';
import { folderWith, LAUNCHER } from '../support/command.js';
import { makeCertificate } from './certificate.js';
import { sparkError, startMock, withMock, type Mock } from './mock-server.js';

const mocks: Mock[] = [];
after(() => mocks.forEach((mock) => mock.stop()));

async function start(...args: Parameters<typeof startMock>) {
  const mock = await startMock(...args);
  mocks.push(mock);
  return mock;
}

/** The mock answers on this thread, so the command cannot be waited for synchronously. */
function run(args: string[], env = {}, onStart?: (child: ChildProcess) => void) {
  return new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) => {
    const child = execFile(process.execPath, [LAUNCHER, ...args], { env }, (_, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
    child.stdin?.end();
    onStart?.(child);
  });
}

describe('the command', { concurrency: 2 }, () => {
  it('takes the server from SPARK_REMOTE, and releases its session', async () => {
    const mock = await start();
    assert.deepEqual(await run(['SELECT n'], { SPARK_REMOTE: mock.url }), {
      status: 0,
      stdout: 'n\n1\n2\n',
      stderr: '',
    });
    assert.equal(mock.named('ReleaseSession').length, 1);
    assert.equal((await run(['--remote', '', 'SELECT 5 n'], { SPARK_REMOTE: mock.url })).stdout, 'n\n5\n');
  });

  it('interrupts the job on Ctrl-C', async () => {
    let command: ChildProcess | undefined;
    const mock = await start({ ExecutePlan: () => void command?.kill('SIGINT') });
    assert.equal((await run(['--remote', mock.url, 'SELECT n'], {}, (child) => (command = child))).status, 130);
    assert.equal(mock.named('Interrupt').length, 1);
  });

  it('cannot send the functions of --udf, which work locally', async () => {
    const module = join(
      folderWith({ 'f.mjs': "export const twice = { returns: 'int', evaluate: (n) => 2 * n };" }),
      'f.mjs',
    );
    const args = ['--udf', module, 'SELECT twice(4) n'];
    assert.equal((await run(args)).stdout, 'n\n8\n');
    assert.match(
      (await run(args, { SPARK_REMOTE: (await start()).url })).stderr,
      /^\[CANNOT_SEND_TO_SERVER.FUNCTION\] twice/,
    );
  });

  it('loads neither gRPC nor protobuf for a local statement', async () => {
    const hook = "process.on('exit', () => console.error(Object.keys(require.cache).join()));";
    const { stderr } = await run(['SELECT 1'], {
      NODE_OPTIONS: `--require ${join(folderWith({ 'list.cjs': hook }), 'list.cjs')}`,
    });
    assert.match(stderr, /load\.cjs/);
    assert.doesNotMatch(stderr, /grpc|protobuf/);
  });

  it('cannot send standard input', async () => {
    const { stderr } = await run(['--remote', (await start()).url, 'SELECT * FROM csv.`-`']);
    assert.match(stderr, /^\[CANNOT_SEND_TO_SERVER.LOCAL_DATA\] .*standard input/);
  });

  it('sends a token and headers over TLS, and only to a server that it trusts', async () => {
    const { certificate, key } = makeCertificate();
    const mock = await start({}, ServerCredentials.createSsl(null, [{ cert_chain: certificate, private_key: key }]));
    const args = ['--remote', `sc://localhost:${mock.port}/;use_ssl=true;token=hush;x-cluster=c1`, 'SELECT n'];
    assert.match((await run(args)).stderr, /^\[CONNECT_FAILED.TLS\] /);
    assert.equal(mock.requests.length, 0);

    const authority = join(folderWith({ 'ca.pem': certificate }), 'ca.pem');
    for (const variable of ['GRPC_DEFAULT_SSL_ROOTS_FILE_PATH', 'NODE_EXTRA_CA_CERTS'])
      assert.equal((await run(args, { [variable]: authority })).stdout, 'n\n1\n2\n');
    assert.ok(
      mock.requests.every(({ headers }) => headers.authorization === 'Bearer hush' && headers['x-cluster'] === 'c1'),
    );
  });

  it('does not fall back from TLS to plain text', async () => {
    const mock = await start();
    const { status, stderr } = await run([
      '--remote',
      `sc://localhost:${mock.port}/;use_ssl=true;token=hush`,
      'SELECT n',
    ]);
    assert.deepEqual([status, mock.requests.length], [1, 0]);
    assert.match(stderr, /^\[CONNECT_FAILED/);
  });
});

it('a token shows neither in a session nor in an error that repeats it', async () => {
  const failures = [{ code: status.UNAUTHENTICATED, details: 'Bearer hush is bad' }, sparkError('ODD', 'Saw hush.')];
  for (const failure of failures) {
    const Config = () => {
      throw failure;
    };
    await withMock(
      { Config },
      async (session) => {
        const error = await session.sql('SELECT n').catch((thrown: unknown) => thrown);
        assert.match(String(error), /redacted/);
        assert.doesNotMatch(inspect([error, session], { depth: 12 }), /hush/);
      },
      { remote: '/;token=hush' },
    );
  }
});
