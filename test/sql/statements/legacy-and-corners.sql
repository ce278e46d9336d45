# A subquery that reads the recursion has a new value at each level.
query
WITH RECURSIVE r(n) AS (SELECT 3 UNION ALL SELECT (SELECT n * 3 FROM r)) SELECT n FROM r LIMIT 4
----
n:int
3
9
27
81

statement
DECLARE x INT DEFAULT 10

statement
DECLARE y INT DEFAULT 20

statement
SET VAR x = y, y = x

query
SELECT x, y
----
x:int	y:int
20	10

statement
SET VAR (x) = (SELECT default FROM VALUES (7) t(default))

query
SELECT x
----
x:int
7

error NUMERIC_VALUE_OUT_OF_RANGE
SELECT pmod(a, 100000.0) FROM VALUES (-1.5), (2.5) t(a)

query
SELECT d, array(d) FROM VALUES (double('-0.0')), (1D) t(d) EXCEPT ALL SELECT 1D, array(1D)
----
d:double	array(d):array<double>
0.0	[0.0]

query
SELECT to_csv(struct(X'4869', 1)) AS bytes, to_csv(struct(' a\n', 1)) AS trimmed
----
bytes:string	trimmed:string
Hi,1	"a",1

statement
CREATE TABLE nested (s STRUCT<a: INT, b: INT>, m MAP<INT, ARRAY<STRUCT<x: INT, y: INT>>>) USING parquet

statement
INSERT INTO nested BY NAME SELECT map(1, array(struct(1 AS y, 2 AS x), NULL)) AS m, struct(3 AS B, 4 AS a) AS s

query
SELECT * FROM nested
----
s:struct<a:int,b:int>	m:map<int,array<struct<x:int,y:int>>>
{"a":4,"b":3}	{1:[{"x":2,"y":1},null]}

error INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_FIND_DATA
INSERT INTO nested BY NAME SELECT struct(3 AS b) AS s

statement
SET spark.sql.legacy.statisticalAggregate = true

statement
SET spark.sql.legacy.exponentLiteralAsDecimal.enabled = true

query
SELECT stddev(1) AS a, corr(1, 1) AS b, kurtosis(1) AS c, 125e-2 AS d, 1e2 AS e
----
a:double	b:double	c:double	d:decimal(3,2)	e:decimal(3,0)
NaN	NaN	NaN	1.25	100

statement
SET spark.sql.legacy.setopsPrecedence.enabled = true

query
SELECT 5 AS n UNION SELECT 6 INTERSECT SELECT 6
----
n:int
6

query
SET spark.sql.legacy.ctePrecedencePolicy = legacy
----
key:string	value:string
spark.sql.legacy.ctePrecedencePolicy	legacy

query
WITH c AS (SELECT 1 AS n) SELECT (WITH c AS (SELECT 2 AS n) SELECT n FROM c) AS inner_one, n FROM (WITH c AS (SELECT 3 AS n) SELECT n FROM c)
----
inner_one:int	n:int
1	3

statement
SET spark.sql.ansi.enabled = false

statement
SET spark.sql.legacy.typeCoercion.datetimeToString.enabled = true

query
SELECT DATE '2020-03-04' = '2020-3-4' AS a, '2020-3-4' = DATE '2020-03-04' AS b, TIMESTAMP '2020-03-04' = '2020-3-4' AS c, TIMESTAMP '2020-03-04' > '2020-03-04' AS d
----
a:boolean	b:boolean	c:boolean	d:boolean
false	false	true	true
