statement
SET spark.sql.timeType.enabled = true

query
SELECT TIME'1:2:3.1234567', TIME'12:00', TIME'T10:11:12', TIME'01:02:03 PM', TIME'12:00 am', TIME' 1:2 ', TIME'23:59:59.'
----
TIME '01:02:03.123456':time(6)	TIME '12:00:00':time(6)	TIME '10:11:12':time(6)	TIME '13:02:03':time(6)	TIME '00:00:00':time(6)	TIME '01:02:00':time(6)	TIME '23:59:59':time(6)
01:02:03.123456	12:00:00	10:11:12	13:02:03	00:00:00	01:02:00	23:59:59

query
SELECT try_cast('10' as time), try_cast('10:' as time), try_cast('2020-01-01 10:00:00' as time), try_cast('10:00:00Z' as time), try_cast('24:00' as time), try_cast('1:00PM' as time), try_cast('T10' as time)
----
TRY_CAST(10 AS TIME(6)):time(6)	TRY_CAST(10: AS TIME(6)):time(6)	TRY_CAST(2020-01-01 10:00:00 AS TIME(6)):time(6)	TRY_CAST(10:00:00Z AS TIME(6)):time(6)	TRY_CAST(24:00 AS TIME(6)):time(6)	TRY_CAST(1:00PM AS TIME(6)):time(6)	TRY_CAST(T10 AS TIME(6)):time(6)
NULL	NULL	NULL	NULL	NULL	13:00:00	10:00:00

query
SELECT cast('10:00:00.987654' as time(2)), cast(TIME'10:00:00.987654' as time(0)), cast(TIME'10:00:00.9' as string), cast('10:00' as time without time zone)
----
CAST(10:00:00.987654 AS TIME(2)):time(2)	CAST(TIME '10:00:00.987654' AS TIME(0)):time(0)	CAST(TIME '10:00:00.9' AS STRING):string	CAST(10:00 AS TIME(6)):time(6)
10:00:00.987654	10:00:00	10:00:00.9	10:00:00

query
SELECT cast(TIME'10:00:01.9' as int), cast(TIME'10:00:01.95' as decimal(6,1)), cast(TIME'10:00:01.9' as bigint), try_cast(TIME'10:00:01' as tinyint)
----
CAST(TIME '10:00:01.9' AS INT):int	CAST(TIME '10:00:01.95' AS DECIMAL(6,1)):decimal(6,1)	CAST(TIME '10:00:01.9' AS BIGINT):bigint	TRY_CAST(TIME '10:00:01' AS TINYINT):tinyint
36001	36002.0	36001	NULL

error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION
SELECT cast(TIME'10:00:01.9' as double)

error CAST_OVERFLOW
SELECT cast(TIME'10:00:01.9' as tinyint)

error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION
SELECT cast(1 as time)

query
SELECT make_time(1,2,3.5), make_time(null,1,1), make_time('1','2','3')
----
make_time(1, 2, 3.5):time(6)	make_time(NULL, 1, 1):time(6)	make_time(1, 2, 3):time(6)
01:02:03.5	NULL	01:02:03

query
SELECT to_time('10:11:12'), to_time('10.11 PM','hh.mm a'), try_to_time('x'), try_to_time('25','HH'), to_time('10',null), to_time('12.5','ss.S')
----
to_time(10:11:12):time(6)	to_time(10.11 PM, hh.mm a):time(6)	try_to_time(to_time(x)):time(6)	try_to_time(to_time(25, HH)):time(6)	to_time(10, NULL):time(6)	to_time(12.5, ss.S):time(6)
10:11:12	22:11:00	NULL	NULL	NULL	00:00:12.5

query
SELECT hour(TIME'10:11:12.5'), minute(TIME'10:11:12.5'), second(TIME'10:11:12.5'), extract(second from TIME'10:11:12.5'), date_part('h',TIME'10:11:12.5'), extract(minute from TIME'10:11'), extract(second from cast('10:11:12.55' as time(1)))
----
hour(TIME '10:11:12.5'):int	minute(TIME '10:11:12.5'):int	second(TIME '10:11:12.5'):int	extract(second FROM TIME '10:11:12.5'):decimal(8,6)	date_part(h, TIME '10:11:12.5'):int	extract(minute FROM TIME '10:11:00'):int	extract(second FROM CAST(10:11:12.55 AS TIME(1))):decimal(8,6)
10	11	12	12.500000	10	11	12.500000

query
SELECT time_trunc('minute',TIME'10:11:12.5'), time_trunc('MILLISECOND',cast('10:11:12.5555' as time(4))), time_trunc(null,TIME'1:1')
----
time_trunc(minute, TIME '10:11:12.5'):time(6)	time_trunc(MILLISECOND, CAST(10:11:12.5555 AS TIME(4))):time(4)	time_trunc(NULL, TIME '01:01:00'):time(6)
10:11:00	10:11:12.555	NULL

query
SELECT time_trunc('hour',null), time_diff('hour',null,time'1:1')
----
time_trunc(hour, NULL):time(6)	time_diff(hour, NULL, TIME '01:01:00'):bigint
NULL	NULL

query
SELECT time_diff('hour',TIME'10:59',TIME'9:00'), time_diff('microsecond',TIME'9:00',TIME'10:00')
----
time_diff(hour, TIME '10:59:00', TIME '09:00:00'):bigint	time_diff(microsecond, TIME '09:00:00', TIME '10:00:00'):bigint
-1	3600000000

query
SELECT TIME'10:00' - TIME'9:00:00.5', TIME'10:00' + INTERVAL 90 minutes, TIME'10:00' - INTERVAL 1 second, INTERVAL 1 hour + cast('1:00' as time(0)), cast('1:00' as time(0)) + interval 1 second
----
TIME '10:00:00' - TIME '09:00:00.5':interval hour to second	TIME '10:00:00' + INTERVAL '90' MINUTE:time(6)	TIME '10:00:00' - INTERVAL '01' SECOND:time(6)	CAST(1:00 AS TIME(0)) + INTERVAL '01' HOUR:time(0)	CAST(1:00 AS TIME(0)) + INTERVAL '01' SECOND:time(6)
0 00:59:59.500000000	11:30:00	09:59:59	02:00:00	01:00:01

error DATETIME_OVERFLOW
SELECT TIME'23:00' + INTERVAL 2 hours

error DATATYPE_MISMATCH
SELECT TIME'10:00' + INTERVAL 1 month

query
SELECT TIME'10:00' - '9:00'
----
TIME '10:00:00' - 9:00:interval hour to second
0 01:00:00.000000000

query
SELECT TIME'10:00' - null, TIME'10:00' + null
----
TIME '10:00:00' - NULL:interval hour to second	TIME '10:00:00' + NULL:time(6)
NULL	NULL

error DATATYPE_MISMATCH
SELECT TIME'10:00' + TIME'1:00'

query
SELECT try_add(TIME'23:00', INTERVAL 2 hours), try_subtract(TIME'1:00', INTERVAL 2 hours)
----
try_add(TIME '23:00:00', INTERVAL '02' HOUR):time(6)	try_subtract(TIME '01:00:00', INTERVAL '02' HOUR):time(6)
NULL	NULL

error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT DATE'2020-01-01' + TIME'10:00'

query
SELECT TIME'10:00' = '10:00:00', array(TIME'1:00','2:00')
----
(TIME '10:00:00' = 10:00:00):boolean	array(TIME '01:00:00', 2:00):array<time(6)>
true	[01:00:00,02:00:00]

error DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES
SELECT TIME'10:00' = cast('11:00' as time(0))

query
SELECT make_timestamp_ntz(DATE'2020-01-01',TIME'10:00'), make_timestamp(DATE'2020-01-01',TIME'10:00'), make_timestamp(DATE'2020-01-01'), make_timestamp(DATE'2020-01-01',TIME'10:00','Asia/Tokyo'), make_timestamp_ltz(DATE'2020-01-01',TIME'10:00','Asia/Tokyo'), try_make_timestamp(DATE'2020-01-01',TIME'10:00'), try_make_timestamp_ntz(DATE'2020-01-01',TIME'10:00'),try_make_timestamp_ltz(DATE'2020-01-01',TIME'10:00')
----
make_timestamp_ntz(DATE '2020-01-01', TIME '10:00:00'):timestamp_ntz	make_timestamp(DATE '2020-01-01', TIME '10:00:00'):timestamp	make_timestamp(DATE '2020-01-01'):timestamp	make_timestamp(DATE '2020-01-01', TIME '10:00:00', Asia/Tokyo):timestamp	make_timestamp(DATE '2020-01-01', TIME '10:00:00', Asia/Tokyo):timestamp	try_make_timestamp(DATE '2020-01-01', TIME '10:00:00'):timestamp	try_make_timestamp_ntz(make_timestamp_ntz(DATE '2020-01-01', TIME '10:00:00')):timestamp_ntz	make_timestamp(DATE '2020-01-01', TIME '10:00:00'):timestamp
2020-01-01 10:00:00	2020-01-01 10:00:00	2020-01-01 00:00:00	2020-01-01 01:00:00	2020-01-01 01:00:00	2020-01-01 10:00:00	2020-01-01 10:00:00	2020-01-01 10:00:00

query
SELECT typeof(current_time), typeof(current_time(3)), typeof(current_time()), time('10:00')
----
typeof(current_time(6)):string	typeof(current_time(3)):string	typeof(current_time(6)):string	10:00:time(6)
time(6)	time(3)	time(6)	10:00:00

query
SELECT hash(TIME'10:00:00.5'), xxhash64(TIME'10:00:00.5')
----
hash(TIME '10:00:00.5'):int	xxhash64(TIME '10:00:00.5'):bigint
1222627441	-4443680096074967776

query
SELECT min(t), max(t), count(distinct t), mode(t), approx_count_distinct(t) from values (TIME'1:00'),(TIME'1:00'),(TIME'2:00') v(t)
----
min(t):time(6)	max(t):time(6)	count(DISTINCT t):bigint	mode(t):time(6)	approx_count_distinct(t):bigint
01:00:00	02:00:00	2	01:00:00	2

query
SELECT upper(TIME'1:00'), array(TIME'1:00')
----
upper(TIME '01:00:00'):string	array(TIME '01:00:00'):array<time(6)>
01:00:00	[01:00:00]

error UNSUPPORTED_TIME_PRECISION
SELECT CAST('1:00' AS TIME(7))

error CANNOT_PARSE_TIME
SELECT to_time('x')

statement
CREATE TABLE times USING parquet AS SELECT make_time(id, 2, 3.25) AS t FROM range(3)

query
SELECT t FROM times WHERE t > TIME'00:30' ORDER BY t DESC
----
t:time(6)
02:02:03.25
01:02:03.25
