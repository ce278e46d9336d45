# The row groups hold x = (1, NaN), (2, 3) and (NULL, NULL); u = (1, 2^32 - 1), (5, 6) and (7, 8).
statement
CREATE TEMPORARY VIEW t AS SELECT * FROM parquet.`@FIXTURES@/parquet/statistics.parquet`

# The bounds leave out NaN, which is larger than any number.
query
SELECT x FROM t WHERE x > 100
----
x:double
NaN

query
SELECT x FROM t WHERE x != 1
----
x:double
NaN
2.0
3.0

query
SELECT u FROM t WHERE x IS NULL
----
u:bigint
7
8

query
SELECT u FROM t WHERE NOT x <=> 1 AND u < 8
----
u:bigint
5
6
7

# As signed values, the first group's bounds would be the other way round.
query
SELECT u FROM t WHERE u > 4000000000
----
u:bigint
4294967295

query
SELECT s FROM t WHERE s > 'z'
----
s:string
é

query
SELECT u FROM t WHERE u < 5.5 OR s IS NULL
----
u:bigint
1
5
7
