# A join's keys filter the scans of its other side. Each query would go wrong if they were carried too far.
statement
CREATE TABLE sales USING parquet AS SELECT CAST(id AS INT) AS id, CAST(nullif(id % 40, 7) AS INT) AS shop, id * 1000000007 AS code FROM range(200)

statement
CREATE TEMPORARY VIEW chosen AS SELECT * FROM VALUES (3L), (39L), (NULL) t(k)

query
SELECT /*+ BROADCAST(chosen) */ shop, n FROM (SELECT shop, count(*) AS n FROM sales GROUP BY shop) JOIN chosen ON shop = k
----
shop:int	n:bigint
3	5
39	5

query
SELECT /*+ BROADCAST(chosen) */ count(*) AS n FROM sales JOIN chosen ON shop <=> k
----
n:bigint
15

query
SELECT /*+ BROADCAST(chosen) */ id FROM sales JOIN chosen ON code = k * 1000000007
----
id:int
3
39

query
SELECT /*+ BROADCAST(chosen) */ id, n FROM (SELECT id, row_number() OVER (ORDER BY id) AS n FROM sales) JOIN chosen ON id = k
----
id:int	n:int
3	4
39	40

query
SELECT /*+ BROADCAST(chosen) */ id FROM (SELECT id FROM sales ORDER BY id LIMIT 10) JOIN chosen ON id = k
----
id:int
3

query
SELECT /*+ BROADCAST(chosen) */ shop, top FROM (SELECT shop, max(id) AS top FROM sales GROUP BY shop) JOIN chosen ON top = k + 160
----
shop:int	top:int
3	163
39	199

query
SELECT /*+ BROADCAST(chosen) */ k, count(*) AS n FROM (SELECT coalesce(b.id, 39) AS id FROM sales a LEFT JOIN sales b ON a.shop = b.id) JOIN chosen ON id = k GROUP BY k
----
k:bigint	n:bigint
3	5
39	10

query
SELECT /*+ BROADCAST(chosen) */ count(*) AS n FROM sales LEFT ANTI JOIN chosen ON shop = k
----
n:bigint
190
