statement
DECLARE VARIABLE low INT DEFAULT 2

statement
DECLARE label = 'x'

query
SELECT id, label FROM range(4) WHERE id > session.low
----
id:bigint	label:string
3	x

# A column hides a variable.
query
SELECT low FROM VALUES (9) t(low)
----
low:int
9

statement
SET VAR low = '5', label = low

query
SELECT low, label
----
low:int	label:string
5	5

statement
SET VAR (low, label) = (SELECT 1, 'a' WHERE false)

query
SELECT low, label
----
low:int	label:string
NULL	NULL

statement
SET VAR low = DEFAULT

query
SELECT low
----
low:int
2

error CAST_INVALID_INPUT
SET VAR low = 'many'

error ROW_SUBQUERY_TOO_MANY_ROWS
SET VAR (low) = (SELECT id FROM range(2))

error UNRESOLVED_VARIABLE
SET VAR nothing = 1

error VARIABLE_ALREADY_EXISTS
DECLARE low = 1

query
EXECUTE IMMEDIATE 'SELECT ? + ? AS s' USING 1, low
----
s:int
3

statement
EXECUTE IMMEDIATE 'SELECT :a * 2' INTO low USING 21 AS a

query
SELECT low
----
low:int
42

statement
DROP TEMPORARY VARIABLE low

error VARIABLE_NOT_FOUND
DROP TEMPORARY VARIABLE low
