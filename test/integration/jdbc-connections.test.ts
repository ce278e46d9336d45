import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { flintql, folderWith, LAUNCHER } from '../support/command.js';
import { ROOT, withSession } from '../support/sessions.js';
import { KINDS, Server } from './jdbc-support.js';

/** The command, with its output left unread until a test reads it. */
function launch(sql: string, nodeFlags: string[] = []) {
  const child = spawn(process.execPath, [...nodeFlags, LAUNCHER, sql], { cwd: folderWith() });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, stderr })) };
}

for (const kind of ['PostgreSQL', 'MariaDB'] as const) {
  const { series, sleep, sleepers, others, variable } = KINDS[kind];

  describe(`${kind} connections`, () => {
    const server = Server.forSuite(kind);
    const one = { query: series(1) };
    const endlessWrite = () =>
      `CREATE TABLE endless USING jdbc ${server.options({ dbtable: 'endless' })} AS FROM range(1e12)`;

    test('a CSV file joins a table', async () => {
      await server.direct(
        "CREATE TABLE cities (id int, name text); INSERT INTO cities VALUES (1, 'Oslo'), (2, 'Lima')",
      );
      const cwd = folderWith({ 'sales.csv': 'city;amount\n1;10\n2;5\n1;7\n3;1\n' });
      const query =
        "SELECT name, sum(amount) AS total FROM 'sales.csv' JOIN c ON city = id GROUP BY name ORDER BY name";
      assert.deepEqual(flintql([`${server.view('c', { dbtable: 'cities' })}; ${query}`], { cwd }), {
        status: 0,
        stdout: 'name,total\nLima,5\nOslo,17\n',
        stderr: '',
      });
    });

    test('a result far larger than the heap streams past a slow reader', async () => {
      const query = `SELECT n, repeat('x', 1000) AS s FROM (${series(200_000)}) s`;
      const { child, ended } = launch(`${server.view('t', { query })}; TABLE t`, ['--max-old-space-size=64']);
      await once(child.stdout, 'readable');
      await server.eventually(KINDS[kind].blocked, '1');
      let bytes = 0;
      for await (const chunk of child.stdout) bytes += chunk.length;
      assert.deepEqual(await ended, { status: 0, stderr: '' });
      const digits = 9 + 90 * 2 + 900 * 3 + 9000 * 4 + 90_000 * 5 + 100_001 * 6;
      assert.equal(bytes, 'n,s\n'.length + digits + 200_000 * 1002);
    });

    test('a limit that is not pushed still ends an endless query', async () => {
      const sql = 'SELECT n FROM t WHERE n % 1000 = 0 LIMIT 2';
      assert.deepEqual(await server.run({ query: series(2_000_000_000) }, sql), ['1000', '2000']);
      await server.eventually(others, '0');
    });

    test("Ctrl-C stops the server's query", async () => {
      const { child, ended } = launch(`${server.view('t', { query: sleep })}; TABLE t`);
      await server.eventually(sleepers, '1');
      child.kill('SIGINT');
      assert.equal((await ended).status, 130);
      await server.eventually(others, '0');
    });

    test('so does queryTimeout', async () => {
      await assert.rejects(server.run({ query: sleep, queryTimeout: '1' }, 'TABLE t'), {
        condition: 'FAILED_JDBC.READ',
        message: /queryTimeout/,
      });
      await server.eventually(others, '0');
    });

    test('Ctrl-C undoes a write', async () => {
      const { child, ended } = launch(endlessWrite());
      await server.eventually(KINDS[kind].writers, '1');
      child.kill('SIGINT');
      assert.equal((await ended).status, 130);
      await assert.rejects(server.direct('SELECT * FROM endless'), /exist/);
      assert.deepEqual(await server.direct(KINDS[kind].tables), []);
    });

    test('closing a session ends a result that was left half read', async () => {
      await withSession({}, async (session) => {
        await session.sql(server.view('t', { query: series(2_000_000_000) }));
        await (await session.sql('TABLE t')).toLocalIterator().next();
      });
      await server.eventually(others, '0');
    });

    test('a program that never closes its session exits', () => {
      const program = `
        const { Session } = await import('flintql');
        const session = new Session();
        await session.sql(${JSON.stringify(server.view('t', { query: series(3) }))});
        console.log(await (await session.sql('SELECT sum(n) FROM t')).render('hive'));`;
      const options = { cwd: ROOT, encoding: 'utf8', timeout: 60_000 } as const;
      const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', program], options);
      assert.deepEqual([status, stdout.trim()], [0, '6']);
    });

    test('the password can come from the URL or the environment', () => {
      const { url, password } = server.database;
      const read = (options, env = {}) =>
        flintql([`${server.view('t', { ...one, password: undefined, ...options })}; TABLE t`], { env }).stdout;
      assert.equal(read({ url: `${url}?password=${password}` }), 'n\n1\n');
      assert.equal(read({}, { [variable]: password }), 'n\n1\n');
      assert.equal(read({ passwordEnv: 'OWN' }, { OWN: password }), 'n\n1\n');
      assert.equal(read({ password: '${env:OWN}' }, { OWN: password }), 'n\n1\n');
      assert.equal(read({}), '');
    });

    test('the password is in no output, and not in the warehouse', () => {
      const { url, password } = server.database;
      const cwd = folderWith();
      const options = server.options({ ...one, url: `${url}?password=${password}` });
      const shown = ['DESCRIBE EXTENDED', 'SHOW CREATE TABLE', 'EXPLAIN EXTENDED TABLE', 'EXPLAIN ANALYZE TABLE'];
      const script = [`CREATE TABLE t USING jdbc ${options}`, ...shown.map((verb) => `${verb} t`)].join(';');
      const outputs = [
        flintql([script], { cwd }),
        flintql([`EXPLAIN EXTENDED CREATE TABLE u USING jdbc ${options}`], { cwd }),
        flintql([`CREATE TABLE u USING jdbc OPTIONS (password '${password}' url)`], { cwd }),
        flintql([server.view('v', { dbtable: 'missing' })], { cwd }),
        flintql([server.view('v', { ...one, password: `${password}!` })], { cwd }),
      ];
      assert.equal(outputs[0].status, 0, outputs[0].stderr);
      assert.match(outputs[3].stderr, /FAILED_JDBC.LOAD_TABLE.*missing/);
      assert.match(outputs[4].stderr, /FAILED_JDBC.CONNECTION.*password/);
      const files = readdirSync(cwd, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.json'));
      assert.ok(files.length > 0);
      const texts = [JSON.stringify(outputs), ...files.map((name) => readFileSync(join(cwd, name), 'utf8'))];
      for (const text of texts) assert.ok(!text.includes(password), text);
      assert.equal(flintql(['TABLE t'], { cwd, env: { [variable]: password } }).stdout, 'n\n1\n');
    });

    test('TLS is used, and checked as far as the mode says', async () => {
      const { url, certificate } = server.database;
      const query = KINDS[kind].encrypted;
      const encrypted = async (options) => (await server.run({ query, ...options }, 'TABLE t'))[0];
      const refused = { condition: 'FAILED_JDBC.CONNECTION', message: /cert/ };
      assert.equal(await encrypted({}), '1');
      assert.equal(await encrypted({ sslmode: 'disable' }), '0');
      assert.equal(await encrypted({ sslmode: 'require' }), '1');
      await assert.rejects(encrypted({ sslmode: 'verify-ca' }), refused);
      assert.equal(await encrypted({ sslmode: 'verify-full', sslrootcert: certificate }), '1');
      const byName = { url: url.replace('127.0.0.1', 'localhost'), sslrootcert: certificate };
      assert.equal(await encrypted({ ...byName, sslmode: 'verify-ca' }), '1');
      await assert.rejects(encrypted({ ...byName, sslmode: 'verify-full' }), refused);
    });

    test('a server without TLS is refused only if TLS is required', async (context) => {
      const plain = new Server();
      plain.database = await KINDS[kind].start({ tls: false });
      context.after(() => plain.database.stop());
      assert.deepEqual(await plain.run(one, 'TABLE t'), ['1']);
      await assert.rejects(plain.run({ ...one, sslmode: 'require' }, 'TABLE t'), {
        condition: 'FAILED_JDBC.CONNECTION',
      });
    });

    // This one has to be the last.
    test('a server that stops fails a write, and a result is an error and not a short one', async () => {
      const writer = launch(endlessWrite());
      await server.eventually(KINDS[kind].writers, '1');
      const view = server.view('t', { query: series(2_000_000_000) });
      const { child, ended } = launch(`${view}; TABLE t`);
      await once(child.stdout, 'readable');
      await server.database.stop();
      child.stdout.resume();
      const { status, stderr } = await ended;
      assert.equal(status, 1);
      assert.match(stderr, /^\[FAILED_JDBC.READ\] [^\n]*\n$/);
      assert.equal((await writer.ended).status, 1);
      assert.match((await writer.ended).stderr, /^\[FAILED_JDBC.WRITE\] /m);
    });
  });
}
