statement
CREATE TEMPORARY VIEW shop AS SELECT * FROM VALUES (1, 'Oslo', 10), (2, 'Oslo', 0), (3, 'Lima', NULL), (4, NULL, 5) t(id, city, size)

statement
CREATE TEMPORARY VIEW sale AS SELECT * FROM VALUES (1, 'tea', 3), (1, 'tea', 3), (1, 'jam', 8), (2, 'jam', NULL), (2, 'egg', 1), (NULL, 'egg', 4), (9, 'tea', 2) t(shop, item, amount)

query fires=PushFilterThroughAggregate
SELECT item, count(*) AS n FROM sale GROUP BY item HAVING item > 'f'
----
item:string	n:bigint
tea	3
jam	2

# With no keys, the filter has to stay above the aggregate.
query skips=PushFilterThroughAggregate
SELECT count(*) AS n FROM sale HAVING (SELECT max(id) FROM shop) > 9
----
n:bigint

query fires=PushFilterThroughProject,CombineFilters
SELECT n FROM (SELECT 10 DIV size AS n FROM shop WHERE size <> 0) WHERE n > 1
----
n:bigint
2

query
SELECT count(*) AS n FROM (SELECT rand() AS r FROM range(200)) WHERE r < 0.5 AND r >= 0.5
----
n:bigint
0

query fires=PushFilterThroughWindow
SELECT * FROM (SELECT item, rank() OVER (PARTITION BY item ORDER BY amount) AS place FROM sale) WHERE item = 'tea'
----
item:string	place:int
tea	1
tea	2
tea	2

query skips=PushFilterThroughWindow
SELECT * FROM (SELECT amount, rank() OVER (PARTITION BY item ORDER BY amount) AS place FROM sale) WHERE amount = 3
----
amount:int	place:int
3	2
3	2

query fires=PushFilterThroughUnary
SELECT id, n FROM shop LATERAL VIEW explode(array(1, size)) AS n WHERE id < 3 AND n > 0
----
id:int	n:int
1	1
1	10
2	1

query fires=PushFilterThroughExpand
SELECT * FROM (SELECT item, shop, count(*) AS n FROM sale GROUP BY item, ROLLUP(shop)) WHERE item = 'jam'
----
item:string	shop:int	n:bigint
jam	1	1
jam	NULL	2
jam	2	1

query skips=PushFilterThroughExpand
SELECT * FROM (SELECT shop, count(*) AS n FROM sale GROUP BY ROLLUP(shop)) WHERE shop IS NULL
----
shop:int	n:bigint
NULL	7
NULL	1

query fires=PushFilterThroughUnion
SELECT * FROM (SELECT id FROM shop UNION ALL SELECT shop FROM sale) WHERE id > 3
----
id:int
4
9

query fires=PruneFilters,PropagateEmptyRelation
SELECT id, item FROM shop LEFT JOIN (SELECT * FROM sale WHERE 1 = 0) ON id = shop
----
id:int	item:string
1	NULL
2	NULL
3	NULL
4	NULL

query
SELECT count(*) AS n FROM shop JOIN sale ON false
----
n:bigint
0

query fires=OrderFilterTerms
SELECT id FROM shop WHERE concat(city, '!') <> 'Lima!' AND id = 2
----
id:int
2

query skips=OrderFilterTerms
SELECT id FROM shop WHERE concat(size, '!') <> '0!' AND 10 DIV size = 2
----
id:int
4

query fires=LimitPushDown
SELECT * FROM (SELECT id FROM shop ORDER BY id LIMIT 3 OFFSET 1) LIMIT 5 OFFSET 1
----
id:int
3
4

query fires=LimitPushDown
SELECT count(*) AS n FROM (SELECT id FROM shop UNION ALL SELECT shop FROM sale LIMIT 5)
----
n:bigint
5
