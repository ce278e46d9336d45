// A strict program that uses the whole surface. It leaves its session open, and still has to exit.
import { functions as F, Session, SqlError, Window, type DataFrame, type DataSource } from 'flintql';

interface Sale {
  shop: string;
  amount: number;
}

const source: DataSource = {
  schema: 'shop STRING, amount INT',
  *read() {
    yield { shop: 'a', amount: 2 };
    yield { shop: 'a', amount: 3 };
  },
};

const session = new Session({ conf: { 'flintql.threads': 2 } });
session.registerDataSource('sales', source);
const sales: DataFrame<Sale> = session.read.format('sales').load().as<Sale>('shop STRING, amount INT');
const product = F.udf({
  returns: 'int',
  initial: () => 1,
  update: (state, amount: number) => state * amount,
  merge: (state, other) => state * other,
});

const totals = sales
  .filter(({ amount }) => amount > 0)
  .groupByKey('shop')
  .mapGroups((shop, rows) => ({ label: `${shop.toUpperCase()}${rows.length}` }), 'label STRING');
const running = sales.select(product('amount').over(Window.orderBy('amount')).alias('n'));
const table = await running.join(F.broadcast(totals), F.lit(true), 'left_outer').toArrow();
console.log((await totals.first())?.label, table.getChild('n')?.get(1));

// Enough work to start a worker thread.
console.log(
  await session
    .range(20_000_000)
    .filter(F.hash('id').isNotNull().and(F.col('id').mod(2).equalTo(0)))
    .count(),
);

try {
  await sales.select(F.transform('missing', (element) => element.plus(1))).collect();
} catch (error) {
  if (error instanceof SqlError) console.log(error.condition);
}
