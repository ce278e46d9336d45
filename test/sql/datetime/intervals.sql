query
SELECT INTERVAL 3 WEEKS -1 HOUR, INTERVAL '2 years -1 month', INTERVAL -'-5 6:7' DAY TO MINUTE,
  INTERVAL '100:00.5' MINUTE TO SECOND, INTERVAL 1500 MILLISECONDS
----
INTERVAL '20 23' DAY TO HOUR:interval day to hour	INTERVAL '1-11' YEAR TO MONTH:interval year to month	INTERVAL '5 06:07' DAY TO MINUTE:interval day to minute	INTERVAL '100:00.5' MINUTE TO SECOND:interval minute to second	INTERVAL '01.5' SECOND:interval second
20 23:00:00.000000000	1-11	5 06:07:00.000000000	0 01:40:00.500000000	0 00:00:01.500000000

query
SELECT s, try_cast(s AS INTERVAL DAY TO HOUR) a, try_cast(s AS INTERVAL MONTH) b, try_cast(s AS INTERVAL) c
FROM VALUES ('3 04'), ('3 24'), ("INTERVAL -'-3 4' DAY TO HOUR"), ('30'), ('1 year -2.5 seconds'), ('1.5 days'),
  ('') AS v(s)
----
s:string	a:interval day to hour	b:interval month	c:interval
3 04	3 04:00:00.000000000	NULL	NULL
3 24	NULL	NULL	NULL
INTERVAL -'-3 4' DAY TO HOUR	3 04:00:00.000000000	NULL	NULL
30	NULL	2-6	NULL
1 year -2.5 seconds	NULL	NULL	1 years -2.5 seconds
1.5 days	NULL	NULL	NULL
	NULL	NULL	NULL

query
SELECT n, INTERVAL 3 MONTHS * n, INTERVAL 3 MONTHS / n, n * INTERVAL 3 MICROSECONDS, INTERVAL 1 DAY / double(n),
  make_interval(0, 3, 0, 3) * n
FROM VALUES (0.5), (-2.0), (7.0), (NULL) AS v(n)
----
n:decimal(2,1)	(INTERVAL '3' MONTH * n):interval year to month	(INTERVAL '3' MONTH / n):interval year to month	(INTERVAL '00.000003' SECOND * n):interval day to second	(INTERVAL '1' DAY / n):interval day to second	multiply_interval(make_interval(0, 3, 0, 3, 0, 0, 0.000000), n):interval
0.5	0-2	0-6	0 00:00:00.000002000	2 00:00:00.000000000	1 months 1 days 12 hours
-2.0	-0-6	-0-2	-0 00:00:00.000006000	-0 12:00:00.000000000	-6 months -6 days
7.0	1-9	0-0	0 00:00:00.000021000	0 03:25:42.857143000	1 years 9 months 21 days
NULL	NULL	NULL	NULL	NULL	NULL

query
SELECT INTERVAL 1 YEAR + INTERVAL 2 MONTHS, INTERVAL 1 DAY - INTERVAL 1 MINUTE, make_interval(1) - make_interval(0,
  1, 1), '2023-01-01' + INTERVAL 36 HOURS
----
(INTERVAL '1' YEAR + INTERVAL '2' MONTH):interval year to month	(INTERVAL '1' DAY - INTERVAL '01' MINUTE):interval day to minute	(make_interval(1, 0, 0, 0, 0, 0, 0.000000) - make_interval(0, 1, 1, 0, 0, 0, 0.000000)):interval	2023-01-01 + INTERVAL '36' HOUR:string
1-2	0 23:59:00.000000000	11 months -7 days	2023-01-02 12:00:00

query
SELECT extract(DAY FROM i), extract(HOUR FROM i), extract(MINUTE FROM i), extract(SECOND FROM i)
FROM VALUES (INTERVAL '-9 08:07:06.5' DAY TO SECOND), (make_dt_interval(106751991, 4, 0, 54.775807)) AS v(i)
----
extract(DAY FROM i):int	extract(HOUR FROM i):tinyint	extract(MINUTE FROM i):tinyint	extract(SECOND FROM i):decimal(8,6)
-9	-8	-7	-6.500000
106751991	4	0	54.775807

error INVALID_EXTRACT_FIELD
SELECT extract(MONTH FROM INTERVAL 3 YEARS)

error INTERVAL_DIVIDED_BY_ZERO
SELECT INTERVAL 3 DAYS / 0

error INTERVAL_ARITHMETIC_OVERFLOW
SELECT make_ym_interval(178956970, 7) + INTERVAL 1 MONTH

error INVALID_INTERVAL_FORMAT
SELECT INTERVAL '3 25' DAY TO HOUR

error INVALID_TYPED_LITERAL
SELECT INTERVAL '3 fortnights'

error DATATYPE_MISMATCH
SELECT INTERVAL 1 MONTH + INTERVAL 1 DAY
