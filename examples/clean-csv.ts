// Cleans a CSV file whose rows have too few or too many fields, and finds the invalid rows with an anti join.
import { fileURLToPath } from 'node:url';
import { functions, Session } from 'flintql';

const { col, trim, upper } = functions;
const session = new Session();

const shipments = session.read
  .schema('id INT, depot STRING, weight_kg STRING, shipped STRING, note STRING')
  .csv(fileURLToPath(new URL('data/shipments.csv', import.meta.url)), { header: true, mode: 'PERMISSIVE' })
  .dropDuplicates(['id']);
const depots = session.createDataFrame([
  { depot: 'OSL', city: 'Oslo' },
  { depot: 'BGO', city: 'Bergen' },
  { depot: 'TRD', city: 'Trondheim' },
]);

const valid = shipments
  .withColumn('depot', upper(trim('depot')))
  .withColumn('weight_kg', col('weight_kg').try_cast('decimal(6, 2)'))
  .withColumn('shipped', col('shipped').try_cast('date'))
  .na.drop('any', ['weight_kg', 'shipped'])
  .na.fill({ note: '-' })
  .filter(col('weight_kg').gt(0))
  .join(depots, 'depot');

await valid.select('id', 'city', 'weight_kg', 'shipped', 'note').orderBy('id').show();
await shipments.join(valid, 'id', 'left_anti').orderBy('id').show();
await session.close();
