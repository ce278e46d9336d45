# Arrays, maps, structs and generators.
statement
SET spark.sql.binaryOutputStyle=HEX

grid
a ARRAY<INT>
array(3, 1, 3)
array()
array(NULL)
array(2, NULL, 1, NULL)
NULL
----
size(a)	int	3	0	1	4	NULL
cardinality(a)	int	3	0	1	4	NULL
array_size(a)	int	3	0	1	4	NULL
array_max(a)	int	3	NULL	NULL	2	NULL
array_min(a)	int	1	NULL	NULL	1	NULL
array_distinct(a)	array<int>	[3,1]	[]	[null]	[2,null,1]	NULL
array_compact(a)	array<int>	[3,1,3]	[]	[]	[2,1]	NULL
sort_array(a)	array<int>	[1,3,3]	[]	[null]	[null,null,1,2]	NULL
array_sort(a)	array<int>	[1,3,3]	[]	[null]	[1,2,null,null]	NULL
reverse(a)	array<int>	[3,1,3]	[]	[null]	[null,1,null,2]	NULL
explode(a)	int	3	1	3	NULL	2	NULL	1	NULL
explode_outer(a)	int	3	1	3	NULL	NULL	2	NULL	1	NULL	NULL
posexplode(a)	int int	0\t3	1\t1	2\t3	0\tNULL	0\t2	1\tNULL	2\t1	3\tNULL
posexplode_outer(a)	int int	0\t3	1\t1	2\t3	NULL\tNULL	0\tNULL	0\t2	1\tNULL	2\t1	3\tNULL	NULL\tNULL
sort_array(a, false)	array<int>	[3,3,1]	[]	[null]	[2,1,null,null]	NULL
transform(a, (x, i) -> x + i)	array<int>	[3,2,5]	[]	[null]	[2,null,3,null]	NULL
filter(a, x -> x > 1)	array<int>	[3,3]	[]	[]	[2]	NULL
exists(a, x -> x > 1)	boolean	true	false	NULL	true	NULL
forall(a, x -> x > 1)	boolean	false	true	NULL	false	NULL
aggregate(a, 0, (s, x) -> s + x, s -> -s)	int	-7	0	NULL	NULL	NULL
array_sort(a, (x, y) -> nvl(y, 0) - nvl(x, 0))	array<int>	[3,3,1]	[]	[null]	[2,1,null,null]	NULL
flatten(array(a, array(0)))	array<int>	[3,1,3,0]	[0]	[null,0]	[2,null,1,null,0]	NULL

grid
a ARRAY<DOUBLE>
array(double('NaN'), 1, double('NaN'))
array(2, NULL, -1)
NULL
----
array_max(a)	double	NaN	2.0	NULL
array_min(a)	double	1.0	-1.0	NULL
array_distinct(a)	array<double>	[NaN,1.0]	[2.0,null,-1.0]	NULL
sort_array(a)	array<double>	[1.0,NaN,NaN]	[null,-1.0,2.0]	NULL
array_contains(a, double('NaN'))	boolean	true	NULL	NULL
array_position(a, double('NaN'))	bigint	1	0	NULL
array_remove(a, double('NaN'))	array<double>	[1.0]	[2.0,null,-1.0]	NULL

grid
a ARRAY<STRING>
array('b', NULL, 'é', '')
array()
array(NULL)
NULL
----
array_max(a)	string	é	NULL	NULL	NULL
sort_array(a)	array<string>	[null,"","b","é"]	[]	[null]	NULL
array_join(a, '-')	string	b-é-	(empty)	(empty)	NULL
array_join(a, '', '?')	string	b?é	(empty)	?	NULL

grid
a ARRAY<INT>	x INT
array(3, 1, 3)	3
array()	3
array(NULL)	3
array(2, NULL, 1, NULL)	3
NULL	3
array(3, 1, 3)	7
array(3, 1, 3)	NULL
----
array_contains(a, x)	boolean	true	false	NULL	NULL	NULL	false	NULL
array_position(a, x)	bigint	1	0	0	0	NULL	0	NULL
array_remove(a, x)	array<int>	[1]	[]	[null]	[2,null,1,null]	NULL	[3,1,3]	NULL
array_append(a, x)	array<int>	[3,1,3,3]	[3]	[null,3]	[2,null,1,null,3]	NULL	[3,1,3,7]	[3,1,3,null]
array_prepend(a, x)	array<int>	[3,3,1,3]	[3]	[3,null]	[3,2,null,1,null]	NULL	[7,3,1,3]	[null,3,1,3]
array(x, size(a))	array<int>	[3,3]	[3,0]	[3,1]	[3,4]	[3,null]	[7,3]	[null,3]
struct(x, size(a))	struct<x:int,col2:int>	{"x":3,"col2":3}	{"x":3,"col2":0}	{"x":3,"col2":1}	{"x":3,"col2":4}	{"x":3,"col2":null}	{"x":7,"col2":3}	{"x":null,"col2":3}
named_struct('x', x, 'a', a)	struct<x:int,a:array<int>>	{"x":3,"a":[3,1,3]}	{"x":3,"a":[]}	{"x":3,"a":[null]}	{"x":3,"a":[2,null,1,null]}	{"x":3,"a":null}	{"x":7,"a":[3,1,3]}	{"x":null,"a":[3,1,3]}
map(x, a)	map<int,array<int>>	{3:[3,1,3]}	{3:[]}	{3:[null]}	{3:[2,null,1,null]}	{3:null}	{7:[3,1,3]}	!NULL_MAP_KEY
stack(2, x, 1, 2)	int int	3\t1	2\tNULL	3\t1	2\tNULL	3\t1	2\tNULL	3\t1	2\tNULL	3\t1	2\tNULL	7\t1	2\tNULL	NULL\t1	2\tNULL

grid
a ARRAY<INT>	pos INT
array(3, 1, 3)	2
array()	2
array(NULL)	2
array(2, NULL, 1, NULL)	2
NULL	2
array(3, 1, 3)	0
array(3, 1, 3)	1
array(3, 1, 3)	-1
array(3, 1, 3)	-3
array(3, 1, 3)	99
array(3, 1, 3)	-99
array(3, 1, 3)	NULL
----
a[pos]	int	3	!INVALID_ARRAY_INDEX	!INVALID_ARRAY_INDEX	1	NULL	3	1	!INVALID_ARRAY_INDEX	!INVALID_ARRAY_INDEX	!INVALID_ARRAY_INDEX	!INVALID_ARRAY_INDEX	NULL
get(a, pos)	int	3	NULL	NULL	1	NULL	3	1	NULL	NULL	NULL	NULL	NULL
element_at(a, pos)	int	1	!INVALID_ARRAY_INDEX_IN_ELEMENT_AT	!INVALID_ARRAY_INDEX_IN_ELEMENT_AT	NULL	NULL	!INVALID_INDEX_OF_ZERO	3	3	3	!INVALID_ARRAY_INDEX_IN_ELEMENT_AT	!INVALID_ARRAY_INDEX_IN_ELEMENT_AT	NULL
try_element_at(a, pos)	int	1	NULL	NULL	NULL	NULL	!INVALID_INDEX_OF_ZERO	3	3	3	NULL	NULL	NULL
slice(a, pos, 2)	array<int>	[1,3]	[]	[]	[null,1]	NULL	!INVALID_PARAMETER_VALUE	[3,1]	[3]	[3,1]	[]	[]	NULL
slice(a, 1, pos)	array<int>	[3,1]	[]	[null]	[2,null]	NULL	[]	[3]	!INVALID_PARAMETER_VALUE	!INVALID_PARAMETER_VALUE	[3,1,3]	!INVALID_PARAMETER_VALUE	NULL

grid
a ARRAY<INT>	n INT
array(3, 1, 3)	2
array()	2
array(NULL)	2
array(2, NULL, 1, NULL)	2
NULL	2
array(3, 1, 3)	0
array(3, 1, 3)	-1
array(3, 1, 3)	6
array(3, 1, 3)	-6
array(3, 1, 3)	NULL
----
array_insert(a, n, 7)	array<int>	[3,7,1,3]	[null,7]	[null,7]	[2,7,null,1,null]	NULL	!INVALID_INDEX_OF_ZERO	[3,1,3,7]	[3,1,3,null,null,7]	[7,null,null,3,1,3]	NULL
array_repeat(a, n)	array<array<int>>	[[3,1,3],[3,1,3]]	[[],[]]	[[null],[null]]	[[2,null,1,null],[2,null,1,null]]	[null,null]	[]	[]	[[3,1,3],[3,1,3],[3,1,3],[3,1,3],[3,1,3],[3,1,3]]	[]	NULL
sequence(1, n)	array<int>	[1,2]	[1,2]	[1,2]	[1,2]	[1,2]	[1,0]	[1,0,-1]	[1,2,3,4,5,6]	[1,0,-1,-2,-3,-4,-5,-6]	NULL
sequence(n, 4, 2)	array<int>	[2,4]	[2,4]	[2,4]	[2,4]	[2,4]	[0,2,4]	[-1,1,3]	!?	[-6,-4,-2,0,2,4]	NULL

grid
a ARRAY<INT>	b ARRAY<INT>
array(3, 1, 3)	array(1, 9)
array()	array(1, 9)
array(NULL)	array(1, 9)
array(2, NULL, 1, NULL)	array(1, 9)
NULL	array(1, 9)
array(3, 1, 3)	array()
array(3, 1, 3)	array(NULL, 3)
array(3, 1, 3)	NULL
----
array_union(b, a)	array<int>	[1,9,3]	[1,9]	[1,9,null]	[1,9,2,null]	NULL	[3,1]	[null,3,1]	NULL
array_intersect(b, a)	array<int>	[1]	[]	[]	[1]	NULL	[]	[3]	NULL
array_except(b, a)	array<int>	[9]	[1,9]	[1,9]	[9]	NULL	[]	[null]	NULL
arrays_overlap(b, a)	boolean	true	false	NULL	true	NULL	false	true	NULL
arrays_zip(b, a)	array<struct<b:int,a:int>>	[{"b":1,"a":3},{"b":9,"a":1},{"b":null,"a":3}]	[{"b":1,"a":null},{"b":9,"a":null}]	[{"b":1,"a":null},{"b":9,"a":null}]	[{"b":1,"a":2},{"b":9,"a":null},{"b":null,"a":1},{"b":null,"a":null}]	NULL	[{"b":null,"a":3},{"b":null,"a":1},{"b":null,"a":3}]	[{"b":null,"a":3},{"b":3,"a":1},{"b":null,"a":3}]	NULL
concat(b, a)	array<int>	[1,9,3,1,3]	[1,9]	[1,9,null]	[1,9,2,null,1,null]	NULL	[3,1,3]	[null,3,3,1,3]	NULL
map_from_arrays(b, slice(array(7, NULL), 1, size(b)))	map<int,int>	{1:7,9:null}	{1:7,9:null}	{1:7,9:null}	{1:7,9:null}	{1:7,9:null}	{}	!NULL_MAP_KEY	NULL
zip_with(a, b, (x, y) -> x * y)	array<int>	[3,9,null]	[null,null]	[null,null]	[2,null,null,null]	NULL	[null,null,null]	[null,3,null]	NULL

grid
m MAP<INT,STRING>	k INT
map(3, 'c', 1, NULL)	3
map()	3
NULL	3
map(3, 'c', 1, NULL)	7
map(3, 'c', 1, NULL)	NULL
----
m[k]	string	c	NULL	NULL	NULL	NULL
element_at(m, k)	string	c	NULL	NULL	NULL	NULL
try_element_at(m, k)	string	c	NULL	NULL	NULL	NULL
map_contains_key(m, k)	boolean	true	false	NULL	false	NULL
size(m)	int	2	0	NULL	2	2
map_keys(m)	array<int>	[3,1]	[]	NULL	[3,1]	[3,1]
map_values(m)	array<string>	["c",null]	[]	NULL	["c",null]	["c",null]
map_entries(m)	array<struct<key:int,value:string>>	[{"key":3,"value":"c"},{"key":1,"value":null}]	[]	NULL	[{"key":3,"value":"c"},{"key":1,"value":null}]	[{"key":3,"value":"c"},{"key":1,"value":null}]
explode(m)	int string	3\tc	1\tNULL	3\tc	1\tNULL	3\tc	1\tNULL
posexplode_outer(m)	int int string	0\t3\tc	1\t1\tNULL	NULL\tNULL\tNULL	NULL\tNULL\tNULL	0\t3\tc	1\t1\tNULL	0\t3\tc	1\t1\tNULL
map_filter(m, (k, v) -> v IS NULL)	map<int,string>	{1:null}	{}	NULL	{1:null}	{1:null}
transform_keys(m, (a, v) -> a + k)	map<int,string>	{4:null,6:"c"}	{}	NULL	{10:"c",8:null}	!NULL_MAP_KEY
transform_values(m, (a, v) -> a + k)	map<int,int>	{1:4,3:6}	{}	NULL	{1:8,3:10}	{1:null,3:null}

grid
a MAP<INT,STRING>	b MAP<INT,STRING>
map(3, 'c', 1, NULL)	map(5, 'e')
map()	map(5, 'e')
NULL	map(5, 'e')
map(3, 'c', 1, NULL)	map(3, 'x')
map(3, 'c', 1, NULL)	NULL
----
map_concat(a, b)	map<int,string>	{1:null,3:"c",5:"e"}	{5:"e"}	NULL	!DUPLICATED_MAP_KEY	NULL
map_zip_with(a, b, (k, x, y) -> coalesce(x, y))	map<int,string>	{1:null,3:"c",5:"e"}	{5:"e"}	NULL	{1:null,3:"c"}	NULL

grid
a ARRAY<STRUCT<k:INT,v:STRING>>
array(struct(1, 'a'), struct(2, NULL))
array()
array(NULL)
array(struct(NULL, 'a'))
NULL
----
map_from_entries(a)	map<int,string>	{1:"a",2:null}	{}	NULL	!NULL_MAP_KEY	NULL
inline(a)	int string	1\ta	2\tNULL	NULL\tNULL	NULL\ta
inline_outer(a)	int string	1\ta	2\tNULL	NULL\tNULL	NULL\tNULL	NULL\ta	NULL\tNULL

grid
text STRING
'a:1,b'
''
'a=1=2;b='
'a:1,a:2'
NULL
----
str_to_map(text)	map<string,string>	{"a":"1","b":null}	{"":null}	{"a=1=2;b=":null}	!DUPLICATED_MAP_KEY	NULL
str_to_map(text, ';', '=')	map<string,string>	{"a:1,b":null}	{"":null}	{"a":"1=2","b":""}	{"a:1,a:2":null}	NULL
