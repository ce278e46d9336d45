statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

query
SELECT team, sum(pay), count(DISTINCT pay), max(id) FILTER (WHERE pay < 300) FROM staff GROUP BY team
----
team:int	sum(pay):bigint	count(DISTINCT pay):bigint	max(id) FILTER (WHERE (pay < 300)):int
10	500	2	2
20	200	1	3
NULL	100	1	4

query
SELECT pay + 1 AS p, count(*) FROM staff GROUP BY 1
----
p:int	count(1):bigint
301	1
201	2
101	1

query
SELECT pay DIV 200 AS band, count(*) FROM staff GROUP BY band
----
band:bigint	count(1):bigint
1	3
0	1

query
SELECT team, pay > 100 AS well, count(*) FROM staff GROUP BY ALL
----
team:int	well:boolean	count(1):bigint
10	true	2
20	true	1
NULL	false	1

query
SELECT (1 + pay) * 2 AS p FROM staff GROUP BY pay + 1
----
p:int
602
402
202

query
SELECT id IN (SELECT 1) AS first, count(*) FROM staff GROUP BY id IN (SELECT 1)
----
first:boolean	count(1):bigint
true	1
false	3

query
SELECT team, sum(pay) AS total FROM staff GROUP BY team HAVING total > 100 AND count(*) = 1
----
team:int	total:bigint
20	200

# In HAVING a grouped column wins over an alias, and an alias over a column that is not grouped.
query
SELECT sum(id) AS pay FROM staff GROUP BY pay HAVING pay = 200
----
pay:bigint
5

query
SELECT sum(pay) AS pay FROM staff GROUP BY team HAVING pay = 500
----
pay:bigint
500

query
SELECT 1 AS one FROM staff HAVING max(pay) = 300
----
one:int
1

query
SELECT team FROM staff GROUP BY team HAVING count(*) - 1
----
team:int
10

query
SELECT window.start, count(*) FROM VALUES (TIMESTAMP '2024-01-01 00:01:00'), (TIMESTAMP '2024-01-01 00:07:00') t(at) GROUP BY window(at, '10 minutes', '5 minutes')
----
start:timestamp	count(1):bigint
2024-01-01 00:00:00	2
2023-12-31 23:55:00	1
2024-01-01 00:05:00	1

error MISSING_GROUP_BY
SELECT name, count(*) FROM staff

error MISSING_AGGREGATION
SELECT name FROM staff GROUP BY team

error UNRESOLVED_COLUMN
SELECT team FROM staff GROUP BY team HAVING pay > 1

error GROUP_BY_AGGREGATE
SELECT count(*) AS n FROM staff GROUP BY n

error GROUP_BY_POS_AGGREGATE
SELECT count(*) FROM staff GROUP BY 1

error GROUP_BY_POS_OUT_OF_RANGE
SELECT team FROM staff GROUP BY 2

error STAR_GROUP_BY_POS
SELECT * FROM staff GROUP BY 1

error UNRESOLVED_ALL_IN_GROUP_BY
SELECT id + sum(pay) FROM staff GROUP BY ALL

error NESTED_AGGREGATE_FUNCTION
SELECT max(sum(pay)) FROM staff

error AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION
SELECT sum(rand()) FROM staff

error INVALID_AGGREGATE_FILTER
SELECT sum(pay) FILTER (WHERE id) FROM staff

error INVALID_SQL_SYNTAX
SELECT abs(DISTINCT pay) FROM staff

error INVALID_WHERE_CONDITION
SELECT id FROM staff WHERE sum(pay) > 1

error DATATYPE_MISMATCH
SELECT id FROM staff WHERE pay

error INVALID_LAMBDA_FUNCTION_CALL
SELECT transform(array(1), x -> sum(x))

# A subject that holds a CASE is computed once, and still named as if it stood in each branch.
query
SELECT CASE CASE WHEN max(id) > 0 THEN 2 END WHEN 1 THEN 'a' WHEN 2 THEN 'b' END FROM range(2) GROUP BY id
----
CASE WHEN (CASE WHEN (max(id) > 0) THEN 2 END = 1) THEN a WHEN (CASE WHEN (max(id) > 0) THEN 2 END = 2) THEN b END:string
NULL
b
