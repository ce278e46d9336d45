// Unnests arrays of structs, and applies a scalar and an aggregate function that are written in JavaScript.
import { fileURLToPath } from 'node:url';
import { functions, Session } from 'flintql';

interface Section {
  section: string;
  views: bigint;
  typical_seconds: number | null;
  referrers: string[];
}

const { array_distinct, collect_list, count, explode, flatten, round, sort_array } = functions;
const session = new Session();
const { parse_path, geometric_mean } = await session.udf.registerModule(new URL('page-functions.js', import.meta.url));

const sections = session.read
  .json(fileURLToPath(new URL('data/visits.jsonl', import.meta.url)))
  .select(explode('pages').alias('page'))
  .withColumn('parsed', parse_path('page.path'))
  .groupBy('parsed.section')
  .agg(
    count('*').alias('views'),
    round(geometric_mean('page.seconds'), 1).alias('typical_seconds'),
    sort_array(array_distinct(flatten(collect_list('parsed.referrers')))).alias('referrers'),
  )
  .orderBy('section')
  .as<Section>('section STRING NOT NULL, views BIGINT NOT NULL, typical_seconds DOUBLE, referrers ARRAY<STRING>');

for await (const { section, views, typical_seconds, referrers } of sections) {
  console.log(`${section}: ${views} views, typically ${typical_seconds?.toFixed(1)} s, from [${referrers.join(', ')}]`);
}
await session.close();
