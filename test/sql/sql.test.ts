import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { SqlError } from '../../src/api/index.js';
import { FIXTURES, ROOT, scratchFolder, VARIANTS, withSession } from '../support/sessions.js';

const FOLDER = join(ROOT, 'test/sql');

function blocksOf(text: string) {
  let line = 1;
  return text.split('\n\n').flatMap((paragraph) => {
    const first = line;
    line += paragraph.split('\n').length + 1;
    const [head, ...body] = paragraph
      .replace(/^(\n|#.*\n?)*/, '')
      .replace(/\n$/, '')
      .split('\n');
    if (head === '') return [];
    const [kind, ...words] = head.split(' ');
    const cut = body.includes('----') ? body.indexOf('----') : body.length;
    const expected = body.slice(cut + 1).map((row) => (row === '(empty)' ? '' : row));
    return [{ line: first, kind, words, sql: body.slice(0, cut).join('\n'), expected }];
  });
}

function isOrdered(sql: string) {
  let outer = sql;
  while (/\([^()]*\)/.test(outer)) outer = outer.replace(/\([^()]*\)/g, '');
  return /\border\s+by\b/i.test(outer);
}

/** Sums may be added in another order, which moves a double's last digits. */
function comparable([head, ...rows]: string[], ordered: boolean) {
  const inexact = head.split('\t').map((column) => column.slice(column.indexOf(':')).includes('double'));
  const round = (cell: string, index: number) =>
    inexact[index] ? cell.replace(/\d+\.\d{11,}/g, (digits) => Number(digits).toPrecision(12)) : cell;
  const lines = rows.map((row) => row.split('\t').map(round).join('\t'));
  return [head, ...(ordered ? lines : lines.sort())];
}

async function checkQuery(session, { words, sql, expected }, checksRules: boolean) {
  const frame = await session.sql(sql);
  const head = (await frame.dtypes()).map((column) => column.join(':')).join('\t');
  const actual = `${head}\n${await frame.render('hive')}`.split('\n').slice(0, -1);
  assert.deepEqual(comparable(actual, isOrdered(sql)), comparable(expected, isOrdered(sql)));
  if (!checksRules || words.length === 0) return;
  const fired = new Set();
  session.runtime.begin(0, {}).optimize(frame.prepared.plan, (step) => fired.add(step.rule));
  for (const [claim, rules] of words.map((word) => word.split('='))) {
    for (const rule of rules.split(',')) assert.equal(fired.has(rule), claim === 'fires', `${claim}=${rule}`);
  }
}

async function checkBlock(session, block, checksRules: boolean) {
  if (block.kind === 'query') return checkQuery(session, block, checksRules);
  const run = async () => (await session.sql(block.sql)).render('hive');
  if (block.kind === 'statement') return run();
  assert.equal(block.kind, 'error');
  const [condition, ...words] = block.words;
  return assert.rejects(run, (error) => {
    assert.ok(error instanceof SqlError);
    assert.ok(`${error.condition}.`.startsWith(`${condition}.`), `${error.condition}: ${error.message}`);
    assert.ok(error.message.includes(words.join(' ')), error.message);
    return true;
  });
}

const files = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' });
for (const file of files.filter((name) => name.endsWith('.sql') && name.includes(process.env.SQL ?? '')).sort()) {
  test(file, async () => {
    const failures = new Map<number, string>();
    for (const [variant, conf] of Object.entries(VARIANTS)) {
      const text = readFileSync(join(FOLDER, file), 'utf8')
        .replaceAll('@FIXTURES@', FIXTURES)
        .replaceAll('@TMP@', scratchFolder());
      await withSession(conf, async (session) => {
        for (const block of blocksOf(text)) {
          await checkBlock(session, block, variant === 'plain').catch((error) => {
            const report = `${file}:${block.line} (${variant})\n${block.sql}\n${error.condition ?? ''} ${error.cause?.stack ?? error.message}`;
            if (!failures.has(block.line)) failures.set(block.line, report);
          });
        }
      });
    }
    assert.ok(failures.size === 0, [...failures.values()].join('\n\n'));
  });
}
