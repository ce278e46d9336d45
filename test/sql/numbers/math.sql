query
SELECT string(round(x, 1)), string(bround(x, 1)), round(x, -1), ceil(x), floor(x), rint(x), sign(x)
  FROM VALUES (0.25D), (1.45D), (-0.04D), (-15.0D), (1e18D) t(x)
----
round(x, 1):string	bround(x, 1):string	round(x, -1):double	CEIL(x):bigint	FLOOR(x):bigint	rint(x):double	sign(x):double
0.3	0.2	0.0	1	0	0.0	1.0
1.5	1.4	0.0	2	1	1.0	1.0
0.0	0.0	0.0	0	-1	-0.0	-1.0
-15.0	-15.0	-20.0	-15	-15	-15.0	-1.0
1.0E18	1.0E18	1.0E18	1000000000000000000	1000000000000000000	1.0E18	1.0

query
SELECT round(x, 1), bround(x, 1), round(x, 9), round(x, -4), ceil(x), floor(x, 1), ceiling(x, -1)
  FROM VALUES (999.95), (-0.25), (0.00) t(x)
----
round(x, 1):decimal(5,1)	bround(x, 1):decimal(5,1)	round(x, 9):decimal(6,2)	round(x, -4):decimal(5,0)	CEIL(x):decimal(4,0)	floor(x, 1):decimal(5,1)	ceiling(x, -1):decimal(4,0)
1000.0	1000.0	999.95	0	1000	999.9	1000
-0.3	-0.2	-0.25	0	0	-0.3	0
0.0	0.0	0.00	0	0	0.0	0

error ARITHMETIC_OVERFLOW
SELECT round(x, -1) FROM VALUES (2147483647) t(x)

query
SELECT ln(x), log(2, x), log1p(x), sqrt(x), acosh(x), pow(x, -1), cbrt(x), atan2(x, -1) FROM VALUES (-1), (0), (8) t(x)
----
ln(x):double	LOG(2, x):double	LOG1P(x):double	SQRT(x):double	ACOSH(x):double	pow(x, -1):double	CBRT(x):double	ATAN2(x, -1):double
NULL	NULL	NULL	NaN	NaN	-1.0	-1.0	-2.356194490192345
NULL	NULL	0.0	0.0	NaN	Infinity	0.0	3.141592653589793
2.0794415416798357	3.0	2.1972245773362196	2.8284271247461903	2.7686593833135738	0.125	2.0	1.6951513213416582

query
SELECT conv(s, 10, 16), conv(s, 10, -16) FROM VALUES ('255'), ('-255'), (' 12z'), (''), ('18446744073709551615') t(s)
----
conv(s, 10, 16):string	conv(s, 10, -16):string
FF	FF
FFFFFFFFFFFFFF01	-FF
C	C
NULL	NULL
FFFFFFFFFFFFFFFF	-1

query
SELECT width_bucket(x, 0, 10, 4), width_bucket(x, 10, 0, 4), factorial(x), bin(x) FROM VALUES (-1), (0), (5), (10) t(x)
----
width_bucket(x, 0, 10, 4):bigint	width_bucket(x, 10, 0, 4):bigint	factorial(x):bigint	bin(x):string
0	5	NULL	1111111111111111111111111111111111111111111111111111111111111111
1	5	1	0
3	3	120	101
5	1	3628800	1010

query
SELECT x & -256, x | 4294967296, x ^ -1,~x, x << 33, x >> 33, x >>> 33, bit_count(x), bit_get(x, 63)
  FROM VALUES (5L), (-5L), (-9007199254740991L), (9223372036854775807L) t(x)
----
(x & -256):bigint	(x | 4294967296):bigint	(x ^ -1):bigint	~x:bigint	(x << 33):bigint	(x >> 33):bigint	(x >>> 33):bigint	bit_count(x):int	bit_get(x, 63):tinyint
0	4294967301	-6	-6	42949672960	0	0	2	0
-256	-5	4	4	-42949672960	-1	2147483647	63	1
-9007199254740992	-9007194959773695	9007199254740990	9007199254740990	8589934592	-1048576	2146435072	12	1
9223372036854775552	9223372036854775807	-9223372036854775808	-9223372036854775808	-8589934592	1073741823	1073741823	63	0

error INVALID_PARAMETER_VALUE
SELECT bit_get(1Y, 8)
