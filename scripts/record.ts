// Fills in what `.sql` test files expect, from real Spark: npm run record -- test/sql/numbers/casts.sql
// With --missing, only the blocks and grid lines that have no answer yet are filled in.
// With --hive, Spark has a Hive catalog, which Hive's own table formats need.
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { type Answer, type Ask, type Block, blocksOf, gridLine, textOf } from '../test/sql/blocks.js';

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: { missing: { type: 'boolean' }, hive: { type: 'boolean' } },
});
const scratch = mkdtempSync(join(tmpdir(), 'flintql-record-'));
const here = import.meta.dirname;

const spark = spawn(
  join(here, 'spark-connect.sh'),
  ['python', join(here, 'ask-spark.py'), join(scratch, 'warehouse'), ...(values.hive ? ['--hive'] : [])],
  {
    stdio: ['pipe', 'pipe', 'inherit'],
  },
);
const replies = createInterface(spark.stdout)[Symbol.asyncIterator]();

/** A new session, as each file has in the test. */
function openSession(): Ask {
  const folder = mkdtempSync(join(scratch, 'file-'));
  let newSession = true;
  return async (text) => {
    const sql = text.replaceAll('@FIXTURES@', resolve(here, '../fixtures')).replaceAll('@TMP@', folder);
    spark.stdin.write(`${JSON.stringify({ sql, newSession })}\n`);
    newSession = false;
    const reply = await replies.next();
    if (reply.done) throw new Error('Spark has stopped.');
    return JSON.parse(reply.value) as Answer;
  };
}

async function recorded(block: Block, ask: Ask, complain: (problem: string) => void): Promise<Block> {
  const { kind, words, sql, expected } = block;
  if (kind === '') return block;
  if (kind === 'grid') {
    const lines: string[] = [];
    for (const line of expected)
      lines.push(values.missing && line.includes('\t') ? line : await gridLine(block, line.split('\t')[0], ask));
    return { ...block, expected: lines };
  }

  const answer = await ask(sql);
  if (kind === 'error') {
    if (!('condition' in answer)) complain('Spark runs it');
    else if (words.length === 0) return { ...block, words: [answer.condition] };
    else if (!`${answer.condition}.`.startsWith(`${words[0]}.`)) complain(`Spark fails with ${answer.condition}`);
  } else if ('condition' in answer) {
    complain(`Spark fails with ${answer.condition}`);
  } else if (kind === 'query' && !(values.missing && expected.length > 0)) {
    const head = answer.names.map((name, index) => `${name}:${answer.types[index]}`).join('\t');
    return { ...block, expected: [head, ...answer.rows] };
  }
  return block;
}

try {
  for (const file of files) {
    const ask = openSession();
    const blocks: Block[] = [];
    for (const block of blocksOf(readFileSync(file, 'utf8'))) {
      const complain = (problem: string): void => {
        console.error(`${file}:${block.line}: ${problem}, so the block is left as it is.`);
        process.exitCode = 1;
      };
      blocks.push(await recorded(block, ask, complain));
    }
    writeFileSync(file, textOf(blocks));
  }
} finally {
  spark.stdin.end();
  spark.on('close', () => rmSync(scratch, { recursive: true, force: true }));
}
