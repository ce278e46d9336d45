statement
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES ('a', 1, 1.25, 0.5D, 'pear'), ('a', 4, -2.50, double('nan'), 'fig'), ('a', NULL, NULL, NULL, NULL),
  ('b', 7, 0.01, -0.0D, 'é'), ('b', 7, 0.02, 3.0D, 'z'), ('c', NULL, NULL, NULL, NULL) t(k, n, d, x, s)

query
SELECT k, count(*), count(n), count(n, s), count_if(n > 1), sum(n), sum(d), sum(x), avg(n), avg(d), avg(x) FROM t GROUP BY k
----
k:string	count(1):bigint	count(n):bigint	count(n, s):bigint	count_if((n > 1)):bigint	sum(n):bigint	sum(d):decimal(13,2)	sum(x):double	avg(n):double	avg(d):decimal(7,6)	avg(x):double
a	3	2	2	1	5	-1.25	NaN	2.5	-0.625000	NaN
b	2	2	2	2	14	0.03	3.0	7.0	0.015000	1.5
c	1	0	0	0	NULL	NULL	NULL	NULL	NULL	NULL

query
SELECT k, min(n), max(n), min(d), max(d), min(x), max(x), min(s), max(s), max(array(n, 1)), min(struct(s, n)) FROM t GROUP BY k
----
k:string	min(n):int	max(n):int	min(d):decimal(3,2)	max(d):decimal(3,2)	min(x):double	max(x):double	min(s):string	max(s):string	max(array(n, 1)):array<int>	min(struct(s, n)):struct<s:string,n:int>
a	1	4	-2.50	1.25	0.5	NaN	fig	pear	[4,1]	{"s":null,"n":null}
b	7	7	0.01	0.02	-0.0	3.0	z	é	[7,1]	{"s":"z","n":7}
c	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	[null,1]	{"s":null,"n":null}

query
SELECT count(*), sum(n), avg(d), max(s), collect_list(n), stddev(n), first(n), median(n), mode(n), listagg(s), approx_count_distinct(n) FROM t WHERE k = 'none'
----
count(1):bigint	sum(n):bigint	avg(d):decimal(7,6)	max(s):string	collect_list(n):array<int>	stddev(n):double	first(n):int	median(n):double	mode(n):int	listagg(s, NULL):string	approx_count_distinct(n):bigint
0	NULL	NULL	NULL	[]	NULL	NULL	NULL	NULL	NULL	0

query
SELECT k, first(s), last(s), last(s, true), first(n) IGNORE NULLS, max_by(s, n), min_by(s, n), collect_list(s) FROM t GROUP BY k
----
k:string	first(s):string	last(s):string	last(s):string	first(n):int	max_by(s, n):string	min_by(s, n):string	collect_list(s):array<string>
a	pear	NULL	fig	1	fig	pear	["pear","fig"]
b	é	z	z	7	z	z	["é","z"]
c	NULL	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT k, bool_and(n > 1), bool_or(n > 4), bit_and(n), bit_or(n), bit_xor(n), sum(n) FILTER (WHERE s > 'g'), count(DISTINCT n) FROM t GROUP BY k
----
k:string	bool_and((n > 1)):boolean	bool_or((n > 4)):boolean	bit_and(n):int	bit_or(n):int	bit_xor(n):int	sum(n) FILTER (WHERE (s > g)):bigint	count(DISTINCT n):bigint
a	false	false	0	5	5	1	2
b	true	true	7	7	0	14	1
c	NULL	NULL	NULL	NULL	NULL	NULL	0

query
SELECT listagg(s, '/') WITHIN GROUP (ORDER BY n DESC NULLS FIRST, s), listagg(DISTINCT k) WITHIN GROUP (ORDER BY k DESC), hex(listagg(binary(k), X'00')) FROM t
----
listagg(s, /) WITHIN GROUP (ORDER BY n DESC NULLS FIRST, s ASC NULLS FIRST):string	listagg(DISTINCT k, NULL) WITHIN GROUP (ORDER BY k DESC NULLS LAST):string	hex(listagg(k, X'00')):string
z/é/fig/pear	cba	6100610061006200620063

# Totals stay exact past 2^53, and past 2^64.
query
SELECT sum(id * 1000000000000007), sum(CAST(id AS DECIMAL(30, 0)) * 99999999999999999999), avg(CAST(id AS DECIMAL(20, 2)) / 3) FROM range(100)
----
sum((id * 1000000000000007)):bigint	sum((CAST(id AS DECIMAL(30,0)) * 99999999999999999999)):decimal(38,0)	avg((CAST(id AS DECIMAL(20,2)) / 3)):decimal(28,10)
4950000000000034650	494999999999999999995050	16.5000000000

query
SELECT min(n), max(n), sum(n) FROM VALUES (9007199254740993), (9007199254740992), (-9007199254740995), (-9007199254740996), (5L) t(n)
----
min(n):bigint	max(n):bigint	sum(n):bigint
-9007199254740996	9007199254740993	-1

error ARITHMETIC_OVERFLOW
SELECT sum(n) FROM VALUES (9000000000000000000), (9000000000000000000) t(n)

query
SELECT sum(i), avg(i), sum(m), avg(m), median(i) FROM VALUES (INTERVAL 1 HOUR, INTERVAL 1 MONTH), (INTERVAL 2 HOUR, INTERVAL 2 MONTH) t(i, m)
----
sum(i):interval hour	avg(i):interval day to second	sum(m):interval month	avg(m):interval year to month	median(i):interval day to second
0 03:00:00.000000000	0 01:30:00.000000000	0-3	0-2	0 01:30:00.000000000

error DATATYPE_MISMATCH
SELECT sum(s) FROM VALUES (true) t(s)

query
SELECT collect_set(n), collect_set(s), mode(n), mode(s) FROM VALUES (5, 'b'), (1, 'a'), (20, 'zz'), (-4, 'c'), (100, 'kiwi') t(n, s)
----
collect_set(n):array<int>	collect_set(s):array<string>	mode(n):int	mode(s):string
[1,-4,20,100,5]	["a","kiwi","c","zz","b"]	100	kiwi

statement
SET spark.sql.ansi.enabled = false

query
SELECT sum(n), sum(d), corr(1, n) FROM VALUES (9000000000000000000, 99999999999999999999999999999999999999), (9000000000000000001, 1) t(n, d)
----
sum(n):bigint	sum(d):decimal(38,0)	corr(1, n):double
-446744073709551615	NULL	NULL
