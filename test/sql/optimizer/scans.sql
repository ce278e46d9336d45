statement
CREATE TABLE orders USING json LOCATION '@TMP@/orders' AS SELECT * FROM VALUES
  (1, 7, named_struct('name', 'Ann', 'address', named_struct('zip', 150, 'city', 'Oslo')), array(named_struct('item', 'tea', 'price', 3), named_struct('item', 'jam', 'price', 4))),
  (2, 0, named_struct('name', 'Bo', 'address', NULL), array()),
  (3, 7, NULL, NULL) t(id, total, buyer, lines)

query fires=PushFilterIntoScan,ColumnPruning
SELECT id FROM orders WHERE total > 5
----
id:int
1
3

query fires=NestedColumnPruning
SELECT buyer.address.city, buyer IS NULL AS unknown FROM orders
----
city:string	unknown:boolean
Oslo	false
NULL	false
NULL	true

query fires=NestedColumnPruning
SELECT id, line.price FROM orders LATERAL VIEW OUTER explode(lines) AS line
----
id:int	price:int
1	3
1	4
2	NULL
3	NULL

query fires=NestedColumnPruning
SELECT who.name, lines.item FROM (SELECT buyer AS who, lines FROM orders ORDER BY id LIMIT 2)
----
name:string	item:array<string>
Ann	["tea","jam"]
Bo	[]

query skips=NestedColumnPruning
SELECT buyer.name, to_json(buyer) AS whole FROM orders
----
name:string	whole:string
Ann	{"name":"Ann","address":{"zip":150,"city":"Oslo"}}
Bo	{"name":"Bo"}
NULL	NULL

query fires=MergeAggregates
SELECT (SELECT count(*) FROM orders WHERE total > 5) AS large, (SELECT sum(total) FROM orders WHERE id < 3) AS early, (SELECT count(*) FROM orders WHERE id > 9) AS late
----
large:bigint	early:bigint	late:bigint
2	7	0

query fires=MergeAggregates
SELECT * FROM (SELECT total, count(*) AS n FROM orders GROUP BY total) JOIN (SELECT total, max(id) AS last FROM orders GROUP BY total) USING (total)
----
total:int	n:bigint	last:int
7	2	3
0	1	2

query skips=MergeAggregates
SELECT total, count(*) AS n FROM orders WHERE id = 1 GROUP BY total UNION ALL SELECT total, count(*) FROM orders WHERE id = 2 GROUP BY total
----
total:int	n:bigint
7	1
0	1

query
SELECT (SELECT sum(14 DIV total) FROM orders WHERE total > 0) AS shares, (SELECT count(*) FROM orders) AS n
----
shares:bigint	n:bigint
4	3
