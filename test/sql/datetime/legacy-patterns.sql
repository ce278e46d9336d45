statement
SET spark.sql.legacy.timeParserPolicy=LEGACY

statement
SET TIME ZONE 'America/New_York'

# Numbers have any width, names any length, and the rest of the text is ignored.
query
SELECT s, try_to_timestamp(s, p) AS t FROM VALUES ('3.9.2023 or so', 'dd.MM.yyyy'), ('7/4/99', 'M/d/yy'), ('7/4/21', 'M/d/yyyy'), ('2023093', 'yyyyMMdd'), ('sunday SEPTEMBER 3 2023', 'E MMM d yyyy'), ('8:05:01.5', 'HH:mm:ss.SSS'), ('12:30 am', 'hh:mm a'), ('2023 36', 'yyyy ww'), ('2023-09-03', 'YYYY-MM-dd'), ('2024-60', 'yyyy-D') t(s, p)
----
s:string	t:timestamp
3.9.2023 or so	2023-09-03 00:00:00
7/4/99	1999-07-04 00:00:00
7/4/21	0021-07-04 00:00:00
2023093	2023-09-03 00:00:00
sunday SEPTEMBER 3 2023	2023-09-03 00:00:00
8:05:01.5	1970-01-01 08:05:01.005
12:30 am	1970-01-01 00:30:00
2023 36	2023-09-03 00:00:00
2023-09-03	2023-01-01 00:00:00
2024-60	2024-02-29 00:00:00

# Fields have to be in range and to agree.
query
SELECT s, try_to_timestamp(s, p) AS t FROM VALUES ('2023-02-29', 'yyyy-MM-dd'), ('Mon 2023-09-03', 'E yyyy-MM-dd'), ('13:30 AM', 'HH:mm a'), ('24', 'HH'), ('1.123456', 's.SSSSSS'), ('2023-03-12 02:30', 'yyyy-MM-dd HH:mm'), ('1582-10-10', 'yyyy-MM-dd'), ('2023-366', 'yyyy-D'), ('2023t', "yyyy'T'") t(s, p)
----
s:string	t:timestamp
2023-02-29	NULL
Mon 2023-09-03	NULL
13:30 AM	NULL
24	NULL
1.123456	NULL
2023-03-12 02:30	NULL
1582-10-10	NULL
2023-366	NULL
2023t	NULL

query
SELECT s, unix_timestamp(s, p) AS t FROM VALUES ('2023-11-05 01:30', 'yyyy-MM-dd HH:mm'), ('2023 PDT', 'yyyy z'), ('2023-07 Central Standard Time', 'yyyy-MM z'), ('2023 +0530', 'yyyy Z'), ('2023 +0530', 'yyyy X'), ('2023 GMT+1:00', 'yyyy z'), ('2023 UTC', 'yyyy z') t(s, p)
----
s:string	t:bigint
2023-11-05 01:30	1699165800
2023 PDT	1672556400
2023-07 Central Standard Time	1688191200
2023 +0530	1672511400
2023 +0530	1672513200
2023 GMT+1:00	1672527600
2023 UTC	1672531200

error CANNOT_PARSE_TIMESTAMP
SELECT to_date('soon', 'yyyy')

query
SELECT date_format(t, 'GGGG YYYY-ww W F u EEEEE S SSSSSS ZZZZ [a]') AS s FROM VALUES (TIMESTAMP '2024-12-30 00:05:06.012345'), (TIMESTAMP '2023-07-30 12:00:00.9') t(t)
----
s:string
AD 2025-01 5 5 1 Monday 12 000012 -0500 [AM]
AD 2023-31 6 5 7 Sunday 900 000900 -0400 [PM]

error INVALID_DATETIME_PATTERN.WITH_SUGGESTION
SELECT date_format(DATE '2024-01-01', 'Q')

# In records, fields carry over and S is a fraction.
query
SELECT from_csv('7/4/99 x,2023-02-30 1:2:3.123456', 'd DATE, t TIMESTAMP', map('dateFormat', 'MM/dd/yy', 'timestampFormat', 'yyyy-MM-dd HH:mm:ss.SSSSSS')) AS r, to_json(named_struct('t', TIMESTAMP '2024-12-30 00:00:00.123456'), map('timestampFormat', 'YYYY SSSSSS')) AS j
----
r:struct<d:date,t:timestamp>	j:string
{"d":1999-07-04,"t":2023-03-02 01:02:03.123456}	{"t":"2025 123456"}
