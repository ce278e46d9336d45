# Conditionals, predicates and the casts that are written as calls.
statement
SET spark.sql.binaryOutputStyle=HEX

grid
a INT	b INT
1	1
1	2
1	NULL
3	1
3	2
3	NULL
NULL	1
NULL	2
NULL	NULL
----
coalesce(a, b)	int	1	1	1	3	3	3	1	2	NULL
nvl(a, b)	int	1	1	1	3	3	3	1	2	NULL
nullif(a, b)	int	NULL	1	1	3	3	3	NULL	NULL	NULL
greatest(a, b)	int	1	2	1	3	3	3	1	2	NULL
least(a, b)	int	1	1	1	1	2	3	1	2	NULL
equal_null(a, b)	boolean	true	false	false	false	false	false	false	false	true
nvl2(a, b, 0)	int	1	2	NULL	1	2	NULL	0	0	0
if(a < b, a, b)	int	1	1	NULL	1	2	NULL	1	2	NULL
`when`(a < b, a, b)	int	1	1	NULL	1	2	NULL	1	2	NULL
a = b	boolean	true	false	NULL	false	false	NULL	NULL	NULL	NULL
a <=> b	boolean	true	false	false	false	false	false	false	false	true
a < b	boolean	false	true	NULL	false	false	NULL	NULL	NULL	NULL
a <= b	boolean	true	true	NULL	false	false	NULL	NULL	NULL	NULL
a > b	boolean	false	false	NULL	true	true	NULL	NULL	NULL	NULL
a >= b	boolean	true	false	NULL	true	true	NULL	NULL	NULL	NULL
`=`(a, b)	boolean	true	false	NULL	false	false	NULL	NULL	NULL	NULL
`<=>`(a, b)	boolean	true	false	false	false	false	false	false	false	true
`<`(a, b)	boolean	false	true	NULL	false	false	NULL	NULL	NULL	NULL
`<=`(a, b)	boolean	true	true	NULL	false	false	NULL	NULL	NULL	NULL
`>`(a, b)	boolean	false	false	NULL	true	true	NULL	NULL	NULL	NULL
`>=`(a, b)	boolean	true	false	NULL	true	true	NULL	NULL	NULL	NULL
`in`(a, b, 3)	boolean	true	false	NULL	true	true	true	NULL	NULL	NULL
a BETWEEN b AND 2	boolean	true	false	NULL	false	false	false	NULL	NULL	NULL
`between`(a, b, 2)	boolean	true	false	NULL	false	false	false	NULL	NULL	NULL
isnull(a)	boolean	false	false	false	false	false	false	true	true	true
isnotnull(a)	boolean	true	true	true	true	true	true	false	false	false
typeof(a)	string	int	int	int	int	int	int	int	int	int
decode(a, b, 'same', 3, 'three', 'other')	string	same	other	other	three	three	three	other	other	same

grid
a BOOLEAN	b BOOLEAN
true	true
true	false
true	NULL
false	true
false	false
false	NULL
NULL	true
NULL	false
NULL	NULL
----
a AND b	boolean	true	false	NULL	false	false	false	NULL	false	NULL
a OR b	boolean	true	true	true	true	false	NULL	true	NULL	NULL
`and`(a, b)	boolean	true	false	NULL	false	false	false	NULL	false	NULL
`or`(a, b)	boolean	true	true	true	true	false	NULL	true	NULL	NULL
`not`(a)	boolean	false	false	false	true	true	true	NULL	NULL	NULL
assert_true(a)	void	NULL	NULL	NULL	!USER_RAISED_EXCEPTION	!USER_RAISED_EXCEPTION	!USER_RAISED_EXCEPTION	!USER_RAISED_EXCEPTION	!USER_RAISED_EXCEPTION	!USER_RAISED_EXCEPTION
assert_true(a OR b, 'no')	void	NULL	NULL	NULL	NULL	!USER_RAISED_EXCEPTION	!USER_RAISED_EXCEPTION	NULL	!USER_RAISED_EXCEPTION	!USER_RAISED_EXCEPTION
if(a, 1, raise_error(string(b)))	int	1	1	1	!USER_RAISED_EXCEPTION	!USER_RAISED_EXCEPTION	!USER_RAISED_EXCEPTION	!USER_RAISED_EXCEPTION	!USER_RAISED_EXCEPTION	!USER_RAISED_EXCEPTION

grid
x STRING
'1'
'2024'
' 2.5 '
''
NULL
----
boolean(x)	boolean	true	!CAST_INVALID_INPUT	!CAST_INVALID_INPUT	!CAST_INVALID_INPUT	NULL
tinyint(x)	tinyint	1	!CAST_INVALID_INPUT	!CAST_INVALID_INPUT	!CAST_INVALID_INPUT	NULL
smallint(x)	smallint	1	2024	!CAST_INVALID_INPUT	!CAST_INVALID_INPUT	NULL
int(x)	int	1	2024	!CAST_INVALID_INPUT	!CAST_INVALID_INPUT	NULL
bigint(x)	bigint	1	2024	!CAST_INVALID_INPUT	!CAST_INVALID_INPUT	NULL
float(x)	float	1.0	2024.0	2.5	!CAST_INVALID_INPUT	NULL
double(x)	double	1.0	2024.0	2.5	!CAST_INVALID_INPUT	NULL
decimal(x)	decimal(10,0)	1	2024	3	!CAST_INVALID_INPUT	NULL
string(x)	string	1	2024	 2.5 	(empty)	NULL
binary(x)	binary	31	32303234	20322E3520	(empty)	NULL
date(x)	date	!CAST_INVALID_INPUT	2024-01-01	!CAST_INVALID_INPUT	!CAST_INVALID_INPUT	NULL
timestamp(x)	timestamp	!CAST_INVALID_INPUT	2024-01-01 00:00:00	!CAST_INVALID_INPUT	!CAST_INVALID_INPUT	NULL
