# Statements that flintql refuses. Spark runs a few of them, or has no name for the failure.
statement
CREATE TABLE refusing (v INT, p INT) USING parquet PARTITIONED BY (p)

statement
CREATE TABLE flat (v INT) USING parquet

statement
CREATE DATABASE taken

statement
DECLARE VARIABLE counter INT

statement
CREATE TEMPORARY VIEW shapes AS SELECT 1 AS n, named_struct('a', 1) AS s, array(named_struct('a', 1)) AS list

error NON_FOLDABLE_ARGUMENT
SELECT * FROM range(int(rand() * 3))

error NAMED_PARAMETERS_NOT_SUPPORTED
SELECT upper(text => 'a')

error UNRECOGNIZED_PARAMETER_NAME
SELECT mask('a', colour => 'x')

error DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT
SELECT mask('a', str => 'b')

error REQUIRED_PARAMETER_NOT_FOUND
SELECT mask(lowerChar => 'x')

error UNEXPECTED_POSITIONAL_ARGUMENT
SELECT mask(lowerChar => 'x', 'a')

error PARSE_EMPTY_STATEMENT
-- only a remark

error UNSUPPORTED_TIME_TYPE
SELECT TIME '10:00:00'

error DUPLICATE_KEY
CREATE TABLE never (v INT) USING csv OPTIONS (sep 'a', sep 'b')

error DUPLICATE_CLAUSES
CREATE TABLE never (v INT) USING csv COMMENT 'a' COMMENT 'b'

error NOT_ALLOWED_IN_FROM
FROM range(2) |> PIVOT (count(*) FOR id IN (0 AS a)) UNPIVOT (v FOR k IN (a))

error NOT_ALLOWED_IN_PIPE_OPERATOR_WHERE
FROM range(2) |> WHERE sum(id) OVER w > 0 WINDOW w AS (ORDER BY id)

error TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS
CREATE TEMPORARY VIEW taken.v AS SELECT 1

error EXCEPT_NESTED_COLUMN_INVALID_TYPE
SELECT * EXCEPT (list.a) FROM shapes

error INVALID_HINT
SELECT /*+ COALESCE(1, 2) */ * FROM shapes

error GROUPING_SIZE_LIMIT_EXCEEDED
SELECT count(*) FROM shapes GROUP BY ROLLUP (n + 0, n + 1, n + 2, n + 3, n + 4, n + 5, n + 6, n + 7, n + 8, n + 9, n + 10, n + 11, n + 12, n + 13, n + 14, n + 15, n + 16, n + 17, n + 18, n + 19, n + 20, n + 21, n + 22, n + 23, n + 24, n + 25, n + 26, n + 27, n + 28, n + 29, n + 30, n + 31, n + 32, n + 33, n + 34, n + 35, n + 36, n + 37, n + 38, n + 39, n + 40, n + 41, n + 42, n + 43, n + 44, n + 45, n + 46, n + 47, n + 48, n + 49, n + 50, n + 51, n + 52, n + 53, n + 54, n + 55, n + 56, n + 57, n + 58, n + 59, n + 60, n + 61, n + 62, n + 63, n + 64)

error UNPIVOT_REQUIRES_ATTRIBUTES
SELECT * FROM shapes UNPIVOT (v FOR k IN (s.a))

error SCHEMA_ALREADY_EXISTS
CREATE DATABASE taken

error REQUIRES_SINGLE_PART_NAMESPACE
CREATE TABLE a.b.c.d (v INT) USING parquet

error INVALID_EMPTY_LOCATION
CREATE TABLE never (v INT) USING parquet LOCATION ''

error EXPECT_VIEW_NOT_TABLE
CREATE OR REPLACE VIEW flat AS SELECT 1 AS v

error COLUMN_NOT_DEFINED_IN_TABLE
CREATE TABLE never (v INT) USING parquet PARTITIONED BY (p)

error PARTITIONS_NOT_FOUND
INSERT INTO refusing PARTITION (q = 1) VALUES (1)

error INVALID_PARTITION_OPERATION
SHOW PARTITIONS flat

error INVALID_PARTITION_COLUMN_DATA_TYPE
CREATE TABLE never (v INT, p ARRAY<INT>) USING parquet PARTITIONED BY (p)

error EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE
INSERT OVERWRITE DIRECTORY '@TMP@/out' USING parquet SELECT struct() AS s

error DUPLICATE_ASSIGNMENTS
SET VAR counter = 1, counter = 2

error INVALID_EXPR_TYPE_FOR_QUERY_EXECUTE_IMMEDIATE
EXECUTE IMMEDIATE counter

error NESTED_EXECUTE_IMMEDIATE
EXECUTE IMMEDIATE "EXECUTE IMMEDIATE 'SELECT 1'"

error INVALID_STATEMENT_FOR_EXECUTE_INTO
EXECUTE IMMEDIATE 'SET VAR counter = 1' INTO counter

error ROUTINE_NOT_FOUND
DROP FUNCTION absent

error DUPLICATE_ROUTINE_PARAMETER_NAMES
CREATE TEMPORARY FUNCTION twice(x INT, x INT) RETURN x

statement
CREATE TEMPORARY FUNCTION next_of(x INT) RETURN x + 1

error NOT_A_TABLE_FUNCTION
SELECT * FROM next_of(1)

error CANNOT_PARSE_INTERVAL
SELECT window(timestamp_seconds(id), 'soon') FROM range(1)

error INVALID_ESCAPE_CHAR
SELECT like('a', 'a', 'two')

error INVALID_CORRUPT_RECORD_TYPE
SELECT from_json('{}', 'a INT, _corrupt_record INT')

error UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING
SELECT from_json('{}', 'a CHAR(2)')

error INVALID_BITMAP_POSITION
SELECT bitmap_construct_agg(id - 1) FROM range(1)

statement
CREATE VIEW over_flat AS SELECT * FROM flat

statement
DROP TABLE flat

statement
CREATE TABLE flat (other INT) USING parquet

error INCOMPATIBLE_VIEW_SCHEMA_CHANGE
SELECT * FROM over_flat

statement
SET spark.sql.ansi.enabled=false

error SECOND_FUNCTION_ARGUMENT_NOT_INTEGER
SELECT date_add(DATE '2024-01-01', '1.5')

error MALFORMED_SKETCH
SELECT approx_top_k_estimate(named_struct('sketch', X'01', 'maxItemsTracked', 10, 'itemDataType', 1, 'itemDataTypeDDL', 'item INT'))
