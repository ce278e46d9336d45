statement
INSERT OVERWRITE DIRECTORY '@TMP@/t/k=1' USING parquet SELECT 1 AS a, named_struct('x', 1) AS s, 1.5 AS d

statement
INSERT OVERWRITE DIRECTORY '@TMP@/t/k=2' USING parquet
SELECT * FROM VALUES ('b', 2, named_struct('y', array(2)), 22.5), ('c', 3, NULL, NULL) v(b, A, s, d)

query
SELECT * FROM parquet.`@TMP@/t` WITH (mergeSchema = true)
----
a:int	s:struct<x:int,y:array<int>>	d:decimal(3,1)	b:string	k:int
1	{"x":1,"y":null}	1.5	NULL	1
2	{"x":null,"y":[2]}	22.5	b	2
3	NULL	NULL	c	2

statement
CREATE TEMPORARY VIEW narrow (a INT, s STRUCT<x: INT>) USING parquet OPTIONS (path '@TMP@/t')

# A struct is NULL or not even where the file has none of the fields that are asked for.
query
SELECT a, s FROM narrow
----
a:int	s:struct<x:int>
1	{"x":1}
2	{"x":null}
3	NULL

statement
SET flintql.detect = false

error FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH k=2
SELECT d FROM parquet.`@TMP@/t`

statement
RESET flintql.detect

statement
CREATE TEMPORARY VIEW wider (a BIGINT, d DECIMAL(20, 3), absent DATE) USING parquet OPTIONS (path '@TMP@/t')

query
SELECT a, d, absent FROM wider WHERE d > 2 AND a >= 2
----
a:bigint	d:decimal(20,3)	absent:date
2	22.500	NULL

statement
INSERT OVERWRITE DIRECTORY '@TMP@/t/k=3' USING parquet SELECT 'text' AS a

error CANNOT_MERGE_SCHEMAS k=3
SELECT * FROM parquet.`@TMP@/t` WITH (mergeSchema = true)
