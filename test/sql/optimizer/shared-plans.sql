statement
CREATE TEMPORARY VIEW shop AS SELECT * FROM VALUES (1, 'Oslo', 10), (2, 'Oslo', 0), (3, 'Lima', NULL), (4, NULL, 5) t(id, city, size)

statement
CREATE TEMPORARY VIEW sale AS SELECT * FROM VALUES (1, 'tea', 3), (1, 'tea', 3), (1, 'jam', 8), (2, 'jam', NULL), (2, 'egg', 1), (NULL, 'egg', 4), (9, 'tea', 2) t(shop, item, amount)

query fires=InlineSharedPlans
WITH large AS (SELECT * FROM sale WHERE amount > 2) SELECT a.item FROM large a JOIN large b ON a.amount < b.amount
----
item:string
tea
tea
tea
tea
egg

query skips=InlineSharedPlans
WITH draw AS (SELECT rand() AS x) SELECT a.x = b.x AS same FROM draw a, draw b
----
same:boolean
true

query fires=PushFiltersIntoSharedPlans skips=InlineSharedPlans
WITH totals AS (SELECT item, sum(amount) AS total, count(*) AS n FROM sale GROUP BY item) SELECT a.total, b.n FROM totals a, totals b WHERE a.item = 'tea' AND b.item = 'jam'
----
total:bigint	n:bigint
8	2

query skips=PushFiltersIntoSharedPlans
WITH totals AS (SELECT item, sum(amount) AS total FROM sale GROUP BY item) SELECT a.total, b.item FROM totals a, totals b WHERE a.item = 'tea'
----
total:bigint	item:string
8	tea
8	jam
8	egg
