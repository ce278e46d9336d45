query
SELECT n, n > 1.5, n >= 1.5, 1.5 > n, n <= -1.5, n = 2.0, n = '2', n IN (1.0, 2L) FROM VALUES (-2), (1), (2) t(n)
----
n:int	(n > 1):boolean	(n >= 2):boolean	(2 > n):boolean	(n <= -2):boolean	(n = 2.0):boolean	(n = 2):boolean	(n IN (1.0, 2)):boolean
-2	false	false	true	true	false	false	false
1	false	false	true	false	false	false	true
2	true	true	false	false	true	true	true

query
SELECT 16777217 = 16777216F AS f, '2024-1-5' = DATE '2024-01-05' AS d, struct(1 AS a) = struct(1 AS b) AS s
----
f:boolean	d:boolean	s:boolean
false	true	true

error DATATYPE_MISMATCH
SELECT true = 1

error DATATYPE_MISMATCH
SELECT map(1, 2) = map(1, 2)

error DATATYPE_MISMATCH
SELECT 1 IN (DATE '2020-01-01')

query
SELECT nvl(a, b), nvl2(a, b, 0), nullif(a, 3), if(a > 2, a, b), zeroifnull(a), nullifzero(b), greatest(a, b),
  least(a, b, NULL), a BETWEEN b AND 5, equal_null(a, NULL), decode(a, 3, 'three', NULL, 'none')
  FROM VALUES (3, 0.0), (NULL, 2.5), (1, NULL) t(a, b)
----
nvl(a, b):decimal(11,1)	nvl2(a, b, 0):decimal(11,1)	nullif(a, 3):int	(IF((a > 2), a, b)):decimal(11,1)	zeroifnull(a):int	nullifzero(b):decimal(2,1)	greatest(a, b):decimal(11,1)	least(a, b, NULL):decimal(11,1)	between(a, b, 5):boolean	equal_null(a, NULL):boolean	decode(a, 3, three, NULL, none):string
3.0	0.0	NULL	3.0	3	NULL	3.0	0.0	true	false	three
2.5	0.0	NULL	2.5	0	2.5	2.5	2.5	NULL	true	none
1.0	NULL	1	NULL	1	NULL	1.0	1.0	NULL	false	NULL

query
SELECT isnan(x), nanvl(x, 1), greatest(x, 1e308) FROM VALUES (double('NaN')), (NULL), (0D) t(x)
----
isnan(x):boolean	nanvl(x, 1):double	greatest(x, 1.0E308):double
true	1.0	NaN
false	NULL	1.0E308
false	0.0	1.0E308

error DATATYPE_MISMATCH
SELECT greatest(4, '5')

statement
SET spark.sql.ansi.enabled = false

query
SELECT 16777217 = 16777216F AS f, true = 2 AS b, '1.9' = 1 AS s, coalesce(NULL, 1, 'x') AS c
----
f:boolean	b:boolean	s:boolean	c:string
true	false	true	1
