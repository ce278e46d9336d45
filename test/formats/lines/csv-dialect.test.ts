import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { check, fileTests, read } from './reading.js';

const csv = fileTests('csv');
const PARTS = { columns: 'part string, mass int', rows: ['axle|12', 'hub|3'] };
const parts = (separator: string, end = '\n') =>
  ['part,mass', 'axle,12', 'hub,3', ''].join(end).replaceAll(',', separator);

describe('separators', () => {
  for (const separator of [',', ';', '\t', '|', '^', '\x01', '§', ' '])
    csv(JSON.stringify(separator), parts(separator), PARTS);
  csv('a declared one', `sep=:\n${parts(':')}`, PARTS);
  csv('a declared one, quoted and after a byte-order mark', `\ufeff"sep=;"\r\n${parts(';')}`, PARTS);
  csv('one of several characters', parts('::'), { ...PARTS, options: "sep = '::'" });
  csv('one written with a backslash', parts('\t'), { ...PARTS, options: "sep = '\\\\t'" });
  csv('lists inside a column', 'id,tags\n1,a;b;c\n2,d;e;f\n', { rows: ['1|a;b;c', '2|d;e;f'] });
  csv('commas inside tab-separated text', 'a, b\tc, d\ne, f\tg, h\n', { rows: ['e, f|g, h'] });
  csv('decimal commas without a header', 'x;1,5\ny;2,5\n', { rows: ['x|1.5', 'y|2.5'] });
  csv('as many commas as semicolons', 'a;b, kg;c, kg\nx;1,5;2,5\n', { rows: ['x|1.5|2.5'] });
  csv('another separator in quotes', '"a;b","c;d"\n"1;2","3;4"\n', { columns: 'a;b string, c;d string' });
  csv('one column of decimal commas', 'mass\n1,5\n2,25\n', { columns: 'mass double', rows: ['1.5', '2.25'] });
  csv('one column of prose', 'place\nLyon, France\nOslo\nBern, CH\n', { rows: ['Lyon, France', 'Oslo', 'Bern, CH'] });
  csv('one column of quoted text', 'place\n"Lyon, France"\nOslo\n', { rows: ['Lyon, France', 'Oslo'] });
  csv('one column of times', 'at\n10:30\n11:45\n', { columns: 'at string', rows: ['10:30', '11:45'] });
  csv('one column of full names', 'full name\nAnn Lee\nBo Ek\n', { rows: ['Ann Lee', 'Bo Ek'] });
});

describe('lines', () => {
  for (const end of ['\r\n', '\r', '\r\r\n']) csv(JSON.stringify(end), parts(',', end), PARTS);
  csv('ended by a chosen character', parts(',', '~'), { ...PARTS, options: "lineSep = '~'" });
  csv('blank, or only spaces', '\n\npart,mass\n  \naxle,12\n\r\nhub,3\n \n', PARTS);
  csv('comments', 'part,mass\n%a "note\naxle,12\n%,"\nhub,3\n', { ...PARTS, options: "comment = '%'" });
  csv('a value that starts with #', 'tag,n\n#1,2\nx,3\n', { rows: ['#1|2', 'x|3'] });
  csv('a separator after each', 'part,mass,\naxle,12,\nhub,3,\n', PARTS);
  csv('a separator after each but the header', 'part,mass\naxle,12,\nhub,3,\n', PARTS);
  csv('bare separators at the end', `${parts(',')},\n,\n`, { ...PARTS, warns: /2 rows of bare separators/ });
  csv('a last row of NULLs', `${parts(',')},\n`, { rows: [...PARTS.rows, 'NULL|NULL'] });
  csv('the header again', `${parts(',')}\ufeff${parts(',')}`, {
    rows: [...PARTS.rows, ...PARTS.rows],
    warns: /1 repeat/,
  });
  csv('the header above each row', 'part,mass\naxle,12\npart,mass\nhub,3\n', { ...PARTS, warns: /1 repeat/ });
  csv('an end-of-file character', `${parts(',', '\r\n')}\x1a`, PARTS);
});

describe('quotes', () => {
  csv('around everything', '"part","mass"\n"axle","12"\n"hub","3"', PARTS);
  csv('doubled', 'n,s\n1,"a ""b"", c"\n2,""""\n', { rows: ['1|a "b", c', '2|"'] });
  csv('after a backslash', 'n,s\n1,"a \\"b\\", c\\\\"\n2,x\n', { rows: ['1|a "b", c\\', '2|x'] });
  csv('after a folder', 'n,s,t\n1,"C:\\tmp\\",x\n2,"\\\\host\\a",y\n', { rows: ['1|C:\\tmp\\|x', '2|\\\\host\\a|y'] });
  csv('as inch marks', 'n,s\n1,3"\n2,a 4" nail\n3,"b"\n', { rows: ['1|3"', '2|a 4" nail', '3|b'] });
  csv('at the start of plain text', 'n\ts\n1\t"Big" Al\n2\tx\n', { rows: ['1|"Big" Al', '2|x'] });
  csv('never closed', 'n,s\n1,"a\n2,b\n3,"c"\n', { rows: ['1|"a', '2|b', '3|c'], warns: /line 2: a quote is never/ });
  csv('single', "n,s\n1,'a, b'\n2,'it''s'\n", { rows: ['1|a, b', "2|it's"] });
  csv('apostrophes', "n,s\n1,'tis so\n2,it's\n", { rows: ["1|'tis so", "2|it's"] });
  csv('turned off', 'n,s\n1,"a"\n', { rows: ['1|"a"'], options: "quote = ''" });
  csv('around line breaks', 'n,s\n1,"a\n2,b"\n3,c\n', { rows: ['1|a', '2,b', '3|c'] });
});

describe('padding', () => {
  csv('after separators, before quotes', 'n, s\n1, "a, b"\n2, c\n', {
    columns: 'n int, s string',
    rows: ['1|a, b', '2|c'],
  });
  csv('in aligned columns', 'part | mass\naxle |   12\nhub  |    3\n', PARTS);
  csv('around names and numbers', 'part , mass\naxle,12\nhub,3\nx, 4 \n', { columns: PARTS.columns });
  csv('inside quotes stays', 'n, s\n1, " a "\n', { rows: ['1| a '] });
  csv('of one value stays', 'n,s\n1, a\n2,b\n3,c\n', { rows: ['1| a', '2|b', '3|c'] });
});

describe('titles', () => {
  const warns = /Skipped \d title line/;
  csv('alone', `Parts\n${parts(',')}`, { ...PARTS, warns });
  csv('with a comma, above semicolons', `Parts, March\n\n${parts(';')}`, { ...PARTS, warns });
  csv('padded by a spreadsheet', `Parts,\n,\n${parts(',')}`, { ...PARTS, warns });
  csv('as comments', `# made: today\n# by: a, b\n${parts(',')}`, { ...PARTS, warns });
  csv('as names and values', 'Bank,North\nYear,2024\n\na,b,c\nx,1,2\ny,3,4\nz,5,6\n', {
    columns: 'a string, b int, c int',
    warns,
  });
  csv('longer than the table', `One\nTwo\nThree\nFour\nFive\n\n${parts(',')}`, { ...PARTS, warns });
  csv('above text only', 'People\n\nname,town\nAnn,Oslo\n', { columns: 'name string, town string', warns });
  csv('counted by an option', `a,b\n${parts(',')}`, { ...PARTS, options: 'skipRows = 1' });
  csv('not a header with #', '#part,mass\naxle,12\n', { columns: '#part string, mass int' });
});

describe('other lines around the table', () => {
  csv('notes below a blank line', `${parts(',')}\nSource: stores\nChecked\n`, { ...PARTS, warns: /2 lines of notes/ });
  csv('a count of rows', `${parts(',')}(2 rows)\n`, { ...PARTS, warns: /1 line of notes/ });
  csv('the end of a quoted field', 'n,s\n1,"a\n\nb"\n', { rows: ['1|a', '', 'b'] });
  csv('totals stay', `${parts(',')}Total,15\n`, { rows: [...PARTS.rows, 'Total|15'], warns: /looks like totals/ });
  csv('units', 'part,mass\n,kg\naxle,12\nhub,3\n', { ...PARTS, warns: /row of units/ });
  csv('a word in the first row stays', 'part,mass\nbolt,light\naxle,12\n', { rows: ['bolt|light', 'axle|12'] });
  csv('all stay on request', `${parts(',')},\n,\n`, {
    rows: [...PARTS.rows, 'NULL|NULL', 'NULL|NULL'],
    options: 'skipRows = 0',
  });
});

describe('headers', () => {
  csv('none above numbers', 'axle,12\nhub,3\n', { ...PARTS, columns: '_c0 string, _c1 int' });
  csv('none above a missing value', 'axle,NA\nhub,3\n', { columns: '_c0 string, _c1 int', warns: /marker/ });
  csv('none above dates', 'a,2024-01-05\nb,2024-01-06\n', { columns: '_c0 string, _c1 date' });
  csv('none above addresses', 'Ann,ann@example.com\nBo,bo@example.com\n', {
    columns: '_c0 string, _c1 string',
    warns: /header = true/,
  });
  csv('none in one row of numbers', '1,2\n', { rows: ['1|2'] });
  csv('above text only', 'name,town\nAnn,Oslo\n', { columns: 'name string, town string' });
  csv('of years', 'land,2020,2021\nNO,5.1,5.2\n', { columns: 'land string, 2020 double, 2021 double' });
  csv('not of years above years', 'NO,2020\nSE,2021\n', { columns: '_c0 string, _c1 int' });
  csv('of positions, as pandas writes', ',0,1\n0,5,6\n1,7,8\n', { columns: '_c0 int, 0 int, 1 int' });
  csv('one short, as R writes', '"a","b"\n"1",5,6\n"2",7,8\n', {
    columns: '_c0 int, a int, b int',
    warns: /fewer names/,
  });
  csv('with names that clash', 'a,A,,a1,__proto__\n1,2,3,4,5\n', {
    columns: 'a0 int, A1_ int, _c2 int, a1 int, __proto__ int',
  });
  csv('wider than most rows', 'a,b,c\n1,2\n3,4\n5,6,7\n', { columns: 'a int, b int, c int', warns: /2 malformed/ });
  csv('forced', '1,2\n3,4\n', { columns: '1 int, 2 int', options: 'header = true' });
  csv('in an empty file', '', { columns: '', rows: [] });
});

describe('encodings', () => {
  const text = 'name,n\nZoë €,1\n';
  const expected = { columns: 'name string, n int', rows: ['Zoë €|1'] };
  const windows = Buffer.from('name,n\nZo\xeb \x80,1\n', 'latin1');
  const utf32 = Buffer.from(new Uint32Array([...`\ufeff${text}`].map((letter) => letter.codePointAt(0))).buffer);
  csv('UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le'), expected);
  csv('UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16(), expected);
  csv('UTF-16 without a mark', Buffer.from(text, 'utf16le'), expected);
  csv('UTF-32', utf32, expected);
  csv('UTF-16 in gzip', gzipSync(Buffer.from(`\ufeff${text}`, 'utf16le')), expected);
  csv('Windows-1252', windows, { ...expected, warns: /Windows-1252.*encoding/ });
  csv('a named one', windows, { ...expected, options: "encoding = 'cp1252'" });
  csv('Cyrillic', Buffer.from('s,n\n\xe4\xe0,1\n', 'latin1'), { rows: ['да|1'], options: "encoding = 'windows-1251'" });
  csv('one stray byte', Buffer.concat([Buffer.from(text), Buffer.from('\xe9,2\n', 'latin1')]), {
    rows: ['Zoë €|1', 'é|2'],
    warns: /line 3 is not UTF-8/,
  });

  test('what is not text is refused', async () => {
    await assert.rejects(read({ 'a.csv': 'PK\x03\x04...' }, 'SELECT * FROM csv.`@/a.csv`'), /Excel workbook/);
    await assert.rejects(read({ a: new Uint8Array(256).map((_, at) => at) }, 'SELECT * FROM csv.`@/a`'), /not text/);
  });
});

test('DESCRIBE gives options that read the file the same way without detection', async () => {
  const files = { 'a.csv': Buffer.from('\ufeffn\ts\r\n1\t"a\n""b"""\r\n', 'utf16le') };
  const { rows } = await read(files, ["CREATE TABLE t USING csv LOCATION '@/a.csv'", 'DESCRIBE EXTENDED t']);
  const options = rows.find((row) => row.startsWith('Read Options')).split('|')[1];
  check(await read(files, `SELECT * FROM csv.\`@/a.csv\` WITH (${options})`, { 'flintql.detect': false }), {
    columns: 'n string, s string',
    rows: ['1|a', '"b"'],
  });
});
