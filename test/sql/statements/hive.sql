# Record this file with --hive.
statement
CREATE EXTERNAL TABLE loose (i INT, s STRING, d DOUBLE, b BOOLEAN, dt DATE, ts TIMESTAMP, a ARRAY<STRING>, n DECIMAL(5, 2))
ROW FORMAT DELIMITED FIELDS TERMINATED BY ',' COLLECTION ITEMS TERMINATED BY ':'
LOCATION '@FIXTURES@/hive/delimited'

query
SELECT * FROM loose
----
i:int	s:string	d:double	b:boolean	dt:date	ts:timestamp	a:array<string>	n:decimal(5,2)
NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
1	a	1.5	true	2024-01-02	2024-01-02 03:04:05.123	["x","y"]	1.26
NULL	NULL	NULL	true	2024-01-02	NULL	[]	100.00
3		1000.0	NULL	NULL	NULL	NULL	NULL
NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
4	b\	NULL	NULL	NULL	NULL	["x"]	NULL
NULL	NULL	1.5	false	NULL	2024-01-02 03:04:05.123456	["q"]	0.50

query
SELECT count(*) AS n FROM loose
----
n:bigint
7

statement
CREATE EXTERNAL TABLE quoted (a STRING, b INT) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.OpenCSVSerde' LOCATION '@FIXTURES@/hive/open-csv'

query
SELECT concat('<', a, '>') AS a, concat('<', b, '>') AS b, typeof(b) AS type FROM quoted
----
a:string	b:string	type:string
<a>	<b>	string
<x,1>	<y"z>	string
<1>	NULL	string
<>	<>	string
<a"b>	< c >	string
<  q" >	<x"y,z"w>	string
NULL	NULL	string
<N>	<ab>	string

statement
CREATE EXTERNAL TABLE log (host STRING, verb STRING, status INT) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.RegexSerDe'
WITH SERDEPROPERTIES ('input.regex' = '([\\d.]+) (\\w+) (\\S+)') LOCATION '@FIXTURES@/hive/log'

query
SELECT * FROM log
----
host:string	verb:string	status:int
10.0.0.1	GET	200
NULL	NULL	NULL
10.0.0.2	PUT	NULL

statement
CREATE EXTERNAL TABLE nested (i INT, s STRING, bin BINARY, ts TIMESTAMP, a ARRAY<ARRAY<STRING>>, m MAP<STRING, INT>, st STRUCT<x: INT, y: ARRAY<INT>>, n DECIMAL(5, 2), f FLOAT)
ROW FORMAT DELIMITED FIELDS TERMINATED BY '|' ESCAPED BY '\\' MAP KEYS TERMINATED BY '=' NULL DEFINED AS 'nil' STORED AS TEXTFILE LOCATION '@TMP@/nested'

statement
INSERT INTO nested VALUES
(1, 'a|b\\c', X'4142', TIMESTAMP'2024-01-02 03:04:05.12', array(array('a', NULL), array(), NULL), map('k', 1, 'l', NULL), struct(1, array(1, 2)), 1.5, 1.1),
(NULL, '', X'', TIMESTAMP'2024-01-02', array(), map(), struct(NULL, NULL), 0, NULL)

query
SELECT * FROM nested
----
i:int	s:string	bin:binary	ts:timestamp	a:array<array<string>>	m:map<string,int>	st:struct<x:int,y:array<int>>	n:decimal(5,2)	f:float
1	a|b\c	AB	2024-01-02 03:04:05.12	[["a",null],[],null]	{"k":1,"l":null}	{"x":1,"y":[1,2]}	1.50	1.1
NULL			2024-01-02 00:00:00	[]	{}	{"x":null,"y":null}	0.00	NULL

query
SELECT st.y, m['k'] AS k FROM nested WHERE i = 1
----
y:array<int>	k:int
[1,2]	1

query
SELECT replace(value, '\002', '^B') AS line FROM text.`@TMP@/nested`
----
line:string
1|a\|b\\c|QUI=|2024-01-02 03:04:05.12|a=\N^B^B\N|k=1^Bl=\N|1^B1=2|1.50|1.1
\N|||2024-01-02 00:00:00|||\N^B\N|0.00|\N

statement
CREATE EXTERNAL TABLE semicolons (a STRING, b STRING) ROW FORMAT SERDE 'org.apache.hadoop.hive.serde2.OpenCSVSerde' WITH SERDEPROPERTIES ('separatorChar' = ';') LOCATION '@TMP@/semicolons'

statement
INSERT INTO semicolons VALUES ('a"b', NULL), ('c;d', '')

query
SELECT * FROM text.`@TMP@/semicolons`
----
value:string
"a""b";
"c;d";""

statement
INSERT OVERWRITE DIRECTORY '@TMP@/out' ROW FORMAT DELIMITED FIELDS TERMINATED BY ',' SELECT 1 AS a, 'x' AS b, CAST(NULL AS INT) AS c

query
SELECT * FROM text.`@TMP@/out`
----
value:string
1,x,\N

statement
CREATE TABLE loaded (a INT, b STRING) PARTITIONED BY (dt STRING) ROW FORMAT DELIMITED FIELDS TERMINATED BY ','

statement
LOAD DATA LOCAL INPATH '@TMP@/out' INTO TABLE loaded PARTITION (dt = 'one')

statement
LOAD DATA LOCAL INPATH '@TMP@/out' INTO TABLE loaded PARTITION (dt = 'one')

statement
LOAD DATA LOCAL INPATH '@TMP@/out' INTO TABLE loaded PARTITION (dt = 'two')

statement
LOAD DATA LOCAL INPATH '@TMP@/out' OVERWRITE INTO TABLE loaded PARTITION (dt = 'two')

statement
INSERT OVERWRITE TABLE loaded PARTITION (dt = 'two') IF NOT EXISTS SELECT 2, 'ignored'

statement
INSERT OVERWRITE TABLE loaded PARTITION (dt = 'three') IF NOT EXISTS SELECT 3, 'new'

query
SELECT * FROM loaded
----
a:int	b:string	dt:string
1	x	one
1	x	one
3	new	three
1	x	two

error LOAD_DATA_PATH_NOT_EXISTS
LOAD DATA LOCAL INPATH '@TMP@/nothing' INTO TABLE loaded PARTITION (dt = 'one')

error INVALID_STATEMENT_OR_CLAUSE
INSERT INTO loaded PARTITION (dt = 'two') IF NOT EXISTS SELECT 2, 'x'

statement
ALTER TABLE loaded SET SERDEPROPERTIES ('field.delim' = ',')

statement
CREATE TABLE long_form (a INT) ROW FORMAT SERDE 'org.apache.hadoop.hive.ql.io.orc.OrcSerde'
STORED AS INPUTFORMAT 'org.apache.hadoop.hive.ql.io.orc.OrcInputFormat' OUTPUTFORMAT 'org.apache.hadoop.hive.ql.io.orc.OrcOutputFormat' LOCATION '@TMP@/long'

statement
INSERT INTO long_form VALUES (7)

query
SELECT * FROM orc.`@TMP@/long`
----
a:int
7

statement
CREATE TABLE by_option USING hive OPTIONS (fileFormat 'parquet') LOCATION '@TMP@/option' AS SELECT 8 AS a

query
SELECT * FROM parquet.`@TMP@/option`
----
a:int
8

statement
CREATE TABLE in_avro STORED AS AVRO AS SELECT 9 AS a

query
SELECT * FROM in_avro
----
a:int
9

error INVALID_STATEMENT_OR_CLAUSE
CREATE TABLE skewed (a INT) SKEWED BY (a) ON (1)

error INVALID_STATEMENT_OR_CLAUSE
GRANT SELECT ON loaded TO someone

error INVALID_STATEMENT_OR_CLAUSE
ALTER TABLE loaded PARTITION (dt = 'one') CONCATENATE

error INVALID_STATEMENT_OR_CLAUSE
SHOW LOCKS
