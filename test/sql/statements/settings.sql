query
SET spark.sql.ansi.enabled = false
----
key:string	value:string
spark.sql.ansi.enabled	false

query
SELECT CAST('x' AS INT) AS v
----
v:int
NULL

statement
RESET spark.sql.ansi.enabled

error CAST_INVALID_INPUT
SELECT CAST('x' AS INT) AS v

error INVALID_CONF_VALUE.TYPE_MISMATCH
SET spark.sql.ansi.enabled = perhaps

query
SET TIME ZONE 'Asia/Tokyo'
----
key:string	value:string
spark.sql.session.timeZone	Asia/Tokyo

query
SELECT timestamp_seconds(0) AS t
----
t:timestamp
1970-01-01 09:00:00

query
SET TIME ZONE INTERVAL '-03:30' HOUR TO MINUTE
----
key:string	value:string
spark.sql.session.timeZone	-03:30

error INVALID_CONF_VALUE.TIME_ZONE
SET TIME ZONE 'Mars/Olympus'

error CANNOT_MODIFY_STATIC_CONFIG
SET spark.sql.warehouse.dir = /elsewhere

statement
SET spark.sql.timestampType = TIMESTAMP_NTZ

query
SELECT typeof(CAST(NULL AS TIMESTAMP)) AS a, typeof(TIMESTAMP '2020-01-01') AS b
----
a:string	b:string
timestamp_ntz	timestamp_ntz

query
SET never.set
----
key:string	value:string
never.set	<undefined>

query
SET greeting = it's a = b
----
key:string	value:string
greeting	it's a = b

statement
SET column = x

statement
SET alias = ${column}_too

query
SELECT 1 AS ${hivevar:alias}, '<${unknown}>' AS b
----
x_too:int	b:string
1	<>

statement
SET my.password = hunter2

query
SET my.password
----
key:string	value:string
my.password	*********(redacted)

error INVALID_SET_SYNTAX
SET a b = c
