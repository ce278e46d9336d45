statement
CREATE TEMPORARY VIEW shop AS SELECT * FROM VALUES (1, 'Oslo', 10), (2, 'Oslo', 0), (3, 'Lima', NULL), (4, NULL, 5) t(id, city, size)

statement
CREATE TEMPORARY VIEW sale AS SELECT * FROM VALUES (1, 'tea', 3), (1, 'tea', 3), (1, 'jam', 8), (2, 'jam', NULL), (2, 'egg', 1), (NULL, 'egg', 4), (9, 'tea', 2) t(shop, item, amount)

query fires=SplitDistinctAggregates
SELECT shop, count(DISTINCT item) AS items, count(*) AS n, sum(amount) AS total, max(item) AS last FROM sale GROUP BY shop
----
shop:int	items:bigint	n:bigint	total:bigint	last:string
NULL	1	1	4	egg
1	2	3	14	tea
2	2	2	1	jam
9	1	1	2	tea

query
SELECT count(DISTINCT item) AS items, sum(DISTINCT amount) AS amounts, avg(amount) AS mean, count(*) FILTER (WHERE shop = 1) AS n FROM sale
----
items:bigint	amounts:bigint	mean:double	n:bigint
3	18	3.5	3

query
SELECT count(DISTINCT item) AS items, count(DISTINCT shop) AS shops, count(*) AS n, collect_list(item) AS list FROM sale WHERE amount > 100
----
items:bigint	shops:bigint	n:bigint	list:array<string>
0	0	0	[]

query
SELECT count(DISTINCT item) AS items, count(*) AS n FROM sale WHERE amount > 100
----
items:bigint	n:bigint
0	0

query
SELECT count(DISTINCT 1) AS one, count(DISTINCT shop, item) AS pairs FROM sale
----
one:bigint	pairs:bigint
1	5

query
SELECT count(DISTINCT 1) AS one FROM sale WHERE amount > 100
----
one:bigint
0

# The filter guards the argument.
query
SELECT sum(DISTINCT 10 DIV size) FILTER (WHERE size <> 0) AS total FROM shop
----
total:bigint
3

query
SELECT listagg(DISTINCT item, '+') WITHIN GROUP (ORDER BY item DESC) AS items FROM sale
----
items:string
tea+jam+egg

query fires=RemoveRedundantAggregates
SELECT DISTINCT item, n FROM (SELECT item, count(*) AS n FROM sale GROUP BY item)
----
item:string	n:bigint
tea	3
jam	2
egg	2

query skips=RemoveRedundantAggregates
SELECT DISTINCT n FROM (SELECT item, count(*) AS n FROM sale GROUP BY item)
----
n:bigint
3
2

query fires=RemoveRedundantAggregates
SELECT 'all' AS label, item, count(*) AS n FROM sale GROUP BY 1, 2
----
label:string	item:string	n:bigint
all	tea	3
all	jam	2
all	egg	2

query skips=RemoveRedundantAggregates
SELECT 'all' AS label, count(*) AS n FROM sale WHERE amount > 100 GROUP BY 1
----
label:string	n:bigint

query fires=EliminateSorts
SELECT max(amount) AS most FROM (SELECT * FROM sale ORDER BY item)
----
most:int
8

query skips=EliminateSorts
SELECT collect_list(id) AS ids FROM (SELECT id FROM shop ORDER BY id DESC)
----
ids:array<int>
[4,3,2,1]

query fires=RemoveAliases,MergeProjectIntoAggregate
SELECT k, sum(n) AS total FROM (SELECT a AS k, b AS n FROM VALUES (0L, 12), (1L, 3), (1L, 5) t(a, b)) renamed GROUP BY k
----
k:bigint	total:bigint
0	12
1	8
