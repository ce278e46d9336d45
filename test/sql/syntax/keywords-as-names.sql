statement
CREATE TEMPORARY VIEW order AS SELECT * FROM VALUES (1, 2, 3, 4, 5, 6) AS group(date, limit, interval, all, end, values)

query
SELECT date, limit, interval + 1 AS next, all, end, values FROM order ORDER BY limit LIMIT 1
----
date:int	limit:int	next:int	all:int	end:int	values:int
1	2	4	4	5	6

query
SELECT ALL all FROM order
----
all:int
4

query
SELECT date limit, end offset FROM order
----
limit:int	offset:int
1	5

query
SELECT CASE WHEN end > 1 THEN end ELSE values END end FROM order
----
end:int
5

query
SELECT order.limit FROM order WHERE (values) = 6 GROUP BY limit
----
limit:int
2

query
SELECT 1st, 2e FROM VALUES (1, 2) t(1st, 2e)
----
1st:int	2e:int
1	2

query
SELECT left('abc', 2) left, trim(' x ') trim, position('b', 'abc') position
----
left:string	trim:string	position:int
ab	x	2

query
SELECT 1 AS `a``b`, 2 AS `c.d`
----
a`b:int	c.d:int
1	2

error INVALID_IDENTIFIER
SELECT 1 AS naïve

error INVALID_IDENTIFIER
SELECT 1 AS first-name

error PARSE_SYNTAX_ERROR
SELECT 1 AS "quoted"

statement
SET spark.sql.ansi.doubleQuotedIdentifiers = true

query
SELECT "date" AS "a""b" FROM "order"
----
a"b:int
1
