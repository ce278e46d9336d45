import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { flintql, folderWith } from '../support/command.js';
import { assertSurvivesDamage } from '../support/damage.js';
import { sessionTest } from '../support/frames.js';
import { rowsOf, VARIANTS, withSession } from '../support/sessions.js';

const BOOKS = `<?xml version="1.0"?>
<shelf>
  <!-- <book id="0"/> -->
  <book id="1"><title>Tides &amp; Times</title><price currency="EUR">7.5</price><tag>a</tag><tag>b</tag></book>
  <bookend/>
  <book id="2"><title><![CDATA[</book>]]></title><price currency="NOK">80</price><tag>c</tag></book>
</shelf>`;
const fileOf = (content: string | Uint8Array) => join(folderWith({ 'a.xml': content }), 'a.xml');
const inRows = (path: string, options = '') => `xml.\`${path}\` WITH (rowTag = 'book'${options})`;

for (const [variant, conf] of Object.entries(VARIANTS)) {
  test(`attributes, values and repeated elements become columns: ${variant}`, () =>
    withSession(conf, async (session) => {
      assert.deepEqual(await rowsOf(session, `SELECT _id, title, price, tag FROM ${inRows(fileOf(BOOKS))}`), [
        '1\tTides & Times\t{"_VALUE":7.5,"_currency":"EUR"}\t["a","b"]',
        '2\t</book>\t{"_VALUE":80.0,"_currency":"NOK"}\t["c"]',
      ]);
    }));
}

test('the row tag is guessed, except under Spark’s defaults', () => {
  const query = `SELECT count(*) FROM xml.\`${fileOf(BOOKS)}\``;
  assert.equal(flintql(['--no-header', query]).stdout, '2\n');
  assert.match(flintql(['--spark-defaults', query]).stderr, /XML_ROW_TAG_MISSING/);
});

sessionTest('a type or an element that comes late is not lost', async (session) => {
  const many = Array.from({ length: 30000 }, (_, id) => `<book><n>${id}</n></book>`).join('\n');
  const path = fileOf(`<all>${many}<book><n>0.5</n><note>late</note></book></all>`);
  assert.deepEqual(await rowsOf(session, `SELECT sum(n), max(note) FROM ${inRows(path)}`), ['4.499850005E8\tlate']);
});

sessionTest('the declared encoding is used', async (session) => {
  const path = fileOf(
    Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a><book><t>caf\xe9</t></book></a>', 'latin1'),
  );
  assert.deepEqual(await rowsOf(session, `SELECT t FROM ${inRows(path)}`), ['café']);
});

sessionTest('entities that a document declares are neither fetched nor expanded', async (session) => {
  const secret = join(folderWith({ secret: 'hunter2' }), 'secret');
  const levels = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');
  const path = fileOf(`<!DOCTYPE a [<!ENTITY outer SYSTEM "file://${secret}"><!ENTITY e0 "ha">${levels}]>
    <a><book><t>plain</t></book><book><t>&outer;</t></book><book><t>&e12;</t></book></a>`);
  assert.deepEqual(await rowsOf(session, `SELECT t FROM ${inRows(path, ", mode = 'DROPMALFORMED'")}`), ['plain']);
  await assert.rejects(
    rowsOf(session, `SELECT t FROM ${inRows(path, ", mode = 'FAILFAST'")}`),
    /row 2: it is not well-formed/,
  );
});

sessionTest('damaged XML gives rows or a named error', (session) =>
  assertSurvivesDamage(session, [fileOf(BOOKS)], (path) => `SELECT 1 FROM ${inRows(path, ", mode = 'FAILFAST'")}`, {
    mayEndEarly: true,
  }),
);
