import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { SqlError } from '../../src/api/index.js';
import { optimize } from '../../src/session/driver.js';
import { FIXTURES, scratchFolder, VARIANTS, withSession } from '../support/sessions.js';
import { blocksOf, gridLine, SQL_FOLDER, sqlFiles, type Answer } from './blocks.js';

function isOrdered(sql: string) {
  let outer = sql;
  while (/\([^()]*\)/.test(outer)) outer = outer.replace(/\([^()]*\)/g, '');
  return /\border\s+by\b/i.test(outer);
}

const LONG_FRACTION = /\d+\.\d{11,}/g;
const roundDigits = (digits: string) => Number(digits).toPrecision(12);

/** Sums may be added in another order, which moves a double's last digits. */
function comparable([head, ...rows]: string[], ordered: boolean) {
  const inexact = head.split('\t').map((column) => column.slice(column.indexOf(':')).includes('double'));
  const round = (cell: string, index: number) => (inexact[index] ? cell.replace(LONG_FRACTION, roundDigits) : cell);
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
  optimize(frame.prepared.plan, session.runtime.begin(0, {}), (step) => fired.add(step.rule));
  for (const [claim, rules] of words.map((word) => word.split('='))) {
    for (const rule of rules.split(',')) assert.equal(fired.has(rule), claim === 'fires', `${claim}=${rule}`);
  }
}

async function answerOf(session, sql: string): Promise<Answer> {
  let failedIn: 'analysis' | 'execution' = 'analysis';
  try {
    const frame = await session.sql(sql);
    const columns = await frame.dtypes();
    failedIn = 'execution';
    const rows = (await frame.render('hive')).split('\n').slice(0, -1);
    return { names: columns.map(([name]) => name), types: columns.map(([, type]) => type), rows };
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return { condition: error.condition, failedIn };
  }
}

async function checkGrid(session, block) {
  // Java and V8 may differ in the last digit of a function such as `tan`.
  const rounded = (line: string) =>
    line.split('\t')[1].includes('double') ? line.replace(LONG_FRACTION, roundDigits) : line;
  // Where Spark's failure has no name, any of ours will do.
  const agrees = (actual: string[], expected: string[]) =>
    actual.length === expected.length &&
    expected.every((cell, index) => cell === actual[index] || (cell === '!?' && /^!(?!INTERNAL)/.test(actual[index])));
  const differences: string[] = [];
  for (const line of block.expected) {
    const actual = await gridLine(block, line.split('\t')[0], (sql) => answerOf(session, sql));
    if (!line.includes('\t') || !agrees(rounded(actual).split('\t'), rounded(line).split('\t')))
      differences.push(`- ${line}\n+ ${actual}`);
  }
  assert.ok(differences.length === 0, differences.join('\n'));
}

async function checkBlock(session, block, checksRules: boolean) {
  if (block.kind === '') return;
  if (block.kind === 'grid') return checkGrid(session, block);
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

for (const file of sqlFiles().filter((name) => name.includes(process.env.SQL ?? ''))) {
  test(file, async () => {
    const failures = new Map<number, string>();
    for (const [variant, conf] of Object.entries(VARIANTS)) {
      const text = readFileSync(join(SQL_FOLDER, file), 'utf8')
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
