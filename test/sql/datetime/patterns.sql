query
SELECT p, date_format(TIMESTAMP '2023-09-03 00:07:09.012345', p) f
FROM VALUES ('G y yy yyyyy'), ('Q QQ QQQ QQQQ'), ('M MM MMM MMMM'), ('d dd D DDD F E EEEE'), ('H k K h hh a'),
  ('m:ss.S SSS SSSSSSSSS'), ('X x xxx Z ZZZZ O VV z'), ("h 'o''clock' [yyyy]") AS v(p)
----
p:string	f:string
G y yy yyyyy	AD 2023 23 02023
Q QQ QQQ QQQQ	3 03 Q3 3rd quarter
M MM MMM MMMM	9 09 Sep September
d dd D DDD F E EEEE	3 03 246 246 3 Sun Sunday
H k K h hh a	0 24 0 12 12 AM
m:ss.S SSS SSSSSSSSS	7:09.0 012 012345000
X x xxx Z ZZZZ O VV z	Z +00 +00:00 +0000 GMT GMT UTC UTC
h 'o''clock' [yyyy]	12 o'clock 2023

query
SELECT d, date_format(d, 'yyyy y yy'), date_format(d, 'yyyy G')
FROM VALUES (DATE '-0044-03-15'), (DATE '+12345-01-01') AS v(d)
----
d:date	date_format(d, yyyy y yy):string	date_format(d, yyyy G):string
-0044-03-15	-0044 -44 44	0045 BC
+12345-01-01	+12345 12345 45	+12345 AD

query
SELECT s, p, try_to_timestamp(s, p) t
FROM VALUES ('20230903', 'yyyyMMdd'), ('2023903', 'yyyyMdd'), ('3/9/23', 'd/M/yy'), ('3/9/23', 'dd/MM/yy'),
  ('3/9/2023', 'd/M/yy'), ('03SEP2023', 'ddMMMyyyy'), ('3 Sep', 'd MMMM'), ('12:05 am', 'hh:mm a'), ('13:05 AM',
  'HH:mm a'), ('24', 'k'), ('24', 'H'), ('2023-246', 'yyyy-DDD'), ('2023-08-246', 'yyyy-MM-DDD'), ('44 BC', 'y G'),
  ('+12345', 'yyyy'), ('12345', 'yyyy'), ('9.5', 's.SSS'), ('2023', 'yyyy[-MM]'), ('2023-13', 'yyyy[-MM][-dd]'),
  ('2023 ', 'yyyy'), ('10 +0530', 'HH X'), ('10 GMT-8', 'HH O'), ('10 Asia/Tokyo', 'HH VV'), ('10 PST', 'HH z'),
  ('10 Japan Standard Time', 'HH zzzz'), ('2023-02-29', 'yyyy-MM-dd') AS v(s, p)
----
s:string	p:string	t:timestamp
20230903	yyyyMMdd	2023-09-03 00:00:00
2023903	yyyyMdd	NULL
3/9/23	d/M/yy	2023-09-03 00:00:00
3/9/23	dd/MM/yy	NULL
3/9/2023	d/M/yy	NULL
03SEP2023	ddMMMyyyy	2023-09-03 00:00:00
3 Sep	d MMMM	NULL
12:05 am	hh:mm a	1970-01-01 00:05:00
13:05 AM	HH:mm a	NULL
24	k	1970-01-01 00:00:00
24	H	NULL
2023-246	yyyy-DDD	2023-09-03 00:00:00
2023-08-246	yyyy-MM-DDD	NULL
44 BC	y G	-0043-01-01 00:00:00
+12345	yyyy	+12345-01-01 00:00:00
12345	yyyy	NULL
9.5	s.SSS	1970-01-01 00:00:09.5
2023	yyyy[-MM]	2023-01-01 00:00:00
2023-13	yyyy[-MM][-dd]	NULL
2023 	yyyy	NULL
10 +0530	HH X	1970-01-01 04:30:00
10 GMT-8	HH O	1970-01-01 18:00:00
10 Asia/Tokyo	HH VV	1970-01-01 01:00:00
10 PST	HH z	1970-01-01 18:00:00
10 Japan Standard Time	HH zzzz	1970-01-01 01:00:00
2023-02-29	yyyy-MM-dd	NULL

query
SELECT to_date(20230903, 'yyyyMMdd'), to_timestamp(86400.5), to_timestamp_ntz('10 +05', 'HH X'),
  unix_timestamp('1970-01-02', 'yyyy-MM-dd'), to_date('2023-09-03 x')
----
to_date(20230903, yyyyMMdd):date	to_timestamp(86400.5):timestamp	to_timestamp_ntz(10 +05, HH X):timestamp_ntz	unix_timestamp(1970-01-02, yyyy-MM-dd):bigint	to_date(2023-09-03 x):date
2023-09-03	1970-01-02 00:00:00.5	1970-01-01 10:00:00	86400	2023-09-03

error CANNOT_PARSE_TIMESTAMP try_to_date
SELECT to_date('03.09.2023', 'yyyy-MM-dd')

error CANNOT_PARSE_TIMESTAMP '25:00'
SELECT to_timestamp('25:00', 'HH:mm')

error INCONSISTENT_BEHAVIOR_CROSS_VERSION use y for years
SELECT date_format(current_date(), 'YYYY-MM-dd')

error INVALID_DATETIME_PATTERN
SELECT date_format(current_date(), 'yyyy-MM-ddTHH')

error INVALID_DATETIME_PATTERN
SELECT to_date('2023 1', 'yyyy Q')

statement
SET spark.sql.ansi.enabled=false

query
SELECT to_date('x', 'yyyy'), to_timestamp('x'), unix_timestamp('x')
----
to_date(x, yyyy):date	to_timestamp(x):timestamp	unix_timestamp(x, yyyy-MM-dd HH:mm:ss):bigint
NULL	NULL	NULL
