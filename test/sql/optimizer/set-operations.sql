statement
CREATE TEMPORARY VIEW shop AS SELECT * FROM VALUES (1, 'Oslo', 10), (2, 'Oslo', 0), (3, 'Lima', NULL), (4, NULL, 5) t(id, city, size)

statement
CREATE TEMPORARY VIEW sale AS SELECT * FROM VALUES (1, 'tea', 3), (1, 'tea', 3), (1, 'jam', 8), (2, 'jam', NULL), (2, 'egg', 1), (NULL, 'egg', 4), (9, 'tea', 2) t(shop, item, amount)

query fires=SetOperationsToJoins
SELECT shop FROM sale INTERSECT SELECT size - 9 FROM shop
----
shop:int
1
NULL

query
SELECT shop FROM sale EXCEPT SELECT size - 9 FROM shop
----
shop:int
2
9

query
SELECT item FROM sale INTERSECT ALL SELECT * FROM VALUES ('tea'), ('tea'), ('egg'), ('oil')
----
item:string
tea
tea
egg

query
SELECT shop FROM sale EXCEPT ALL SELECT * FROM VALUES (1), (NULL), (NULL), (2)
----
shop:int
1
1
2
9

query
SELECT shop, shop FROM sale EXCEPT SELECT id, 1 FROM shop
----
shop:int	shop:int
2	2
NULL	NULL
9	9

query fires=CombineUnions
SELECT 1 AS n UNION ALL (SELECT 2 UNION ALL SELECT 3)
----
n:int
1
2
3
