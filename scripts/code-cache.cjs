// Writes each chunk's code cache. V8 caches only the functions that have run, so this first runs the command on small files.
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { setFlagsFromString } = require('node:v8');

// A garbage collection would drop the code that ran first. The flag goes back before saving, as the cache records it.
setFlagsFromString('--no-flush-bytecode');
const { entries, chunks } = require('../dist/load.cjs');

const folder = mkdtempSync(join(tmpdir(), 'flintql-build-'));
const table = (name, file) => ['--table', `${name}=${join(folder, file)}`];
const tables = [
  ...table('orders', 'orders.csv'),
  ...table('events', 'events.json'),
  ...table('stored', 'stored.parquet'),
];
writeFileSync(join(folder, 'orders.csv'), 'id,kind,price,day\n1,"a, b",1.5,2024-01-02\n2,c,,2024-01-03\n');
writeFileSync(join(folder, 'events.json'), '{"id":1,"user":{"os":"x"},"tags":["t"],"ms":1.5}\n');

const QUERIES = `
  SELECT kind, sum(id), avg(price), count(*) FROM orders WHERE kind LIKE '%a%' GROUP BY kind ORDER BY kind;
  SELECT * FROM orders LIMIT 5;
  SELECT user.os, tag, count(DISTINCT id) FROM events LATERAL VIEW explode(tags) AS tag GROUP BY 1, 2 ORDER BY 3 DESC LIMIT 5;
  WITH paid AS (SELECT id, sum(cost * (1 - cost)) AS total, max(day) AS day FROM stored WHERE kind IN ('c', 'd') GROUP BY id)
  SELECT year(s.day), CASE WHEN total > 1 THEN substr(kind, 1, 2) END, rank() OVER (PARTITION BY kind ORDER BY total)
  FROM stored s JOIN paid p ON s.id = p.id LEFT JOIN events e ON e.id = s.id
  WHERE s.day BETWEEN DATE '2024-01-01' AND DATE '2024-01-01' + INTERVAL 1 MONTH
    AND EXISTS (SELECT 1 FROM stored t WHERE t.id = s.id) AND cost <= (SELECT avg(cost) FROM stored)
  UNION ALL SELECT 1, kind, count(*) FROM stored GROUP BY ROLLUP (kind);
  SELECT a.id % 3, count(*) FROM range(2000) a, range(1500) b, stored c, stored d
  WHERE a.id = b.id AND b.id = c.id AND c.id = d.id AND c.cost BETWEEN 1 AND 9
    AND (c.kind = 'c' AND d.id = 1 OR c.kind = 'd' AND d.id = 2)
    AND c.cost > (SELECT avg(cost) FROM stored e WHERE e.kind = c.kind) GROUP BY 1;
  WITH totals AS (SELECT id, kind, sum(cost) AS total FROM stored GROUP BY id, kind)
  SELECT x.id FROM totals x, totals y WHERE x.id = y.id AND x.kind = 'c' AND y.total / 2 > 0 ORDER BY 1 LIMIT 9;
  WITH texts AS (SELECT id, id << 60 AS big, concat('{"a":', id % 300, '}') AS text, array(id, 1) AS list FROM range(900))
  SELECT lower(trim(get_json_object(text, '$.a'))), max(big), size(collect_set(md5(text))), median(id),
    max(regexp_extract(text, '[0-9]+', 0)), sum(size(filter(list, x -> x > 1)) + size(split(text, ':'))),
    max(hour(to_timestamp(date_format(timestamp_seconds(id), 'yyyy-MM-dd'), 'yyyy-MM-dd'))), round(avg(sqrt(id)), 1)
  FROM texts GROUP BY big, 1 ORDER BY 1 LIMIT 1`;

async function train() {
  const stored = 'SELECT *, CAST(id AS DECIMAL(9, 2)) AS cost FROM orders';
  const status =
    (await entries.run([...tables, '-o', join(folder, 'stored.parquet'), stored])) ||
    (await entries.run([...tables, '--threads', '1', QUERIES]));
  setFlagsFromString('--flush-bytecode');
  for (const [file, { script }] of chunks) writeFileSync(`${file}.cache`, script.createCachedData());
  rmSync(folder, { recursive: true });
  process.exit(status);
}

train();
