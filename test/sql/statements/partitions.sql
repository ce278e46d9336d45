# Record this file with --hive.
statement
CREATE TABLE owned (v INT, y INT, m STRING) USING parquet PARTITIONED BY (y, m)

statement
INSERT INTO owned VALUES (1, 2023, 'a'), (2, 2023, 'b/c'), (3, 2024, 'a')

statement
ALTER TABLE owned ADD PARTITION (y = 2025, m = 'a') PARTITION (m = 'b', y = 2025)

error PARTITIONS_ALREADY_EXIST
ALTER TABLE owned ADD PARTITION (y = 2023, m = 'a')

statement
ALTER TABLE owned ADD IF NOT EXISTS PARTITION (y = 2023, m = 'a')

statement
INSERT INTO owned PARTITION (y = 2026, m = 'none') SELECT 1 WHERE false

query
SHOW PARTITIONS owned
----
partition:string
y=2023/m=a
y=2023/m=b%2Fc
y=2024/m=a
y=2025/m=a
y=2025/m=b
y=2026/m=none

statement
ALTER TABLE owned PARTITION (y = 2023, m = 'b/c') RENAME TO PARTITION (y = 2020, m = 'z')

error PARTITIONS_ALREADY_EXIST
ALTER TABLE owned PARTITION (y = 2020, m = 'z') RENAME TO PARTITION (y = 2024, m = 'a')

error INVALID_SQL_SYNTAX.EMPTY_PARTITION_VALUE
ALTER TABLE owned DROP PARTITION (m)

statement
ALTER TABLE owned DROP PARTITION (m = 'a')

error PARTITIONS_NOT_FOUND
ALTER TABLE owned DROP PARTITION (y = 1, m = 'a')

statement
ALTER TABLE owned DROP IF EXISTS PARTITION (y = 1, m = 'a'), PARTITION (y = 2026, m = 'none')

query
SELECT * FROM owned
----
v:int	y:int	m:string
2	2020	z

statement
TRUNCATE TABLE owned

query
SHOW PARTITIONS owned
----
partition:string
y=2020/m=z
y=2025/m=b

statement
INSERT OVERWRITE owned VALUES (4, 2030, 'x')

query
SHOW PARTITIONS owned
----
partition:string
y=2030/m=x

error PARTITIONS_NOT_FOUND
DESCRIBE owned PARTITION (y = 1, m = 'x')

# An external table keeps the files of a partition that is dropped.
statement
CREATE TABLE outside (v INT, p INT) USING parquet PARTITIONED BY (p) LOCATION '@TMP@/outside'

statement
INSERT INTO outside VALUES (1, 1), (2, 2), (3, 3)

statement
ALTER TABLE outside DROP PARTITION (p = 1), PARTITION (p = 2)

query
SELECT * FROM outside
----
v:int	p:int
3	3

query
SELECT * FROM parquet.`@TMP@/outside`
----
v:int	p:int
1	1
2	2
3	3

statement
INSERT INTO outside VALUES (22, 2)

query
SELECT * FROM outside
----
v:int	p:int
2	2
22	2
3	3

statement
MSCK REPAIR TABLE outside

statement
INSERT OVERWRITE DIRECTORY '@TMP@/elsewhere' USING parquet SELECT 9 AS v

statement
ALTER TABLE outside ADD PARTITION (p = 9) LOCATION '@TMP@/elsewhere'

statement
ALTER TABLE outside PARTITION (p = 3) RENAME TO PARTITION (p = 30)

query
SELECT * FROM outside
----
v:int	p:int
1	1
2	2
22	2
9	9
3	30

query
SELECT v FROM outside WHERE p = 9
----
v:int
9

statement
ALTER TABLE outside PARTITION (p = 1) SET LOCATION '@TMP@/elsewhere'

statement
ALTER TABLE outside DROP PARTITION (p = 9)

query
SELECT * FROM outside
----
v:int	p:int
9	1
2	2
22	2
3	30

query
SHOW PARTITIONS outside
----
partition:string
p=1
p=2
p=30
