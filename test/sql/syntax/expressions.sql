query
SELECT 2 + 3 * 4 a, 20 - 5 - 3 b, 1 << 1 + 2 c, 6 & 3 | 8 d, 6 ^ 3 & 1 e, 7 DIV 2 * 2 f, -8 >>> 28 g, -2::STRING h, 1 + 1 || '0' i
----
a:int	b:int	c:int	d:int	e:int	f:bigint	g:int	h:string	i:string
14	12	8	10	7	6	15	-2	20

query
SELECT true OR false AND false a, NOT 1 = 2 AND false b, 1 < 2 IS NULL c, 2 BETWEEN 1 AND 3 AND false d, ! false e
----
a:boolean	b:boolean	c:boolean	d:boolean	e:boolean
true	false	false	false	true

query
SELECT 3 !< 3 a, 3 !> 2 b, NULL <=> NULL c, 1 <> 1 d, NULL IS NOT DISTINCT FROM 1 e, NULL IS NOT TRUE f, NULL IS UNKNOWN g
----
a:boolean	b:boolean	c:boolean	d:boolean	e:boolean	f:boolean	g:boolean
true	false	true	false	false	true	true

error PARSE_SYNTAX_ERROR
SELECT 16 > > 2

query
SELECT trim(LEADING 'x' FROM 'xxaxx'), trim(TRAILING FROM ' a '), substring('flint' FROM 2 FOR 3), substr('flint' FROM 4), position('n' IN 'flint'), overlay('flint' PLACING 'o' FROM 3), extract(month FROM DATE '2024-03-09')
----
TRIM(LEADING x FROM xxaxx):string	rtrim( a ):string	substring(flint, 2, 3):string	substring(flint, 4, 2147483647):string	locate(n, flint, 1):int	overlay(flint, o, 3, -1):string	extract(month FROM DATE '2024-03-09'):int
axx	 a	lin	nt	4	flont	3

query
SELECT dateadd(HOUR, 5, TIMESTAMP '2024-01-01 22:00:00') a, datediff(WEEK, DATE '2024-01-01', DATE '2024-01-20') b, datediff(DATE '2024-01-03', DATE '2024-01-01') c
----
a:timestamp	b:bigint	c:int
2024-01-02 03:00:00	2	2

query
SELECT 'a%' LIKE 'a!%' ESCAPE '!' a, 'ab' NOT LIKE ANY ('a%', 'x%') b, 'AB' ILIKE ALL ('a%', '%b') c
----
a:boolean	b:boolean	c:boolean
true	true	true

error INVALID_ESC
SELECT 'a' LIKE 'a' ESCAPE '!!'

# A parenthesis can open a query, a list, a row or the parameters of a lambda.
query
SELECT ((SELECT 1) + 1) a, ((SELECT 2) INTERSECT (SELECT 2)) b, (1, 2) IN (SELECT 1, 2) c, 3 IN ((SELECT 3), 4) d, aggregate(array(1, 2), 0, (x, y) -> x + y) e
----
a:int	b:int	c:boolean	d:boolean	e:int
2	2	true	true	3

query
SELECT /* outer /* inner */ still outer */ 1 AS a -- to the end
, '/* kept */' AS b
----
a:int	b:string
1	/* kept */

error UNCLOSED_BRACKETED_COMMENT
SELECT 1 /* never /* closed */

query
SELECT IDENTIFIER('t.a') FROM VALUES (1) t(a)
----
a:int
1

query
SELECT IDENTIFIER('up' || 'per')('a') AS IDENTIFIER('b')
----
b:string
A

error NOT_A_CONSTANT_STRING.WRONG_TYPE
SELECT IDENTIFIER(12)

error IDENTIFIER_TOO_MANY_NAME_PARTS
SELECT 1 AS IDENTIFIER('a.b')

error UNBOUND_SQL_PARAMETER
SELECT :missing
