statement
CREATE TEMPORARY VIEW maps AS SELECT *
FROM VALUES (map('y', 2, 'x', NULL)), (map('__proto__', 1)), (map()), (NULL) AS v(m)

query
SELECT m, size(m), m['y'], m['__proto__'], element_at(m, 'x'), map_contains_key(m, 'x'), map_keys(m), map_values(m),
  map_entries(m)
FROM maps
----
m:map<string,int>	size(m):int	m[y]:int	m[__proto__]:int	element_at(m, x):int	map_contains_key(m, x):boolean	map_keys(m):array<string>	map_values(m):array<int>	map_entries(m):array<struct<key:string,value:int>>
{"x":null,"y":2}	2	2	NULL	NULL	true	["y","x"]	[2,null]	[{"key":"y","value":2},{"key":"x","value":null}]
{"__proto__":1}	1	NULL	1	NULL	false	["__proto__"]	[1]	[{"key":"__proto__","value":1}]
{}	0	NULL	NULL	NULL	false	[]	[]	[]
NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL

query
SELECT map_concat(m, map('z', 0.5)), map_from_entries(map_entries(m)), map_from_arrays(map_keys(m), map_keys(m))
FROM maps
----
map_concat(m, map(z, 0.5)):map<string,decimal(11,1)>	map_from_entries(map_entries(m)):map<string,int>	map_from_arrays(map_keys(m), map_keys(m)):map<string,string>
{"x":null,"y":2.0,"z":0.5}	{"x":null,"y":2}	{"x":"x","y":"y"}
{"__proto__":1.0,"z":0.5}	{"__proto__":1}	{"__proto__":"__proto__"}
{"z":0.5}	{}	{}
NULL	NULL	NULL

query
SELECT map(array(1), 'a')[array(1)] a, map(double('NaN'), 'b')[double('NaN')] b, map(1, 'c')['1'] c,
  element_at(map(1, 'd'), 1L) d
----
a:string	b:string	c:string	d:string
a	b	c	d

query
SELECT str_to_map(s), str_to_map(s, '[,;]', '=') FROM VALUES ('k:1,j,i:2:3'), ('k=1;j=2'), (''), (NULL) AS v(s)
----
str_to_map(s, ,, :):map<string,string>	str_to_map(s, [,;], =):map<string,string>
{"i":"2:3","j":null,"k":"1"}	{"i:2:3":null,"j":null,"k:1":null}
{"k=1;j=2":null}	{"j":"2","k":"1"}
{"":null}	{"":null}
NULL	NULL

query
SELECT struct(m, m['y'], 1 AS one) s, named_struct('k' || 'ey', 1) n FROM maps
----
s:struct<m:map<string,int>,y:int,one:int>	n:struct<key:int>
{"m":{"x":null,"y":2},"y":2,"one":1}	{"key":1}
{"m":{"__proto__":1},"y":null,"one":1}	{"key":1}
{"m":{},"y":null,"one":1}	{"key":1}
{"m":null,"y":null,"one":1}	{"key":1}

error DUPLICATED_MAP_KEY
SELECT map_concat(m, map('y', 3)) FROM maps

error DUPLICATED_MAP_KEY
SELECT map(0.0D, 1, -0.0D, 2)

error NULL_MAP_KEY
SELECT map(m['x'], 1) FROM maps

error DATATYPE_MISMATCH
SELECT map(m, 1) FROM maps

error WRONG_NUM_ARGS
SELECT named_struct('k')

statement
SET spark.sql.mapKeyDedupPolicy=LAST_WIN

query
SELECT map_keys(map('y', 1, 'x', 2, 'y', 3)) k, map('y', 1, 'x', 2, 'y', 3)['y'] v
----
k:array<string>	v:int
["y","x"]	3
