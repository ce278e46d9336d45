/**
 * Throw-away PostgreSQL and MariaDB servers on free loopback ports, for the integration tests and for trying things.
 * `node --import tsx scripts/databases.ts` prints their URLs, and runs them until it is interrupted.
 */
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Database {
  readonly url: string;
  readonly port: number;
  readonly database: string;
  readonly user: string;
  readonly password: string;
  /** The server's self-signed certificate, which names 127.0.0.1 and nothing else. */
  readonly certificate: string;
  /** Ends the server at once, as a crash would, and removes its data. */
  stop(): Promise<void>;
}

interface Site {
  readonly folder: string;
  readonly port: number;
  readonly password: string;
  /** Writes a file that the server can read, and gives its path. */
  write(name: string, text: string): string;
  run(program: string, args: string[]): void;
}

interface Launch {
  readonly scheme: string;
  readonly database: string;
  readonly program: string;
  readonly args: string[];
  /** What the server logs once it takes connections. */
  readonly ready: RegExp;
  readonly stopSignal: NodeJS.Signals;
}

const HOST = '127.0.0.1';
const USER = 'flintql';

export function startPostgres({ tls = true } = {}): Promise<Database> {
  return start(({ folder, port, password, write, run }) => {
    const data = join(folder, 'data');
    const login = ['-U', USER, '-A', 'scram-sha-256', '--pwfile', write('password', password)];
    run('initdb', ['-D', data, '-E', 'UTF8', '--no-locale', '--no-sync', ...login]);
    const settings = [
      `listen_addresses=${HOST}`,
      'unix_socket_directories=',
      'fsync=off',
      `ssl=${tls}`,
      `ssl_cert_file=${join(folder, 'server.crt')}`,
      `ssl_key_file=${join(folder, 'server.key')}`,
    ];
    return {
      scheme: 'postgresql',
      database: 'postgres',
      program: 'postgres',
      args: ['-D', data, '-p', String(port), ...settings.flatMap((setting) => ['-c', setting])],
      ready: /ready to accept connections/,
      stopSignal: 'SIGQUIT',
    };
  });
}

export function startMariaDb({ tls = true } = {}): Promise<Database> {
  return start(({ folder, port, password, write, run }) => {
    const storage = ['--no-defaults', `--datadir=${join(folder, 'data')}`, '--innodb-log-file-size=16M'];
    run('mariadb-install-db', [...storage, '--skip-test-db', '--skip-name-resolve']);
    const setUp = [
      'CREATE DATABASE flintql CHARACTER SET utf8mb4;',
      `CREATE USER '${USER}'@'${HOST}' IDENTIFIED BY '${password}';`,
      `GRANT ALL ON *.* TO '${USER}'@'${HOST}';`,
    ];
    return {
      scheme: 'mysql',
      database: 'flintql',
      program: 'mariadbd',
      args: [
        ...storage,
        `--bind-address=${HOST}`,
        `--port=${port}`,
        `--socket=${join(folder, 'socket')}`,
        `--init-file=${write('init.sql', setUp.join('\n'))}`,
        `--ssl-cert=${join(folder, 'server.crt')}`,
        `--ssl-key=${join(folder, 'server.key')}`,
        ...(tls ? [] : ['--skip-ssl']),
        '--skip-name-resolve',
        '--innodb-flush-log-at-trx-commit=0',
      ],
      ready: /ready for connections/,
      stopSignal: 'SIGKILL',
    };
  });
}

async function start(prepare: (site: Site) => Launch): Promise<Database> {
  const folder = mkdtempSync(join(tmpdir(), 'flintql-database-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  process.once('exit', remove);
  const account = serverAccount();
  const handOver = (path: string): void => account && chownSync(path, account.uid, account.gid);
  handOver(folder);
  const site: Site = {
    folder,
    port: await freePort(),
    password: randomBytes(12).toString('hex'),
    write(name, text) {
      writeFileSync(join(folder, name), text, { mode: 0o600 });
      handOver(join(folder, name));
      return join(folder, name);
    },
    run: (program, args) => void execFileSync(findProgram(program), args, { cwd: folder, stdio: 'pipe', ...account }),
  };
  site.run('openssl', [
    ...['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-days', '30', '-keyout', 'server.key', '-out', 'server.crt'],
    ...['-subj', '/CN=flintql test', '-addext', `subjectAltName=IP:${HOST}`],
  ]);

  const { scheme, database, program, args, ready, stopSignal } = prepare(site);
  const server = spawn(findProgram(program), args, { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'], ...account });
  process.prependOnceListener('exit', () => server.kill(stopSignal));
  const exited = once(server, 'exit');
  await new Promise<void>((resolve, reject) => {
    let log = '';
    const watch = (chunk: Buffer): void => {
      if (!ready.test((log += chunk))) return;
      server.stderr.off('data', watch).resume();
      resolve();
    };
    server.stderr.on('data', watch);
    exited.then(() => reject(new Error(`${program} did not start:\n${log}`)), reject);
  });
  return {
    url: `jdbc:${scheme}://${HOST}:${site.port}/${database}`,
    port: site.port,
    database,
    user: USER,
    password: site.password,
    certificate: join(folder, 'server.crt'),
    async stop() {
      server.kill(stopSignal);
      await exited;
      remove();
    },
  };
}

/** Neither server runs as root. */
function serverAccount(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

/** Debian keeps the servers off a user's PATH. */
function findProgram(name: string): string {
  const postgres = '/usr/lib/postgresql';
  const versions = existsSync(postgres) ? readdirSync(postgres).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [
    ...versions.map((version) => join(postgres, version, 'bin')),
    '/usr/sbin',
    '/usr/bin',
    ...(process.env.PATH ?? '').split(delimiter),
  ];
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  if (!path) throw new Error(`${name} is missing. On Debian: apt-get install postgresql mariadb-server openssl`);
  return path;
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const databases = [await startPostgres(), await startMariaDb()];
  for (const { url, user, password } of databases) console.log(`${url}?user=${user}&password=${password}`);
  const stopAll = (): Promise<unknown> => Promise.all(databases.map((database) => database.stop()));
  process.once('SIGINT', stopAll).once('SIGTERM', stopAll);
}
