/** Keeps the tests complete: a new rule, condition or signature fails here until some test exercises it. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CONDITIONS } from '../src/errors/catalogue.js';
import { toParam } from '../src/functions/definition.js';
import { FAMILIES } from '../src/functions/families.js';
import { findFunction } from '../src/functions/registry.js';
import { RULES } from '../src/optimizer/optimize.js';
import { RULE_CASES } from './optimizer/rule-cases.js';
import { blocksOf, gridInput, SQL_FOLDER, sqlFiles } from './sql/blocks.js';
import { ROOT, withSession } from './support/sessions.js';

const blocks = sqlFiles().flatMap((file) =>
  blocksOf(readFileSync(join(SQL_FOLDER, file), 'utf8')).map((block) => ({ ...block, file })),
);

test('each optimizer rule is seen to fire', () => {
  const claimed = blocks.flatMap(({ words }) =>
    words.flatMap((word) => /^fires=(.*)/.exec(word)?.[1].split(',') ?? []),
  );
  const fired = new Set([...claimed, ...RULE_CASES.flatMap(([rule, fires]) => (fires ? [rule] : []))]);
  assert.deepEqual(
    RULES.map(({ name }) => name).filter((name) => !fired.has(name)),
    [],
  );
});

test('each rule is in the file of its name', () => {
  const fileOf = ({ name }) => `${name.replace(/\B[A-Z]/g, '-$&').toLowerCase()}.ts`;
  assert.deepEqual(RULES.map(fileOf).sort(), readdirSync(join(ROOT, 'src/optimizer/rules')).sort());
});

test('each error condition is expected by some test', () => {
  const inSql = blocks.flatMap(({ kind, words, expected }) => (kind === 'error' ? words[0] : expected));
  const inCode = readdirSync(join(ROOT, 'test'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.test.ts'))
    .map((name) => readFileSync(join(ROOT, 'test', name), 'utf8').replace(/^\s*(\/\/|\/?\*).*/gm, ''));
  const expected = new Set([...inSql, ...inCode].flatMap((text) => text.match(/\b[A-Z][A-Z\d_]+\b/g) ?? []));
  assert.deepEqual(
    Object.keys(CONDITIONS).filter((condition) => !expected.has(condition)),
    [],
  );
});

/** These take no column, or make sense only in GROUP BY or FROM, and have tests of their own. */
const NOT_FOR_GRIDS = [
  'variant_explode',
  'variant_explode_outer',
  'window',
  'session_window',
  'window_time',
  'schema_of_json',
  'schema_of_csv',
  'schema_of_xml',
];

/** PySpark comes without these. test/formats/orc-and-avro.test.ts holds them to the specification. */
const NOT_IN_PYSPARK = ['from_avro', 'to_avro', 'schema_of_avro'];

test('each signature of each function is in a grid that Spark filled in', () =>
  withSession({}, async (session) => {
    const called = new Set<string>();
    const note = (node) => {
      if (typeof node !== 'object' || node === null) return;
      const name = 'overload' in node || 'flatten' in node ? findFunction(node.name)?.name : undefined;
      if (name) called.add(`${name} ${node.overload ?? 0}`);
      Object.values(node).forEach(note);
    };
    for (const block of blocks.filter(({ file }) => file.startsWith('functions'))) {
      if (block.line === 1) await session.sql('RESET');
      if (block.kind === 'statement') await session.sql(block.sql);
      for (const [expression, type] of block.expected.map((line) => line.split('\t'))) {
        if (type.startsWith('!')) continue;
        note((await session.sql(`SELECT ${expression} ${gridInput(block).each[0]}`)).prepared.plan);
        // The analyzer turns some calls, such as `coalesce`, into nodes of their own.
        const written = findFunction(/^`?([^(`]+)`?\(/.exec(expression)?.[1] ?? '');
        if (written?.signatures.length === 1) called.add(`${written.name} 0`);
      }
    }

    const isCallable = ({ params }) => {
      const required = Object.values(params).map(toParam);
      return required.length > 0 && !required.some(({ expected }) => /not supported/.test(expected.description));
    };
    const missing = Object.values(FAMILIES)
      .flat()
      .filter(
        ({ name, internal, volatile }) =>
          !internal && !volatile && ![...NOT_FOR_GRIDS, ...NOT_IN_PYSPARK].includes(name),
      )
      .flatMap(({ name, signatures }) =>
        signatures.flatMap((each, index) => (isCallable(each) ? `${name} ${index}` : [])),
      )
      .filter((signature) => !called.has(signature));
    assert.deepEqual(missing, []);
  }));
