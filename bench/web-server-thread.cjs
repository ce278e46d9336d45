const { createReadStream, readdirSync, statSync } = require('node:fs');
const { createServer } = require('node:http');
const { dirname, join } = require('node:path');
const { setTimeout } = require('node:timers');
const { parentPort, workerData } = require('node:worker_threads');

const { folder, latencyMillis, sent } = workerData;
const statOf = (key) => statSync(join(folder, key), { throwIfNoEntry: false });

function listing(prefix) {
  const parent = dirname(`${prefix}x`);
  const keys = statOf(parent)
    ? readdirSync(join(folder, parent), { recursive: true }).map((name) => join(parent, name))
    : [];
  const entries = keys
    .filter((key) => key.startsWith(prefix) && statOf(key).isFile())
    .sort()
    .map((key) => `<Contents><Key>${key}</Key><Size>${statOf(key).size}</Size></Contents>`);
  return `<ListBucketResult>${entries.join('')}</ListBucketResult>`;
}

function answer({ url, headers }, response) {
  const { pathname, searchParams } = new URL(url, 'http://127.0.0.1');
  if (searchParams.has('prefix')) return response.end(listing(searchParams.get('prefix')));
  const key = decodeURIComponent(pathname).replace(/^\/(bench\/)?/, '');
  if (key.includes('..') || !statOf(key)?.isFile()) return response.writeHead(404).end();
  const { size } = statOf(key);
  const [, first, last] = /(\d*)-(\d+)/.exec(headers.range);
  const [start, end] = first ? [Number(first), Math.min(last, size - 1)] : [Math.max(size - last, 0), size - 1];
  Atomics.add(sent, 0, BigInt(end + 1 - start));
  response.writeHead(206, {
    'content-range': `bytes ${start}-${end}/${size}`,
    'content-length': end + 1 - start,
    etag: '"1"',
  });
  return createReadStream(join(folder, key), { start, end, highWaterMark: 1 << 20 }).pipe(response);
}

const server = createServer((request, response) => setTimeout(answer, latencyMillis, request, response));
server.listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port));
