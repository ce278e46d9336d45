statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

query
SELECT pay * 2 AS twice, twice + 1 AS more, more + twice FROM staff WHERE id = 1
----
twice:int	more:int	(lateralAliasReference(more) + lateralAliasReference(twice)):int
600	601	1201

# An input column wins over an alias.
query
SELECT id + 100 AS pay, pay + 1 AS next FROM staff WHERE id = 1
----
pay:int	next:int
101	301

# The aliased expression is evaluated once.
query
SELECT count(*) AS n FROM (SELECT rand() AS r, r AS again FROM range(50)) WHERE r = again
----
n:bigint
50

query
SELECT team, sum(pay) AS total, total / count(*) AS mean FROM staff GROUP BY team
----
team:int	total:bigint	mean:double
10	500	250.0
20	200	200.0
NULL	100	100.0

query
SELECT id, rank() OVER (ORDER BY pay) AS place, place * 10 AS points FROM staff
----
id:int	place:int	points:int
4	1	10
2	2	20
3	2	20
1	4	40

error AMBIGUOUS_LATERAL_COLUMN_ALIAS
SELECT 1 AS a, 2 AS a, a

error UNSUPPORTED_FEATURE
SELECT max(pay) AS top, sum(top) FROM staff

error UNSUPPORTED_FEATURE
SELECT pay AS p, rank() OVER (ORDER BY p) FROM staff
