statement
CREATE TEMPORARY VIEW orders AS SELECT *
FROM VALUES (1, array(named_struct('item', 'tea', 'n', 2), NULL), map('x', 1)), (2, array(), map()), (3, NULL,
  NULL) AS v(id, lines, tags)

query
SELECT id, explode(lines) FROM orders
----
id:int	col:struct<item:string,n:int>
1	{"item":"tea","n":2}
1	NULL

query
SELECT id, posexplode_outer(tags) FROM orders
----
id:int	pos:int	key:string	value:int
1	0	x	1
2	NULL	NULL	NULL
3	NULL	NULL	NULL

query
SELECT id, inline_outer(lines) FROM orders
----
id:int	item:string	n:int
1	tea	2
1	NULL	NULL
2	NULL	NULL
3	NULL	NULL

query
SELECT id, stack(3, 'id', id, 'lines', size(lines), 'none') FROM orders
----
id:int	col0:string	col1:int
1	id	1
1	lines	2
1	none	NULL
2	id	2
2	lines	0
2	none	NULL
3	id	3
3	lines	NULL
3	none	NULL

query
SELECT id, json_tuple(to_json(tags), 'x', 'y') FROM orders
----
id:int	c0:string	c1:string
1	1	NULL
2	NULL	NULL
3	NULL	NULL

error DATATYPE_MISMATCH
SELECT stack(2, id, 'x') FROM orders

error DATATYPE_MISMATCH
SELECT explode(id) FROM orders
