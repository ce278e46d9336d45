/** Each vector kernel against the plain implementation of its function, on seeded random columns. */
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inspect, isDeepStrictEqual } from 'node:util';
import { compileProjection, compilers } from '../../src/codegen/projection.js';
import { compileRowLoops } from '../../src/codegen/row-loops.js';
import { newTask } from '../../src/codegen/task.js';
import { VectorParts } from '../../src/codegen/vector-parts.js';
import { batchOf, sliceBatch } from '../../src/columnar/batches.js';
import { BatchGatherer, Gatherer } from '../../src/columnar/gather.js';
import { readValues } from '../../src/columnar/read.js';
import { bytesVector } from '../../src/columnar/vector.js';
import { builtInFunctions, findFunction } from '../../src/functions/registry.js';
import { forEachNode } from '../../src/plan/expression-tree.js';
import { nullOnError } from '../../src/values/cast/conversion.js';
import { openSession, physicalPlan } from '../execution/engines.js';
import * as some from './kernel-values.js';

const SEED = Number(process.env.SEED ?? 12);
const ROWS = 500;

const ANSI = openSession();
const LEGACY = openSession({ 'spark.sql.ansi.enabled': false });
const ZONES = ['UTC', 'America/New_York', '+05:30'].map((zone) => openSession({ 'spark.sql.session.timeZone': zone }));

const tested = new Set();

type Columns = Record<string, [type: string, values: fc.Arbitrary<unknown>]>;

async function compiled(session, columns: Columns, sql: string) {
  const nulls = Object.values(columns).map(([type]) => `CAST(NULL AS ${type})`);
  const { root } = await physicalPlan(
    session,
    `SELECT ${sql} FROM VALUES (${nulls}), (${nulls}) t(${Object.keys(columns)})`,
  );
  return { expression: root.items[0].expression, input: root.input };
}

/** The rows that the plain implementation takes, in a batch whose values lie in another order, and their results. */
function examples(columns: Columns, expression, input) {
  const row = fc.tuple(...input.map(({ name }) => some.nullable(columns[name][1])));
  const all = batchOf(
    input.map(({ type }) => type),
    fc.sample(row, { seed: SEED, numRuns: ROWS }),
  );
  const plain = compileRowLoops([expression], input, newTask());
  const [rows, expected] = [[], []];
  for (let index = 0; index < ROWS; index++) {
    const picked = Int32Array.of((index * 7) % ROWS);
    const result = nullOnError(() => plain.project(all, picked, 1).columns[0]);
    if (result) expected.push(...readValues(result, expression.type));
    if (result) rows.push(picked[0]);
    else assert.throws(() => compileProjection([expression], input, newTask()).project(all, picked, 1));
  }
  return { batch: new BatchGatherer().take(all, Int32Array.from(rows), rows.length), expected };
}

function agree(title: string, sessions, columns: Columns, expressions: readonly string[]) {
  test(title, async () => {
    for (const session of sessions) {
      for (const sql of expressions) {
        const { expression, input } = await compiled(session, columns, sql);
        forEachNode(expression, (node) => node.kind === 'Call' && tested.add(findFunction(node.name).name));
        const { batch, expected } = examples(columns, expression, input);
        let declined = 0;
        const rowLoops = (...args) => {
          const { project } = compileRowLoops(...args);
          return { project: (given, rows, count) => project(given, rows, (declined = count)) };
        };
        const part = new VectorParts(input, newTask(), { ...compilers(), rowLoops }, true, () => false).of(expression);
        assert.ok(part, `${sql} has no kernel`);
        const actual = readValues(part(batch), expression.type);
        const wrong = actual.findIndex((value, row) => !isDeepStrictEqual(value, expected[row]));
        const given = input.map(({ type }, index) => readValues(batch.columns[index], type, wrong, wrong + 1)[0]);
        assert.equal(wrong, -1, `${sql} of ${inspect([given, actual[wrong], expected[wrong]], { depth: 9 })}`);
        assert.equal(actual.length, expected.length);
        assert.ok(declined < 0.8 * batch.length, `${sql} left ${declined} of ${batch.length} rows to the row loop`);
      }
    }
  });
}

const TEXTS: Columns = { a: ['STRING', some.texts], b: ['STRING', some.words] };
const CLASSES = ['[0-9]+', '\\\\s+', '[,.]', '[^a-z]+', '[^a-z0-9]', '\\\\W+', ' +', '\\\\d', 'ab', '\\\\.', 'é'];

agree('string kernels', [ANSI], TEXTS, [
  ...['length', 'lower', 'upper', 'initcap'].map((name) => `${name}(a)`),
  ...["'%ab%'", "'a%b%'", "'%é%%1%'", "'%x%xxxxxxxxxxxxxxxxxx%a'"].map((pattern) => `a LIKE ${pattern}`),
  "a ILIKE '%z%'",
  "contains(a, '😀')",
  ...["'a', ''", "'ab', 'éé'", "'xx', 'y'"].map((args) => `replace(a, ${args})`),
  "a || '-' || b",
  "concat_ws(', ', a, b, 'c')",
  ...CLASSES.flatMap((pattern) => [`split(b, '${pattern}')`, `regexp_replace(b, '${pattern}', '#!')`]),
  ...[1, 2, 0].map((limit) => `split(a, ' ', ${limit})`),
  "CASE WHEN length(a) > 9 THEN upper(a) WHEN b < 'b' THEN b || '!' END",
]);

agree(
  'text in other forms',
  [ANSI],
  { ...TEXTS, short: ['STRING', some.shortWords], code: ['STRING', some.encodedTexts] },
  [
    ...['reverse', 'hex', 'base64', 'url_encode', 'validate_utf8', 'make_valid_utf8', 'try_validate_utf8'].map(
      (name) => `${name}(a)`,
    ),
    ...[
      "encode(a, 'utf-8')",
      "decode(binary(a), 'UTF-8')",
      "translate(a, 'ab1 x', 'é😀')",
      "mask(code, NULL, 'é', '#', '*')",
    ],
    ...['unhex', 'unbase64', 'url_decode'].map((name) => `${name}(code)`),
    ...['levenshtein(short, code)', 'levenshtein(code, short)', 'greatest(code, b, short)', 'least(short, b)'],
  ],
);

agree('parts of URLs', [ANSI, LEGACY], { url: ['STRING', some.urls] }, [
  ...['PROTOCOL', 'HOST', 'AUTHORITY', 'PATH', 'QUERY', 'FILE', 'REF'].map((part) => `try_parse_url(url, '${part}')`),
  "parse_url(url, 'QUERY', 'q')",
]);

const exact = (type: string, limit: bigint) => [type, some.integers(limit)] as Columns[string];
const LONG = exact('BIGINT', 2n ** 63n);
const INT: Columns[string] = ['INT', fc.integer()];
const DOUBLE: Columns[string] = ['DOUBLE', some.doubles];
const decimal = (precision: number, scale: number) =>
  exact(`DECIMAL(${precision}, ${scale})`, 10n ** BigInt(precision));
const TIMES: Columns = { t: ['TIMESTAMP', some.instants], n: ['TIMESTAMP_NTZ', some.instants], d: ['DATE', some.days] };

agree('digests and hashes', [ANSI], { ...TEXTS, ...TIMES, l: LONG, i: INT, x: DOUBLE, m: decimal(12, 2) }, [
  ...['md5(a)', 'sha1(a)', 'sha2(a, 224)', 'sha2(a, 0)', 'crc32(a)'],
  ...['hash', 'xxhash64'].map((name) => `${name}(a, l, i, x, float(x), m, t, d, i > 0)`),
]);

agree('BIGINT arithmetic', [ANSI, LEGACY], { a: LONG, b: LONG, i: INT }, [
  ...['+', '-', '*', '%', 'div', '&', '|', '^'].map((operator) => `a ${operator} b`),
  ...['shiftleft', 'shiftright', 'shiftrightunsigned', 'pmod'].map((name) => `${name}(a, i)`),
  ...['add', 'subtract', 'multiply', 'mod'].map((name) => `try_${name}(a, b)`),
  'a % 1000',
  'a % 4294967296 * (b % 2147483648)',
]);

for (const [a, b] of [
  [decimal(38, 18), decimal(38, 18)],
  [decimal(24, 2), decimal(12, 5)],
  [decimal(38, 0), decimal(30, 30)],
  [decimal(18, 2), decimal(9, 3)],
  [decimal(38, 14), decimal(20, 15)],
]) {
  agree(`arithmetic of ${a[0]} and ${b[0]}`, [ANSI, LEGACY], { a, b }, [
    ...['+', '-', '*', '/', '%'].flatMap((operator) => [`a ${operator} b`, `b ${operator} a`]),
    ...[
      'pmod(a, b)',
      'try_divide(a, b)',
      'b div a',
      'round(a, 1)',
      'CAST(b AS DECIMAL(38, 1))',
      'try_cast(a AS DECIMAL(38, 19))',
    ],
    'string(a)',
  ]);
}

agree(
  'casts between numbers and text',
  [ANSI, LEGACY],
  { s: ['STRING', some.numberTexts], l: LONG, i: INT, x: DOUBLE, m: decimal(20, 9) },
  [
    ...['l', 'i', 'x', 'm'].map((column) => `string(${column})`),
    ...['INT', 'BIGINT', 'DOUBLE', 'DECIMAL(38, 4)', 'DECIMAL(12, 0)'].map((type) => `CAST(s AS ${type})`),
  ],
);

const PATTERNS = [
  'dd/MM/yyyy HH:mm:ss',
  'yyyyMMddHHmm',
  'M/d/yy h:mm a',
  'dd MMM yyyy',
  'MMMM d, yyyy',
  'HH:mm:ss.SSS',
];

agree('writing dates and times', ZONES, { ...TIMES, i: INT, near: ['TIMESTAMP', some.nearMidnights] }, [
  ...['t', 'n', 'd'].map((column) => `string(${column})`),
  ...[...PATTERNS, 'EEE EEEE D DDD Q [H] SSSSSSSSS S'].flatMap((pattern) => [
    `date_format(t, '${pattern}')`,
    `date_format(n, '${pattern}')`,
  ]),
  'from_unixtime(i)',
  "date_format(near, 'EEE yyyy-MM-dd')",
  'string(date(near))',
]);

for (const pattern of [...PATTERNS, "yyyy-MM-dd'T'HH:mm:ssXXX", 'yyyy-MM-dd HH:mm Z']) {
  const names = ['try_to_timestamp', 'to_timestamp', 'to_timestamp_ltz', 'unix_timestamp', 'to_unix_timestamp'];
  const local = /[XZ]/.test(pattern) ? [] : ['to_timestamp_ntz', 'to_date', 'try_to_date'];
  const calls = [...names, ...local].map((name) => `${name}(s, "${pattern}")`);
  agree(`reading ${pattern}`, ZONES, { s: ['STRING', some.timeTexts(pattern)] }, calls);
}

const ISO_FORMS = [
  'yyyy-MM-dd',
  'yyyy-MM-dd HH:mm:ss',
  'yyyy-MM-dd HH:mm',
  'yyyy-MM-dd HH:mm:ss.SSSSSSSSS',
  "yyyy-MM-dd'T'HH:mm:ssX",
];
agree(
  'casts of text to dates and times',
  ZONES,
  { s: ['STRING', fc.oneof(...ISO_FORMS.map(some.timeTexts))] },
  ['DATE', 'TIMESTAMP', 'TIMESTAMP_NTZ'].flatMap((type) => [`CAST(s AS ${type})`, `try_cast(s AS ${type})`]),
);

const POINT = 'STRUCT<n: INT, s: STRING, ok: BOOLEAN>';
agree('reading JSON', [ANSI], { j: ['STRING', some.jsonTexts], l: ['STRING', some.jsonLists] }, [
  ...['s', 'x', 'p', 'p.n', 'list', 'list[1].s', 'tags[0]', 'none'].map((path) => `get_json_object(j, '$.${path}')`),
  "get_json_object(l, '$[1]')",
  "json_members(j, 'x', 's', 'p', 'none')",
  ...['s STRING, x STRING', 'x DOUBLE', 'x DECIMAL(38, 3)', 'x BIGINT', 'x FLOAT, s DATE', `p ${POINT}`]
    .concat(`list ARRAY<${POINT}>, tags ARRAY<STRING>`, 'MAP<STRING, STRING>', 'p MAP<STRING, STRING>')
    .map((schema) => `from_json(j, '${schema}')`),
  `from_json(l, 'ARRAY<${POINT}>')`,
]);

const FEW = fc.constantFrom('a', 'b', 'é', '', 'a longer one');
const LISTS: Columns = {
  a: ['ARRAY<STRING>', some.lists(FEW)],
  b: ['ARRAY<STRING>', some.lists(FEW)],
  s: ['STRING', FEW],
  ids: ['ARRAY<BIGINT>', some.lists(fc.constantFrom(1, 2, -3, 2n ** 60n, 2n ** 60n + 1n))],
  xs: ['ARRAY<DOUBLE>', some.lists(fc.constantFrom(0, -0, NaN, 1.5))],
  nested: ['ARRAY<ARRAY<STRING>>', fc.array(fc.option(some.lists(FEW), { freq: 20 }), { maxLength: 3 })],
  m: ['MAP<STRING, DOUBLE>', some.maps(FEW, some.doubles)],
  i: ['INT', fc.integer({ min: -5, max: 5 })],
};

agree('VARIANT', [ANSI], { j: ['STRING', some.jsonTexts] }, [
  'parse_json(j)',
  'try_parse_json(j)',
  'try_parse_json(j):p.n',
  ...['variant', 'string', 'int', 'bigint', 'double', 'decimal(12, 2)', 'boolean'].flatMap((type) =>
    ['x', 'p.n', 'none'].map((path) => `try_variant_get(try_parse_json(j), '$.${path}', '${type}')`),
  ),
  ...['s', 'list[1].s', 'tags[0]'].map((path) => `variant_get(try_parse_json(j), '$.${path}', 'string')`),
]);

agree('writing JSON', ZONES, { ...LISTS, ...TIMES, text: ['STRING', some.texts], money: decimal(20, 9) }, [
  'to_json(struct(text, i, i > 0, ids, nested, m, t, n, d, money, float(i)))',
  "to_json(array(struct(s, d)), map('ignoreNullFields', 'false', 'dateFormat', 'd MMM'))",
  'to_json(m)',
]);

agree('arrays and maps', [ANSI], LISTS, [
  ...['array_contains', 'array_position', 'array_remove'].flatMap((name) =>
    ['a, s', 'ids, 1152921504606846977', 'xs, 0D', "xs, double('NaN')", 'nested, a'].map((args) => `${name}(${args})`),
  ),
  ...['array_max', 'array_min', 'sort_array', 'array_sort', 'reverse', 'array_compact'].flatMap((name) =>
    ['a', 'ids', 'xs', 'nested'].map((column) => `${name}(${column})`),
  ),
  ...['array_union', 'array_intersect', 'array_except', 'concat'].map((name) => `${name}(a, b)`),
  ...['array_distinct(ids)', 'sort_array(a, false)', 'flatten(nested)', 'slice(a, i, 2)', 'slice(a, -2, i)'],
  ...['array_append(a, s)', 'array_prepend(a, s)', 'array(s, NULL, s)', 'array(a, b)', 'struct(s, ids)'],
  ...["array_join(a, '--')", "concat_ws('', a)", 'map_keys(m)', 'map_values(m)', 'map_entries(m)'],
  ...[
    'arrays_zip(a, ids, nested)',
    'array_repeat(a, i)',
    'sequence(i, 3)',
    'sequence(-2L, i)',
    'least(xs[0], m[s], 0D)',
  ],
  ...["map('k', ids, coalesce(s, 'k'), ids)", "map_concat(m, map('new', 1D))", 'map_from_entries(map_entries(m))'],
  'map_from_arrays(map_keys(m), map_values(m))',
  ...['m[s]', 'element_at(m, s)', "try_element_at(m, 'é')"],
]);

agree('lambdas', [ANSI], LISTS, [
  'transform(a, (x, n) -> x || s || n)',
  'transform(nested, inner -> filter(inner, x -> x > s AND size(inner) > i))',
  "filter(a, x -> x LIKE 'a%')",
  ...['exists', 'forall'].map((name) => `${name}(ids, id -> id > i)`),
  "aggregate(a, s, (all, x) -> coalesce(x, '?') || all, all -> length(all) + i)",
  "aggregate(a, 'longer text', (all, x) -> substr(all, 2))",
  'aggregate(xs, struct(0D AS total, 0 AS n), (t, x) -> struct(t.total + x AS total, t.n + 1 AS n))',
  'zip_with(a, ids, (x, id) -> coalesce(x, s) || id)',
  'transform_values(m, (key, value) -> key || value)',
  'map_filter(m, (key, value) -> value > i)',
]);

test('paths into the same documents share one pass, batch after batch', async () => {
  const columns: Columns = { j: ['STRING', some.jsonTexts] };
  const paths = ['s', 'p.n', 'p.s', 'x'].map((path) => `get_json_object(j, '$.${path}')`);
  const { expression, input } = await compiled(ANSI, columns, `array(${paths})`);
  const { batch, expected } = examples(columns, expression, input);
  const projection = compileProjection([expression], input, newTask());
  for (const start of [0, 100, 200]) {
    const [result] = projection.project(sliceBatch(batch, start, start + 100), null, 100).columns;
    assert.deepEqual(readValues(result, expression.type), expected.slice(start, start + 100));
  }
});

test('every function with a kernel is among them', () => {
  const hasKernel = ({ signatures }) => signatures.some((each) => each.vectorized ?? each.vectorizedIfWide);
  const missing = [...builtInFunctions().values()].filter((each) => hasKernel(each) && !tested.has(each.name));
  assert.deepEqual(
    missing.map(({ name }) => name),
    [],
  );
});

test('an expression of a dictionary is evaluated for each entry, even if an entry that no row has fails', async () => {
  const words = ['7', 'x7', '', '12'];
  const [entries] = batchOf(
    [{ kind: 'string' }],
    words.map((word) => [word]),
  ).columns;
  const codes = Int32Array.from({ length: 40 }, (_, row) => (row % 2) * 3);
  const nulls = Uint8Array.from(codes, (_, row) => Number(row % 5 === 0));
  const { data, starts, ends } = new Gatherer().take(entries, codes, codes.length);
  const batch = { length: 40, columns: [bytesVector(40, nulls, data, starts, ends, { codes, entries })] };
  for (const [sql, values] of [
    ["coalesce(nullif(s, '7'), 'none')", ['none', 'none', '12']],
    ["nullif(s || '!', '7!')", [null, null, '12!']],
    ['int(s) + 1', [null, 8, 13]],
  ]) {
    const { expression, input } = await compiled(ANSI, { s: ['STRING', FEW] }, sql);
    const [result] = compileProjection([expression], input, newTask()).project(batch, null, 40).columns;
    const expected = Array.from(codes, (code, row) => values[nulls[row] ? 0 : code === 0 ? 1 : 2]);
    assert.deepEqual(readValues(result, expression.type), expected);
    if (result.kind === 'bytes') assert.equal(result.dictionary.entries.length, words.length + 1);
  }
});
