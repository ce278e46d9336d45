/** Statements whose answers hold places and times, and so cannot be recorded. The keys are those that Spark gives. */
import assert from 'node:assert/strict';
import { assertRows, sessionTest } from '../support/frames.js';
import { scratchFolder } from '../support/sessions.js';

const TABLE =
  "CREATE TABLE t (a INT COMMENT 'c', m MAP<STRING, DECIMAL(2, 1)> DEFAULT NULL, p INT) USING parquet PARTITIONED BY (p) TBLPROPERTIES ('k' = 'v')";

sessionTest('DESCRIBE ... AS JSON', async (session) => {
  await session.sql(TABLE);
  const [{ json_metadata: text }] = await (await session.sql('DESCRIBE EXTENDED t AS JSON')).collect();
  const { location, ...rest } = JSON.parse(text as string);
  assert.match(location, /^file:.*\/t$/);
  const map = {
    name: 'map',
    key_type: { name: 'string', collation: 'UTF8_BINARY' },
    value_type: { name: 'decimal', precision: 2, scale: 1 },
    value_nullable: true,
  };
  assert.deepEqual(rest, {
    table_name: 't',
    catalog_name: 'spark_catalog',
    namespace: ['default'],
    schema_name: 'default',
    columns: [
      { name: 'a', type: { name: 'int' }, nullable: true, comment: 'c' },
      { name: 'm', type: map, nullable: true, default: 'NULL' },
      { name: 'p', type: { name: 'int' }, nullable: true },
    ],
    type: 'MANAGED',
    provider: 'parquet',
    table_properties: { k: 'v' },
    partition_columns: ['p'],
  });
});

sessionTest('SHOW TABLE EXTENDED has the lines that dbt looks for', async (session) => {
  for (const sql of [TABLE, 'CREATE VIEW v AS SELECT a FROM t', 'ALTER TABLE t ADD PARTITION (p = 1)'])
    await session.sql(sql);
  const information = async (rest) =>
    (await (await session.sql(`SHOW TABLE EXTENDED IN default LIKE ${rest}`)).collect()).map(
      (row) => row.information as string,
    );
  const [table, view] = await information("'*'");
  assert.match(table, /^Type: MANAGED\nProvider: parquet\n[^]*^Schema: root\n \|-- a: integer \(nullable = true\)\n/m);
  assert.match(view, /^Type: VIEW\nView Text: SELECT a FROM t\n/m);
  assert.match((await information("'t' PARTITION (p = 1)"))[0], /^Partition Values: \[p=1\]\nLocation: .*\/t\/p=1\n$/);
});

sessionTest('a database keeps its comment and properties', async (session) => {
  await session.sql("COMMENT ON DATABASE default IS 'home'");
  await session.sql("ALTER DATABASE default SET DBPROPERTIES ('a' = '1', 'b' = '2')");
  await session.sql("ALTER SCHEMA default UNSET PROPERTIES ('a')");
  const rows = await (await session.sql('DESCRIBE DATABASE EXTENDED default')).collect();
  const { Comment, Properties } = Object.fromEntries(rows.map((row) => [row.info_name, row.info_value]));
  assert.deepEqual([Comment, Properties], ['home', '[b=2]']);
});

sessionTest('clauses that Spark ignores get a warning', async (session, warnings) => {
  await session.sql(
    "CREATE TABLE t (a INT) ROW FORMAT DELIMITED NULL DEFINED AS '' TBLPROPERTIES ('skip.header.line.count' = '1')",
  );
  assert.deepEqual(
    warnings.map((line) => /NULL DEFINED AS|skip\.header/.exec(line)?.[0]),
    ['NULL DEFINED AS', 'skip.header'],
  );
});

sessionTest('a write that could miss a partition with its own location is refused', async (session) => {
  await session.sql(TABLE);
  await session.sql(`ALTER TABLE t ADD PARTITION (p = 1) LOCATION '${scratchFolder()}'`);
  await assert.rejects(session.sql('INSERT INTO t VALUES (1, NULL, 1)'), { message: /LOCATION of its own/ });
  await session.sql('INSERT INTO t PARTITION (p = 2) VALUES (1, NULL)');
  await assertRows(await session.sql('SHOW PARTITIONS t'), ['p=1', 'p=2']);
});
