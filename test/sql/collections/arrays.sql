statement
CREATE TEMPORARY VIEW lists AS SELECT *
FROM VALUES (array(30, 4, 30), array(4, 5)), (array(7, NULL), array(NULL, 8)), (array(), array(1)), (NULL,
  array(1)) AS v(a, b)

query
SELECT a, size(a), get(a, 1), try_element_at(a, -1), b[0], element_at(b, 1) FROM lists
----
a:array<int>	size(a):int	get(a, 1):int	try_element_at(a, -1):int	b[0]:int	element_at(b, 1):int
[30,4,30]	3	4	30	4	4
[7,null]	2	NULL	NULL	NULL	NULL
[]	0	NULL	NULL	1	1
NULL	NULL	NULL	NULL	1	1

query
SELECT a, array_contains(a, 4), array_position(a, 30), array_remove(a, 30), array_min(a), array_max(a),
  array_compact(a)
FROM lists
----
a:array<int>	array_contains(a, 4):boolean	array_position(a, 30):bigint	array_remove(a, 30):array<int>	array_min(a):int	array_max(a):int	array_compact(a):array<int>
[30,4,30]	true	1	[4]	4	30	[30,4,30]
[7,null]	NULL	0	[7,null]	7	7	[7]
[]	false	0	[]	NULL	NULL	[]
NULL	NULL	NULL	NULL	NULL	NULL	NULL

query
SELECT a, b, array_distinct(a), array_union(a, b), array_intersect(a, b), array_except(a, b), arrays_overlap(a, b)
FROM lists
----
a:array<int>	b:array<int>	array_distinct(a):array<int>	array_union(a, b):array<int>	array_intersect(a, b):array<int>	array_except(a, b):array<int>	arrays_overlap(a, b):boolean
[30,4,30]	[4,5]	[30,4]	[30,4,5]	[4]	[30]	true
[7,null]	[null,8]	[7,null]	[7,null,8]	[null]	[7]	NULL
[]	[1]	[]	[1]	[]	[]	false
NULL	[1]	NULL	NULL	NULL	NULL	NULL

query
SELECT a, array_append(a, NULL), array_prepend(a, 1L), array_insert(a, 5, 0), array_insert(a, -4, 0), slice(a, -2, 5)
FROM lists
----
a:array<int>	array_append(a, NULL):array<int>	array_prepend(a, 1):array<bigint>	array_insert(a, 5, 0):array<int>	array_insert(a, -4, 0):array<int>	slice(a, -2, 5):array<int>
[30,4,30]	[30,4,30,null]	[1,30,4,30]	[30,4,30,null,0]	[0,30,4,30]	[4,30]
[7,null]	[7,null,null]	[1,7,null]	[7,null,null,null,0]	[0,null,7,null]	[7,null]
[]	[null]	[1]	[null,null,null,null,0]	[0,null,null,null]	[]
NULL	NULL	NULL	NULL	NULL	NULL

query
SELECT a, sort_array(a), sort_array(a, false), array_sort(a) s, reverse(a), flatten(array(a, b)), arrays_zip(a, b),
  array_join(a, '+', '?')
FROM lists
----
a:array<int>	sort_array(a, true):array<int>	sort_array(a, false):array<int>	s:array<int>	reverse(a):array<int>	flatten(array(a, b)):array<int>	arrays_zip(a, b):array<struct<a:int,b:int>>	array_join(a, +, ?):string
[30,4,30]	[4,30,30]	[30,30,4]	[4,30,30]	[30,4,30]	[30,4,30,4,5]	[{"a":30,"b":4},{"a":4,"b":5},{"a":30,"b":null}]	30+4+30
[7,null]	[null,7]	[7,null]	[7,null]	[null,7]	[7,null,null,8]	[{"a":7,"b":null},{"a":null,"b":8}]	7+?
[]	[]	[]	[]	[]	[1]	[{"a":null,"b":1}]	
NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL

# NaN equals itself, the two zeros are equal, and nested or binary elements compare by content.
query
SELECT array_distinct(array(-0.0D, 0.0D, double('NaN'), double('NaN'))) a, array_contains(array(double('NaN')),
  double('NaN')) b, array_position(array(X'01', X'02'), X'02') c, array_except(array((1, 'x'), (2, 'y')), array((1,
  'x'))) d, sort_array(array('😀', 'ｚ', 'Z')) e
----
a:array<double>	b:boolean	c:bigint	d:array<struct<col1:int,col2:string>>	e:array<string>
[0.0,NaN]	true	2	[{"col1":2,"col2":"y"}]	["Z","ｚ","😀"]

query
SELECT sequence(n, 1), sequence(1, n, n - 1), array_repeat('x', n) FROM VALUES (3), (1), (-1), (NULL) AS v(n)
----
sequence(n, 1):array<int>	sequence(1, n, (n - 1)):array<int>	array_repeat(x, n):array<string>
[3,2,1]	[1,3]	["x","x","x"]
[1]	[1]	["x"]
[-1,0,1]	[1,-1]	[]
NULL	NULL	NULL

query
SELECT sequence(9223372036854775806, 9223372036854775807) a, sequence(DATE '2023-03-31', DATE '2023-01-01',
  INTERVAL -1 MONTH) b, sequence(TIMESTAMP '2023-01-01', TIMESTAMP '2023-01-02', INTERVAL 11 HOURS) c
----
a:array<bigint>	b:array<date>	c:array<timestamp>
[9223372036854775806,9223372036854775807]	[2023-03-31,2023-02-28,2023-01-31]	[2023-01-01 00:00:00,2023-01-01 11:00:00,2023-01-01 22:00:00]

query
SELECT array_max(NULL), size(NULL), slice(NULL, 1, 1), reverse('a😀b'), array(1, '2'), array()
----
array_max(NULL):void	size(NULL):int	slice(NULL, 1, 1):array<void>	reverse(a😀b):string	array(1, 2):array<bigint>	array():array<void>
NULL	NULL	NULL	b😀a	[1,2]	[]

error INVALID_ARRAY_INDEX use get
SELECT b[1] FROM lists

error INVALID_ARRAY_INDEX_IN_ELEMENT_AT try_element_at
SELECT element_at(b, -2) FROM lists

error INVALID_INDEX_OF_ZERO
SELECT try_element_at(b, 0) FROM lists

error DATATYPE_MISMATCH
SELECT array_contains(b, 'x') FROM lists

error INVALID_PARAMETER_VALUE
SELECT slice(b, 0, 1) FROM lists

error COLLECTION_SIZE_LIMIT_EXCEEDED
SELECT array_repeat(1, 2147483647)

error INVALID_PARAMETER_VALUE step
SELECT sequence(1, 9, -1)

statement
SET spark.sql.ansi.enabled=false

query
SELECT size(a), array_size(a), a[2], element_at(a, 3) FROM lists
----
size(a):int	array_size(a):int	a[2]:int	element_at(a, 3):int
3	3	30	30
2	2	NULL	NULL
0	0	NULL	NULL
-1	NULL	NULL	NULL
