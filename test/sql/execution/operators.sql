query
SELECT id, spark_partition_id() AS part FROM range(0, 10, 1, 3)
----
id:bigint	part:int
0	0
1	0
2	0
3	1
4	1
5	1
6	2
7	2
8	2
9	2

query
SELECT * FROM range(9223372036854775807, 9223372036854775800, -3)
----
id:bigint
9223372036854775807
9223372036854775804
9223372036854775801

query
SELECT * FROM range(9007199254740990, 9007199254740995, 2)
----
id:bigint
9007199254740990
9007199254740992
9007199254740994

query
SELECT x, count(*) AS n FROM VALUES (0.0D), (-0.0D), (double('NaN')), (-double('NaN')), (NULL), (NULL), (1e300D) t(x) GROUP BY x
----
x:double	n:bigint
0.0	2
NaN	2
NULL	2
1.0E300	1

query
SELECT x, count(*) AS n FROM VALUES (array(-0.0D)), (array(0.0D)), (array(NULL)), (NULL), (array()) t(x) GROUP BY x
----
x:array<double>	n:bigint
[0.0]	2
[null]	1
NULL	1
[]	1

query
SELECT size(m) AS entries, count(*) AS n FROM VALUES (map(1, 'a', 2, 'b')), (map(2, 'b', 1, 'a')), (map(1, 'b')) t(m) GROUP BY m
----
entries:int	n:bigint
2	2
1	1

# The argument is not evaluated for the rows that the filter rejects.
query
SELECT sum(6 DIV id) FILTER (WHERE id > 0) AS total FROM range(4)
----
total:bigint
11

query
SELECT id, p, x FROM range(4) LATERAL VIEW OUTER posexplode(IF(id = 3, NULL, array_repeat(id, CAST(id AS INT)))) AS p, x
----
id:bigint	p:int	x:bigint
0	NULL	NULL
1	0	1
2	0	2
2	1	2
3	NULL	NULL

query
SELECT inline_outer(array(struct(1, 'a'), NULL))
----
col1:int	col2:string
1	a
NULL	NULL

query
WITH RECURSIVE r(n) MAX RECURSION LEVEL 3 AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT * FROM r LIMIT 3
----
n:int
1
2
3

error RECURSION_LEVEL_LIMIT_EXCEEDED
WITH RECURSIVE r(n) MAX RECURSION LEVEL 3 AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT * FROM r LIMIT 4

statement
SET spark.sql.cteRecursionRowLimit = 5

error RECURSION_ROW_LIMIT_EXCEEDED
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 5) SELECT count(*) FROM r

query
WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT * FROM r LIMIT 6
----
n:int
1
2
3
4
5
6

error SCALAR_SUBQUERY_TOO_MANY_ROWS
SELECT (SELECT id FROM range(2))
