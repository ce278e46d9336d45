statement
CREATE TEMPORARY VIEW texts AS SELECT * FROM VALUES
  ('42'), ('-0'), (' 7 '), ('+3'), ('2.675'), ('.5'), ('1e2'), ('5f'), ('0x1p4'), ('-inf'), ('3000000000'), ('n'), ('-') t(s)

query
SELECT s, try_cast(s AS INT) AS i, try_cast(s AS BIGINT) AS l, try_cast(s AS DOUBLE) AS d,
  try_cast(s AS DECIMAL(6, 2)) AS m, try_cast(s AS BOOLEAN) AS b FROM texts
----
s:string	i:int	l:bigint	d:double	m:decimal(6,2)	b:boolean
42	42	42	42.0	42.00	NULL
-0	0	0	-0.0	0.00	NULL
 7 	7	7	7.0	7.00	NULL
+3	3	3	3.0	3.00	NULL
2.675	NULL	NULL	2.675	2.68	NULL
.5	NULL	NULL	0.5	0.50	NULL
1e2	NULL	NULL	100.0	100.00	NULL
5f	NULL	NULL	5.0	NULL	NULL
0x1p4	NULL	NULL	16.0	NULL	NULL
-inf	NULL	NULL	-Infinity	NULL	NULL
3000000000	NULL	3000000000	3.0E9	NULL	NULL
n	NULL	NULL	NULL	NULL	false
-	NULL	NULL	NULL	NULL	NULL

error CAST_INVALID_INPUT '2.675' is not a valid INT. To get NULL instead, use try_cast
SELECT CAST(s AS INT) FROM texts WHERE s = '2.675'

error CAST_OVERFLOW try_cast
SELECT CAST(x AS TINYINT) FROM VALUES (128) t(x)

error NUMERIC_VALUE_OUT_OF_RANGE 99.995
SELECT CAST(x AS DECIMAL(4, 2)) FROM VALUES (99.995) t(x)

error NUMERIC_OUT_OF_SUPPORTED_RANGE
SELECT CAST('1e40' AS DECIMAL(38, 0))

statement
CREATE TEMPORARY VIEW reals AS SELECT double(s) AS x FROM VALUES
  ('-0.4'), ('1.005'), ('300.9'), ('2147483647.9'), ('-3e9'), ('9223372036854775807'), ('NaN') t(s)

query
SELECT string(x) AS s, try_cast(x AS TINYINT) AS t, try_cast(x AS INT) AS i, try_cast(x AS BIGINT) AS l,
  try_cast(x AS DECIMAL(14, 2)) AS m, string(float(x)) AS f FROM reals
----
s:string	t:tinyint	i:int	l:bigint	m:decimal(14,2)	f:string
-0.4	0	0	0	-0.40	-0.4
1.005	1	1	1	1.01	1.005
300.9	NULL	300	300	300.90	300.9
2.1474836479E9	NULL	2147483647	2147483647	2147483647.90	2.14748365E9
-3.0E9	NULL	NULL	-3000000000	-3000000000.00	-3.0E9
9.223372036854776E18	NULL	NULL	9223372036854775807	NULL	9.223372E18
NaN	NULL	NULL	NULL	NULL	NaN

# Rounding to a DOUBLE first would land on a tie between two floats.
query
SELECT float('1.00000005960464477539062500001') AS f, float(9007199791611905L) AS g
----
f:float	g:float
1.0000001	9.0072003E15

query
SELECT CAST(x AS INT) AS i, CAST(x AS BIGINT) AS l FROM VALUES (0.999999999999999999) t(x)
----
i:int	l:bigint
1	0

query
SELECT bigint(t) AS l, double(t) AS d, CAST(t AS DECIMAL(20, 6)) AS m
  FROM VALUES (TIMESTAMP '1969-12-31 23:59:58.5'), (TIMESTAMP '2300-01-01 00:00:00.000001') v(t)
----
l:bigint	d:double	m:decimal(20,6)
-2	-1.5	-1.500000
10413792000	1.0413792E10	10413792000.000001

query
SELECT timestamp(1.25) AS t, int(INTERVAL '2 05' DAY TO HOUR) AS h, CAST(INTERVAL '2.75' SECOND AS DECIMAL(3, 1)) AS s,
  CAST(30 AS INTERVAL MONTH) AS m, CAST(INTERVAL '100' MINUTE AS INTERVAL HOUR) AS c
----
t:timestamp	h:int	s:decimal(3,1)	m:interval month	c:interval hour
1970-01-01 00:00:01.25	53	2.8	2-6	0 01:00:00.000000000

query
SELECT string(named_struct('a', array(1.0D, NULL), 'b', map('k', NULL))) AS s, try_cast(array('4', 'x') AS ARRAY<INT>) AS a
----
s:string	a:array<int>
{[1.0, null], {k -> null}}	[4,null]

# Only a constant can be a special date.
query
SELECT date('epoch') AS d, try_cast(s AS DATE) AS e FROM (SELECT max(s) AS s FROM VALUES ('epoch') t(s))
----
d:date	e:date
1970-01-01	NULL

error DATATYPE_MISMATCH
SELECT binary(7)

statement
SET spark.sql.ansi.enabled = false

query
SELECT s, int(s) AS i FROM texts
----
s:string	i:int
42	42
-0	0
 7 	7
+3	3
2.675	2
.5	0
1e2	NULL
5f	NULL
0x1p4	NULL
-inf	NULL
3000000000	NULL
n	NULL
-	NULL

query
SELECT tinyint(x) AS t, int(x) AS i, bigint(x) AS l, CAST(x AS DECIMAL(4, 2)) AS m FROM reals
----
t:tinyint	i:int	l:bigint	m:decimal(4,2)
0	0	0	-0.40
1	1	1	1.01
44	300	300	NULL
-1	2147483647	2147483647	NULL
0	-2147483648	-3000000000	NULL
-1	2147483647	9223372036854775807	NULL
0	0	0	NULL

query
SELECT hex(binary(258S)) AS b, int(DATE '2020-01-01') AS d, string(0.00000001) AS s, int(4294967299L) AS i
----
b:string	d:int	s:string	i:int
0102	NULL	1E-8	3
