statement
CREATE TEMPORARY VIEW shop AS SELECT * FROM VALUES (1, 'Oslo', 10), (2, 'Oslo', 0), (3, 'Lima', NULL), (4, NULL, 5) t(id, city, size)

statement
CREATE TEMPORARY VIEW sale AS SELECT * FROM VALUES (1, 'tea', 3), (1, 'tea', 3), (1, 'jam', 8), (2, 'jam', NULL), (2, 'egg', 1), (NULL, 'egg', 4), (9, 'tea', 2) t(shop, item, amount)

query fires=PushFilterThroughJoin,PushJoinCondition
SELECT id, item FROM shop, sale WHERE id = shop AND amount > 2 AND city = 'Oslo'
----
id:int	item:string
1	tea
1	tea
1	jam

query skips=PushFilterThroughJoin,EliminateOuterJoin
SELECT id FROM shop LEFT JOIN sale ON id = shop WHERE amount IS NULL
----
id:int
2
3
4

query skips=PushJoinCondition
SELECT id, item FROM shop LEFT JOIN sale ON id = shop AND size = 0
----
id:int	item:string
1	NULL
2	egg
2	jam
3	NULL
4	NULL

query fires=EliminateOuterJoin
SELECT id, item FROM shop FULL JOIN sale ON id = shop WHERE amount + 1 > 4
----
id:int	item:string
1	jam
NULL	egg

query skips=EliminateOuterJoin
SELECT id, item FROM shop LEFT JOIN sale ON id = shop WHERE coalesce(amount, 9) > 4
----
id:int	item:string
1	jam
2	jam
3	NULL
4	NULL

query fires=InferFiltersFromConstraints
SELECT id, item FROM shop LEFT JOIN sale ON id = shop WHERE id IN (2, 3)
----
id:int	item:string
2	egg
2	jam
3	NULL

query skips=InferFiltersFromConstraints
SELECT id, item FROM shop LEFT JOIN (SELECT * FROM sale WHERE shop = 2) ON id = shop
----
id:int	item:string
1	NULL
2	egg
2	jam
3	NULL
4	NULL

query fires=InferFiltersFromDisjunctions
SELECT id, item FROM shop JOIN sale ON id = shop WHERE (size = 0 AND item = 'egg') OR (size = 10 AND item = 'jam')
----
id:int	item:string
1	jam
2	egg

query skips=InferFiltersFromDisjunctions
SELECT id, item FROM shop JOIN sale ON id = shop WHERE size = 0 OR item = 'jam'
----
id:int	item:string
1	jam
2	jam
2	egg

# As written, this starts with a cross join.
query fires=CostBasedJoinReorder
SELECT count(*) AS n FROM range(300) a, range(200) b, range(100) c WHERE a.id = c.id AND b.id = c.id + 1
----
n:bigint
100

query fires=CostBasedJoinReorder
SELECT a.id, item FROM range(3000) a JOIN range(2000) b ON a.id = b.id LEFT JOIN sale ON shop = b.id JOIN shop ON shop.id = a.id WHERE b.id NOT IN (SELECT 3) AND (amount IS NULL OR amount > 3)
----
id:bigint	item:string
1	jam
2	jam
4	NULL

query skips=CostBasedJoinReorder
SELECT count(*) AS n FROM shop, sale a, sale b WHERE id = a.shop AND a.item = b.item
----
n:bigint
12

query fires=OuterJoinToAntiJoin
SELECT id, item FROM shop LEFT JOIN sale ON id = shop WHERE shop IS NULL
----
id:int	item:string
3	NULL
4	NULL

query skips=OuterJoinToAntiJoin
SELECT id, item FROM shop LEFT JOIN sale ON size <=> amount WHERE amount IS NULL
----
id:int	item:string
1	NULL
2	NULL
3	jam
4	NULL
