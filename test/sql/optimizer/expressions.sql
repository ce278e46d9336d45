statement
CREATE TEMPORARY VIEW shop AS SELECT * FROM VALUES (1, 'Oslo', 10), (2, 'Oslo', 0), (3, 'Lima', NULL), (4, NULL, 5) t(id, city, size)

statement
CREATE TEMPORARY VIEW sale AS SELECT * FROM VALUES (1, 'tea', 3), (1, 'tea', 3), (1, 'jam', 8), (2, 'jam', NULL), (2, 'egg', 1), (NULL, 'egg', 4), (9, 'tea', 2) t(shop, item, amount)

query fires=ConstantFolding
SELECT id + 2 * 3 AS n FROM shop
----
n:int
7
8
9
10

# A constant that fails is no error while no row reaches it.
query
SELECT CASE WHEN id > 0 THEN id ELSE 1 DIV 0 END AS n FROM shop
----
n:bigint
1
2
3
4

error DIVIDE_BY_ZERO
SELECT CASE WHEN id > 1 THEN id ELSE 1 DIV 0 END AS n FROM shop

query fires=ExpandRewrites
SELECT nvl(size, -1) AS n FROM shop
----
n:int
10
0
-1
5

query fires=BooleanSimplification
SELECT id FROM shop WHERE NOT (size > 5 OR city IS NULL) AND true
----
id:int
2

query fires=FactorDisjunctions
SELECT id FROM shop WHERE (size = 0 AND city = 'Oslo') OR (id = 1 AND city = 'Oslo')
----
id:int
1
2

query skips=FactorDisjunctions
SELECT id FROM shop WHERE (size > 0 AND 10 DIV size = 1) OR (size < 0 AND 10 DIV size = 1)
----
id:int
1

query fires=EqualitiesToIn
SELECT id, size = 0 OR id = 1 OR size = 5 AS hit FROM shop
----
id:int	hit:boolean
1	true
2	true
3	NULL
4	true

query fires=SimplifyComparisons
SELECT id FROM shop WHERE 5 <= size OR city <=> NULL
----
id:int
1
4

query fires=SimplifyConditionals
SELECT CASE WHEN 1 = 2 THEN 0 WHEN size > 0 THEN coalesce(NULL, id, size) END AS n FROM shop
----
n:int
1
NULL
NULL
4

query fires=SimplifyCasts
SELECT CAST(size AS INT) AS n FROM shop
----
n:int
10
0
NULL
5

query fires=UnwrapCastInBinaryComparison
SELECT id FROM shop WHERE size >= 5L
----
id:int
1
4

query skips=UnwrapCastInBinaryComparison
SELECT id FROM shop WHERE size < 5000000000
----
id:int
1
2
4

query fires=UnwrapCastInBinaryComparison
SELECT d FROM VALUES (DATE '2024-03-01'), (DATE '2024-03-02') t(d) WHERE d > TIMESTAMP '2024-03-01 00:00:00'
----
d:date
2024-03-02

query skips=UnwrapCastInBinaryComparison
SELECT d FROM VALUES (DATE '2024-03-01'), (DATE '2024-03-02') t(d) WHERE d >= TIMESTAMP '2024-03-01 12:00:00'
----
d:date
2024-03-02

query fires=SimplifyExtractValueOps
SELECT named_struct('a', id, 'b', size).b AS b FROM shop
----
b:int
10
0
NULL
5

query fires=HoistCommonSubexpressions
SELECT length(upper(city)) AS n, upper(city) AS loud FROM shop
----
n:int	loud:string
4	OSLO
4	OSLO
4	LIMA
NULL	NULL

query skips=HoistCommonSubexpressions
SELECT if(id > 9, int(city), 0) AS a, if(id > 8, int(city), 1) AS b FROM shop
----
a:int	b:int
0	1
0	1
0	1
0	1

query fires=CollapseProject
SELECT n + 1 AS m FROM (SELECT id * 2 AS n FROM shop)
----
m:int
3
5
7
9

query
SELECT r = r AS same FROM (SELECT rand() AS r FROM shop)
----
same:boolean
true
true
true
true
