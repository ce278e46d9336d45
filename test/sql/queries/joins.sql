statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

statement
CREATE TEMPORARY VIEW teams AS SELECT * FROM VALUES (10, 'red'), (20, 'blue'), (30, 'green') t(team, colour)

query
SELECT name, colour FROM staff s LEFT JOIN teams t ON s.team = t.team
----
name:string	colour:string
Ann	red
Bo	red
Cy	blue
Di	NULL

query
SELECT name, colour FROM staff s RIGHT JOIN teams t ON s.team = t.team
----
name:string	colour:string
Bo	red
Ann	red
Cy	blue
NULL	green

query
SELECT * FROM staff JOIN teams USING (team)
----
team:int	id:int	name:string	pay:int	colour:string
10	1	Ann	300	red
10	2	Bo	200	red
20	3	Cy	200	blue

query
SELECT team, s.team, t.team FROM staff s FULL JOIN teams t USING (team)
----
team:int	team:int	team:int
NULL	NULL	NULL
10	10	10
10	10	10
20	20	20
30	NULL	30

query
SELECT t.* FROM staff s NATURAL LEFT JOIN teams t ORDER BY s.id
----
team:int	colour:string
10	red
10	red
20	blue
NULL	NULL

query
SELECT * FROM staff SEMI JOIN teams USING (team)
----
team:int	id:int	name:string	pay:int
10	1	Ann	300
10	2	Bo	200
20	3	Cy	200

query
SELECT colour FROM teams t ANTI JOIN staff s ON s.team = t.team
----
colour:string
green

query
SELECT * FROM (SELECT 1 AS k) FULL JOIN (SELECT 1.5 AS k) USING (k)
----
k:decimal(11,1)
1.5
1.0

# The optional side can be NULL, although its column cannot.
query
SELECT team, one IS NULL AS padded FROM teams LEFT JOIN (SELECT 1 AS one) ON team = 10
----
team:int	padded:boolean
10	false
20	true
30	true

query
SELECT colour, n FROM teams t, LATERAL (SELECT count(*) AS n FROM staff s WHERE s.team = t.team)
----
colour:string	n:bigint
red	2
blue	1
green	0

query
SELECT * FROM teams t LEFT JOIN LATERAL (SELECT name FROM staff s WHERE s.team = t.team ORDER BY pay DESC LIMIT 1)
----
team:int	colour:string	name:string
10	red	Ann
20	blue	Cy
30	green	NULL

query
SELECT * FROM teams t, LATERAL (SELECT t.*, team + 1) WHERE t.team = 10
----
team:int	colour:string	team:int	colour:string	(outer(t.team) + 1):int
10	red	10	red	11

query
SELECT /*+ BROADCAST(t), MERGE(nope), UNKNOWN(1) */ name FROM staff s JOIN teams t USING (team) ORDER BY id
----
name:string
Ann
Bo
Cy

error UNRESOLVED_USING_COLUMN_FOR_JOIN
SELECT * FROM staff JOIN teams USING (id)

error JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE
SELECT * FROM staff JOIN teams ON id

error UNSUPPORTED_EXPR_FOR_OPERATOR
SELECT * FROM staff JOIN teams ON max(id) = 1

error UNRESOLVED_COLUMN
SELECT * FROM teams t, (SELECT t.team)

error UNRESOLVED_COLUMN
SELECT colour FROM staff s SEMI JOIN teams t ON s.team = t.team

error INVALID_NON_DETERMINISTIC_EXPRESSIONS
SELECT * FROM staff JOIN teams ON rand() < 0.5

error UNRESOLVED_COLUMN
SELECT /*+ REPARTITION(2, nope) */ * FROM staff

query
SELECT * FROM (SELECT team, team FROM staff) JOIN teams USING (team)
----
team:int	colour:string
10	red
10	red
20	blue
