statement
CREATE TEMPORARY VIEW lists AS SELECT *
FROM VALUES (array(3, 1, 2), 2), (array(5, NULL), 9), (array(), 0), (NULL, 1) AS v(a, n)

query
SELECT transform(a, (x, i) -> x * n + i) t, filter(a, x -> x >= n) f, exists(a, x -> x > n) e, forall(a,
  x -> x < n) o
FROM lists
----
t:array<int>	f:array<int>	e:boolean	o:boolean
[6,3,6]	[3,2]	true	false
[45,null]	[]	NULL	NULL
[]	[]	false	true
NULL	NULL	NULL	NULL

query
SELECT aggregate(a, n, (sum, x) -> sum + x) s, reduce(a, named_struct('sum', 0, 'count', 0), (s, x) -> (s.sum + x,
  s.count + 1), s -> try_divide(s.sum, s.count)) mean
FROM lists
----
s:int	mean:double
8	2.0
NULL	NULL
0	NULL
NULL	NULL

query
SELECT zip_with(a, array(n), (x, y) -> coalesce(y, -x)) z, array_sort(a, (x, y) -> coalesce(y, 0) - coalesce(x,
  0)) s, transform(a, x -> filter(a, y -> y < x)) below
FROM lists
----
z:array<int>	s:array<int>	below:array<array<int>>
[2,-1,-2]	[3,2,1]	[[1,2],[],[1]]
[9,null]	[5,null]	[[],[]]
[0]	[]	[]
NULL	NULL	NULL

query
SELECT map_filter(m, (k, v) -> v > 1) f, transform_keys(m, (k, v) -> -k) k, transform_values(m, (k, v) -> k + v) v,
  map_zip_with(m, map(2L, 'b', 3L, 'c'), (k, x, y) -> concat_ws('/', k, x, y)) z
FROM VALUES (map(1, 1, 2, 5)), (map(1, NULL)), (NULL) AS t(m)
----
f:map<int,int>	k:map<int,int>	v:map<int,int>	z:map<bigint,string>
{2:5}	{-1:1,-2:5}	{1:2,2:7}	{1:"1/1",2:"2/5/b",3:"3/c"}
{}	{-1:null}	{1:null}	{1:"1",2:"2/b",3:"3/c"}
NULL	NULL	NULL	NULL

error DATATYPE_MISMATCH
SELECT aggregate(array(0.5), 0, (sum, x) -> sum + x)

error COMPARATOR_RETURNS_NULL
SELECT array_sort(a, (x, y) -> x - y) FROM lists

error DATATYPE_MISMATCH
SELECT filter(a, x -> x) FROM lists

error DUPLICATED_MAP_KEY
SELECT transform_keys(map(1, 1, 2, 2), (k, v) -> 0)
