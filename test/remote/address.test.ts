import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseAddress, withoutSecrets } from '../../src/remote/connect/address.js';

test('the port has a default, and values are unescaped', () => {
  const { target, userId, headers } = parseAddress('sc://spark.example/;user_id=a%3Bb;X-Cluster=c=1', {});
  assert.deepEqual([target, userId, [...headers]], ['spark.example:15002', 'a;b', [['x-cluster', 'c=1']]]);
  assert.equal(parseAddress('sc://[::1]:80/', {}).target, '[::1]:80');
});

test('a token turns TLS on, except for this machine', () => {
  const usesTls = (host: string) => parseAddress(`sc://${host}/;token=t`, {}).usesTls;
  assert.deepEqual(['localhost', '127.0.0.1', '[::1]'].map(usesTls), [false, false, false]);
  assert.ok(['spark.example', '127.0.0.1.example', 'localhost.example', '127.0.0.999'].every(usesTls));
  assert.ok(parseAddress('sc://spark.example', { SPARK_CONNECT_AUTHENTICATE_TOKEN: 't' }).usesTls);
  assert.ok(!parseAddress('sc://spark.example', {}).usesTls);
});

test('a bad string is refused without being shown', () => {
  for (const url of [
    'http://a.example/;token=hush',
    'sc://me:hush@a.example',
    'sc://a.example:99999/;token=hush',
    'sc://a.example/path;token=hush',
    'sc://a.example/;hush',
    'sc://a.example/;token=hush%',
    'sc://a.example/;token=hush%0A',
    'sc://a.example/;use_ssl=hush',
    'sc://a.example/;session_id=hush',
    'sc://a.example/;token=hush;use_ssl=false',
    'sc://a.example/;authorization=hush;use_ssl=false',
  ]) {
    assert.throws(() => parseAddress(url, {}), { condition: 'INVALID_CONNECT_URL', message: /^(?!.*hush)/ }, url);
  }
});

test('credentials are taken out of messages', () => {
  const address = parseAddress('sc://a.example/;token=a%2Fb;x-api-key=k9;x-zone=north', {});
  assert.equal(withoutSecrets('a/b a%2Fb k9 north', address), `${'*********(redacted) '.repeat(3)}north`);
});
