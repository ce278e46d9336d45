statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

query
SELECT id, explode(array(id, pay)) FROM staff WHERE id = 1
----
id:int	col:int
1	1
1	300

query
SELECT posexplode(map('a', 1)) AS (p, k, v)
----
p:int	k:string	v:int
0	a	1

query
SELECT explode(array(1, 2)) AS a, explode(array(3, 4)) AS b
----
a:int	b:int
1	3
1	4
2	3
2	4

query
SELECT team, explode(array(min(pay), max(pay))) AS bound FROM staff WHERE team = 10 GROUP BY team
----
team:int	bound:int
10	200
10	300

query
SELECT id, e.n FROM staff LATERAL VIEW OUTER explode(filter(array(1, 2), n -> n > id)) e AS n
----
id:int	n:int
1	2
2	NULL
3	NULL
4	NULL

query
SELECT * FROM inline(array(struct(1, 'a'))) t(n, s)
----
n:int	s:string
1	a

query
SELECT id, n FROM staff, LATERAL explode(array(id, -id)) t(n) WHERE id = 2
----
id:int	n:int
2	2
2	-2

error UNSUPPORTED_GENERATOR
SELECT explode(array(1)) + 1

error UDTF_ALIAS_NUMBER_MISMATCH
SELECT explode(array(1)) AS (a, b)

error NUM_TABLE_VALUE_ALIASES_MISMATCH
SELECT * FROM explode(array(1)) t(a, b)

error UNSUPPORTED_GENERATOR
SELECT * FROM staff LATERAL VIEW abs(id) t AS n

query
SELECT explode(array(1, 2)) AS n, n + 1
----
n:int	(n + 1):int
1	2
2	3

query
SELECT explode(array(team, 10)) AS n, count(*) FROM staff GROUP BY 1
----
n:int	count(1):bigint
10	2
10	2
20	1
10	1
NULL	1
10	1

error UNRESOLVED_COLUMN
SELECT explode(array(team)) AS n, count(*) FROM staff GROUP BY n

query
SELECT explode(array(team, 10)) AS n, count(*) FROM staff GROUP BY team HAVING n > 10
----
n:int	count(1):bigint
20	1

error UNRESOLVED_COLUMN
SELECT explode(array(team)) AS n, sum(n) FROM staff GROUP BY team
