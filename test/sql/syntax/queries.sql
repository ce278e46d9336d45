statement
CREATE TEMPORARY VIEW n AS SELECT * FROM VALUES (1, 'a'), (2, 'a'), (3, 'b') AS t(x, k)

# INTERSECT binds tighter than UNION and EXCEPT, which go from left to right.
query
SELECT 1 AS v UNION ALL SELECT 2 INTERSECT SELECT 3
----
v:int
1

query
SELECT 1 AS v UNION ALL SELECT 1 UNION SELECT 2 UNION ALL SELECT 2 EXCEPT ALL SELECT 1
----
v:int
2
2

query
FROM n SELECT k, sum(x) AS s WHERE x > 1 GROUP BY k
----
k:string	s:bigint
a	2
b	3

query
TABLE n ORDER BY x DESC LIMIT 1 OFFSET 1
----
x:int	k:string
2	a

query
SELECT * FROM ((SELECT 1 AS a) l JOIN (SELECT 1 AS b) r ON a = b)
----
a:int	b:int
1	1

query
SELECT n.x FROM n, n m JOIN n o ON n.x = o.x + 2 WHERE m.x = 1
----
x:int
3

query
SELECT x, sum(x) OVER alias AS s FROM n WINDOW w AS (PARTITION BY k ORDER BY x), alias AS w
----
x:int	s:bigint
1	1
2	3
3	3

error MISSING_WINDOW_SPECIFICATION
SELECT sum(x) OVER w FROM n

error INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION
SELECT sum(x) OVER w FROM n WINDOW w AS (), w AS ()

query
SELECT k, x, count(*) AS c FROM n GROUP BY GROUPING SETS (ROLLUP(k), (k, x))
----
k:string	x:int	c:bigint
a	NULL	2
NULL	NULL	3
a	1	1
a	2	1
b	NULL	1
b	3	1

query
SELECT (x + 1) * 2 AS y FROM n GROUP BY ROLLUP((x + 1) * 2)
----
y:int
4
NULL
6
8

query
FROM n |> WHERE x > 1 |> EXTEND x * 10 AS y |> SET y = y + 1 |> DROP x |> AGGREGATE sum(y) AS s GROUP BY k |> ORDER BY s |> LIMIT 1
----
k:string	s:bigint
a	21

error MULTIPLE_QUERY_RESULT_CLAUSES_WITH_PIPE_OPERATORS
FROM n |> ORDER BY x LIMIT 1

error DUPLICATED_CTE_NAMES
WITH a AS (SELECT 1), a AS (SELECT 2) SELECT * FROM a

error INCOMPATIBLE_JOIN_TYPES
SELECT * FROM n NATURAL CROSS JOIN n

error INVALID_LATERAL_JOIN_TYPE
SELECT * FROM n RIGHT JOIN LATERAL (SELECT 1)

error PARSE_SYNTAX_ERROR
SELECT * FROM n LIMIT 1 ORDER BY x

error PARSE_SYNTAX_ERROR Did you mean FROM
SELECT * FORM n

error PARSE_SYNTAX_ERROR expected )
SELECT (1 + 2

error PARSE_SYNTAX_ERROR never closed
SELECT 'open

error UNSUPPORTED_FEATURE DELETE
DELETE FROM n

error PARSE_SYNTAX_ERROR comma before FROM
SELECT x, FROM default.n
