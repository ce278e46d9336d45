query
VALUES (1, 'a'), (2.5, NULL)
----
col1:decimal(11,1)	col2:string
1.0	a
2.5	NULL

query
SELECT * FROM VALUES (1 + 1, array(1)), (3, array(2L)) t(n, a)
----
n:int	a:array<bigint>
2	[1]
3	[2]

query
SELECT CASE WHEN id = 0 THEN 1 WHEN id = 1 THEN 2.5 END AS n FROM range(3)
----
n:decimal(11,1)
1.0
2.5
NULL

query
SELECT * FROM range(10, 0, -4)
----
id:bigint
10
6
2

query
SELECT n FROM range('2') t(n)
----
n:bigint
0
1

query
SELECT CAST('epoch' AS DATE) AS day, TIMESTAMP 'epoch' AS moment
----
day:date	moment:timestamp
1970-01-01	1970-01-01 00:00:00

error INVALID_INLINE_TABLE
VALUES (1), (1, 2)

error INVALID_INLINE_TABLE
VALUES (1), ('a')

error INVALID_INLINE_TABLE
VALUES (rand())

error INVALID_INLINE_TABLE
VALUES (1 DIV 0)

error DATATYPE_MISMATCH
SELECT CASE WHEN true THEN 1 ELSE array(1) END

error DATATYPE_MISMATCH
SELECT CASE WHEN 1 THEN 1 END

error DATATYPE_MISMATCH
SELECT 1 AND true

error DATATYPE_MISMATCH
SELECT CAST(array(1) AS INT)

error FAILED_FUNCTION_CALL
SELECT * FROM range(1, 2, 0)

error UNEXPECTED_INPUT_TYPE
SELECT * FROM range(NULL)

error WRONG_NUM_ARGS
SELECT * FROM range()

error UNRESOLVABLE_TABLE_VALUED_FUNCTION
SELECT * FROM abs(1)
