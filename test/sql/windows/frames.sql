statement
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES (1, 'a', 1, 10), (2, 'a', 2, NULL), (3, 'a', 2, 30), (4, 'a', 5, 5), (5, 'a', NULL, 7),
  (6, 'b', 1, NULL), (7, 'b', 3, 2), (8, NULL, 4, 9) t(id, k, o, v)

query
SELECT id, rank() OVER w a, dense_rank() OVER w b, percent_rank() OVER w c, cume_dist() OVER w d, sum(v) OVER w e, min(v) OVER w f, count(v) OVER w g FROM t WINDOW w AS (PARTITION BY k ORDER BY o)
----
id:int	a:int	b:int	c:double	d:double	e:bigint	f:int	g:bigint
8	1	1	0.0	1.0	9	9	1
5	1	1	0.0	0.2	7	7	1
1	2	2	0.25	0.4	17	7	2
2	3	3	0.5	0.8	47	7	3
3	3	3	0.5	0.8	47	7	3
4	5	4	1.0	1.0	52	5	4
6	1	1	0.0	0.5	NULL	NULL	0
7	2	2	1.0	1.0	2	2	1

query
SELECT id, row_number() OVER w a, ntile(3) OVER w b, lag(v) OVER w c, lead(v, 2, -id) OVER w d, lag(v) IGNORE NULLS OVER w e, lead(v) IGNORE NULLS OVER w f,
  nth_value(v, 2) IGNORE NULLS OVER w g, last(v, true) OVER w h, first(v) OVER w i FROM t WINDOW w AS (PARTITION BY k ORDER BY id)
----
id:int	a:int	b:int	c:int	d:int	e:int	f:int	g:int	h:int	i:int
8	1	1	NULL	-8	NULL	NULL	NULL	9	9
1	1	1	NULL	30	NULL	30	NULL	10	10
2	2	1	10	5	10	30	NULL	10	10
3	3	2	NULL	7	10	5	30	30	10
4	4	2	30	-4	30	7	30	5	10
5	5	3	5	-5	5	NULL	30	7	10
6	1	1	NULL	-6	NULL	2	NULL	NULL	NULL
7	2	2	NULL	-7	NULL	NULL	NULL	2	NULL

query
SELECT id, sum(v) OVER (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) a, collect_list(v) OVER (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 3 FOLLOWING) b,
  max(v) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) c, count(*) OVER (ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND 2 PRECEDING) d, avg(v) OVER (PARTITION BY k) e FROM t
----
id:int	a:bigint	b:array<int>	c:int	d:bigint	e:double
8	11	[]	9	6	9.0
1	10	[30,5]	30	0	13.0
2	40	[5,7]	30	0	13.0
3	35	[7]	30	1	13.0
4	42	[2]	9	2	13.0
5	12	[2,9]	9	3	13.0
6	9	[9]	9	4	2.0
7	11	[]	9	5	2.0

query
SELECT id, sum(v) OVER (ORDER BY o RANGE BETWEEN 1 PRECEDING AND CURRENT ROW) a, count(*) OVER (ORDER BY o DESC RANGE BETWEEN 1 FOLLOWING AND 2 FOLLOWING) b,
  count(*) OVER (ORDER BY o * 0.5 NULLS LAST RANGE BETWEEN 0.5 PRECEDING AND UNBOUNDED FOLLOWING) c FROM t
----
id:int	a:bigint	b:bigint	c:bigint
1	10	0	8
6	10	0	8
2	40	2	8
3	40	2	8
7	32	4	6
8	11	3	4
4	14	2	3
5	7	1	1

query
SELECT id, count(*) OVER (ORDER BY DATE '2024-02-27' + o RANGE BETWEEN 2 PRECEDING AND CURRENT ROW) a,
  count(*) OVER (ORDER BY timestamp_seconds(o * 3600) RANGE BETWEEN INTERVAL 90 MINUTES PRECEDING AND CURRENT ROW) b FROM t
----
id:int	a:bigint	b:bigint
5	1	1
1	2	2
6	2	2
2	4	4
3	4	4
7	5	3
8	4	2
4	3	2

# Long frames are put together from partial states, in order.
query
SELECT sum(a), sum(b), sum(c), sum(hash(d)) FROM (SELECT sum(id) OVER w a, min(id * 7919 % 1000) OVER w b, last(nullif(id % 5, 0), true) OVER w c, collect_list(id) OVER w d
  FROM range(400) WINDOW w AS (ORDER BY id ROWS BETWEEN 150 PRECEDING AND 70 FOLLOWING))
----
sum(a):bigint	sum(b):bigint	sum(c):bigint	sum(hash(d)):bigint
13622445	1202	1204	-29396369577

query
SELECT sum(a) FROM (SELECT sum(id * id) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) a FROM range(5000))
----
sum(a):bigint
156229160417500

query
SELECT id FROM (SELECT id, row_number() OVER (PARTITION BY k ORDER BY o DESC, id) n FROM t) WHERE n = 1
----
id:int
8
4
7

query
SELECT id, n FROM (SELECT id, rank() OVER (PARTITION BY k ORDER BY o NULLS LAST) n FROM t) WHERE n <= 2
----
id:int	n:int
8	1
1	1
2	2
3	2
6	1
7	2

query
SELECT count(*), sum(id) FROM (SELECT id, dense_rank() OVER (PARTITION BY id % 50 ORDER BY id * 31 % 97) n FROM range(3000)) WHERE n <= 3
----
count(1):bigint	sum(id):bigint
150	219975
