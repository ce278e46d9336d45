statement
CREATE TEMPORARY VIEW dates AS SELECT *
FROM VALUES (DATE '2024-02-29'), (DATE '2021-01-03'), (DATE '1900-02-28'), (DATE '1582-10-10'), (DATE '0000-12-31'),
  (DATE '-0044-03-15'), (DATE '+12345-12-30'), (NULL) AS t(d)

query
SELECT d, year(d), quarter(d), month(d), day(d), dayofyear(d), dayofweek(d), weekday(d), weekofyear(d), dayname(d),
  monthname(d)
FROM dates
----
d:date	year(d):int	quarter(d):int	month(d):int	day(d):int	dayofyear(d):int	dayofweek(d):int	weekday(d):int	weekofyear(d):int	dayname(d):string	monthname(d):string
2024-02-29	2024	1	2	29	60	5	3	9	Thu	Feb
2021-01-03	2021	1	1	3	3	1	6	53	Sun	Jan
1900-02-28	1900	1	2	28	59	4	2	9	Wed	Feb
1582-10-10	1582	4	10	10	283	1	6	40	Sun	Oct
0000-12-31	0	4	12	31	366	1	6	52	Sun	Dec
-0044-03-15	-44	1	3	15	75	5	3	11	Thu	Mar
+12345-12-30	12345	4	12	30	364	1	6	52	Sun	Dec
NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL

query
SELECT d, extract(YEAROFWEEK FROM d), extract(DOW_ISO FROM d), date_part('doy', d), datepart('secs', d) FROM dates
----
d:date	extract(YEAROFWEEK FROM d):int	extract(DOW_ISO FROM d):int	date_part(doy, d):int	datepart(secs FROM d):decimal(8,6)
2024-02-29	2024	4	60	0.000000
2021-01-03	2020	7	3	0.000000
1900-02-28	1900	3	59	0.000000
1582-10-10	1582	7	283	0.000000
0000-12-31	0	7	366	0.000000
-0044-03-15	-44	4	75	0.000000
+12345-12-30	12345	7	364	0.000000
NULL	NULL	NULL	NULL	NULL

query
SELECT d, last_day(d), next_day(d, 'th'), add_months(d, 12), add_months(d, -1), date_add(d, 366), date_sub(d, 1Y),
  datediff(d, '2000-01-01')
FROM dates
----
d:date	last_day(d):date	next_day(d, th):date	add_months(d, 12):date	add_months(d, -1):date	date_add(d, 366):date	date_sub(d, 1):date	datediff(d, 2000-01-01):int
2024-02-29	2024-02-29	2024-03-07	2025-02-28	2024-01-29	2025-03-01	2024-02-28	8825
2021-01-03	2021-01-31	2021-01-07	2022-01-03	2020-12-03	2022-01-04	2021-01-02	7673
1900-02-28	1900-02-28	1900-03-01	1901-02-28	1900-01-28	1901-03-01	1900-02-27	-36466
1582-10-10	1582-10-31	1582-10-14	1583-10-10	1582-09-10	1583-10-11	1582-10-09	-152389
0000-12-31	0000-12-31	0001-01-04	0001-12-31	0000-11-30	0002-01-01	0000-12-30	-730120
-0044-03-15	-0044-03-31	-0044-03-22	-0043-03-15	-0044-02-15	-0043-03-16	-0044-03-14	-746482
+12345-12-30	+12345-12-31	+12346-01-03	+12346-12-30	+12345-11-30	+12346-12-31	+12345-12-29	3778797
NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL

query
SELECT d, trunc(d, 'week'), trunc(d, 'MM'), trunc(d, 'quarter'), trunc(d, 'yy'), trunc(d, 'day') FROM dates
----
d:date	trunc(d, week):date	trunc(d, MM):date	trunc(d, quarter):date	trunc(d, yy):date	trunc(d, day):date
2024-02-29	2024-02-26	2024-02-01	2024-01-01	2024-01-01	NULL
2021-01-03	2020-12-28	2021-01-01	2021-01-01	2021-01-01	NULL
1900-02-28	1900-02-26	1900-02-01	1900-01-01	1900-01-01	NULL
1582-10-10	1582-10-04	1582-10-01	1582-10-01	1582-01-01	NULL
0000-12-31	0000-12-25	0000-12-01	0000-10-01	0000-01-01	NULL
-0044-03-15	-0044-03-12	-0044-03-01	-0044-01-01	-0044-01-01	NULL
+12345-12-30	+12345-12-24	+12345-12-01	+12345-10-01	+12345-01-01	NULL
NULL	NULL	NULL	NULL	NULL	NULL

query
SELECT d, unix_date(d), date_from_unix_date(unix_date(d) + 1), make_date(year(d), month(d), 1) FROM dates
----
d:date	unix_date(d):int	date_from_unix_date((unix_date(d) + 1)):date	make_date(year(d), month(d), 1):date
2024-02-29	19782	2024-03-01	2024-02-01
2021-01-03	18630	2021-01-04	2021-01-01
1900-02-28	-25509	1900-03-01	1900-02-01
1582-10-10	-141432	1582-10-11	1582-10-01
0000-12-31	-719163	0001-01-01	0000-12-01
-0044-03-15	-735525	-0044-03-16	-0044-03-01
+12345-12-30	3789754	+12345-12-31	+12345-12-01
NULL	NULL	NULL	NULL

# The name of the column shows what an operator on a date stands for.
query
SELECT d + 1, 2 + d, d - 1, d + INTERVAL 2 DAYS, d - INTERVAL 2 DAYS, d + INTERVAL 1 HOUR, INTERVAL 1 YEAR + d,
  d - DATE '2024-01-01', d + NULL
FROM dates
----
date_add(d, 1):date	date_add(d, 2):date	date_sub(d, 1):date	date_add(d, extractansiintervaldays(INTERVAL '2' DAY)):date	date_add(d, (- extractansiintervaldays(INTERVAL '2' DAY))):date	d + INTERVAL '01' HOUR:timestamp	d + INTERVAL '1' YEAR:date	(d - DATE '2024-01-01'):interval day	d + NULL:timestamp
2024-03-01	2024-03-02	2024-02-28	2024-03-02	2024-02-27	2024-02-29 01:00:00	2025-02-28	59 00:00:00.000000000	NULL
2021-01-04	2021-01-05	2021-01-02	2021-01-05	2021-01-01	2021-01-03 01:00:00	2022-01-03	-1093 00:00:00.000000000	NULL
1900-03-01	1900-03-02	1900-02-27	1900-03-02	1900-02-26	1900-02-28 01:00:00	1901-02-28	-45232 00:00:00.000000000	NULL
1582-10-11	1582-10-12	1582-10-09	1582-10-12	1582-10-08	1582-10-10 01:00:00	1583-10-10	-161155 00:00:00.000000000	NULL
0001-01-01	0001-01-02	0000-12-30	0001-01-02	0000-12-29	0000-12-31 01:00:00	0001-12-31	-738886 00:00:00.000000000	NULL
-0044-03-16	-0044-03-17	-0044-03-14	-0044-03-17	-0044-03-13	-0044-03-15 01:00:00	-0043-03-15	-755248 00:00:00.000000000	NULL
+12345-12-31	+12346-01-01	+12345-12-29	+12346-01-01	+12345-12-28	+12345-12-30 01:00:00	+12346-12-30	3770031 00:00:00.000000000	NULL
NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL

query
SELECT s, try_cast(s AS DATE) d, try_cast(s AS TIMESTAMP) t, try_cast(s AS TIMESTAMP_NTZ) n
FROM VALUES ('2023'), ('2023-7'), ('2023-7-4T'), ('2023-07-04 9'), ('2023-07-04 9:5Z'),
  ('2023-07-04 09:05:01.1234567 +1'), ('2023-07-04T09:05:01 Asia/Tokyo'), ('2023-07-04 09:05:01 asia/tokyo'),
  ('2023-07-04 24:00:00'), ('2023-02-29'), ('023-07-04'), ('294247-01-10 04:00:54.775807'),
  ('294247-01-10 04:00:54.775808'), ('20230704') AS t(s)
----
s:string	d:date	t:timestamp	n:timestamp_ntz
2023	2023-01-01	2023-01-01 00:00:00	2023-01-01 00:00:00
2023-7	2023-07-01	2023-07-01 00:00:00	2023-07-01 00:00:00
2023-7-4T	2023-07-04	NULL	NULL
2023-07-04 9	2023-07-04	2023-07-04 09:00:00	2023-07-04 09:00:00
2023-07-04 9:5Z	2023-07-04	NULL	NULL
2023-07-04 09:05:01.1234567 +1	2023-07-04	2023-07-04 08:05:01.123456	2023-07-04 09:05:01.123456
2023-07-04T09:05:01 Asia/Tokyo	2023-07-04	2023-07-04 00:05:01	2023-07-04 09:05:01
2023-07-04 09:05:01 asia/tokyo	2023-07-04	NULL	NULL
2023-07-04 24:00:00	2023-07-04	NULL	NULL
2023-02-29	NULL	NULL	NULL
023-07-04	NULL	NULL	NULL
294247-01-10 04:00:54.775807	+294247-01-10	+294247-01-10 04:00:54.775807	+294247-01-10 04:00:54.775807
294247-01-10 04:00:54.775808	+294247-01-10	NULL	NULL
20230704	NULL	NULL	NULL

query
SELECT make_timestamp(2016, 12, 31, 23, 59, s), try_make_timestamp(2016, 12, 31, 23, 59, s + 0.5)
FROM VALUES (0), (60) AS t(s)
----
make_timestamp(2016, 12, 31, 23, 59, s):timestamp	try_make_timestamp(2016, 12, 31, 23, 59, (s + 0.5)):timestamp
2016-12-31 23:59:00	2016-12-31 23:59:00.5
2017-01-01 00:00:00	NULL

query
SELECT timestamp_seconds(-1.5), timestamp_seconds(double('NaN')), unix_seconds(timestamp_millis(-1)),
  unix_timestamp(timestamp_millis(-1))
----
timestamp_seconds(-1.5):timestamp	timestamp_seconds(NaN):timestamp	unix_seconds(timestamp_millis(-1)):bigint	unix_timestamp(timestamp_millis(-1), yyyy-MM-dd HH:mm:ss):bigint
1969-12-31 23:59:58.5	NULL	-1	0

error DATETIME_FIELD_OUT_OF_BOUNDS
SELECT make_date(2023, 2, 29)

error INVALID_FRACTION_OF_SECOND
SELECT make_timestamp(2016, 12, 31, 23, 59, 60.5)

error ILLEGAL_DAY_OF_WEEK
SELECT next_day(d, 'someday') FROM dates

error INVALID_EXTRACT_FIELD
SELECT extract(CENTURY FROM d) FROM dates

error DATATYPE_MISMATCH
SELECT date_add(d, 1L) FROM dates

error DATETIME_OVERFLOW
SELECT timestampadd(YEAR, 300000, d) FROM dates

error INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION
SELECT d + make_interval(0, 0, 0, 0, 1) FROM dates

statement
SET spark.sql.ansi.enabled=false

query
SELECT make_date(2023, 2, 29), make_timestamp(2023, 1, 1, 24, 0, 0), next_day('2023-01-01', 'someday'),
  DATE '2023-01-01' + make_interval(0, 0, 0, 0, 25)
----
make_date(2023, 2, 29):date	make_timestamp(2023, 1, 1, 24, 0, 0):timestamp	next_day(2023-01-01, someday):date	DATE '2023-01-01' + make_interval(0, 0, 0, 0, 25, 0, 0.000000):date
NULL	NULL	NULL	2023-01-02
