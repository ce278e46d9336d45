import assert from 'node:assert/strict';
import { test } from 'node:test';
import { splitStatements } from '../../src/syntax/script.js';
import { flintql, folderWith } from '../support/command.js';
import { sessionTest } from '../support/frames.js';

test('a block is one statement, whatever words it holds', () => {
  const block = "BEGIN IF CASE WHEN a THEN begin END THEN SELECT ';' AS end; END IF; l: BEGIN END l; END";
  const { statements, unfinished } = splitStatements(`SELECT 1; ${block}; SELECT begin FROM t;`);
  assert.deepEqual(
    statements.map(({ text }) => text),
    ['SELECT 1', block, 'SELECT begin FROM t'],
  );
  assert.equal(unfinished, false);
  assert.equal(splitStatements('BEGIN SELECT 1; BEGIN SELECT 2; END;').unfinished, true);
  assert.equal(splitStatements('BEGIN; SELECT 1; COMMIT;').statements.length, 3);
});

test('a script file runs its blocks, and an error names its line and SQLSTATE', () => {
  const script =
    'BEGIN\n  DECLARE n = :start;\n  SELECT n || 1 AS n;\nEND;\nBEGIN\n  SELECT 1;\n  SELECT 1 / 0;\nEND;\nSELECT 3';
  const { stdout, stderr, status } = flintql(['-f', 'load.sql', '--param', 'start=4'], {
    cwd: folderWith({ 'load.sql': script }),
  });
  assert.equal(stdout, 'n\n41\n');
  assert.match(stderr, /^\[DIVIDE_BY_ZERO\] .* SQLSTATE: 22012\nload\.sql:7: +SELECT 1 \/ 0;/);
  assert.equal(status, 1);
});

test('no statement of a faulty block runs by itself', () => {
  const { stdout, stderr } = flintql(['BEGIN IF false THEN SELECT 1; END WHILE; SELECT 2; END; SELECT 3']);
  assert.equal(stdout, '');
  assert.match(stderr, /Unexpected WHILE: expected IF/);
});

sessionTest('statements that are not run are refused by name', async (session) => {
  for (const [sql, name] of [
    ['MERGE INTO t USING s ON true WHEN MATCHED THEN DELETE', 'MERGE'],
    ['EXPLAIN UPDATE t SET a = 1', 'UPDATE'],
    ['REPLACE TABLE t AS SELECT 1', 'REPLACE TABLE'],
    ['INSERT INTO t REPLACE WHERE a = 1 SELECT 1', 'REPLACE WHERE'],
    ['ALTER TABLE a.`b c` REPLACE COLUMNS (a INT)', 'REPLACE COLUMNS'],
    ['ALTER TABLE t ADD CONSTRAINT c CHECK (a > 0)', 'ADD CONSTRAINT'],
    ["ALTER TABLE t SET SERDE 'x'", 'SET SERDE'],
    ['CREATE TABLE t (a INT, PRIMARY KEY (a))', 'PRIMARY KEY'],
    ['CREATE TABLE t (a DATE) PARTITIONED BY (days(a))', 'DAYS'],
    ['CREATE MATERIALIZED VIEW v AS SELECT 1', 'CREATE MATERIALIZED VIEW'],
    ['ALTER VIEW v WITH SCHEMA EVOLUTION', 'WITH SCHEMA'],
    ['SHOW CREATE TABLE t AS SERDE', 'AS SERDE'],
    ['ADD JAR /x.jar', 'ADD JAR'],
    ['CALL a.b(1)', 'CALL'],
    ['BEGIN TRANSACTION', 'BEGIN TRANSACTION'],
    ['SET ROLE admin', 'SET ROLE'],
  ]) {
    await assert.rejects(
      session.sql(sql),
      { condition: /^(UNSUPPORTED_FEATURE|INVALID_STATEMENT_OR_CLAUSE)/, message: new RegExp(`^${name} is `) },
      sql,
    );
  }
});

sessionTest('errors have the SQLSTATE that Spark gives them', async (session) => {
  await assert.rejects(session.sql('SELECT nope'), { sqlState: '42703' });
  await assert.rejects(session.sql('SELECT * FROM nope'), { sqlState: '42P01' });
  await assert.rejects(session.sql('SELEC 1'), { sqlState: '42601' });
});
