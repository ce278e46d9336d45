statement
CREATE DATABASE shop

statement
USE shop

statement
CREATE TABLE sales (region STRING, item VARCHAR(4), code CHAR(3), n INT DEFAULT 6 * 7 COMMENT 'count') USING parquet PARTITIONED BY (region)

query
SELECT * FROM sales
----
item:string	code:string	n:int	region:string

statement
INSERT INTO sales VALUES ('nail', 'a', 1, 'north'), ('bolt  ', 'bc', DEFAULT, 'south')

statement
INSERT INTO sales PARTITION (region = 'a/b') (item) VALUES ('nut')

statement
INSERT INTO sales BY NAME SELECT 'north' AS region, 2.9 AS n

query
SELECT region, item, concat(code, '|') AS code, n FROM spark_catalog.shop.sales
----
region:string	item:string	code:string	n:int
south	bolt	bc |	42
north	nail	a  |	1
a/b	nut	NULL	42
north	NULL	NULL	2

query
SHOW PARTITIONS sales
----
partition:string
region=a%2Fb
region=north
region=south

query
SHOW COLUMNS IN sales
----
col_name:string
item
code
n
region

query
SHOW CREATE TABLE sales
----
createtab_stmt:string
CREATE TABLE spark_catalog.shop.sales (
  item VARCHAR(4),
  code CHAR(3),
  n INT DEFAULT 6 * 7 COMMENT 'count',
  region STRING)
USING parquet
PARTITIONED BY (region)
(empty)

query
DESCRIBE sales n
----
info_name:string	info_value:string
col_name	n
data_type	int
comment	count

error EXCEED_LIMIT_LENGTH
INSERT INTO sales VALUES ('screw', 'a', 1, 'north')

error INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST
INSERT INTO sales VALUES ('nail', 'a', '1', 'north')

error CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO sales VALUES ('nail', 'a', 5000000000, 'north')

error INSERT_COLUMN_ARITY_MISMATCH.NOT_ENOUGH_DATA_COLUMNS
INSERT INTO sales VALUES ('nail')

error UNRESOLVED_COLUMN.WITH_SUGGESTION
INSERT INTO sales (item, price) VALUES ('nail', 1)

error INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS
INSERT INTO sales BY NAME SELECT 1 AS price

statement
INSERT OVERWRITE sales PARTITION (region = 'north') VALUES ('pin', 'p', 3)

statement
TRUNCATE TABLE sales PARTITION (region = 'a/b')

query
SELECT region, n FROM sales
----
region:string	n:int
south	42
north	3

statement
SET spark.sql.sources.partitionOverwriteMode = dynamic

statement
INSERT OVERWRITE sales VALUES ('peg', 'p', 4, 'south')

query
SELECT region, n FROM sales
----
region:string	n:int
south	4
north	3

statement
CREATE TABLE copy USING json AS SELECT item, n FROM sales

statement
FROM sales INSERT INTO copy SELECT item, n * 10 WHERE n = 3 INSERT INTO copy SELECT item, n * 100 WHERE n = 4

statement
ALTER TABLE copy RENAME TO moved

query
SELECT * FROM moved
----
item:string	n:int
peg	4
pin	3
peg	400
pin	30

statement
TRUNCATE TABLE sales

query
SELECT count(*) AS c FROM sales
----
c:bigint
0

# The first row of a table's own CSV is never taken for a header.
statement
CREATE TABLE words (a STRING, b STRING) USING csv

statement
INSERT INTO words VALUES ('a', 'b'), ('1;2', '3;4')

query
SELECT * FROM words
----
a:string	b:string
a	b
1;2	3;4

statement
CREATE TABLE alike LIKE words

query
SHOW TABLES
----
namespace:string	tableName:string	isTemporary:boolean
alike
moved
sales
words

error TABLE_OR_VIEW_ALREADY_EXISTS
CREATE TABLE words (a INT) USING csv

error INVALID_SCHEMA_OR_RELATION_NAME
CREATE TABLE `up/down` (a INT) USING csv

error ALL_PARTITION_COLUMNS_NOT_ALLOWED
CREATE TABLE whole (a INT) USING csv PARTITIONED BY (a)

error UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE
CREATE TABLE nested (a ARRAY<INT>) USING csv

error INVALID_DEFAULT_VALUE.DATA_TYPE
CREATE TABLE wrong (a INT DEFAULT 'x') USING parquet

error SCHEMA_NOT_FOUND
CREATE TABLE nowhere.t (a INT) USING parquet

statement
USE default

error SCHEMA_NOT_EMPTY
DROP DATABASE shop

statement
DROP DATABASE shop CASCADE

error TABLE_OR_VIEW_NOT_FOUND
SELECT * FROM shop.moved

statement
INSERT OVERWRITE DIRECTORY '@TMP@/out' USING csv OPTIONS (header true) SELECT 1 AS a, 'x' AS b

query
SELECT b FROM csv.`@TMP@/out` WITH (header = true)
----
b:string
x

# Spark drops NOT NULL from the columns of a table of files.
statement
CREATE TABLE lenient (a INT NOT NULL) USING parquet

statement
INSERT INTO lenient VALUES (NULL)

query
TABLE lenient
----
a:int
NULL
