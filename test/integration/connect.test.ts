import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { Session } from '../../src/api/index.js';
import { flintql, folderWith, LAUNCHER } from '../support/command.js';
import { rowsOf } from '../support/sessions.js';
import { FILES, UNREADABLE } from './connect-files.js';
import { startFlakyRelay, startSpark, TOKEN, urlOf } from './connect-server.js';

const folder = folderWith({ ...FILES, ...UNREADABLE });
const warnings: string[] = [];
let spark: Awaited<ReturnType<typeof startSpark>>;
let local: Session;
let remote: Session;

function open(url?: string) {
  const conf = { 'spark.sql.session.timeZone': 'America/New_York' };
  const tables = { people: 'people.csv', unused: 'missing.csv' };
  return new Session({ conf, tables, remote: url, onWarning: (message) => warnings.push(message) });
}

async function answer(session: Session, sql: string, parameters = {}) {
  const frame = await session.sql(sql, parameters);
  return [await frame.render('csv'), await frame.dtypes()];
}

async function agree(...statements: string[]) {
  for (const sql of statements) assert.deepEqual(await answer(remote, sql), await answer(local, sql), sql);
}

const refuses = (sql: string, condition: string, message = /./) =>
  assert.rejects(rowsOf(remote, sql), { condition, message });
const command = (args: string[], options = {}) =>
  flintql(['--remote', urlOf(spark.port), ...args], { cwd: folder, ...options });

function startCommand(...args: string[]) {
  const child = spawn(process.execPath, [LAUNCHER, '--remote', urlOf(spark.port), ...args], { cwd: folder });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, stderr })) };
}

describe('a real Spark Connect server', { timeout: 1_800_000 }, () => {
  before(async () => {
    process.chdir(folder);
    spark = await startSpark();
    [local, remote] = [open(), open(urlOf(spark.port))];
  });
  after(async () => {
    await Promise.all([local.close(), remote.close()]);
    spark.kill();
  });

  describe('values', () => {
    it('of every type arrive exactly', () =>
      agree(`SELECT 1Y a, 2S a, 3 c, 9223372036854775807 d, 0.1F e, -0.0D f, 12345678901234567890.123456789 g, 'é😀' h, X'00ff' i,
        DATE '0001-01-01' j, TIMESTAMP '9999-12-31 23:59:59.999999' k, TIMESTAMP_NTZ '1500-01-01 00:00:00' l, NULL m, true n,
        INTERVAL 3 HOURS o, INTERVAL 2 YEARS p, make_interval(1, 2, 3, 4, 5) q, array(1, NULL) r, map('k', array(struct(1 x))) s`));

    it('of an empty result keep their columns', () => agree('SELECT id FROM range(3) WHERE id > 5'));

    it('of a type that only Spark has arrive as text', async () => {
      const rows = await rowsOf(remote, `SELECT parse_json('{"a":1}'), TIME '10:00:01', CAST(1 AS VARIANT), 7`);
      assert.deepEqual(rows, ['{"a":1}\t10:00:01\t1\t7']);
    });

    it('of parameters are never read as SQL', async () => {
      const values = {
        a: "'; DROP --\\ ${x}",
        b: 2n ** 62n + 1n,
        c: 0,
        d: null,
        e: new Date(5),
        f: Uint8Array.of(1),
        g: false,
        h: 0.5,
      };
      const sql = 'SELECT :a a, :b b, :c c, :d d, :e e, :f f, :g g, :h h';
      assert.deepEqual(await answer(remote, sql, values), await answer(local, sql, values));
    });
  });

  describe('settings', () => {
    it("are ours, and not the server's defaults", async () => {
      await agree('SELECT current_timezone() z, CAST(timestamp_seconds(0) AS STRING) t');
      await refuses('SELECT 1 / 0', 'DIVIDE_BY_ZERO');
    });

    it('follow SET and RESET', () =>
      agree(
        'SET spark.sql.ansi.enabled = false',
        "SET TIME ZONE 'Asia/Kolkata'",
        'SET day = 5',
        'SELECT 1 / 0 a, timestamp_seconds(0) b, hour(timestamp_seconds(0)) c, ${day} d',
        'SET day',
        'RESET',
        'SELECT current_timezone() z',
        'SET spark.sql.ansi.enabled',
      ));

    it('that the server refuses are dropped', async () => {
      await assert.rejects(remote.sql('SET spark.sql.extensions = x'), { condition: /^CANNOT_MODIFY/ });
      await agree('SELECT 1');
    });
  });

  describe('files', () => {
    const names = Object.keys(FILES).filter((name) => !/\/|^late/.test(name));
    for (const name of names) it(`${name} reads alike`, () => agree(`SELECT * FROM '${name.replace("'", "\\'")}'`));

    it('are matched by column name', () => agree('SELECT * FROM csv.`mixed` ORDER BY id'));
    it('keep their partitions', () =>
      agree("SELECT * FROM 'parts' ORDER BY id", "SELECT * FROM 'parts/*/*/*.csv' ORDER BY id"));

    it('are typed by all of their rows', () =>
      agree("SELECT sum(n) FROM 'late.csv'", "SELECT * FROM 'late.jsonl' WHERE id < 1 ORDER BY id"));

    it('take options and a schema', () =>
      agree(
        'SELECT * FROM csv.`people.csv` WITH (header = false)',
        'SELECT people._c1 FROM people WITH (header = false)',
        "SELECT a FROM 'ragged.csv' WITH (mode = 'DROPMALFORMED')",
        "SELECT * FROM 'titled.csv' WITH (skipRows = 3)",
        "CREATE TEMPORARY VIEW typed (id BIGINT, name STRING, team STRING, score DECIMAL(5, 1)) USING csv OPTIONS (path 'people.csv')",
        'SELECT * FROM typed',
        'DESCRIBE typed',
        'DROP VIEW typed',
      ));

    it('in Parquet join with text', async () => {
      flintql(
        ['-o', 'scores', '--partition-by', 'team', '--format', 'parquet', "SELECT id, team, score FROM 'people.csv'"],
        { cwd: folder },
      );
      await agree(
        'SELECT s.*, p.name FROM parquet.`scores` s JOIN people p USING (id) ORDER BY id',
        'SELECT count(DISTINCT _metadata.file_name) n FROM parquet.`scores` WHERE team = "a"',
      );
    });

    it('beneath a view are looked at again when they change', async () => {
      writeFileSync('growing.csv', 'id,n\n1,1\n');
      await agree(
        "CREATE TEMPORARY VIEW growing AS SELECT n FROM 'growing.csv'",
        'CREATE TEMPORARY VIEW total AS SELECT sum(n) s FROM growing',
      );
      appendFileSync('growing.csv', '2,2\n');
      assert.deepEqual(await rowsOf(remote, 'TABLE total'), ['3']);
      assert.deepEqual(await rowsOf(remote, 'SHOW VIEWS LIKE "_*|total"'), ['total']);
    });

    it('are read as Spark does without detection', () =>
      agree('SET flintql.detect = false', 'SELECT * FROM csv.`headless.tsv`', 'RESET flintql.detect'));

    it('that Spark would read differently are refused', async () => {
      await refuses(
        "SELECT * FROM 'stream.json'",
        'CANNOT_SEND_TO_SERVER.FILE_CONTENT',
        /finds 1 records, and there are 2/,
      );
      await refuses("SELECT * FROM 'reports'", 'CANNOT_SEND_TO_SERVER.FILE_CONTENT');
      await refuses("EXECUTE IMMEDIATE 'SELECT * FROM csv.`people.csv`'", 'CANNOT_SEND_TO_SERVER.STATEMENT');
      await refuses("SELECT * FROM '_hidden.csv'", 'CANNOT_SEND_TO_SERVER.FILE_NOT_SHARED');
      await refuses("CREATE TABLE t USING csv LOCATION 'mixed'", 'CANNOT_SEND_TO_SERVER.STATEMENT');
      await refuses("CREATE VIEW v AS SELECT * FROM 'people.csv'", 'CANNOT_SEND_TO_SERVER.STATEMENT');
    });

    it('that are nowhere are reported', async () => {
      await refuses("SELECT * FROM 'peple.csv'", 'PATH_NOT_FOUND', /Did you mean people.csv/);
      await refuses(`SELECT * FROM '${folder}/none.parquet'`, 'PATH_NOT_FOUND');
    });

    it('are written under the working folder of the client', async () => {
      await remote.sql("INSERT OVERWRITE DIRECTORY 'written' USING parquet SELECT * FROM people");
      assert.deepEqual(await rowsOf(local, "SELECT count(*) FROM 'written'"), ['5']);
    });
  });

  describe('our own syntax', () => {
    const rank = 'row_number() OVER (PARTITION BY team ORDER BY score DESC)';
    for (const sql of [
      `SELECT name FROM people p QUALIFY ${rank} = 1 ORDER BY p.score DESC, 1`,
      `SELECT *, ${rank} AS place FROM 'people.csv' QUALIFY place <= 2 ORDER BY place, id LIMIT 3`,
      `SELECT DISTINCT team FROM people QUALIFY ${rank} < 3 ORDER BY team`,
      'SELECT team, sum(score) AS total FROM people GROUP BY team HAVING count(*) > 0 QUALIFY rank() OVER (ORDER BY total DESC) = 1',
      'SELECT team, sum(score) AS score FROM people GROUP BY 1 QUALIFY rank() OVER (ORDER BY score) = 1 ORDER BY count(*)',
      'SELECT -id AS id, id * 2 AS twice FROM people QUALIFY row_number() OVER (ORDER BY id, twice) = 1',
      `FROM (SELECT * FROM people QUALIFY ${rank} < 3) SELECT id WINDOW w AS (ORDER BY id) QUALIFY rank() OVER w > 2 ORDER BY id`,
      'SELECT team, count(*) AS n FROM people p GROUP BY ALL QUALIFY rank() OVER (ORDER BY team) = 2 ORDER BY p.team',
      "SUMMARIZE 'people.csv'",
      'SUMMARIZE SELECT id FROM range(3)',
      "DESCRIBE 'german.csv'",
      "SELECT name FROM IDENTIFIER('peo' || 'ple') |> WHERE name = 'Ann'",
    ])
      it(sql, () => agree(sql));

    it('keeps positional parameters in their places', async () => {
      const sql = `SELECT id + ? AS n FROM people WHERE id > ? QUALIFY ${rank} = ? ORDER BY n`;
      assert.deepEqual((await answer(remote, sql, [100, 0, 2]))[0], 'n\n101\n103\n');
    });

    it('explains with the plans of the server', async () => {
      assert.match((await rowsOf(remote, 'EXPLAIN SELECT id FROM people')).join('\n'), /FileScan csv/);
      assert.match(
        (await rowsOf(remote, 'EXPLAIN ANALYZE SELECT * FROM range(7)')).join('\n'),
        /Range.*output rows: 7/,
      );
      await refuses('EXPLAIN FORMATTED SELECT nope FROM people', 'UNRESOLVED_COLUMN.WITH_SUGGESTION');
      await refuses('EXPLAIN RULES SELECT 1', 'CANNOT_SEND_TO_SERVER.STATEMENT');
    });
  });

  describe('SQL that only Spark knows', () => {
    it('still reads files with detection', async () => {
      const script = "BEGIN DECLARE least INT DEFAULT 30; SELECT name FROM 'people.csv' WHERE score > least; END";
      assert.deepEqual(await rowsOf(remote, script), ['Eve']);
    });

    it('runs a command once', async () => {
      await remote.sql('CREATE TABLE kept (id INT) USING parquet CLUSTERED BY (id) INTO 2 BUCKETS');
      await (await remote.sql('INSERT INTO kept SELECT id FROM people')).render('csv');
      assert.deepEqual(await rowsOf(remote, 'SELECT count(*) FROM kept'), ['5']);
    });
  });

  describe('the library', () => {
    it("works on the server's tables", async () => {
      await remote.sql('CREATE DATABASE shop');
      await remote.catalog.setCurrentDatabase('shop');
      await remote.sql(
        'CREATE TABLE items USING parquet AS SELECT id, struct(id * 2 AS a, 1 AS b) AS pair FROM range(5)',
      );
      assert.deepEqual(
        [await remote.catalog.tableExists('items'), await remote.catalog.tableExists('none')],
        [true, false],
      );
      assert.deepEqual((await remote.catalog.listTables())[0], { name: 'items', database: 'shop', isTemporary: false });
      const items = remote.table('items');
      assert.equal(await items.count(), 5);
      assert.deepEqual(await items.where('id = 3').select('pair.a').collect(), [{ a: 6n }]);
      assert.equal(warnings.filter((text) => text.startsWith('DataFrame methods run here')).length, 1);
      await remote.catalog.setCurrentDatabase('default');
    });
  });

  describe('the command', () => {
    it('prints each format as it does locally', () => {
      for (const format of ['table', 'json', 'show']) {
        const args = ['--format', format, '--param', 'team=b', 'SELECT * FROM csv.`people.csv` WHERE team = :team'];
        assert.deepEqual(command(args), flintql(args, { cwd: folder }));
      }
    });

    it('writes -o on this machine', async () => {
      assert.equal(command(['-o', 'out.parquet', 'SELECT id FROM range(300000)']).status, 0);
      assert.deepEqual(await rowsOf(local, "SELECT count(*), sum(id) FROM 'out.parquet'"), ['300000\t44999850000']);
    });

    it("points at the server's error in the text as it was written", () => {
      const { status, stderr } = command(["SELECT '😀'\nFROM 'people.csv' WHERE nme = 1"]);
      assert.equal(status, 1);
      assert.match(
        stderr,
        /^\[UNRESOLVED_COLUMN.WITH_SUGGESTION\] .*`name`.*\nline 2: FROM 'people.csv' WHERE nme = 1\n {32}\^{3}\n$/,
      );
      assert.match(command(['SELECT 1 1 1']).stderr, /^\[PARSE_SYNTAX_ERROR\] .*\nline 1: SELECT 1 1 1\n {17}\^\n$/);
    });

    it('is refused with a wrong token, and shows neither', () => {
      const env = { SPARK_REMOTE: urlOf(spark.port).replace(TOKEN, 'wrong-9f3') };
      const { status, stderr } = flintql(['SELECT 1'], { env });
      assert.equal(status, 1);
      assert.match(stderr, /^\[CONNECT_FAILED.NOT_AUTHORIZED\]/);
      assert.doesNotMatch(stderr, /wrong-9f3/);
    });

    it('frees the cores of the server on Ctrl-C', async () => {
      const endless = 'SELECT sum(hash(id)) FROM range(0, 1e17, 1, 2)';
      const { child, ended } = startCommand(`SELECT 1; ${endless}`);
      await once(child.stdout, 'data');
      await sleep(3000);
      child.kill('SIGINT');
      assert.equal((await ended).status, 130);
      assert.deepEqual(await rowsOf(remote, 'SELECT count(*) FROM range(0, 10, 1, 2)'), ['10']);
    });
  });

  describe('streams', () => {
    it('that are cut go on where they stopped', async () => {
      const relay = await startFlakyRelay(spark.port, 700_000);
      const session = open(urlOf(relay.port));
      try {
        const rows = await rowsOf(session, 'SELECT id FROM range(400000)');
        assert.ok(relay.cuts >= 3);
        assert.ok(rows.length === 400_000 && rows.every((id, index) => id === String(index)));
      } finally {
        await session.close();
        relay.close();
      }
    });

    for (const codec of ['zstd', 'lz4']) {
      it(`may be compressed with ${codec}`, async () => {
        const session = new Session({
          conf: { 'spark.sql.execution.arrow.compression.codec': codec },
          remote: urlOf(spark.port),
        });
        const rows = await rowsOf(session, "SELECT repeat('x', 500) FROM range(100)").finally(() => session.close());
        assert.deepEqual(rows, new Array(100).fill('x'.repeat(500)));
      });
    }

    it('begin although the first calls are cut', async () => {
      const relay = await startFlakyRelay(spark.port, 330, 1);
      const session = open(urlOf(relay.port));
      try {
        assert.deepEqual(await rowsOf(session, 'SELECT 1'), ['1']);
        assert.equal(relay.cuts, 1);
      } finally {
        await session.close();
        relay.close();
      }
    });

    // This ends the server, so it comes last.
    it('fail when the server dies, and leave no file', async () => {
      const query = 'SELECT id FROM range(0, 2e9, 1, 20000)';
      const before = readdirSync(folder);
      const [printing, writing] = [startCommand(query), startCommand('-o', 'cut.csv', query)];
      await once(printing.child.stdout, 'data');
      await sleep(1000);
      spark.kill();
      const printed = await printing.ended;
      assert.equal(printed.status, 1);
      assert.match(printed.stderr, /^\[CONNECT_FAILED.BROKEN_STREAM\].*incomplete/);
      assert.equal((await writing.ended).status, 1);
      assert.ok(!existsSync('cut.csv'));
      assert.deepEqual(readdirSync(folder), before);
    });
  });
});
