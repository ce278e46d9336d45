import assert from 'node:assert/strict';
import { beforeEach, describe, test } from 'node:test';
import { rowsOf, withSession } from '../support/sessions.js';
import { KINDS, Server } from './jdbc-support.js';

const FAILS_LATE = "SELECT int(id) AS id, if(id < 20000, 'new', raise_error('late')) AS name FROM range(10, 20001)";

for (const kind of ['PostgreSQL', 'MariaDB'] as const) {
  describe(`${kind} writes`, () => {
    const server = Server.forSuite(kind);
    const people = { dbtable: 'people' };
    const stored = () => server.direct('SELECT * FROM people ORDER BY id');
    const ORIGINAL = ['1\tAda', '2\tBo'];

    const save = (sql: string, table: string, mode: string, options = {}) =>
      withSession({}, async (session) => {
        const { url, user, password } = server.database;
        await (await session.sql(sql)).write.mode(mode).jdbc(url, table, { user, password, ...options });
      });

    beforeEach(() =>
      server.direct(`DROP TABLE IF EXISTS pets, people, fresh;
        CREATE TABLE people (id int PRIMARY KEY, name varchar(20)); INSERT INTO people VALUES (1, 'Ada'), (2, 'Bo')`),
    );

    test('the four save modes', async () => {
      const row = "SELECT 'Cy' AS NAME, 3 AS id";
      await assert.rejects(save(row, 'people', 'error'), { condition: 'TABLE_OR_VIEW_ALREADY_EXISTS' });
      await save(row, 'people', 'ignore');
      assert.deepEqual(await stored(), ORIGINAL);
      await save(row, 'people', 'append');
      assert.deepEqual(await stored(), [...ORIGINAL, '3\tCy']);
      await save(row, 'people', 'overwrite', { truncate: true });
      assert.deepEqual(await stored(), ['3\tCy']);
      await save(row, 'people', 'overwrite');
      assert.deepEqual(await stored(), ['Cy\t3']);
      for (const mode of ['error', 'ignore', 'append', 'overwrite']) {
        await save(row, 'fresh', mode);
        assert.deepEqual(await server.direct('SELECT * FROM fresh'), ['Cy\t3'], mode);
        await server.direct('DROP TABLE fresh');
      }
      assert.deepEqual(await server.direct(KINDS[kind].tables), []);
    });

    test('a query that fails late leaves the database as it was', async () => {
      await assert.rejects(save(FAILS_LATE, 'people', 'append'), /late/);
      await assert.rejects(save(FAILS_LATE, 'people', 'overwrite'), /late/);
      await assert.rejects(save(FAILS_LATE, 'people', 'overwrite', { truncate: true }), /late/);
      await assert.rejects(save(FAILS_LATE, 'fresh', 'error'), /late/);
      assert.deepEqual(await stored(), ORIGINAL);
      await assert.rejects(server.direct('SELECT * FROM fresh'), /exist/);
      assert.deepEqual(await server.direct(KINDS[kind].tables), []);
    });

    test('so does a row that the database refuses', async () => {
      for (const verb of ['INTO', 'OVERWRITE']) {
        await assert.rejects(
          server.run({ ...people, batchsize: '1' }, `INSERT ${verb} t VALUES (3, 'a'), (4, 'b'), (3, 'c')`),
          { condition: 'FAILED_JDBC.WRITE', message: /duplicate/i },
        );
      }
      assert.deepEqual(await stored(), ORIGINAL);
    });

    test('a table can be rewritten from itself', async () => {
      await server.run(people, [
        'INSERT INTO t SELECT id + 2, name FROM t',
        'INSERT OVERWRITE t FROM t SELECT * WHERE id > 2',
      ]);
      assert.deepEqual(await stored(), ['3\tAda', '4\tBo']);
      await withSession({}, async (session) => {
        const { url, user, password } = server.database;
        const read = () => session.read.jdbc(url, 'people', { user, password });
        await read().select('id').write.mode('overwrite').jdbc(url, 'people', { user, password });
        assert.deepEqual(await read().dtypes(), [['id', 'int']]);
      });
      assert.deepEqual(await stored(), ['3', '4']);
    });

    test('an overwrite never reaches rows that refer to the table', async () => {
      await server.direct(`CREATE TABLE pets (owner int, FOREIGN KEY (owner) REFERENCES people (id) ON DELETE CASCADE);
        INSERT INTO pets VALUES (1)`);
      for (const truncate of [true, false])
        await assert.rejects(save('SELECT 9 AS id', 'people', 'overwrite', { truncate }), /pets/);
      assert.deepEqual([await stored(), await server.direct('SELECT * FROM pets')], [ORIGINAL, ['1']]);
    });

    test('names and values stay text', async () => {
      const options = { dbtable: '"a ""b"" `c`; --"' };
      const value = "'); DROP TABLE people; --";
      const column = '`x"`` ?$1`';
      await save(`SELECT "${value}" AS ${column}`, options.dbtable, 'error');
      assert.deepEqual(await server.run(options, `SELECT * FROM t WHERE ${column} = "${value}"`), [value]);
      await save('SELECT 1 AS `select`', 'order', 'error');
      assert.deepEqual(await server.run({ dbtable: 'order' }, 'TABLE t'), ['1']);
      assert.deepEqual(await stored(), ORIGINAL);
    });

    test('wide rows and long values are cut into statements that fit', async () => {
      const columns = Array.from({ length: 100 }, (_, index) => `id AS c${index}`);
      await save(`SELECT ${columns} FROM range(1500)`, 'fresh', 'error');
      assert.deepEqual(await server.direct('SELECT sum(c99) FROM fresh'), ['1124250']);
      await save("SELECT repeat('x', 100000 + id) AS s FROM range(200)", 'fresh', 'overwrite');
      assert.deepEqual(await server.run({ dbtable: 'fresh' }, 'SELECT sum(length(s)) FROM t'), ['20019900']);
    });

    test('createTableColumnTypes', async () => {
      await save("SELECT 'a' AS s", 'fresh', 'error', { createTableColumnTypes: 's VARCHAR(7)' });
      const length = "SELECT character_maximum_length FROM information_schema.columns WHERE table_name = 'fresh'";
      assert.deepEqual(await server.direct(length), ['7']);
    });

    test('what cannot be written is refused first', async () => {
      await assert.rejects(save('SELECT map(1, 2) AS m', 'people', 'overwrite'), /no type for the column m/);
      await assert.rejects(save("SELECT X'00000009' AS id", 'people', 'append'), /without a CAST/);
      await assert.rejects(save('SELECT 1 AS age', 'people', 'append'), /no column age/);
      await assert.rejects(server.run({ query: 'SELECT 1 AS a' }, 'INSERT INTO t VALUES (1)'), /dbtable/);
      assert.deepEqual(await stored(), ORIGINAL);
    });

    test('a jdbc table follows the database, and DROP leaves that alone', () =>
      withSession({}, async (session) => {
        await session.sql(`CREATE TABLE p USING jdbc ${server.options(people)}`);
        await server.direct('ALTER TABLE people ADD age int');
        await session.sql("INSERT INTO p VALUES (3, 'Cy', 40)");
        assert.deepEqual(await rowsOf(session, 'SELECT sum(age) FROM p'), ['40']);
        await session.sql('DROP TABLE p');
        assert.equal((await stored()).length, 3);
      }));

    if (kind === 'MariaDB') {
      test('an engine without transactions has to be asked for', async () => {
        await server.direct('CREATE TABLE fresh (id int) ENGINE = MyISAM');
        await assert.rejects(save('SELECT 1 AS id', 'fresh', 'append'), /MyISAM/);
        await save('SELECT 1 AS id', 'fresh', 'append', { isolationLevel: 'NONE' });
        assert.deepEqual(await server.direct('SELECT * FROM fresh'), ['1']);
      });
    }
  });
}
