statement
CREATE TABLE plots (id INT COMMENT 'key', area DOUBLE DEFAULT 1, loc STRUCT<lat: DOUBLE COMMENT 'it\'s north'>, y INT)
USING PARQUET PARTITIONED BY (y) CLUSTERED BY (id) SORTED BY (area) INTO 4 BUCKETS

statement
INSERT INTO plots (id, y) VALUES (1, 2024)

statement
ALTER TABLE plots ALTER COLUMN area SET DEFAULT 2.5

statement
ALTER TABLE plots ALTER area COMMENT 'in acres'

statement
ALTER TABLE plots CHANGE COLUMN id id INT COMMENT 'the key'

statement
ALTER TABLE plots ADD COLUMN note STRING DEFAULT 'none'

statement
INSERT INTO plots (id, note, y) VALUES (2, NULL, 2024)

statement
ALTER TABLE plots ALTER COLUMN area DROP DEFAULT

statement
INSERT INTO plots (id, y) VALUES (3, 2025)

query
SELECT id, area, note, y FROM plots
----
id:int	area:double	note:string	y:int
2	2.5	NULL	2024
3	NULL	none	2025
1	1.0	none	2024

statement
COMMENT ON TABLE plots IS 'all fields'

query
SHOW CREATE TABLE plots
----
createtab_stmt:string
CREATE TABLE spark_catalog.default.plots (
  id INT COMMENT 'the key',
  area DOUBLE COMMENT 'in acres',
  loc STRUCT<lat: DOUBLE COMMENT 'it\'s north'>,
  note STRING DEFAULT 'none',
  y INT)
USING PARQUET
PARTITIONED BY (y)
CLUSTERED BY (id)
SORTED BY (area)
INTO 4 BUCKETS
COMMENT 'all fields'
(empty)

query
DESCRIBE EXTENDED plots note
----
info_name:string	info_value:string
col_name	note
data_type	string
comment	NULL
min	NULL
max	NULL
num_nulls	NULL
distinct_count	NULL
avg_col_len	NULL
max_col_len	NULL
histogram	NULL
default	'none'

statement
CREATE VIEW renamed (a COMMENT 'own', b, c) AS SELECT id, area AS size, id + 1 AS next FROM plots

statement
CREATE TABLE copied USING parquet AS SELECT a, b AS again, c FROM renamed

query
DESCRIBE copied
----
col_name:string	data_type:string	comment:string
a                   	int                 	own                 
again               	double              	in acres            
c                   	int                 	                    

statement
CREATE TABLE clustered (a INT, b INT) USING parquet CLUSTER BY (a)

statement
ALTER TABLE clustered CLUSTER BY (b)

query
DESCRIBE clustered
----
col_name:string	data_type:string	comment:string
a                   	int                 	                    
b                   	int                 	                    
# Clustering Information	                    	                    
# col_name          	data_type           	comment             
b                   	int                 	                    

error NOT_SUPPORTED_CHANGE_COLUMN
ALTER TABLE plots ALTER COLUMN id TYPE STRING

error CANNOT_ALTER_PARTITION_COLUMN
ALTER TABLE plots ALTER COLUMN y COMMENT 'x'

error UNRESOLVED_COLUMN.WITH_SUGGESTION
ALTER TABLE plots ALTER COLUMN nope COMMENT 'x'

error UNSUPPORTED_FEATURE.TABLE_OPERATION
ALTER TABLE plots ALTER COLUMN id SET NOT NULL

error UNSUPPORTED_FEATURE.TABLE_OPERATION
ALTER TABLE plots RENAME COLUMN id TO key

error UNSUPPORTED_FEATURE.TABLE_OPERATION
ALTER TABLE plots DROP COLUMN id

error EXPECT_TABLE_NOT_VIEW
ALTER TABLE renamed ADD COLUMN d INT

error UNSUPPORTED_FEATURE.TABLE_OPERATION
CREATE TABLE generated (a INT, b INT GENERATED ALWAYS AS (a + 1)) USING parquet

error COLUMN_NOT_DEFINED_IN_TABLE
CREATE TABLE bucketed (a INT) USING parquet CLUSTERED BY (b) INTO 2 BUCKETS

error INVALID_BUCKET_COUNT
CREATE TABLE bucketed (a INT) USING parquet CLUSTERED BY (a) INTO 0 BUCKETS

error UNSUPPORTED_FEATURE.TABLE_OPERATION
DELETE FROM plots WHERE id = 1

error DESCRIBE_JSON_NOT_EXTENDED
DESCRIBE plots AS JSON

error UNSUPPORTED_FEATURE.DESC_TABLE_COLUMN_JSON
DESCRIBE EXTENDED plots id AS JSON

statement
SET CATALOG spark_catalog

error CATALOG_NOT_FOUND
SET CATALOG other

statement
ANALYZE TABLES IN default COMPUTE STATISTICS NOSCAN

error SCHEMA_NOT_FOUND
ANALYZE TABLES IN nowhere COMPUTE STATISTICS

error SCHEMA_NOT_FOUND
ALTER DATABASE nowhere SET DBPROPERTIES ('a' = 'b')

query
SHOW TABLE EXTENDED LIKE 'nothing*'
----
namespace:string	tableName:string	isTemporary:boolean	information:string

statement
SET spark.sql.parser.quotedRegexColumnNames = true

query
SELECT `(loc|Y|note)?+.+`, p.`n.*` FROM plots p WHERE `id` = 1
----
id:int	area:double	note:string
1	1.0	none
