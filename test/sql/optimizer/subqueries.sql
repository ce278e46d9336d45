statement
CREATE TEMPORARY VIEW shop AS SELECT * FROM VALUES (1, 'Oslo', 10), (2, 'Oslo', 0), (3, 'Lima', NULL), (4, NULL, 5) t(id, city, size)

statement
CREATE TEMPORARY VIEW sale AS SELECT * FROM VALUES (1, 'tea', 3), (1, 'tea', 3), (1, 'jam', 8), (2, 'jam', NULL), (2, 'egg', 1), (NULL, 'egg', 4), (9, 'tea', 2) t(shop, item, amount)

query fires=SubqueriesToJoins,DecorrelateLateralJoins
SELECT id FROM shop WHERE EXISTS (SELECT 1 FROM sale WHERE sale.shop = id AND amount < size)
----
id:int
1

query
SELECT id FROM shop WHERE NOT EXISTS (SELECT 1 FROM sale WHERE sale.shop = id) OR city IS NULL
----
id:int
3
4

query skips=SubqueriesToJoins
SELECT id FROM shop WHERE size > (SELECT avg(amount) FROM sale)
----
id:int
1
4

query
SELECT EXISTS (SELECT 1 FROM sale WHERE amount > 7) AS some, EXISTS (SELECT 1 FROM sale WHERE amount > 8) AS none
----
some:boolean	none:boolean
true	false

# One NULL among the values makes NOT IN unknown for every row.
query
SELECT id FROM shop WHERE id NOT IN (SELECT shop FROM sale)
----
id:int

query
SELECT id FROM shop WHERE size NOT IN (SELECT amount FROM sale WHERE sale.shop = id)
----
id:int
1
3
4

query
SELECT id FROM shop WHERE (id, size) NOT IN (SELECT shop, amount FROM sale)
----
id:int
1
4

# As a value, IN is false where the standard has it unknown, and so is NOT IN.
query
SELECT id, id IN (SELECT shop FROM sale) AS found, id NOT IN (SELECT shop FROM sale) AS missing FROM shop
----
id:int	found:boolean	missing:boolean
1	true	false
2	true	false
3	false	false
4	false	false

# A row without a match gets each aggregate's result for no rows.
query
SELECT id, (SELECT count(*) + 1 FROM sale WHERE sale.shop = id) AS n, (SELECT size(collect_list(item)) FROM sale WHERE sale.shop = id) AS items FROM shop
----
id:int	n:bigint	items:int
1	4	3
2	3	2
3	1	0
4	1	0

query
SELECT id, (SELECT count(*) FROM sale WHERE sale.shop = id HAVING count(*) < 3) AS n FROM shop
----
id:int	n:bigint
1	NULL
2	2
3	0
4	0

query
SELECT id, (SELECT count(*) FROM sale WHERE sale.shop = id GROUP BY sale.shop) AS n FROM shop
----
id:int	n:bigint
1	3
2	2
3	NULL
4	NULL

query
SELECT id, (SELECT count(DISTINCT item) FROM sale WHERE amount > size) AS n FROM shop
----
id:int	n:bigint
1	0
2	3
3	0
4	1

query
SELECT id FROM shop WHERE EXISTS (SELECT max(amount) FROM sale WHERE sale.shop = id)
----
id:int
1
2
3
4

query
SELECT id FROM shop WHERE 0 IN (SELECT count(*) FROM sale WHERE sale.shop = id)
----
id:int
3
4

query
SELECT id, (SELECT item FROM sale WHERE sale.shop = id ORDER BY amount DESC LIMIT 1) AS best FROM shop
----
id:int	best:string
1	jam
2	egg
3	NULL
4	NULL

error SCALAR_SUBQUERY_TOO_MANY_ROWS
SELECT (SELECT item FROM sale WHERE sale.shop = id) FROM shop

query
SELECT id, (SELECT item FROM sale WHERE sale.shop = id AND amount > 5) AS large FROM shop
----
id:int	large:string
1	jam
2	NULL
3	NULL
4	NULL

query fires=SimplifySingleJoins
SELECT id, (SELECT n FROM (SELECT shop, count(*) AS n FROM sale GROUP BY shop) totals WHERE totals.shop = id) AS n FROM shop
----
id:int	n:bigint
1	3
2	2
3	NULL
4	NULL

query
SELECT city, sum((SELECT max(amount) FROM sale WHERE sale.shop = id)) AS total FROM shop GROUP BY city
----
city:string	total:bigint
Oslo	9
Lima	NULL
NULL	NULL

query
SELECT id FROM shop WHERE EXISTS (SELECT 1 FROM sale a WHERE a.shop = id AND amount > (SELECT min(amount) FROM sale b WHERE b.item = a.item))
----
id:int
1

query
SELECT id, item FROM shop LEFT JOIN sale ON sale.shop = id AND item IN (SELECT item FROM sale WHERE amount > 3)
----
id:int	item:string
1	jam
2	egg
2	jam
3	NULL
4	NULL

query
SELECT id, item, amount FROM shop, LATERAL (SELECT item, amount FROM sale WHERE amount < size ORDER BY amount DESC, item LIMIT 2 OFFSET 1)
----
id:int	item:string	amount:int
4	tea	3
4	tea	3
1	egg	4
1	tea	3

query
SELECT id, twice FROM shop LEFT JOIN LATERAL (SELECT amount * size AS twice FROM sale WHERE sale.shop = id)
----
id:int	twice:int
1	80
1	30
1	30
2	0
2	NULL
3	NULL
4	NULL

query
SELECT id, n FROM shop, LATERAL (SELECT size AS n UNION ALL SELECT amount FROM sale WHERE sale.shop = id)
----
id:int	n:int
1	10
2	0
3	NULL
4	5
1	8
1	3
1	3
2	1
2	NULL

query
SELECT id, item FROM shop, LATERAL (SELECT item FROM sale WHERE sale.shop = id EXCEPT SELECT item FROM sale WHERE amount > size)
----
id:int	item:string
1	tea
1	jam

query
SELECT id, item, place FROM shop, LATERAL (SELECT item, rank() OVER (ORDER BY amount) AS place FROM sale WHERE sale.shop <= id)
----
id:int	item:string	place:int
1	tea	1
1	tea	1
1	jam	3
2	jam	1
2	egg	2
2	tea	3
2	tea	3
2	jam	5
3	jam	1
3	egg	2
3	tea	3
3	tea	3
3	jam	5
4	jam	1
4	egg	2
4	tea	3
4	tea	3
4	jam	5

query
SELECT id, l, r FROM shop, LATERAL (SELECT a.amount AS l, b.amount AS r FROM (SELECT amount FROM sale WHERE sale.shop = id) a FULL JOIN (SELECT amount FROM sale WHERE amount < size) b ON a.amount = b.amount)
----
id:int	l:int	r:int
1	3	3
1	3	3
1	3	3
1	3	3
1	8	8
1	NULL	1
1	NULL	4
1	NULL	2
2	NULL	NULL
2	1	NULL
4	NULL	3
4	NULL	3
4	NULL	1
4	NULL	4
4	NULL	2

query
SELECT id, col FROM shop, LATERAL explode(array(id, size))
----
id:int	col:int
1	1
1	10
2	2
2	0
3	3
3	NULL
4	4
4	5

query
SELECT m['k'] AS k, (SELECT count(*) FROM sale WHERE amount > m['k']) AS n FROM VALUES (map('k', 3)), (map('j', 1)) t(m)
----
k:int	n:bigint
3	2
NULL	0

query
SELECT NULL IN (SELECT id FROM shop) AS some, NULL IN (SELECT id FROM shop WHERE id > 9) AS none
----
some:boolean	none:boolean
NULL	false

query
WITH RECURSIVE t(n) AS (SELECT 2 UNION ALL SELECT n + 2 FROM t)
SELECT * FROM (SELECT n FROM t LIMIT 2) UNION ALL SELECT * FROM (SELECT -n FROM t LIMIT 1)
----
n:int
2
4
-2

# A generator can take a map from the left side.
query
SELECT id, k, v FROM VALUES (1, map('a', 5)), (2, map()) t(id, m) LEFT JOIN LATERAL explode(m) e(k, v)
----
id:int	k:string	v:int
1	a	5
