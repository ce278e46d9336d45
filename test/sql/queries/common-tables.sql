statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

query
WITH paid(who, amount) AS (SELECT name, pay FROM staff) SELECT a.who, b.who FROM paid a JOIN paid b ON a.amount = b.amount AND a.who < b.who
----
who:string	who:string
Bo	Cy

query
WITH staff AS (SELECT id + 10 AS id FROM staff), top AS (SELECT max(id) AS id FROM staff) SELECT * FROM top
----
id:int
14

query
WITH t AS (SELECT 1 AS n) SELECT n, (WITH t AS (SELECT 2 AS n) SELECT n FROM t) AS inner_n FROM t
----
n:int	inner_n:int
1	2

query
SELECT id, (WITH lower AS (SELECT pay FROM staff o WHERE o.id < s.id) SELECT sum(pay) FROM lower) AS before FROM staff s
----
id:int	before:bigint
1	NULL
2	300
3	500
4	700

# A CTE that nothing uses is checked, but never run.
error PATH_NOT_FOUND
WITH unused AS (SELECT * FROM csv.`@TMP@/missing.csv`) SELECT 1 AS one

error UNRESOLVED_COLUMN
WITH unused AS (SELECT nope) SELECT 1 AS one

query
WITH unused AS (SELECT 1 / 0) SELECT 1 AS one
----
one:int
1

query
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i * 2 FROM n WHERE i < 8) SELECT * FROM n
----
i:int
1
2
4
8

query
WITH RECURSIVE n(i) AS (SELECT 1L UNION ALL SELECT 5 UNION ALL SELECT DISTINCT 9 FROM n WHERE i < 9) SELECT * FROM n
----
i:bigint
1
5
9

query
WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT 1.5) SELECT * FROM n
----
i:decimal(11,1)
1.0
1.5

error DUPLICATED_CTE_NAMES
WITH t AS (SELECT 1), t AS (SELECT 2) SELECT * FROM t

error ASSIGNMENT_ARITY_MISMATCH
WITH t(a, b) AS (SELECT 1) SELECT * FROM t

error INVALID_RECURSIVE_CTE
WITH RECURSIVE n(i) AS (SELECT i FROM n UNION ALL SELECT 1) SELECT * FROM n

error UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE
WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i FROM n) SELECT * FROM n

error INVALID_RECURSIVE_REFERENCE
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT max(i) FROM n) SELECT * FROM n

error INVALID_RECURSIVE_REFERENCE
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT id FROM staff LEFT JOIN n ON i = id) SELECT * FROM n

error CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1L FROM n) SELECT * FROM n

error INVALID_RECURSIVE_REFERENCE
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT max(i) OVER () FROM n) SELECT * FROM n

query
WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT a.i + b.i FROM n a, n b WHERE a.i < 4) SELECT * FROM n
----
i:int
1
2
4

statement
CREATE TEMPORARY VIEW best AS WITH top AS (SELECT max(pay) AS pay FROM staff) SELECT pay FROM top

statement
CREATE TEMPORARY VIEW doubled AS SELECT pay * 2 AS twice FROM best

# One view with a CTE, reached directly and through another view.
query
SELECT * FROM best, doubled
----
pay:int	twice:int
300	600
