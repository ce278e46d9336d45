statement
CREATE TABLE sales (n INT, year INT, town STRING) USING parquet PARTITIONED BY (year, town)

statement
INSERT INTO sales VALUES (1, 2020, 'a'), (2, 2020, 'b'), (3, 2021, 'a'), (4, 2022, NULL)

# A static overwrite empties every partition under the values that it names.
statement
INSERT OVERWRITE sales PARTITION (year = 2020, town) VALUES (5, 'c')

statement
INSERT OVERWRITE sales PARTITION (year = 2021, town = 'a') SELECT 6 WHERE false

query
SELECT * FROM sales
----
n:int	year:int	town:string
5	2020	c
4	2022	NULL

statement
SET spark.sql.sources.partitionOverwriteMode = dynamic

# A dynamic one replaces only those that get rows.
statement
INSERT OVERWRITE sales VALUES (7, 2022, NULL), (8, 2020, 'd')

query
SELECT * FROM sales
----
n:int	year:int	town:string
5	2020	c
8	2020	d
7	2022	NULL

error DIVIDE_BY_ZERO
INSERT OVERWRITE sales SELECT 1 div (id - 5), 2020, 'c' FROM range(10)

query
SELECT sum(n) AS n FROM sales
----
n:bigint
20
