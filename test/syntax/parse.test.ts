import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { MAX_NESTING } from '../../grammar/parser.js';
import { tokenize } from '../../grammar/tokens.js';
import { SqlError } from '../../src/errors/sql-error.js';
import { parseExpression, parseMultipartName, parseSchema, parseStatement } from '../../src/syntax/parse.js';
import { splitStatements } from '../../src/syntax/script.js';
import { substituteVariables } from '../../src/syntax/substitution.js';
import { quoteName, typeName } from '../../src/types/type-names.js';

const repeated = (count, make, separator) => Array.from({ length: count }, (_, index) => make(index)).join(separator);

function blamed(sql) {
  try {
    parseStatement(sql);
  } catch ({ span }) {
    return sql.slice(span.start, span.end);
  }
  return assert.fail(`${sql} was accepted.`);
}

test('long chains become flat nodes', () => {
  assert.equal(parseExpression(repeated(5000, (index) => `a = ${index}`, ' OR ')).terms.length, 5000);
  assert.equal(parseExpression(`a IN (${repeated(20_000, String, ',')})`).list.length, 20_000);
  assert.equal(parseStatement(repeated(1000, (index) => `SELECT ${index}`, ' UNION ALL ')).query.inputs.length, 1000);
});

test('nesting works up to the limit, and fails clearly past it', () => {
  for (const [open, core, close] of [
    ['(', '1', ')'],
    ['abs(', '1', ')'],
    ['a[', '1', ']'],
    ['trim(FROM ', 'a', ')'],
    ['CASE WHEN a THEN ', '1', ' END'],
    ['* FROM (SELECT ', '1', ')'],
  ]) {
    const nested = (depth) => `SELECT ${open.repeat(depth)}${core}${close.repeat(depth)}`;
    assert.equal(parseStatement(nested(MAX_NESTING - 2)).kind, 'Query');
    assert.throws(() => parseStatement(nested(5000)), { condition: 'NESTING_TOO_DEEP' });
  }
});

test('an error points at the token that is wrong', () => {
  assert.equal(blamed('SELECT a FROM t WHERE ) AND b'), ')');
  assert.equal(blamed('SELECT a FROM t ORDER BY a DESC NULLS middle'), 'middle');
  assert.equal(blamed('SELECT CAST(a AS strin)'), 'strin');
  assert.equal(blamed('SELECT 1, 300Y'), '300Y');
  assert.equal(blamed('SELECT a +'), '');
});

test('parameters are bound as values, by name or by position', () => {
  const value = (text) => ({ kind: 'Literal', type: { kind: 'string' }, value: text });
  const parameters = { named: new Map([['a', value("' OR 1")]]), positional: [value('x'), value('y')] };
  assert.equal(parseExpression(':a', { parameters }).value, "' OR 1");
  assert.deepEqual(parseExpression('f(?, ?)', { parameters }).args, parameters.positional);
  assert.throws(() => parseExpression('f(?, ?, ?)', { parameters }), { condition: 'UNBOUND_SQL_PARAMETER' });
  assert.throws(() => parseExpression('f(?, :a)', { parameters }), {
    condition: 'INVALID_QUERY_MIXED_QUERY_PARAMETERS',
  });
});

test('a schema is a list of fields or a type', () => {
  assert.equal(typeName(parseSchema('a INT, `b c` ARRAY<STRING>')), 'struct<a:int,b c:array<string>>');
  assert.equal(typeName(parseSchema('map<string, int>')), 'map<string,int>');
  assert.equal(typeName(parseSchema('INTERVAL DAY')), 'interval day');
  assert.throws(() => parseSchema('a nothing'), {
    condition: 'PARSE_SYNTAX_ERROR',
    message: /nothing is not a data type/,
  });
});

test('any name survives quoting', () => {
  const names = fc.array(fc.string({ unit: 'grapheme' }), { minLength: 1 });
  fc.assert(
    fc.property(names, (parts) => assert.deepEqual(parseMultipartName(parts.map(quoteName).join('.')), [...parts])),
    { seed: 1 },
  );
});

test('a script is cut only at semicolons outside quotes and comments', () => {
  const { statements, unfinished } = splitStatements(
    "SELECT ';' -- ;\n, `;`;; /* ; /* ; */ */ SELECT 'a\\';' ; -- done",
  );
  assert.deepEqual(
    statements.map(({ text }) => text),
    ["SELECT ';' -- ;\n, `;`", "SELECT 'a\\';'"],
  );
  assert.equal(unfinished, false);
  for (const script of ['SELECT 1', "SELECT ';", 'SELECT 1; /* ;'])
    assert.equal(splitStatements(script).unfinished, true);
});

test('variables may refer to one another, but not for ever', () => {
  const values = new Map(Object.entries({ a: '<${hivevar:b}>', b: '$&', loop: 'x${loop}' }));
  assert.equal(
    substituteVariables('${a} ${loop} ${other:a} ${env:constructor}', (name) => values.get(name)),
    '<$&> x${loop} ${other:a} ${env:constructor}',
  );
});

test('mangled statements give a tree or an SqlError', () => {
  const statements = [
    'WITH RECURSIVE c(a) AS (VALUES (1)) SELECT /*+ BROADCAST(t) */ DISTINCT t.*, sum(x) FILTER (WHERE y) OVER (PARTITION BY a ROWS 1 PRECEDING) FROM c t LEFT JOIN LATERAL f(1) u ON a GROUP BY CUBE(a, b) ORDER BY 1 LIMIT 2',
    "SELECT CASE a WHEN 1.5 THEN -b[0].c::DECIMAL(3, 1) END, trim(BOTH 'a' FROM b), INTERVAL '1-2' YEAR TO MONTH, x -> x NOT LIKE 'a' ESCAPE 'b' FROM csv.`p` WITH (a = 1) TABLESAMPLE (5 PERCENT) LATERAL VIEW explode(a) v AS b",
    'FROM t PIVOT (sum(a) FOR b IN (1 AS c)) UNPIVOT (v FOR k IN (a, b)) |> SET a = 1 |> AGGREGATE count(*) GROUP BY a |> UNION ALL TABLE u',
    "CREATE OR REPLACE TEMPORARY VIEW v (a COMMENT 'b') AS SELECT IDENTIFIER('a')",
    "CREATE TABLE IF NOT EXISTS t (a INT DEFAULT 1) USING csv OPTIONS (a 'b') PARTITIONED BY (a) LOCATION 'p'",
    'CREATE FUNCTION f(a INT) RETURNS TABLE (b INT) RETURN SELECT a',
    'FROM s INSERT OVERWRITE TABLE t PARTITION (a = 1) (b) SELECT 1',
    'ALTER TABLE t RENAME TO u',
    'DROP TEMPORARY FUNCTION IF EXISTS f',
    "SHOW TABLES IN d LIKE 'a'",
    'EXPLAIN DESCRIBE EXTENDED t a',
    'SET VAR (a) = (SELECT 1)',
  ].map((sql) => tokenize(sql).map(({ image }) => image));
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.array(fc.constantFrom(...statements.flat()), { maxLength: 1 }));
  const property = fc.property(fc.constantFrom(...statements), fc.array(edit, { maxLength: 3 }), (words, edits) => {
    const mangled = edits.reduce(
      (list, [at, removed, added]) => list.toSpliced(at % (list.length + 1), removed, ...added),
      words,
    );
    try {
      parseStatement(mangled.join(' '));
    } catch (error) {
      if (!(error instanceof SqlError) || edits.length === 0) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 3000) });
});
