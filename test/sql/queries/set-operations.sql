statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

query
SELECT 1 AS n UNION ALL SELECT 2.5 UNION ALL SELECT NULL
----
n:decimal(11,1)
1.0
2.5
NULL

query
SELECT pay FROM staff UNION SELECT 100L ORDER BY pay
----
pay:bigint
100
200
300

query
SELECT pay FROM staff INTERSECT ALL SELECT 200.0
----
pay:decimal(11,1)
200.0

query
SELECT pay FROM staff EXCEPT ALL SELECT '200'
----
pay:bigint
300
200
100

query
SELECT named_struct('a', 1) AS s UNION ALL SELECT named_struct('b', 2)
----
s:struct<a:int>
{"a":1}
{"a":2}

error NUM_COLUMNS_MISMATCH
SELECT 1, 2 UNION SELECT 1

error INCOMPATIBLE_COLUMN_TYPE
SELECT 1 UNION SELECT array(1)

error UNSUPPORTED_FEATURE
SELECT map(1, 2) INTERSECT SELECT map(1, 2)

statement
SET spark.sql.ansi.enabled = false

# Inputs are widened two at a time.
query
SELECT 1 AS n UNION ALL SELECT 2.5 UNION ALL SELECT 'x'
----
n:string
1.0
2.5
x
