import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { flintql, folderWith } from '../support/command.js';
import { rowsOf } from '../support/sessions.js';
import { deltaTable, filesUnder } from '../tables/building.js';
import { KEYS, SECRET, startCommand, storeTest } from './stores.js';

const put = (store, name: string, text: string) => store.objects.set(name, Buffer.from(text));
const namesIn = (store) => [...store.objects.keys()].map((name) => name.replace(/part-.*\./, 'part.')).sort();
const refusal = (code: string) => `<Error><Code>${code}</Code><Message>${SECRET}</Message></Error>`;

storeTest(
  'folders, partitions and globs are listed page by page, and small objects are read together',
  async (store, session) => {
    for (let id = 0; id < 100; id++) put(store, `b/t/day=${id % 4}/r&d ${id}.json`, `{"id":${id}}`);
    for (const name of ['b/t/_SUCCESS', 'b/t/day=0/', 'b/t2/a.json']) put(store, name, '');
    store.delayMillis = 20;
    assert.deepEqual(await rowsOf(session, "SELECT count(*), sum(id), max(day) FROM 's3://b/t'"), ['100\t4950\t3']);
    assert.ok(store.mostAtOnce > 20, `${store.mostAtOnce} requests at once`);
    assert.deepEqual(await rowsOf(session, 'SELECT sum(id) FROM json.`s3a://b/t/day={1,2}/* ?.json`'), ['23']);
    assert.deepEqual([...new Set(store.requests.map(({ headers }) => headers.authorization))], [undefined]);
  },
);

storeTest('a Delta table is read from a bucket', async (store, session) => {
  const table = await deltaTable();
  for (const path of filesUnder(table)) store.objects.set(path.replace(table, 'b/events'), readFileSync(path));
  assert.deepEqual(await rowsOf(session, "SELECT sum(id) FROM 's3://b/events' WHERE side = 'north'"), ['245']);
  await assert.rejects(session.sql("INSERT OVERWRITE DIRECTORY 's3://b/events' USING csv SELECT 1"), /only reads/);
});

storeTest(
  'a write ends with _SUCCESS, and an overwrite removes only old results',
  async (store, session) => {
    const write = async (mode: string, path = 's3://b/out') =>
      (await session.sql('SELECT id, id % 2 AS odd FROM range(10)')).write.mode(mode).partitionBy('odd').parquet(path);
    await write('error');
    assert.equal(store.requests.at(-1)?.url, '/b/out/_SUCCESS');
    await assert.rejects(write('error'), /already exists/);
    await write('append');
    assert.deepEqual(await rowsOf(session, "SELECT sum(id) FROM 's3://b/out' WHERE odd = 1"), ['50']);
    await write('overwrite');
    assert.deepEqual(namesIn(store), ['b/out/_SUCCESS', 'b/out/odd=0/part.parquet', 'b/out/odd=1/part.parquet']);
    put(store, 'b/out/notes.txt', 'mine');
    await assert.rejects(write('overwrite'), /notes\.txt/);
  },
  KEYS,
);

storeTest('a table can lie in a bucket', async (store, session) => {
  await session.sql("CREATE TABLE t (id INT, day INT) USING orc PARTITIONED BY (day) LOCATION 's3://b/t'");
  await session.sql('INSERT INTO t VALUES (1, 1), (2, 2)');
  await session.sql('INSERT OVERWRITE t PARTITION (day = 2) VALUES (5)');
  assert.deepEqual(await rowsOf(session, 'FROM t ORDER BY id'), ['1\t1', '5\t2']);
  assert.ok((await rowsOf(session, 'DESCRIBE EXTENDED t')).some((line) => /^Location\s+s3:\/\/b\/t\s/.test(line)));
  await session.sql('DROP TABLE t');
  assert.equal(store.objects.size, 3);
});

const LARGE = 'SELECT sha2(string(id), 512) AS text FROM range(150000)';

storeTest('a large file goes in parts, each of which is tried again', async (store) => {
  const seen = new Set<string>();
  store.intercept = ({ method, url = '' }, response) =>
    method === 'PUT' && !seen.has(url) && seen.add(url) && response.writeHead(503).end(refusal('SlowDown'));
  assert.equal((await startCommand(store, ['-o', 's3://b/a.csv', LARGE]).ended).stderr, '');
  assert.ok(seen.size > 1);
  assert.equal(Buffer.from(store.objects.get('b/a.csv') ?? []).toString(), flintql(['--no-header', LARGE]).stdout);
});

storeTest('a write that fails or is interrupted leaves the old result, and no upload', async (store, session) => {
  put(store, 'b/out/part-0.csv', 'old');
  const failing = LARGE.replace('string(id)', "if(id < 149999, string(id), raise_error('late'))");
  await assert.rejects(session.sql(`INSERT OVERWRITE DIRECTORY 's3://b/out' USING csv ${failing}`), /late/);
  assert.ok(store.requests.some(({ url }) => url?.includes('partNumber')));

  const { child, ended } = startCommand(store, ['-o', 's3://b/a.csv', LARGE]);
  store.intercept = ({ method }) => method === 'PUT' && (child.killed || child.kill('SIGINT'));
  assert.equal((await ended).status, 130);
  assert.deepEqual([[...store.objects.keys()], store.uploads.size], [['b/out/part-0.csv'], 0]);
});

storeTest(
  'a refusal names the object and the cause, and not the keys',
  async (store, session) => {
    for (const [status, code, headers, cause] of [
      [403, 'AccessDenied', {}, /s3:\/\/b\/a\.csv: access is denied/],
      [403, 'SignatureDoesNotMatch', {}, /secret key is wrong/],
      [404, 'NoSuchBucket', {}, /no bucket b/],
      [301, 'PermanentRedirect', { 'x-amz-bucket-region': 'eu-north-1' }, /in the region eu-north-1, not us-west-2/],
    ] as const) {
      store.intercept = (_, response) => response.writeHead(status, headers).end(refusal(code));
      await assert.rejects(
        rowsOf(session, "FROM 's3://b/a.csv'"),
        ({ message }) => cause.test(message) && !message.includes(SECRET),
      );
    }
    for (const sql of ['SET', 'SET fs.s3a.secret.key', `SET fs.s3a.secret.key=${SECRET}`])
      assert.ok(!String(await rowsOf(session, sql)).includes(SECRET), sql);
  },
  { ...KEYS, 'fs.s3a.endpoint.region': 'us-west-2' },
);

storeTest(
  'the region is learnt from the store when none is set',
  async (store, session) => {
    put(store, 'b/a.csv', 'n\n1');
    store.intercept = ({ headers }, response) =>
      !headers.authorization?.includes('/eu-north-1/') &&
      response.writeHead(400, { 'x-amz-bucket-region': 'eu-north-1' }).end();
    assert.deepEqual(await rowsOf(session, "FROM 's3://b/a.csv'"), ['1']);
  },
  KEYS,
);

storeTest('keys come from settings, the environment, a profile, and a role only on request', async (store) => {
  put(store, 'b/a.csv', 'n\n1');
  put(store, 'role', JSON.stringify({ AccessKeyId: 'ROLE', SecretAccessKey: SECRET }));
  const keyUsed = async (env: object, ...conf: string[]) => {
    store.requests.length = 0;
    const { stdout } = await startCommand(
      store,
      [...conf.flatMap((each) => ['--conf', each]), "FROM 's3://b/a.csv'"],
      env,
    ).ended;
    assert.equal(stdout, '1\n');
    return /Credential=(\w+)/.exec(store.requests.at(-1)?.headers.authorization ?? '')?.[1];
  };
  const file = join(
    folderWith({ keys: `[work]\naws_access_key_id = PROFILE\naws_secret_access_key = ${SECRET}` }),
    'keys',
  );
  const profile = { AWS_SHARED_CREDENTIALS_FILE: file, AWS_PROFILE: 'work' };
  const both = { ...profile, AWS_ACCESS_KEY_ID: 'ENV', AWS_SECRET_ACCESS_KEY: SECRET };
  const role = {
    AWS_CONTAINER_CREDENTIALS_FULL_URI: `${store.url}/role`,
    AWS_EC2_METADATA_SERVICE_ENDPOINT: store.url,
  };
  assert.equal(
    await keyUsed(both, 'spark.hadoop.fs.s3a.access.key=CONF', `spark.hadoop.fs.s3a.secret.key=${SECRET}`),
    'CONF',
  );
  assert.equal(await keyUsed(both), 'ENV');
  assert.equal(await keyUsed(profile), 'PROFILE');
  assert.equal(await keyUsed(role), undefined);
  assert.equal(await keyUsed(role, 'fs.s3a.aws.credentials.provider=ContainerCredentialsProvider'), 'ROLE');
});
