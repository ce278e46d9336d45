import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { check, fileTests, pastSample, read } from './reading.js';

const csv = fileTests('csv');

/** A column of these cells has this type and, unless it is text, these values. */
function column(cells: string[], type: string, values = cells, { separator = ',', ...rest } = {}) {
  const content = [['k', 'v'], ...cells.map((cell) => ['x', `"${cell}"`])].map((row) => row.join(separator)).join('\n');
  csv(cells.join(' and '), content, {
    columns: `k string, v ${type}`,
    rows: values.map((value) => `x|${value}`),
    ...rest,
  });
}

const NEAR_MISS = { warns: /^The column v stays text because of / };

describe('numbers', () => {
  column(['2147483647', '-2147483648'], 'int');
  column(['1', '2147483648', '-9223372036854775808'], 'bigint');
  column(['1', '9223372036854775808'], 'decimal(19,0)');
  column(['1'.repeat(39)], 'string');
  column(['9007199254740993', '0.5'], 'string', undefined, NEAR_MISS);
  column(['1', '.5', '1e3', '+2.', '\u22123'], 'double', ['1.0', '0.5', '1000.0', '2.0', '-3.0']);
  column(['1', 'NaN', '-inf'], 'double', ['1.0', 'NaN', '-Infinity']);
  column(['0', '007'], 'string');
  column(['+4712345678'], 'string');
  column(['1d', '2f'], 'string');
  column(['12E345'], 'string');
  column(['1e3', '374e7601'], 'string');
  column(['12E34', '49018e16'], 'string');
  column(['15000.25', '99.99', '(42.1)'], 'string', undefined, NEAR_MISS);
  column(['15.2.1544', '15.1.2507'], 'string');
  column(['1,234', '12', '1,000,000'], 'int', ['1234', '12', '1000000']);
  column(['1,23,456.50', "1'000.25"], 'double', ['123456.5', '1000.25']);
  column(['1.234,5', '1.000', '1\u00a0000,25'], 'double', ['1234.5', '1000.0', '1000.25'], { separator: ';' });
  column(['1.5', '2.25'], 'double', undefined, { separator: ';' });
  column(['1,234'], 'double', ['1.234'], { separator: ';', warns: /decimalSeparator/ });
  column(['1.234'], 'double', undefined, { separator: ';', warns: /decimalSeparator/ });
  column(['1.234'], 'int', ['1234'], { separator: ';', options: "decimalSeparator = ','" });
  column(['1,5'], 'double', ['1.5'], { warns: /decimalSeparator/ });
  csv('an ambiguous number far down', `k;v\n${'a;1\n'.repeat(99)}b;1,500\n`, {
    columns: 'k string, v double',
    warns: /'1,500'.*decimalSeparator/,
  });
  column(['1,5', '2.5'], 'string', undefined, NEAR_MISS);
  column(['192.168.100.200'], 'string', undefined, { separator: ';' });
  column(['$5', '$6'], 'string', undefined, NEAR_MISS);
});

describe('missing values', () => {
  column(['1', 'NA', 'null', '#N/A', '-'], 'int', ['1', 'NULL', 'NULL', 'NULL', 'NULL'], {
    warns: /4 missing.*line 3/,
  });
  column(['NA', 'N/A'], 'string');
  column(['1', 'NA', 'x'], 'string');
  column(['1', 'NA'], 'string', undefined, { ...NEAR_MISS, options: "nullValue = '?'" });
  column(['1', '-99'], 'int', ['1', 'NULL'], { options: "nullValue = '-99'" });
  column(['', 'a'], 'string', ['none', 'a'], { options: "emptyValue = 'none'" });
  column(['1', ' '], 'int', ['1', 'NULL']);
});

describe('booleans and dates', () => {
  column(['TRUE', 'False'], 'boolean', ['true', 'false']);
  column(['true', 'yes'], 'string');
  column(['2024-02-29', '2024/3/1'], 'date', ['2024-02-29', '2024-03-01']);
  column(['2023-02-29'], 'string', undefined, NEAR_MISS);
  column(['2024-01', '10:30'], 'string');
  column(['2024-01-02', '2024-01-02T03:04:05.25+01:00', '9999-12-31 23:59:59.999999'], 'timestamp', [
    '2024-01-02 00:00:00',
    '2024-01-02 02:04:05.25',
    '9999-12-31 23:59:59.999999',
  ]);
  column(['01.02.2024', '13.02.2024'], 'date', ['2024-02-01', '2024-02-13']);
  column(['1/2/2024 12:05 AM', '2/13/2024 1:00:09 PM'], 'timestamp', ['2024-01-02 00:05:00', '2024-02-13 13:00:09']);
  column(['5 Mar 2024', '06-APR-2024', 'May 7, 2024'], 'date', ['2024-03-05', '2024-04-06', '2024-05-07']);
  column(['13/02/2024', '02/13/2024'], 'string', undefined, NEAR_MISS);
  column(['01/02/2024'], 'string', undefined, { warns: /dateFormat/ });
  column(['01/02/2024'], 'date', ['2024-01-02'], { options: "dateFormat = 'MM/dd/yyyy'" });
  column(['2024-01-02'], 'date', undefined, { options: "dateFormat = 'MM/dd/yyyy'" });
  column(['20240102'], 'date', ['2024-01-02'], { options: "dateFormat = 'yyyyMMdd'" });
  column(['2024-07-01 12:00:00'], 'timestamp', ['2024-07-01 10:00:00'], { options: "timeZone = 'Europe/Oslo'" });
  column(['1', '2'], 'string', undefined, { options: 'inferSchema = false' });
});

describe('past the sample', () => {
  const late = async (template: string, last: string, sql: string) => {
    const { text, count } = pastSample(template);
    return { ...(await read({ 'a.csv': `k,v,w\n${text}${last}\n` }, sql.replace('TABLE', 'csv.`@/a.csv`'))), count };
  };
  const LAST = "SELECT typeof(v), v, typeof(w), w FROM TABLE WHERE k = 'z'";

  test('several columns widen', async () => {
    check(await late('a,#,#', 'z,0.5,007', LAST), { rows: ['double|0.5|string|007'] });
  });
  test('a column gets its first value', async () => {
    check(await late('a,,NA', 'z,12,x', LAST), { rows: ['int|12|string|x'] });
  });
  test('a date shows its order', async () => {
    check(await late('a,01/02/2024,1', 'z,13/02/2024,1', 'SELECT min(v) FROM TABLE'), { rows: ['2024-02-01'] });
  });
  test('a date contradicts the order', async () => {
    check(await late('a,13/02/2024,1', 'z,02/13/2024,1', LAST), { ...NEAR_MISS, rows: ['string|02/13/2024|int|1'] });
  });
  test('the first escaped quote', async () => {
    check(await late('a,"b",c', 'z,"5\\", 6\\"",c', LAST), { rows: ['string|5", 6"|string|c'] });
  });
  test('the first byte that is not UTF-8', async () => {
    const content = Buffer.from(`k,v\n${pastSample('a,b').text}z,\xe9\n`, 'latin1');
    check(await read({ 'a.csv': content }, 'SELECT max(v) FROM csv.`@/a.csv`'), { rows: ['é'], warns: /encoding/ });
  });
  test('a malformed record is found on its line', async () => {
    const result = await late('a,"b\r\n",#', 'z,y,1,surplus', 'SELECT count(w) FROM TABLE');
    check(result, { rows: [String(result.count + 1)], warns: new RegExp(`line ${2 * result.count + 2}: 4 fields`) });
  });
});

csv('dropped records have no say in types', 'k,v\na,1\nb,c,2\nd,3\n', {
  columns: 'k string, v int',
  options: "mode = 'DROPMALFORMED'",
  warns: /Dropped 1/,
});

test('a table gives back what was inserted', async () => {
  const values = ['a', '1', '2', 'x;y', 'c\\\\d,e', 'f\\ng'].map((text) => `('${text}')`).join();
  const sql = ['CREATE TABLE t (a STRING) USING csv', `INSERT INTO t VALUES ${values}`, 'TABLE t'];
  check(await read({}, sql), { rows: ['a', '1', '2', 'x;y', 'c\\d,e', 'f', 'g'] });
});

describe('with a schema', () => {
  const content = 'id,name,qty\n1,a,5\n2,b\n3,c,7,extra\nx,d,9\n';
  const view = (columns: string, options = '') =>
    `CREATE TEMPORARY VIEW t (${columns}) USING csv OPTIONS (path '@/a.csv'${options})`;
  const COLUMNS = 'id INT, name STRING, qty INT';

  test('PERMISSIVE keeps what it can, and the record', async () => {
    check(
      await read({ 'a.csv': content }, [
        view(`bad STRING, ${COLUMNS}`, ", columnNameOfCorruptRecord 'bad'"),
        'TABLE t',
      ]),
      {
        rows: ['NULL|1|a|5', '2,b|2|b|NULL', '3,c,7,extra|3|c|7', 'x,d,9|NULL|d|9'],
        warns: /3 malformed records, the first at .*a\.csv, line 3/,
      },
    );
  });
  test('DROPMALFORMED drops', async () => {
    const sql = [view(COLUMNS, ", mode 'dropMalformed'"), 'SELECT * FROM t WHERE qty > 0'];
    check(await read({ 'a.csv': content }, sql), { rows: ['1|a|5'], warns: /Dropped 3/ });
  });
  test('FAILFAST names the line, the column and the value', async () => {
    const sql = [view(COLUMNS, ", mode 'FAILFAST'"), 'TABLE t'];
    await assert.rejects(read({ 'a.csv': '1,a,5\n2,b,many\n' }, sql), /line 2: 'many' in the column qty/);
  });
  test('a header matches columns by name', async () => {
    check(await read({ 'a.csv': 'qty,x,ID\n5,y,1\n' }, [view('id INT, qty INT'), 'TABLE t']), { rows: ['1|5'] });
  });
  test('text that is not the names is data', async () => {
    check(await read({ 'a.csv': 'p;q,r\ns;t, u\n' }, [view('a STRING, b STRING'), 'TABLE t']), {
      rows: ['p;q|r', 's;t| u'],
    });
  });
  test('every type', async () => {
    const columns = 'a TINYINT, b FLOAT, c DECIMAL(5,2), d DECIMAL(30,1), e TIMESTAMP_NTZ, f BINARY, g INT';
    const files = { 'a.csv': '-7,0.1,1.005,12345678901234567890.5,2024-01-02T03:04:05,xy,007\n' };
    check(await read(files, [view(columns), 'TABLE t']), {
      rows: ['-7|0.1|1.01|12345678901234567890.5|2024-01-02 03:04:05|xy|7'],
    });
  });
  test('a nested type is refused', async () => {
    await assert.rejects(read({ 'a.csv': '1\n' }, [view('a ARRAY<INT>'), 'TABLE t']), /cannot hold the column a/);
  });
});

describe('without detection, as Spark', () => {
  const spark = fileTests('csv', { 'flintql.detect': false });
  spark('quotes', 'a,b\n"x"y,"p""q"\n "a" ,"c" \n"a\\\\b","r\\"s"\n"",\n"open,1\n', {
    rows: ['a|b', '"x"y|"p""q"', ' "a" |c', 'a\\b|r"s', 'NULL|NULL', 'open,1|NULL'],
    warns: /1 malformed/,
  });
  spark('line breaks in quotes', 'a,b\r\n"x\r\ny",2\r\n', {
    rows: ['x', 'y|2'],
    options: 'header = true, multiLine = true',
  });
  spark('types', 'a,b,c,d,e,f\n 1,1d,007,"1,000",2024-1-2,Inf\n2,2,+5,2,2024-01-03,1\n', {
    columns: 'a double, b double, c int, d string, e timestamp, f double',
    options: 'header = true, inferSchema = true',
  });
});
