# An integer takes the narrowest of INT, BIGINT and DECIMAL, and its minus sign counts.
query
SELECT 2147483647 a, -2147483648 b, 2147483648 c, -9223372036854775808 d, 9223372036854775808 e
----
a:int	b:int	c:bigint	d:bigint	e:decimal(19,0)
2147483647	-2147483648	2147483648	-9223372036854775808	9223372036854775808

query
SELECT 7Y a, -7s b, 7L c, 7.5F d, 7d e, 7BD f, 7e2 g, 7.25e1BD h, .050 i, 5. j, 3e-3bd k, -0.0 l, -0D m
----
a:tinyint	b:smallint	c:bigint	d:float	e:double	f:decimal(1,0)	g:double	h:decimal(3,1)	i:decimal(3,3)	j:decimal(1,0)	k:decimal(3,3)	l:decimal(1,1)	m:double
7	-7	7	7.5	7.0	7	700.0	72.5	0.050	5	0.003	0.0	-0.0

error INVALID_NUMERIC_LITERAL_RANGE
SELECT 40000S

error INVALID_NUMERIC_LITERAL_RANGE
SELECT 3e39F

error DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION
SELECT 0.000000000000000000000000000000000000001

query
SELECT 'it''s' a, "a""b" b, 'con' "cat" c, r'\d+' d, '\u00e9\103\q' e, '50\%' f, 'a""b' g, length('\U0001F600') h
----
a:string	b:string	c:string	d:string	e:string	f:string	g:string	h:int
it's	a"b	concat	\d+	éCq	50\%	a""b	1

query
SELECT hex(X'abc') a, hex(x'') b
----
a:string	b:string
0ABC	

error INVALID_TYPED_LITERAL
SELECT X'0g'

error UNSUPPORTED_TYPED_LITERAL
SELECT money '12'

query
SELECT INTERVAL 2 WEEKS -3 HOURS a, INTERVAL -'3-4' YEAR TO MONTH b, INTERVAL '90 seconds' c, INTERVAL '5' MINUTE d
----
a:interval day to hour	b:interval year to month	c:interval second	d:interval minute
13 21:00:00.000000000	-3-4	0 00:01:30.000000000	0 00:05:00.000000000

query
SELECT typeof(NULL::ARRAY<MAP<STRING, ARRAY<DEC(5)>>>) a, typeof(NULL::STRUCT<x: LONG, `y z` REAL>) b, typeof(NULL::INTERVAL HOUR TO SECOND) c
----
a:string	b:string	c:string
array<map<string,array<decimal(5,0)>>>	struct<x:bigint,y z:float>	interval hour to second

error UNSUPPORTED_DATATYPE
SELECT CAST(1 AS NUMBER)

error DATATYPE_MISSING_SIZE
SELECT CAST('a' AS VARCHAR)

error INCOMPLETE_TYPE_DEFINITION.MAP
SELECT CAST(NULL AS MAP)

query
SELECT -4.5E-3BD AS a, 4.5E-3BD AS b
----
a:decimal(4,4)	b:decimal(4,4)
-0.0045	0.0045
