statement
CREATE TABLE base (a INT) USING parquet

statement
INSERT INTO base VALUES (1)

statement
CREATE VIEW lasting AS SELECT * FROM base

statement
CREATE TEMPORARY VIEW passing (b) AS SELECT a + 1 FROM base

# A view keeps the meaning that its names had, though a temporary view now hides the table.
statement
CREATE TEMPORARY VIEW base AS SELECT 100 AS a

query
SELECT * FROM base, lasting, passing
----
a:int	a:int	b:int
100	1	2

statement
DROP VIEW base

statement
ALTER TABLE base ADD COLUMNS (later STRING)

query
SELECT * FROM lasting
----
a:int
1

# It also keeps its settings.
statement
SET spark.sql.ansi.enabled = false

statement
CREATE TEMPORARY VIEW lenient AS SELECT CAST('x' AS INT) AS v

statement
SET spark.sql.ansi.enabled = true

query
SELECT * FROM lenient
----
v:int
NULL

error TEMP_TABLE_OR_VIEW_ALREADY_EXISTS
CREATE TEMPORARY VIEW passing AS SELECT 1

error RECURSIVE_VIEW
CREATE OR REPLACE TEMPORARY VIEW passing AS SELECT * FROM passing

error RECURSIVE_VIEW
CREATE OR REPLACE VIEW lasting AS SELECT * FROM lasting

error INVALID_TEMP_OBJ_REFERENCE
CREATE VIEW leaning AS SELECT * FROM passing

error CREATE_VIEW_COLUMN_ARITY_MISMATCH.NOT_ENOUGH_DATA_COLUMNS
CREATE TEMPORARY VIEW short (a, b) AS SELECT 1

error COLUMN_ALREADY_EXISTS
CREATE TEMPORARY VIEW twice AS SELECT 1 AS a, 2 AS A

error WRONG_COMMAND_FOR_OBJECT_TYPE
DROP TABLE lasting

error WRONG_COMMAND_FOR_OBJECT_TYPE
DROP VIEW base

error EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE
INSERT INTO lasting VALUES (1)

statement
ALTER VIEW lasting AS SELECT 7 AS seven

statement
ALTER VIEW lasting RENAME TO renamed

query
SELECT * FROM renamed
----
seven:int
7

statement
CREATE OR REPLACE GLOBAL TEMPORARY VIEW everywhere AS SELECT 5 AS g

query
SELECT * FROM global_temp.everywhere
----
g:int
5

error TABLE_OR_VIEW_NOT_FOUND
SELECT * FROM everywhere

statement
DROP VIEW global_temp.everywhere

query
SHOW VIEWS LIKE 'l*|ren*'
----
namespace:string	viewName:string	isTemporary:boolean
renamed
lenient

# A cached result follows changes to the tables under it.
statement
CACHE TABLE total AS SELECT sum(a) AS s FROM base

query
SELECT * FROM total
----
s:bigint
1

statement
INSERT INTO base VALUES (10, 'x')

query
SELECT * FROM total
----
s:bigint
11

statement
UNCACHE TABLE IF EXISTS nowhere

error TABLE_OR_VIEW_NOT_FOUND
UNCACHE TABLE nowhere
