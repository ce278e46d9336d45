statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

query
SELECT team, pay, count(*), grouping(team), grouping_id() FROM staff GROUP BY ROLLUP (team, pay)
----
team:int	pay:int	count(1):bigint	grouping(team):tinyint	grouping_id():bigint
10	300	1	0	0
10	NULL	2	0	1
NULL	NULL	4	1	3
10	200	1	0	0
20	200	1	0	0
20	NULL	1	0	1
NULL	100	1	0	0
NULL	NULL	1	0	1

query
SELECT team, pay, sum(pay) FROM staff WHERE id < 3 GROUP BY CUBE (1, 2)
----
team:int	pay:int	sum(pay):bigint
10	300	300
10	NULL	500
NULL	300	300
NULL	NULL	500
10	200	200
NULL	200	200

query
SELECT team, pay, count(*) FROM staff WHERE id < 3 GROUP BY team, GROUPING SETS ((pay), ())
----
team:int	pay:int	count(1):bigint
10	300	1
10	NULL	2
10	200	1

# A repeated set gives its rows again.
query
SELECT team, count(*) FROM staff GROUP BY GROUPING SETS ((team), (team))
----
team:int	count(1):bigint
10	2
10	2
20	1
20	1
NULL	1
NULL	1

# A key that is never NULL in the input is NULL in the total.
query
SELECT id, id + 1 IS NULL AS total FROM range(2) GROUP BY id WITH ROLLUP
----
id:bigint	total:boolean
0	false
NULL	true
1	false

query
SELECT team, sum(pay) FROM staff GROUP BY ROLLUP (team) HAVING grouping(team) = 1
----
team:int	sum(pay):bigint
NULL	800

query
SELECT id, grouping__id FROM range(1) GROUP BY ROLLUP (id) ORDER BY grouping(id) DESC
----
id:bigint	grouping__id:bigint
NULL	1
0	0

error UNSUPPORTED_GROUPING_EXPRESSION
SELECT grouping(team) FROM staff GROUP BY team

error GROUPING_COLUMN_MISMATCH
SELECT grouping(pay) FROM staff GROUP BY CUBE (team)

error GROUPING_ID_COLUMN_MISMATCH
SELECT grouping_id(pay, team) FROM staff GROUP BY CUBE (team, pay)
