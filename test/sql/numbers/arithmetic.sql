statement
CREATE TEMPORARY VIEW longs AS SELECT * FROM VALUES
  (9007199254740991L, 2L), (-9007199254740993L, 10L), (-6L, 3L), (0L, -5L), (NULL, 1L) t(a, b)

query
SELECT a + b, a - b, a * b, a div b, a % b, pmod(a, b), a / b, -a, abs(a) FROM longs
----
(a + b):bigint	(a - b):bigint	(a * b):bigint	(a div b):bigint	(a % b):bigint	pmod(a, b):bigint	(a / b):double	(- a):bigint	abs(a):bigint
9007199254740993	9007199254740989	18014398509481982	4503599627370495	1	1	4.5035996273704955E15	-9007199254740991	9007199254740991
-9007199254740983	-9007199254741003	-90071992547409930	-900719925474099	-3	7	-9.007199254740992E14	9007199254740993	9007199254740993
-3	-9	-18	-2	0	0	-2.0	6	6
-5	5	0	0	0	0	-0.0	0	0
NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL

# An integer result is never a negative zero.
query
SELECT double(a * b), double(a % b), double(a div b), double(-a) FROM longs WHERE a IN (0, -6)
----
(a * b):double	(a % b):double	(a div b):double	(- a):double
-18.0	0.0	-2.0	6.0
0.0	0.0	0.0	0.0

error ARITHMETIC_OVERFLOW try_multiply
SELECT a * 2000 FROM longs

error DIVIDE_BY_ZERO try_divide
SELECT b / a FROM longs

error REMAINDER_BY_ZERO try_mod
SELECT b % a FROM longs

query
SELECT try_multiply(a, 2000), try_divide(b, a), try_mod(b, a), try_add(a, 'x') FROM longs
----
try_multiply(a, 2000):bigint	try_divide(b, a):double	try_mod(b, a):bigint	try_add(a, x):bigint
NULL	2.2204460492503136E-16	2	NULL
NULL	-1.1102230246251565E-15	10	NULL
-12000	-0.5	3	NULL
0	NULL	NULL	NULL
NULL	NULL	NULL	NULL

error BINARY_ARITHMETIC_OVERFLOW
SELECT x + 100Y FROM VALUES (28Y) t(x)

error ARITHMETIC_OVERFLOW
SELECT -x FROM VALUES (-32768S) t(x)

error ARITHMETIC_OVERFLOW
SELECT x div -1 FROM VALUES (-9223372036854775808L) t(x)

# A branch that is not taken does not fail.
query
SELECT if(a = 0, 0, b div a) FROM longs
----
(IF((a = 0), 0, (b div a))):bigint
0
0
0
0
NULL

statement
CREATE TEMPORARY VIEW prices AS SELECT CAST(p AS DECIMAL(12, 2)) AS p, CAST(r AS DECIMAL(30, 12)) AS r
  FROM VALUES (19.99, 0.075), (-9999999999.99, 123456789012.000000000001), (0, 3) t(p, r)

query
SELECT p + r, p - 1, p * r, p / r, p % r, p div r, p * 100, p * 2L, p + 0.5D FROM prices
----
(p + r):decimal(31,12)	(p - 1):decimal(13,2)	(p * r):decimal(38,9)	(p / r):decimal(38,16)	(p % r):decimal(22,12)	(p div r):bigint	(p * 100):decimal(16,2)	(p * 2):decimal(14,2)	(p + 0.5):double
20.065000000000	18.99	1.499250000	266.5333333333333333	0.040000000000	266	1999.00	39.98	20.49
113456789012.010000000001	-10000000000.99	-1234567890118765432109.890000000	-0.0810000007291458	-9999999999.990000000000	0	-999999999999.00	-19999999999.98	-9.99999999949E9
3.000000000000	-1.00	0.000000000	0.0000000000000000	0.000000000000	0	0.00	0.00	0.5

error NUMERIC_VALUE_OUT_OF_RANGE
SELECT r * r * r FROM prices

query
SELECT -x, abs(x) FROM VALUES (1234567890123456789012345678901234.5678) t(x)
----
(- x):decimal(38,4)	abs(x):decimal(38,4)
-1234567890123456789012345678901235.0000	1234567890123456789012345678901234.5678

query
SELECT '2' * 3, '2.5' + 1.0, 1F + 1, NULL + NULL, NULL / 1.0, negative(2), +'3'
----
(2 * 3):bigint	(2.5 + 1.0):double	(1.0 + 1):double	(NULL + NULL):double	(NULL / 1.0):double	negative(2):int	(+ 3):double
6	3.5	2.0	NULL	NULL	-2	3.0

error DATATYPE_MISMATCH
SELECT '2' * '3'

error DATATYPE_MISMATCH
SELECT 2.5D div 1

statement
SET spark.sql.decimalOperations.allowPrecisionLoss = false

query
SELECT r / r, try_multiply(r, r) FROM prices
----
(r / r):decimal(38,22)	try_multiply(r, r):decimal(38,24)
1.0000000000000000000000	0.005625000000000000000000
1.0000000000000000000000	NULL
1.0000000000000000000000	9.000000000000000000000000

statement
SET spark.sql.ansi.enabled = false

query
SELECT a * 2000, b / a, b % a, int(b) * 2147483647, tinyint(b) * 100Y FROM longs
----
(a * 2000):bigint	(b / a):double	(b % a):bigint	(b * 2147483647):int	(b * 100):tinyint
-432345564227569616	2.2204460492503136E-16	2	-2	-56
432345564227565616	-1.1102230246251565E-15	10	-10	-24
-12000	-0.5	3	2147483645	44
0	NULL	NULL	-2147483643	12
NULL	NULL	NULL	2147483647	100

query
SELECT '2' * '3', 1F + 1, abs(-128Y), 99999999999999999999999999999999999999 + 1
----
(2 * 3):double	(1.0 + 1):float	abs(-128):tinyint	(99999999999999999999999999999999999999 + 1):decimal(38,0)
6.0	2.0	-128	NULL
