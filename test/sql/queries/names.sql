statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

query
SELECT NAME, staff.Pay FROM staff WHERE id = 1
----
NAME:string	Pay:int
Ann	300

# The longest qualifier wins over a field.
query
SELECT s.a, s.s.a FROM (SELECT 1 AS a, named_struct('a', 2) AS s) s
----
a:int	a:int
1	2

query
SELECT p.x, p.x + 1, p['x'], ps.x, m.k FROM (SELECT named_struct('x', 1) p, array(named_struct('x', 2)) ps, map('k', 3) m)
----
x:int	(p.x + 1):int	p.x:int	x:array<int>	k:int
1	2	1	[2]	3

query
SELECT CAST(id AS STRING), CAST(id + 1 AS STRING), try_cast(pay AS TINYINT), id + 1L FROM staff WHERE id = 1
----
id:string	CAST((id + 1) AS STRING):string	pay:tinyint	(id + 1):bigint
1	2	NULL	2

query
SELECT id IN (1, 2), team IS NULL, NOT id = 1, id > 0 AND id > 1 AND id > 2 AND id > 3, name LIKE ANY ('A%', 'B%') FROM staff WHERE id = 1
----
(id IN (1, 2)):boolean	(team IS NULL):boolean	(NOT (id = 1)):boolean	(((id > 0) AND (id > 1)) AND ((id > 2) AND (id > 3))):boolean	likeany(name):boolean
true	false	false	false	true

query
SELECT CASE WHEN id = 1 THEN 'one' ELSE 'more' END, struct(id, 5, pay AS p) FROM staff WHERE id = 1
----
CASE WHEN (id = 1) THEN one ELSE more END:string	struct(id, 5, pay AS p):struct<id:int,col2:int,p:int>
one	{"id":1,"col2":5,"p":300}

query
SELECT 1.50, 'it''s', X'41', NULL, DATE '2024-02-29', TIMESTAMP '2024-02-29 10:00:00+01:00', INTERVAL 2 DAYS
----
1.50:decimal(3,2)	it's:string	X'41':binary	NULL:void	DATE '2024-02-29':date	TIMESTAMP '2024-02-29 09:00:00':timestamp	INTERVAL '2' DAY:interval day
1.50	it's	A	NULL	2024-02-29	2024-02-29 09:00:00	2 00:00:00.000000000

query
SELECT transform(array(1, 2), pay -> pay + id) FROM staff WHERE id = 2
----
transform(array(1, 2), lambdafunction((namedlambdavariable() + id), namedlambdavariable())):array<int>
[3,4]

# A repeated column is not ambiguous.
query
SELECT id FROM (SELECT id, id FROM staff) WHERE id = 1
----
id:int
1

query
SELECT current_date = current_date() AS same, current_user AS who FROM VALUES ('me') t(current_user)
----
same:boolean	who:string
true	me

error UNRESOLVED_COLUMN Nearest: name
SELECT nmae FROM staff

error UNRESOLVED_COLUMN
SELECT staff.id FROM staff s

error AMBIGUOUS_REFERENCE
SELECT id FROM staff a, staff b

error FIELD_NOT_FOUND
SELECT p.y FROM (SELECT named_struct('x', 1) p)

error AMBIGUOUS_REFERENCE_TO_FIELDS
SELECT p.x FROM (SELECT named_struct('x', 1, 'X', 2) p)

error INVALID_EXTRACT_FIELD_TYPE
SELECT p[0] FROM (SELECT named_struct('x', 1) p)

error INVALID_EXTRACT_BASE_FIELD_TYPE
SELECT id.x FROM staff

error TABLE_OR_VIEW_NOT_FOUND
SELECT * FROM stuff

error ASSIGNMENT_ARITY_MISMATCH
SELECT * FROM staff s(a, b)

error INVALID_TYPED_LITERAL
SELECT DATE '2023-02-29'

error INVALID_LAMBDA_FUNCTION_CALL
SELECT transform(array(1), (x, x) -> x)

error INVALID_LAMBDA_FUNCTION_CALL
SELECT abs(x -> x)

error MULTI_ALIAS_WITHOUT_GENERATOR
SELECT id AS (a, b) FROM staff

statement
SET spark.sql.caseSensitive = true

query
SELECT a, A FROM (SELECT 1 AS a, 2 AS A)
----
a:int	A:int
1	2

error UNRESOLVED_COLUMN name
SELECT NAME FROM staff
