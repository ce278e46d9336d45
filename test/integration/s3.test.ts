import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { flintql } from '../support/command.js';
import { forgetAwsSetUp } from '../support/object-store.js';
import { ROOT } from '../support/sessions.js';
import { deltaTable } from '../tables/building.js';
import { startServer } from './connect-server.js';

let moto: Awaited<ReturnType<typeof startServer>>;

/** Runs Python in which `s3` is Amazon's own client, and gives what it prints. */
function boto(code: string, ...args: string[]) {
  const start =
    "import boto3, json, os, pathlib, sys\ns3 = boto3.client('s3', endpoint_url=os.environ['AWS_ENDPOINT_URL'])\n";
  return execFileSync(join(ROOT, 'scripts/moto.sh'), ['python', '-c', start + code, ...args], {
    encoding: 'utf8',
  }).trim();
}

function run(...args: string[]) {
  const { stdout, stderr } = flintql(['--no-header', ...args]);
  return stdout + stderr;
}

before(async () => {
  forgetAwsSetUp();
  moto = await startServer('moto.sh');
  Object.assign(process.env, {
    AWS_ENDPOINT_URL: `http://127.0.0.1:${moto.port}`,
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_DEFAULT_REGION: 'us-east-1',
    AWS_ACCESS_KEY_ID: 'testing',
    AWS_SECRET_ACCESS_KEY: 'testing',
  });
  boto("s3.create_bucket(Bucket='lake')");
});
after(() => moto.kill());

test('a listing of several pages, with keys that need escapes', () => {
  boto(
    String.raw`for n in range(1010): s3.put_object(Bucket='lake', Key=f'many/k={n % 2}/é +&%20<{n}.json', Body='{"n":%d}' % n)`,
  );
  assert.equal(run("SELECT count(*), sum(n), sum(k) FROM 's3://lake/many'"), '1010,509545,505\n');
  assert.equal(run('SELECT sum(n) FROM json.`s3a://lake/many/k=1/*<1?.json`'), '75\n');
});

test('each format is written in parts, read by ranges, and overwritten', () => {
  for (const format of ['parquet', 'orc', 'avro', 'json']) {
    const write = (count: number) =>
      `INSERT OVERWRITE DIRECTORY 's3://lake/out' USING ${format} SELECT id, sha2(string(id), 512) AS text FROM range(${count});`;
    const read = `SELECT count_if(text = sha2(string(id), 512)) FROM ${format}.\`s3://lake/out\`;`;
    assert.equal(run(write(150000) + read + write(3) + read), '150000\n3\n');
  }
  const left =
    "print(len(s3.list_multipart_uploads(Bucket='lake').get('Uploads', [])), *[each['Key'][4:9] for each in s3.list_objects_v2(Bucket='lake', Prefix='out/')['Contents']])";
  assert.equal(boto(left), '0 _SUCC part-');
  assert.match(
    run(
      '-o',
      's3://lake/out/x.csv',
      "SELECT if(id < 149999, sha2(string(id), 512), raise_error('late')) FROM range(150000)",
    ),
    /late/,
  );
  assert.equal(boto(left), '0 _SUCC part-');
});

test('a Delta table, a signed URL, and what is not there', async () => {
  boto(
    "for path in pathlib.Path(sys.argv[1]).rglob('*.*'): s3.upload_file(str(path), 'lake', f'events/{path.relative_to(sys.argv[1])}')",
    await deltaTable(),
  );
  assert.equal(run('SELECT sum(id) FROM delta.`s3://lake/events` VERSION AS OF 1'), '190\n');
  const url = boto(
    "print(s3.generate_presigned_url('get_object', {'Bucket': 'lake', 'Key': 'events/side=south/part 10.parquet'}))",
  );
  assert.equal(run(`SELECT sum(id) FROM '${url}'`), '145\n');
  assert.match(run("FROM 's3://lake/missing.csv'"), /nothing at s3:\/\/lake\/missing\.csv/);
  assert.match(run("FROM 's3://pond/a.csv'"), /no bucket pond/);
});

test('a store that checks signatures takes ours, and refuses a wrong secret', async () => {
  const keys = boto(`iam = boto3.client('iam', endpoint_url=os.environ['AWS_ENDPOINT_URL'])
iam.create_user(UserName='tester')
policy = {'Version': '2012-10-17', 'Statement': [{'Effect': 'Allow', 'Action': '*', 'Resource': '*'}]}
iam.put_user_policy(UserName='tester', PolicyName='all', PolicyDocument=json.dumps(policy))
key = iam.create_access_key(UserName='tester')['AccessKey']
print(key['AccessKeyId'], key['SecretAccessKey'])`);
  await fetch(`${process.env.AWS_ENDPOINT_URL}/moto-api/reset-auth`, { method: 'POST', body: '0' });
  [process.env.AWS_ACCESS_KEY_ID, process.env.AWS_SECRET_ACCESS_KEY] = keys.split(' ');
  assert.equal(run('-o', 's3://lake/signed.csv', '--mode', 'overwrite', 'SELECT 7'), '');
  assert.equal(run("FROM 's3://lake/signed.csv'"), '7\n');
  process.env.AWS_SECRET_ACCESS_KEY = 'wrong';
  assert.match(run("FROM 's3://lake/signed.csv'"), /secret key is wrong/);
});
