/** What analysts do all day, beyond filters, sums and joins on numbers. */
import type { Case } from './cases.js';
import type { FileName } from './data.js';

const FILES: Readonly<Record<string, FileName>> = {
  parcels: 'parcels.parquet',
  depots: 'depots.parquet',
  tariffs: 'tariffs.parquet',
  daily: 'daily',
  packed: 'trips.csv.zst',
};

function query(name: string, sql: string, duckdbSql?: string, writes?: Case['writes']): Case {
  const tables = Object.entries(FILES).filter(([table]) => new RegExp(`\\b${table}\\b`).test(sql));
  return { name, sql, duckdbSql, writes, tables: Object.fromEntries(tables) };
}

/** `{a|b}` is Spark's spelling, and then DuckDB's. */
function spelled(name: string, template: string): Case {
  const side = (index: number): string =>
    template.replace(/\{([^{}|]*)\|([^{}|]*)\}/g, (_, ...choices: string[]) => choices[index]);
  return query(name, side(0), side(1));
}

export const EVERYDAY_CASES: readonly Case[] = [
  query('clean text', "SELECT upper(trim(split_part(street, ',', 2))) AS town, count(*) FROM parcels GROUP BY 1"),
  query(
    'search text',
    "SELECT count_if(street ILIKE '%HAVN%'), sum(instr(contact, '@')), max(reverse(tracking)) FROM parcels",
  ),
  query('pattern', "SELECT regexp_extract(contact, '@([a-z]+)[0-9]', 1), count(*) FROM parcels GROUP BY 1"),
  spelled(
    'words',
    "SELECT part, count(*) FROM (SELECT {explode|unnest}({split|string_split}(street, ' ')) AS part FROM parcels) t GROUP BY 1",
  ),
  spelled(
    'json paths',
    "SELECT {get_json_object|json_extract_string}(label, '$.service'), {get_json_object|json_extract_string}(label, '$.size.unit'), count(*) FROM parcels GROUP BY 1, 2",
  ),
  spelled(
    'read times',
    "SELECT dayofmonth({to_timestamp(stamp, 'MMM d, yyyy HH:mm')|strptime(stamp, '%b %-d, %Y %H:%M')}), count(*) FROM parcels GROUP BY 1",
  ),
  spelled(
    'write times',
    "SELECT {date_format(sent, 'yyyy-MM HH')|strftime(sent, '%Y-%m %H')}, sum(grams) FROM parcels GROUP BY 1",
  ),
  spelled('digest', 'SELECT min({sha2(contact, 256)|sha256(contact)}) FROM parcels'),
  query('casts', 'SELECT sum(length(CAST(price AS STRING))), max(CAST(CAST(sender AS STRING) AS BIGINT)) FROM parcels'),
  query(
    'wide decimals',
    'SELECT lane, CAST(sum(CAST(price AS DECIMAL(20, 4)) * price) AS DOUBLE) / 7e9 FROM parcels GROUP BY 1',
  ),
  query(
    '64-bit keys',
    'SELECT sender, sum(grams) AS total FROM parcels GROUP BY 1 ORDER BY total DESC, sender LIMIT 9',
  ),
  query('text keys', 'SELECT count(*), max(n) FROM (SELECT count(*) AS n FROM parcels GROUP BY contact, lane) t'),
  query('distinct counts', 'SELECT lane, count(DISTINCT sender), count(DISTINCT depot) FROM parcels GROUP BY 1'),
  query('medians', 'SELECT sum(m) FROM (SELECT median(grams) AS m FROM parcels GROUP BY depot) t'),
  spelled(
    'lists',
    'SELECT max({size|len}(items)) FROM (SELECT {collect_list|list}(tracking) AS items FROM parcels GROUP BY sender) t',
  ),
  query(
    'latest by key',
    'SELECT max(t), min(s) FROM (SELECT max_by(tracking, id) AS t, min(street) AS s FROM parcels GROUP BY depot) t',
  ),
  spelled(
    'lambdas',
    'SELECT sum({array_max(transform(scans, s -> s * 2))|list_max(list_transform(scans, lambda s: s * 2))}), count_if(array_contains(scans, 7)) FROM parcels',
  ),
  query(
    'gaps',
    'SELECT sum(grams - previous) FROM (SELECT grams, lag(grams) OVER (PARTITION BY sender ORDER BY id) AS previous FROM parcels) t',
  ),
  query(
    'running total',
    'SELECT max(total) FROM (SELECT sum(grams) OVER (PARTITION BY depot ORDER BY sent, id) AS total FROM parcels) t',
  ),
  query(
    'deciles',
    'SELECT tile, max(price) FROM (SELECT price, ntile(10) OVER (ORDER BY price) AS tile FROM parcels) t GROUP BY 1',
  ),
  query('join on text', 'SELECT region, sum(grams) FROM parcels JOIN depots USING (depot) GROUP BY 1'),
  query('join on a range', 'SELECT sum(fee) FROM parcels JOIN tariffs ON grams >= lightest AND grams < heaviest'),
  query('sort text', 'SELECT tracking, id FROM parcels ORDER BY tracking, id', undefined, 'parquet'),
  query('write nested', 'SELECT id, street, scans FROM parcels', undefined, 'parquet'),
  query('many files', 'SELECT lane, max(grams) FROM daily GROUP BY 1'),
  query('csv zstd', 'SELECT city, sum(minutes) FROM packed GROUP BY 1'),
];
