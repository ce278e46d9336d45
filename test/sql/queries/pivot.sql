statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

query
SELECT * FROM (SELECT team, pay, id FROM staff) PIVOT (sum(id) FOR pay IN (100, 200 AS middle))
----
team:int	100:bigint	middle:bigint
10	NULL	2
20	NULL	3
NULL	4	NULL

# A value with no rows gives NULL, even for count.
query
SELECT * FROM (SELECT team, pay FROM staff) PIVOT (count(*) AS n, max(pay) FOR team IN (10, 30, NULL))
----
10_n:bigint	10_max(pay):int	30_n:bigint	30_max(pay):int	null_n:bigint	null_max(pay):int
2	300	NULL	NULL	1	100

query
SELECT * FROM (SELECT team, pay, name FROM staff) PIVOT (min(name), count(name) FOR (team, pay) IN ((10, 200), (30, 1)))
----
{10, 200}_min(name):string	{10, 200}_count(name):bigint	{30, 1}_min(name):string	{30, 1}_count(name):bigint
Bo	1	NULL	0

query
SELECT * FROM (SELECT id, team, pay FROM staff WHERE id > 2) UNPIVOT (amount FOR what IN (team, pay AS salary))
----
id:int	what:string	amount:int
3	team	20
3	salary	200
4	salary	100

query
SELECT * FROM (SELECT id, team, pay FROM staff WHERE id = 4) UNPIVOT INCLUDE NULLS (amount FOR what IN (team, pay))
----
id:int	what:string	amount:int
4	team	NULL
4	pay	100

query
SELECT * FROM VALUES (1, 2, 3L, 4) t(a, b, c, d) UNPIVOT ((x, y) FOR pair IN ((a, b), (c, d)))
----
pair:string	x:bigint	y:int
a_b	1	2
c_d	3	4

error NON_LITERAL_PIVOT_VALUES
SELECT * FROM staff PIVOT (sum(pay) FOR team IN (id))

error PIVOT_VALUE_DATA_TYPE_MISMATCH
SELECT * FROM staff PIVOT (sum(pay) FOR team IN (array(1)))

error INCOMPARABLE_PIVOT_COLUMN
SELECT * FROM (SELECT map(1, 2) AS m) PIVOT (count(*) FOR m IN (1))

error UNPIVOT_VALUE_DATA_TYPE_MISMATCH
SELECT * FROM staff UNPIVOT (v FOR what IN (name, pay))

error UNPIVOT_VALUE_SIZE_MISMATCH
SELECT * FROM staff UNPIVOT ((v, w) FOR what IN ((id, pay, team)))
