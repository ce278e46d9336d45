// Turns JSON lines into a folder of Parquet files with one subfolder for each day. Give the folder as the argument.
import { fileURLToPath } from 'node:url';
import { functions, Session } from 'flintql';

const { col, size, to_date } = functions;
const [folder = 'visits'] = process.argv.slice(2);
const session = new Session({ conf: { 'spark.sql.session.timeZone': 'UTC' } });

await session.read
  .json(fileURLToPath(new URL('data/visits.jsonl', import.meta.url)))
  .select(col('at').cast('timestamp'), col('user.id').alias('user_id'), 'user.country', size('pages').alias('pages'))
  .withColumn('day', to_date('at'))
  .write.mode('overwrite')
  .partitionBy('day')
  .parquet(folder);

const written = session.read.parquet(folder);
await written.printSchema();
await written.orderBy('at').show();
await session.close();
