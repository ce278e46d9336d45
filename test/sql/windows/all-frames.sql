# Every kind of frame, over ties, gaps and NULLs.
statement
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES
  (1, 'a', 1, 10), (2, 'a', 2, NULL), (3, 'a', 2, 30), (4, 'a', 5, -4), (5, 'a', NULL, 50), (6, 'a', 6, 6), (7, 'b', 3, NULL), (8, NULL, 1, 8), (9, NULL, 1, 9) t(id, g, k, v)

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND 2 PRECEDING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	NULL	NULL	NULL	NULL	NULL	[]
9	NULL	NULL	NULL	NULL	NULL	[]
1	NULL	NULL	NULL	NULL	NULL	[]
2	NULL	NULL	NULL	NULL	NULL	[]
3	10	10	10	10	NULL	[10]
4	10	10	10	NULL	NULL	[10]
5	40	10	10	30	NULL	[10,30]
6	36	-4	10	-4	NULL	[10,30,-4]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	NULL	NULL	NULL	NULL	NULL	[]
9	8	8	8	8	NULL	[8]
1	NULL	NULL	NULL	NULL	NULL	[]
2	10	10	10	10	NULL	[10]
3	10	10	10	NULL	NULL	[10]
4	40	10	10	30	NULL	[10,30]
5	36	-4	10	-4	NULL	[10,30,-4]
6	86	-4	10	50	NULL	[10,30,-4,50]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	8	8	8	8	NULL	[8]
9	17	8	8	9	9	[8,9]
1	10	10	10	10	NULL	[10]
2	10	10	10	NULL	NULL	[10]
3	40	10	10	30	NULL	[10,30]
4	36	-4	10	-4	NULL	[10,30,-4]
5	86	-4	10	50	NULL	[10,30,-4,50]
6	92	-4	10	6	NULL	[10,30,-4,50,6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND 1 FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	17	8	8	9	9	[8,9]
9	17	8	8	9	9	[8,9]
1	10	10	10	NULL	NULL	[10]
2	40	10	10	30	NULL	[10,30]
3	36	-4	10	-4	NULL	[10,30,-4]
4	86	-4	10	50	NULL	[10,30,-4,50]
5	92	-4	10	6	NULL	[10,30,-4,50,6]
6	92	-4	10	6	NULL	[10,30,-4,50,6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND 3 FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	17	8	8	9	9	[8,9]
9	17	8	8	9	9	[8,9]
1	36	-4	10	-4	NULL	[10,30,-4]
2	86	-4	10	50	NULL	[10,30,-4,50]
3	92	-4	10	6	NULL	[10,30,-4,50,6]
4	92	-4	10	6	NULL	[10,30,-4,50,6]
5	92	-4	10	6	NULL	[10,30,-4,50,6]
6	92	-4	10	6	NULL	[10,30,-4,50,6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	17	8	8	9	9	[8,9]
9	17	8	8	9	9	[8,9]
1	92	-4	10	6	NULL	[10,30,-4,50,6]
2	92	-4	10	6	NULL	[10,30,-4,50,6]
3	92	-4	10	6	NULL	[10,30,-4,50,6]
4	92	-4	10	6	NULL	[10,30,-4,50,6]
5	92	-4	10	6	NULL	[10,30,-4,50,6]
6	92	-4	10	6	NULL	[10,30,-4,50,6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 2 PRECEDING AND 2 PRECEDING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	NULL	NULL	NULL	NULL	NULL	[]
9	NULL	NULL	NULL	NULL	NULL	[]
1	NULL	NULL	NULL	NULL	NULL	[]
2	NULL	NULL	NULL	NULL	NULL	[]
3	10	10	10	10	NULL	[10]
4	NULL	NULL	NULL	NULL	NULL	[]
5	30	30	30	30	NULL	[30]
6	-4	-4	-4	-4	NULL	[-4]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	NULL	NULL	NULL	NULL	NULL	[]
9	8	8	8	8	NULL	[8]
1	NULL	NULL	NULL	NULL	NULL	[]
2	10	10	10	10	NULL	[10]
3	10	10	10	NULL	NULL	[10]
4	30	30	30	30	30	[30]
5	26	-4	30	-4	-4	[30,-4]
6	46	-4	-4	50	50	[-4,50]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 2 PRECEDING AND CURRENT ROW)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	8	8	8	8	NULL	[8]
9	17	8	8	9	9	[8,9]
1	10	10	10	10	NULL	[10]
2	10	10	10	NULL	NULL	[10]
3	40	10	10	30	NULL	[10,30]
4	26	-4	30	-4	30	[30,-4]
5	76	-4	30	50	-4	[30,-4,50]
6	52	-4	-4	6	50	[-4,50,6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 2 PRECEDING AND 1 FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	17	8	8	9	9	[8,9]
9	17	8	8	9	9	[8,9]
1	10	10	10	NULL	NULL	[10]
2	40	10	10	30	NULL	[10,30]
3	36	-4	10	-4	NULL	[10,30,-4]
4	76	-4	30	50	30	[30,-4,50]
5	82	-4	30	6	-4	[30,-4,50,6]
6	52	-4	-4	6	50	[-4,50,6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 2 PRECEDING AND 3 FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	17	8	8	9	9	[8,9]
9	17	8	8	9	9	[8,9]
1	36	-4	10	-4	NULL	[10,30,-4]
2	86	-4	10	50	NULL	[10,30,-4,50]
3	92	-4	10	6	NULL	[10,30,-4,50,6]
4	82	-4	30	6	30	[30,-4,50,6]
5	82	-4	30	6	-4	[30,-4,50,6]
6	52	-4	-4	6	50	[-4,50,6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 2 PRECEDING AND UNBOUNDED FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	17	8	8	9	9	[8,9]
9	17	8	8	9	9	[8,9]
1	92	-4	10	6	NULL	[10,30,-4,50,6]
2	92	-4	10	6	NULL	[10,30,-4,50,6]
3	92	-4	10	6	NULL	[10,30,-4,50,6]
4	82	-4	30	6	30	[30,-4,50,6]
5	82	-4	30	6	-4	[30,-4,50,6]
6	52	-4	-4	6	50	[-4,50,6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 PRECEDING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	NULL	NULL	NULL	NULL	NULL	[]
9	8	8	8	8	NULL	[8]
1	NULL	NULL	NULL	NULL	NULL	[]
2	10	10	10	10	NULL	[10]
3	NULL	NULL	NULL	NULL	NULL	[]
4	30	30	30	30	NULL	[30]
5	-4	-4	-4	-4	NULL	[-4]
6	50	50	50	50	NULL	[50]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 1 PRECEDING AND CURRENT ROW)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	8	8	8	8	NULL	[8]
9	17	8	8	9	9	[8,9]
1	10	10	10	10	NULL	[10]
2	10	10	10	NULL	NULL	[10]
3	30	30	30	30	30	[30]
4	26	-4	30	-4	-4	[30,-4]
5	46	-4	-4	50	50	[-4,50]
6	56	6	50	6	6	[50,6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	17	8	8	9	9	[8,9]
9	17	8	8	9	9	[8,9]
1	10	10	10	NULL	NULL	[10]
2	40	10	10	30	NULL	[10,30]
3	26	-4	30	-4	30	[30,-4]
4	76	-4	30	50	-4	[30,-4,50]
5	52	-4	-4	6	50	[-4,50,6]
6	56	6	50	6	6	[50,6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 1 PRECEDING AND 3 FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	17	8	8	9	9	[8,9]
9	17	8	8	9	9	[8,9]
1	36	-4	10	-4	NULL	[10,30,-4]
2	86	-4	10	50	NULL	[10,30,-4,50]
3	82	-4	30	6	30	[30,-4,50,6]
4	82	-4	30	6	-4	[30,-4,50,6]
5	52	-4	-4	6	50	[-4,50,6]
6	56	6	50	6	6	[50,6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 1 PRECEDING AND UNBOUNDED FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	17	8	8	9	9	[8,9]
9	17	8	8	9	9	[8,9]
1	92	-4	10	6	NULL	[10,30,-4,50,6]
2	92	-4	10	6	NULL	[10,30,-4,50,6]
3	82	-4	30	6	30	[30,-4,50,6]
4	82	-4	30	6	-4	[30,-4,50,6]
5	52	-4	-4	6	50	[-4,50,6]
6	56	6	50	6	6	[50,6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN CURRENT ROW AND CURRENT ROW)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	8	8	8	8	NULL	[8]
9	9	9	9	9	NULL	[9]
1	10	10	10	10	NULL	[10]
2	NULL	NULL	NULL	NULL	NULL	[]
3	30	30	30	30	NULL	[30]
4	-4	-4	-4	-4	NULL	[-4]
5	50	50	50	50	NULL	[50]
6	6	6	6	6	NULL	[6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN CURRENT ROW AND 1 FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	17	8	8	9	9	[8,9]
9	9	9	9	9	NULL	[9]
1	10	10	10	NULL	NULL	[10]
2	30	30	30	30	30	[30]
3	26	-4	30	-4	-4	[30,-4]
4	46	-4	-4	50	50	[-4,50]
5	56	6	50	6	6	[50,6]
6	6	6	6	6	NULL	[6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN CURRENT ROW AND 3 FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	17	8	8	9	9	[8,9]
9	9	9	9	9	NULL	[9]
1	36	-4	10	-4	NULL	[10,30,-4]
2	76	-4	30	50	30	[30,-4,50]
3	82	-4	30	6	-4	[30,-4,50,6]
4	52	-4	-4	6	50	[-4,50,6]
5	56	6	50	6	6	[50,6]
6	6	6	6	6	NULL	[6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	17	8	8	9	9	[8,9]
9	9	9	9	9	NULL	[9]
1	92	-4	10	6	NULL	[10,30,-4,50,6]
2	82	-4	30	6	30	[30,-4,50,6]
3	82	-4	30	6	-4	[30,-4,50,6]
4	52	-4	-4	6	50	[-4,50,6]
5	56	6	50	6	6	[50,6]
6	6	6	6	6	NULL	[6]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 1 FOLLOWING AND 1 FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	9	9	9	9	NULL	[9]
9	NULL	NULL	NULL	NULL	NULL	[]
1	NULL	NULL	NULL	NULL	NULL	[]
2	30	30	30	30	NULL	[30]
3	-4	-4	-4	-4	NULL	[-4]
4	50	50	50	50	NULL	[50]
5	6	6	6	6	NULL	[6]
6	NULL	NULL	NULL	NULL	NULL	[]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 1 FOLLOWING AND 3 FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	9	9	9	9	NULL	[9]
9	NULL	NULL	NULL	NULL	NULL	[]
1	26	-4	30	-4	30	[30,-4]
2	76	-4	30	50	-4	[30,-4,50]
3	52	-4	-4	6	50	[-4,50,6]
4	56	6	50	6	6	[50,6]
5	6	6	6	6	NULL	[6]
6	NULL	NULL	NULL	NULL	NULL	[]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	9	9	9	9	NULL	[9]
9	NULL	NULL	NULL	NULL	NULL	[]
1	82	-4	30	6	30	[30,-4,50,6]
2	82	-4	30	6	-4	[30,-4,50,6]
3	52	-4	-4	6	50	[-4,50,6]
4	56	6	50	6	6	[50,6]
5	6	6	6	6	NULL	[6]
6	NULL	NULL	NULL	NULL	NULL	[]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 3 FOLLOWING AND 3 FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	NULL	NULL	NULL	NULL	NULL	[]
9	NULL	NULL	NULL	NULL	NULL	[]
1	-4	-4	-4	-4	NULL	[-4]
2	50	50	50	50	NULL	[50]
3	6	6	6	6	NULL	[6]
4	NULL	NULL	NULL	NULL	NULL	[]
5	NULL	NULL	NULL	NULL	NULL	[]
6	NULL	NULL	NULL	NULL	NULL	[]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, min(v) OVER w AS low, first(v, true) OVER w AS f, last(v) OVER w AS l, nth_value(v, 2) OVER w AS second, collect_list(v) OVER w AS list
FROM t WINDOW w AS (PARTITION BY g ORDER BY id ROWS BETWEEN 3 FOLLOWING AND UNBOUNDED FOLLOWING)
----
id:int	s:bigint	low:int	f:int	l:int	second:int	list:array<int>
8	NULL	NULL	NULL	NULL	NULL	[]
9	NULL	NULL	NULL	NULL	NULL	[]
1	52	-4	-4	6	50	[-4,50,6]
2	56	6	50	6	6	[50,6]
3	6	6	6	6	NULL	[6]
4	NULL	NULL	NULL	NULL	NULL	[]
5	NULL	NULL	NULL	NULL	NULL	[]
6	NULL	NULL	NULL	NULL	NULL	[]
7	NULL	NULL	NULL	NULL	NULL	[]

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k RANGE BETWEEN UNBOUNDED PRECEDING AND 2 PRECEDING)
----
id:int	s:bigint	n:bigint	low:int
8	NULL	0	NULL
9	NULL	0	NULL
5	50	1	50
1	50	1	50
2	50	1	50
3	50	1	50
4	90	4	10
6	90	4	10
7	NULL	0	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k DESC RANGE BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
----
id:int	s:bigint	n:bigint	low:int
8	NULL	0	NULL
9	NULL	0	NULL
6	NULL	0	NULL
4	6	1	6
2	2	2	-4
3	2	2	-4
1	32	4	-4
5	92	6	-4
7	NULL	0	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k NULLS LAST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
1	10	1	10
2	40	3	10
3	40	3	10
4	36	4	-4
6	42	5	-4
5	92	6	-4
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k DESC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND 1 FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
5	50	1	50
6	52	3	-4
4	52	3	-4
2	92	6	-4
3	92	6	-4
1	92	6	-4
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k RANGE BETWEEN UNBOUNDED PRECEDING AND 3 FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
5	50	1	50
1	90	4	10
2	86	5	-4
3	86	5	-4
4	92	6	-4
6	92	6	-4
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k DESC RANGE BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
6	92	6	-4
4	92	6	-4
2	92	6	-4
3	92	6	-4
1	92	6	-4
5	92	6	-4
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k NULLS LAST RANGE BETWEEN 2 PRECEDING AND 2 PRECEDING)
----
id:int	s:bigint	n:bigint	low:int
8	NULL	0	NULL
9	NULL	0	NULL
1	NULL	0	NULL
2	NULL	0	NULL
3	NULL	0	NULL
4	NULL	0	NULL
6	NULL	0	NULL
5	50	1	50
7	NULL	0	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k DESC NULLS FIRST RANGE BETWEEN 2 PRECEDING AND 1 PRECEDING)
----
id:int	s:bigint	n:bigint	low:int
8	NULL	0	NULL
9	NULL	0	NULL
5	50	1	50
6	NULL	0	NULL
4	6	1	6
2	NULL	0	NULL
3	NULL	0	NULL
1	30	2	30
7	NULL	0	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k RANGE BETWEEN 2 PRECEDING AND CURRENT ROW)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
5	50	1	50
1	10	1	10
2	40	3	10
3	40	3	10
4	-4	1	-4
6	2	2	-4
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k DESC RANGE BETWEEN 2 PRECEDING AND 1 FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
6	2	2	-4
4	2	2	-4
2	40	3	10
3	40	3	10
1	40	3	10
5	50	1	50
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k NULLS LAST RANGE BETWEEN 2 PRECEDING AND 3 FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
1	40	3	10
2	36	4	-4
3	36	4	-4
4	2	2	-4
6	2	2	-4
5	50	1	50
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k DESC NULLS FIRST RANGE BETWEEN 2 PRECEDING AND UNBOUNDED FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
5	92	6	-4
6	42	5	-4
4	42	5	-4
2	40	3	10
3	40	3	10
1	40	3	10
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k RANGE BETWEEN 1 PRECEDING AND 1 PRECEDING)
----
id:int	s:bigint	n:bigint	low:int
8	NULL	0	NULL
9	NULL	0	NULL
5	50	1	50
1	NULL	0	NULL
2	10	1	10
3	10	1	10
4	NULL	0	NULL
6	-4	1	-4
7	NULL	0	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k DESC RANGE BETWEEN 1 PRECEDING AND CURRENT ROW)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
6	6	1	6
4	2	2	-4
2	30	2	30
3	30	2	30
1	40	3	10
5	50	1	50
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k NULLS LAST RANGE BETWEEN 1 PRECEDING AND 1 FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
1	40	3	10
2	40	3	10
3	40	3	10
4	2	2	-4
6	2	2	-4
5	50	1	50
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k DESC NULLS FIRST RANGE BETWEEN 1 PRECEDING AND 3 FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
5	50	1	50
6	2	2	-4
4	32	4	-4
2	40	3	10
3	40	3	10
1	40	3	10
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k RANGE BETWEEN 1 PRECEDING AND UNBOUNDED FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
5	92	6	-4
1	42	5	-4
2	42	5	-4
3	42	5	-4
4	2	2	-4
6	2	2	-4
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k DESC RANGE BETWEEN CURRENT ROW AND CURRENT ROW)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
6	6	1	6
4	-4	1	-4
2	30	2	30
3	30	2	30
1	10	1	10
5	50	1	50
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k NULLS LAST RANGE BETWEEN CURRENT ROW AND 1 FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
1	40	3	10
2	30	2	30
3	30	2	30
4	2	2	-4
6	6	1	6
5	50	1	50
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k DESC NULLS FIRST RANGE BETWEEN CURRENT ROW AND 3 FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
5	50	1	50
6	2	2	-4
4	26	3	-4
2	40	3	10
3	40	3	10
1	10	1	10
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
5	92	6	-4
1	42	5	-4
2	32	4	-4
3	32	4	-4
4	2	2	-4
6	6	1	6
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k DESC RANGE BETWEEN 1 FOLLOWING AND 1 FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	NULL	0	NULL
9	NULL	0	NULL
6	-4	1	-4
4	NULL	0	NULL
2	10	1	10
3	10	1	10
1	NULL	0	NULL
5	50	1	50
7	NULL	0	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k NULLS LAST RANGE BETWEEN 1 FOLLOWING AND 3 FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	NULL	0	NULL
9	NULL	0	NULL
1	30	2	30
2	-4	1	-4
3	-4	1	-4
4	6	1	6
6	NULL	0	NULL
5	50	1	50
7	NULL	0	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k DESC NULLS FIRST RANGE BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	NULL	0	NULL
9	NULL	0	NULL
5	92	6	-4
6	36	4	-4
4	40	3	10
2	10	1	10
3	10	1	10
1	NULL	0	NULL
7	NULL	0	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k RANGE BETWEEN 3 FOLLOWING AND 3 FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	NULL	0	NULL
9	NULL	0	NULL
5	50	1	50
1	NULL	0	NULL
2	-4	1	-4
3	-4	1	-4
4	NULL	0	NULL
6	NULL	0	NULL
7	NULL	0	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k DESC RANGE BETWEEN 3 FOLLOWING AND UNBOUNDED FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	NULL	0	NULL
9	NULL	0	NULL
6	90	4	10
4	90	4	10
2	50	1	50
3	50	1	50
1	50	1	50
5	50	1	50
7	NULL	0	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k / 2 RANGE BETWEEN 0.5 PRECEDING AND 1.5 FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
5	50	1	50
1	40	3	10
2	36	4	-4
3	36	4	-4
4	2	2	-4
6	2	2	-4
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k * 1.5 DESC RANGE BETWEEN 1.5 PRECEDING AND CURRENT ROW)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
6	6	1	6
4	2	2	-4
2	30	2	30
3	30	2	30
1	40	3	10
5	50	1	50
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY date_add(DATE '2024-02-27', k) RANGE BETWEEN 1 PRECEDING AND 3 FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
5	50	1	50
1	40	3	10
2	36	4	-4
3	36	4	-4
4	2	2	-4
6	2	2	-4
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY date_add(DATE '2024-01-01', 15 * k) RANGE BETWEEN INTERVAL '1' MONTH PRECEDING AND CURRENT ROW)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
5	50	1	50
1	10	1	10
2	40	3	10
3	40	3	10
4	-4	1	-4
6	2	2	-4
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY timestamp_seconds(1800 * k) DESC RANGE BETWEEN INTERVAL '30' MINUTE PRECEDING AND INTERVAL '120' MINUTE FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
6	32	4	-4
4	42	5	-4
2	40	3	10
3	40	3	10
1	40	3	10
5	50	1	50
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY k, v RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)
----
id:int	s:bigint	n:bigint	low:int
8	8	1	8
9	17	2	8
5	50	1	50
1	60	2	10
2	60	3	10
3	90	4	10
4	86	5	-4
6	92	6	-4
7	NULL	1	NULL

query
SELECT id, sum(v) OVER w AS s, count(*) OVER w AS n, min(v) OVER w AS low
FROM t WINDOW w AS (PARTITION BY g ORDER BY string(k) RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING)
----
id:int	s:bigint	n:bigint	low:int
8	17	2	8
9	17	2	8
5	92	6	-4
1	42	5	-4
2	32	4	-4
3	32	4	-4
4	2	2	-4
6	6	1	6
7	NULL	1	NULL
