import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { folderWith, LAUNCHER } from '../support/command.js';

const KEY = {
  up: '\x1b[A',
  left: '\x1b[D',
  ctrlC: '\x03',
  ctrlD: '\x04',
  ctrlE: '\x05',
  ctrlR: '\x12',
  backspace: '\x7f',
};
const IDLE = /flintql> ?$/;

/** The command on a real pseudo-terminal of 80 columns, with an emulator that shows what a person would see. */
async function openPrompt(context, cwd = folderWith(), env = {}) {
  const terminal = new xterm.Terminal({ cols: 80, rows: 30, allowProposedApi: true });
  const options = {
    cols: 80,
    rows: 30,
    cwd,
    env: { PATH: process.env.PATH, TERM: 'xterm', FLINTQL_HISTORY: join(cwd, 'history'), ...env },
  };
  const child = pty.spawn(process.execPath, [LAUNCHER], options);
  context.after(() => child.kill('SIGKILL'));
  let raw = '';
  child.onData((data) => terminal.write(data, () => (raw += data)));
  const exited = new Promise((resolve) => child.onExit(({ exitCode }) => resolve(exitCode)));
  const screen = () => {
    const buffer = terminal.buffer.active;
    return Array.from({ length: buffer.length }, (_, row) => buffer.getLine(row).translateToString(true))
      .join('\n')
      .trimEnd();
  };
  async function type(keys: string, ...expected: RegExp[]) {
    child.write(keys);
    for (let tries = 0; tries < 3000 && !expected.every((pattern) => pattern.test(screen())); tries++) await sleep(20);
    for (const pattern of expected) assert.match(screen(), pattern);
  }
  await type('', IDLE);
  return { type, screen, exited, raw: () => raw };
}

test('a statement spans lines, can be edited above the cursor, and runs at its semicolon', async (context) => {
  const { type, exited } = await openPrompt(context);
  await type('SELECT 40\r+ 2 AS answer', /flintql> SELECT 40\n +-> \+ 2 AS answer$/);
  await type(
    `${KEY.up}${KEY.ctrlE}${KEY.left}${KEY.backspace}7\x1b[B${KEY.ctrlE};\r`,
    /SELECT 70\n/,
    /│ +72 │\n└─+┘\n1 row/,
    IDLE,
  );
  await type(KEY.ctrlD);
  assert.equal(await exited, 0);
});

test('a block waits for its END, and an endless loop can be cancelled', async (context) => {
  const { type } = await openPrompt(context);
  await type('BEGIN\rDECLARE n = 6;\rSELECT n * 7 AS answer;\r', /AS answer;\n +-> *$/);
  await type('END;\r', /│ +42 │/, IDLE);
  await type(
    'BEGIN DECLARE EXIT HANDLER FOR SQLEXCEPTION SELECT 1; LOOP BEGIN END; END LOOP; END;\r',
    /END LOOP; END;\n/,
  );
  await sleep(200);
  await type(KEY.ctrlC, /Cancelled\./, IDLE);
});

test('an error or a cancelled query keeps the session', async (context) => {
  const { type, screen } = await openPrompt(context);
  await type('CREATE TEMPORARY VIEW v AS SELECT 5 AS n; SELECT nope;\r', /UNRESOLVED_COLUMN/, IDLE);
  await type('SELECT sum(hash(id)) FROM range(1000000000000);\r', /Working|% of/);
  await type(KEY.ctrlC, /Cancelled\./, IDLE);
  assert.doesNotMatch(screen(), /Working|% of/);
  await type(`half typed${KEY.ctrlC}SELECT n * 111 FROM v;\r`, /half typed\^C/, /555/);
});

test('history lasts, is searched with Ctrl-R, and keeps no password', async (context) => {
  const cwd = folderWith();
  const first = await openPrompt(context, cwd);
  await first.type("SELECT upper('walrus');\r", /WALRUS/, IDLE);
  await first.type("SELECT 'password=hunter2' AS p;\r", /│ password/, IDLE);
  await first.type('SELECT 1 +\r1;\r', /│ +2 │/, IDLE);
  await first.type('.quit\r');
  await first.exited;
  assert.doesNotMatch(readFileSync(join(cwd, 'history'), 'utf8'), /hunter2/);

  const second = await openPrompt(context, cwd);
  await second.type(KEY.up + KEY.up, /SELECT 1 \+\n +-> 1;$/);
  await second.type(`${KEY.ctrlR}walr`, /search 'walr'> SELECT upper\('walrus'\);$/);
  await second.type('\r', /WALRUS/);
});

test('a pasted script waits for Enter, keeps its tabs, and runs whole', async (context) => {
  const { type, screen } = await openPrompt(context);
  await type('\x1b[200~SELECT\t11 * 11;\rSEL\t\x1b[201~', /-> SEL *$/);
  assert.doesNotMatch(screen(), /121/);
  await type(`${KEY.backspace}ECT 12 * 12;\r`, /121[^]*144/);
});

test('Tab completes keywords, paths, columns, functions and tables', async (context) => {
  const { type } = await openPrompt(
    context,
    folderWith({ 'data/stock.csv': 'item,Unit Price\nnut,2\n', 'data/stores.csv': 'a\n1\n' }),
  );
  await type('sele\t', /> select$/);
  await type(" * from 'da\t", /'data\/$/);
  await type('\t', /'data\/sto$/);
  await type('\t', /stock\.csv +stores\.csv/);
  await type('c\t', /'data\/stock\.csv'$/);
  await type(' where uni', /uni$/);
  await type('t\t', /where `Unit Price`$/);
  await type(' < char_le\t', /char_length\($/);
  await type('item);\r', /│ nut/, IDLE);
  await type('CREATE TEMPORARY VIEW zebras AS SELECT 1;\r', /SELECT 1;\n.*>/);
  await type('TABLE ze\t', /TABLE zebras$/);
});

test('the commands change the format, time statements, read scripts and print schemas', async (context) => {
  const { type } = await openPrompt(context, folderWith({ 's.sql': "SELECT 'from a script' AS s" }));
  await type('.help\r', /\.schema TABLE\|QUERY/, IDLE);
  await type('.format jsonl\r.timing on\r.read s.sql\r', /\{"s":"from a script"\}\n\d+\.\d{3} s/, IDLE);
  await type(
    '.schema SELECT array(struct(1 AS n)) AS a\r',
    / \|-- a: array .*\n \| {4}\|-- element: struct .*\n \| {4}\| {4}\|-- n: integer/,
    IDLE,
  );
  await type('.formt\r', /nearest is \.format/, IDLE);
});

test('a long line wraps, and stays whole while it is edited', async (context) => {
  const { type, screen } = await openPrompt(context);
  await type(`SELECT length('${'漢'.repeat(60)}')`, /'\)$/);
  await type(`${KEY.left}${KEY.left}ab`, /ab'\)$/);
  assert.equal(screen().match(/SELECT/g).length, 1);
  await type(`${KEY.ctrlE} AS n;\r`, /│ +62 │/);
});

test('there is colour unless NO_COLOR is set', async (context) => {
  for (const env of [{}, { NO_COLOR: '1' }]) {
    const { type, raw } = await openPrompt(context, folderWith(), env);
    await type('SELECT NULL;\r', /1 row/, IDLE);
    assert.equal(/\[\d+m/.test(raw()), !('NO_COLOR' in env));
  }
});
