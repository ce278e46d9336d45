import assert from 'node:assert/strict';
import { test } from 'node:test';
import { jdbcOptions } from '../../src/tables/jdbc/options.js';
import { addressText, parseUrl, urlWithoutPassword } from '../../src/tables/jdbc/url.js';

const URL = 'jdbc:postgresql://db/shop';
const optionsOf = (own: object) =>
  jdbcOptions(new Map(Object.entries({ url: URL, dbtable: 't', ...own }).filter(([, value]) => value !== undefined)));

test('a URL gives the dialect, the host, the port and the database', () => {
  for (const [url, expected] of [
    ['jdbc:postgresql://db.example:6543/shop', 'jdbc:postgresql://db.example:6543/shop'],
    ['jdbc:postgresql:shop', 'jdbc:postgresql://localhost:5432/shop'],
    ['jdbc:postgresql://[::1]/a%20b', 'jdbc:postgresql://[::1]:5432/a b'],
    ['jdbc:mariadb://db', 'jdbc:mysql://db:3306/'],
    ['jdbc:mysql://db?user=a@b', 'jdbc:mysql://db:3306/'],
    ['JDBC:MySQL://me:p@ss@db/shop', 'jdbc:mysql://db:3306/shop'],
  ]) {
    assert.equal(addressText(parseUrl(url)), expected);
  }
});

test('parameters are decoded, and win over options', () => {
  const { user, password, tls } = optionsOf({ url: `${URL}?Password=a%26b+c=d&ssl`, user: 'me', password: 'other' });
  assert.deepEqual([user, password, tls.mode], ['me', 'a&b c=d', 'verify-full']);
  assert.equal(optionsOf({ url: 'jdbc:mysql://me:p@ss@db/shop' }).password, 'p@ss');
});

test('a malformed URL is refused without being quoted', () => {
  for (const url of [
    'postgresql://me:hunter2@db/shop',
    'jdbc:oracle:thin:me/hunter2@db',
    'jdbc:postgresql://a,b/shop?password=hunter2',
    'jdbc:postgresql://db:99999/shop?password=hunter2',
    'jdbc:postgresql://db/shop;password=hunter2',
    'jdbc:postgresql://db/shop&password=hunter2',
    'jdbc:postgresql://db/shop?password=hunter2%',
    'jdbc:mysql://me:hunter2/x@db/shop',
  ]) {
    assert.throws(() => parseUrl(url), { condition: 'INVALID_JDBC_URL', message: /^(?!.*hunter2)/ }, url);
  }
});

test('a URL can be stripped of its password', () => {
  assert.equal(urlWithoutPassword(`${URL}?user=me&PASSWORD=x&ssl`), `${URL}?user=me&ssl`);
  assert.equal(urlWithoutPassword(`${URL}?password=a?b`), URL);
  assert.equal(urlWithoutPassword('jdbc:mysql://me:p@ss@db:1/shop'), 'jdbc:mysql://me@db:1/shop');
});

test("each driver's words for TLS are understood", () => {
  for (const [own, mode] of [
    [{}, 'prefer'],
    [{ sslmode: 'VERIFY_IDENTITY' }, 'verify-full'],
    [{ sslmode: 'REQUIRED' }, 'require'],
    [{ ssl: 'true', sslmode: 'require' }, 'require'],
    [{ usessl: 'false' }, 'disable'],
    [{ usessl: 'true', verifyservercertificate: 'true' }, 'verify-ca'],
  ] as const) {
    assert.equal(optionsOf(own).tls.mode, mode);
  }
});

test('connectTimeout is in the unit of each driver', () => {
  assert.equal(optionsOf({ connecttimeout: '5' }).connectTimeout, 5000);
  assert.equal(optionsOf({ url: 'jdbc:mysql://db', connecttimeout: '5' }).connectTimeout, 5);
});

test('faulty options are refused', () => {
  for (const own of [
    { url: undefined },
    { dbtable: undefined },
    { dbtable: ' ' },
    { query: 'SELECT 1' },
    { batchsize: '0' },
    { fetchsize: 'many' },
    { truncate: 'yes' },
    { sslmode: 'perhaps' },
    { partitioncolumn: 'id', lowerbound: '0' },
    { predicates: 'a > 1' },
  ]) {
    assert.throws(() => optionsOf(own), { condition: 'INVALID_OPTIONS' }, JSON.stringify(own));
  }
});

test('an unknown option gets a warning, and a driver none', () => {
  assert.deepEqual(optionsOf({ driver: 'org.postgresql.Driver', fetchsise: '1' }).warnings, [
    'The jdbc source has no option fetchsise. Did you mean fetchsize?',
  ]);
  assert.match(optionsOf({ url: `${URL}?password=hun&ter2` }).warnings[0], /^(?!.*ter2).*%26/);
});
