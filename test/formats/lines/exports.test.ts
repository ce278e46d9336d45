import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { check, fileTests, read } from './reading.js';

const csv = fileTests('csv');
const json = fileTests('json');

const TABLE = 'part,n\nbolt,4\nrivet,9\n';
const PARTS = { columns: 'part string, n int', rows: ['bolt|4', 'rivet|9'] };

describe('what database shells and statistics packages print', () => {
  csv('psql', ' part  | n \n-------+---\n bolt  | 4\n rivet | 9\n(2 rows)\n\n', { ...PARTS, warns: /a rule/ });
  csv('sqlcmd', 'part,n\n----,-\nbolt,4\nrivet,9\n\n(2 rows affected)\n', { ...PARTS, warns: /a rule/ });
  csv('a box', '+-----+-+\n|part |n|\n+-----+-+\n|bolt |4|\n|rivet|9|\n+-----+-+\n', {
    rows: ['NULL|bolt|4', 'NULL|rivet|9'],
    warns: /a rule/,
  });
  csv('dashes for missing values', 'a,b\n-,-\n1,2\n', { rows: ['NULL|NULL', '1|2'], warns: /2 missing/ });
  csv('write.table', '"part" "n"\n"1" "bolt" 4\n"2" "rivet" 9\n', {
    columns: '_c0 int, part string, n int',
    warns: /fewer names/,
  });
  csv('colons', TABLE.replaceAll(',', ':'), PARTS);
  csv('times of day are one column', '10:15\n11:30\n12:45\n', { columns: '_c0 string' });
  csv('a padded sep line', `sep=;;\n${TABLE.replaceAll(',', ';')}`, PARTS);
  csv(
    'unmarked UTF-16 with few Latin letters',
    Buffer.from('都市名,数\n東京都千代田区,2\n大阪府大阪市,5\n', 'utf16le'),
    {
      rows: ['東京都千代田区|2', '大阪府大阪市|5'],
    },
  );
});

describe('titles as wide as the table', () => {
  csv('a sentence', `Parts, second quarter\n${TABLE}`, { ...PARTS, warns: /1 title line/ });
  csv('pairs', `Account,4711\nBranch,12\n\n${TABLE}`, { ...PARTS, warns: /2 title lines/ });
  csv('a wider one', `North,South,East\n\n${TABLE}`, { ...PARTS, warns: /1 title line/ });
  csv('a blank line below the header', TABLE.replace('\n', '\n\n'), PARTS);
  csv('a blank line below every row', 'k,v\n\na,x\n\nb,1\n', { rows: ['a|x', 'b|1'] });
});

describe('first rows', () => {
  csv('years above an amount like a year', 'k,2022,2023\na,1950,2\nb,3,4\n', { rows: ['a|1950|2', 'b|3|4'] });
  csv('years above years', 'a,1990,1991\nb,1985,2004\n', { rows: ['a|1990|1991', 'b|1985|2004'] });
  csv('years above words', 'k,2022,2023\na,won,lost\n', { rows: ['a|won|lost'], warns: /header = false/ });
  csv('one year', 'k,2000\na,5\n', { rows: ['a|5'], warns: /header = false/ });
  csv('positions', '0,1,2\n0.5,1.5,2.5\n', { rows: ['0.5|1.5|2.5'], warns: /header = false/ });
  csv('whole numbers', '1,2,3\n4,5,6\n', { rows: ['1|2|3', '4|5|6'] });
  csv('codes', 'A100,x\nB101,y\nA102,z\n', { rows: ['A100|x', 'B101|y', 'A102|z'], warns: /header = true/ });
  test('a lone part file of text', async () => {
    const result = await read({ 'd/part-00000.csv': 'a,b\nc,d\n' }, 'SELECT * FROM csv.`@/d`');
    check(result, { rows: ['c|d'], warns: /header = false/ });
  });
});

describe('dates', () => {
  fileTests('csv', { 'spark.sql.legacy.timeParserPolicy': 'LEGACY' })('legacy patterns', 'v\n2020-01-02 10:00:00\n', {
    options: "dateFormat = 'yyyy-MM-dd'",
    rows: ['2020-01-02 10:00:00'],
  });
  csv('weekdays and ordinals', 'k;v\na;Tuesday, March 5, 2024\nb;1st May 2024\n', {
    rows: ['a|2024-03-05', 'b|2024-05-01'],
  });
  csv('mail and web logs', 'k;v\na;Tue, 05 Mar 2024 10:00:00 GMT\nb;05/Mar/2024:10:00:00 +0100\n', {
    rows: ['a|2024-03-05 10:00:00', 'b|2024-03-05 09:00:00'],
  });
  csv('zeros', 'k,v\na,2024-03-05\nb,0000-00-00\n', { rows: ['a|2024-03-05', 'b|NULL'], warns: /1 missing/ });
  csv('no century', 'k,v\na,05-Mar-24\n', { columns: 'k string, v string', warns: /dateFormat.*'d-MMM-yy'/ });
  csv('the pattern for no century', 'k,v\na,05-Mar-24\n', {
    options: "dateFormat = 'd-MMM-yy'",
    rows: ['a|2024-03-05'],
  });
});

describe('files that share a header', () => {
  const both = (second: string) => read({ 'd/1.csv': 'n,t\n1,"a""b"\n', 'd/2.csv': second }, 'SELECT * FROM csv.`@/d`');
  test('may differ in escapes', async () => check(await both('n,t\n2,"c\\"d"\n'), { rows: ['1|a"b', '2|c"d'] }));
  test('may differ in notes', async () =>
    check(await both('n,t\n2,c\n(1 row)\n'), { rows: ['1|a"b', '2|c'], warns: /notes/ }));
});

describe('what cannot be read as asked', () => {
  csv('JSON named as CSV', '{"a":1,"b":2}\n', { warns: /looks like JSON/ });
  csv('a web page named as CSV', '<!DOCTYPE html>\n<p>Gone</p>\n', { warns: /looks like HTML/ });
  json('an empty key', '{"":1,"a":2}\n', { rows: ['2'], warns: /empty key/ });
  csv("Spark's defaults, spelt out", TABLE, {
    ...PARTS,
    options: "ignoreCorruptFiles = false, locale = 'en-US', unescapedQuoteHandling = 'STOP_AT_DELIMITER'",
  });
  for (const [format, name, value] of [
    ['csv', 'ignoreCorruptFiles', 'true'],
    ['json', 'ignoreMissingFiles', 'true'],
    ['csv', 'locale', 'de-DE'],
    ['csv', 'unescapedQuoteHandling', 'SKIP_VALUE'],
    ['json', 'lineSep', '|'],
  ]) {
    test(`${name} = ${value}`, () =>
      assert.rejects(read({ a: '{}' }, `SELECT * FROM ${format}.\`@/a\` WITH (${name} = '${value}')`), {
        condition: 'UNSUPPORTED_FEATURE',
        message: new RegExp(name),
      }));
  }
});
