statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

statement
CREATE TEMPORARY VIEW teams AS SELECT * FROM VALUES (10, 'red'), (20, 'blue'), (30, 'green') t(team, colour)

query
SELECT t.*, s.id FROM staff s JOIN teams t ON s.team = t.team WHERE id = 3
----
team:int	colour:string	id:int
20	blue	3

query
SELECT p.* FROM (SELECT named_struct('x', 1, 'y', 2) p)
----
x:int	y:int
1	2

query
SELECT * EXCEPT (name, pay) FROM staff WHERE id = 1
----
id:int	team:int
1	10

query
SELECT * EXCEPT (p.x, p.q.z) FROM (SELECT named_struct('x', 1, 'q', named_struct('y', 2, 'z', 3)) p)
----
p:struct<q:struct<y:int>>
{"q":{"y":2}}

query
SELECT struct(*), array(* EXCEPT (colour)) FROM teams WHERE team = 10
----
struct(team, colour):struct<team:int,colour:string>	array(team):array<int>
{"team":10,"colour":"red"}	[10]

query
SELECT count(*), count(DISTINCT *) FROM staff
----
count(1):bigint	count(DISTINCT id, name, team, pay):bigint
4	3

error EXCEPT_OVERLAPPING_COLUMNS
SELECT * EXCEPT (id, id) FROM staff

error UNRESOLVED_COLUMN
SELECT * EXCEPT (nope) FROM staff

error CANNOT_RESOLVE_STAR_EXPAND
SELECT nope.* FROM staff

error INVALID_USAGE_OF_STAR_OR_REGEX
SELECT * + 1 FROM staff

query
SELECT count(p.*), CAST(array(1) AS ARRAY<STRING>) FROM (SELECT named_struct('x', 1, 'y', 2) p)
----
count(p.x AS x, p.y AS y):bigint	array(1):array<string>
1	["1"]

query
SELECT (id, 1), struct(id, 1) FROM range(1)
----
named_struct(id, id, col2, 1):struct<id:bigint,col2:int>	struct(id, 1):struct<id:bigint,col2:int>
{"id":0,"col2":1}	{"id":0,"col2":1}
