statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

statement
CREATE TEMPORARY VIEW teams AS SELECT * FROM VALUES (10, 'red'), (20, 'blue'), (30, 'green') t(team, colour)

query
SELECT colour, (SELECT max(pay) FROM staff s WHERE s.team = t.team) FROM teams t
----
colour:string	scalarsubquery(team):int
red	300
blue	200
green	NULL

query
SELECT colour, EXISTS (SELECT 1 FROM staff s WHERE s.team = t.team), team IN (SELECT team FROM staff) FROM teams t
----
colour:string	exists(team):boolean	(team IN (listquery())):boolean
red	true	true
blue	true	true
green	false	false

query
SELECT id FROM staff WHERE (id, pay) IN (SELECT 1L, 300.0)
----
id:int
1

query
SELECT team FROM staff s GROUP BY team HAVING EXISTS (SELECT 1 FROM teams t WHERE t.team * 10 = max(s.pay))
----
team:int
10
20
NULL

query
SELECT team FROM staff s GROUP BY ROLLUP (team) HAVING EXISTS (SELECT 1 FROM teams t WHERE t.team = s.team)
----
team:int
10
20

error INVALID_SUBQUERY_EXPRESSION
SELECT (SELECT 1, 2)

error DATATYPE_MISMATCH
SELECT 1 IN (SELECT 1, 2)

error DATATYPE_MISMATCH
SELECT 1 IN (SELECT array(1))

# Names reach one query up.
error UNRESOLVED_COLUMN
SELECT (SELECT (SELECT s.id)) FROM staff s

error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT team FROM staff s GROUP BY team HAVING EXISTS (SELECT 1 FROM teams t GROUP BY colour HAVING max(t.team + s.pay) > 0)

query
SELECT team, sum(pay) AS total FROM staff GROUP BY team HAVING EXISTS (SELECT 1 FROM teams t WHERE t.team * 10 = total)
----
team:int	total:bigint
20	200
NULL	100

query
SELECT (SELECT t.team WHERE t.team > 10) FROM teams t
----
scalarsubquery(team, team):int
NULL
20
30

error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
SELECT (SELECT max(s.pay) FROM teams) FROM staff s GROUP BY team

error UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
VALUES ((SELECT 1))
