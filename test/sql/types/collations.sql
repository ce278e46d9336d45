statement
create or replace temp view c as select c collate utf8_lcase l, c collate unicode_ci u, c collate de_ci_ai d, c b, n from values ('b',1),('A',2),('a',3),('Ä',4),('ä',5),('B',6),('ß',7),('ss',8),(null,9) t(c,n)

query
SELECT lower(l), count(*) from c group by l order by l
----
lower(l):string collate UTF8_LCASE	count(1):bigint
NULL	1
a	2
b	2
ss	1
ß	1
ä	2

query
SELECT n from c order by u, n
----
n:int
9
2
3
4
5
1
6
8
7

query
SELECT n from c order by d desc, n
----
n:int
7
8
1
6
2
3
4
5
9

query
SELECT count(distinct l), count(distinct u), count(distinct d), lower(min(u)), max(d) = 'SS' AS last, mode(d) = 'a' AS most, approx_count_distinct(u), max_by(n,u) from c
----
count(DISTINCT l):bigint	count(DISTINCT u):bigint	count(DISTINCT d):bigint	lower(min(u)):string collate UNICODE_CI	last:boolean	most:boolean	approx_count_distinct(u):bigint	max_by(n, u):int
5	5	3	a	true	true	5	7

query
SELECT n, rank() over (order by d), count(*) over (partition by u) from c order by n
----
n:int	RANK() OVER (ORDER BY d ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW):int	count(1) OVER (PARTITION BY u ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING):bigint
1	6	2
2	2	2
3	2	2
4	2	2
5	2	2
6	6	2
7	8	1
8	8	1
9	1	1

query
SELECT count(*) from c x join c y on x.d = y.d
----
count(1):bigint
24

query
SELECT n from c where u in ('a','SS') or l > 'b' order by n
----
n:int
2
3
4
5
7
8

query
SELECT n from c where l in (select l from c where n = 2) order by n
----
n:int
2
3

query
SELECT n from c where d not in (select d from c where n < 3) order by n
----
n:int
7
8

query
SELECT n, (select count(*) from c y where y.u = x.u) from c x order by n
----
n:int	scalarsubquery(u):bigint
1	2
2	2
3	2
4	2
5	2
6	2
7	1
8	1
9	0

query
SELECT count(*) from (select distinct u from c)
----
count(1):bigint
6

query
SELECT count(*) from (select struct(d, 1) from c union select struct(d, 1) from c)
----
count(1):bigint
4

query
SELECT count(*) from c group by rollup(d) order by 1
----
count(1):bigint
1
2
2
4
9

query
SELECT case l when 'A' then 1 end, if(n > 3, l, 'x'), coalesce(u, 'z'), greatest(l, 'AB') from c order by n
----
CASE WHEN (l = 'A' collate UTF8_LCASE) THEN 1 END:int	(IF((n > 3), l, 'x' collate UTF8_LCASE)):string collate UTF8_LCASE	coalesce(u, 'z' collate UNICODE_CI):string collate UNICODE_CI	greatest(l, 'AB' collate UTF8_LCASE):string collate UTF8_LCASE
NULL	x	b	b
1	x	A	AB
1	x	a	AB
NULL	Ä	Ä	Ä
NULL	ä	ä	ä
NULL	B	B	B
NULL	ß	ß	ß
NULL	ss	ss	ss
NULL	NULL	z	AB

error DUPLICATED_MAP_KEY
SELECT map('a' collate utf8_lcase, 1, 'A', 2)

query
SELECT sort_array(array('b' collate unicode, 'A', 'a')), array_max(array('b' collate unicode, 'C')), array_sort(array('b' collate unicode, 'A', 'a'))
----
sort_array(array(collate(b, unicode), 'A' collate UNICODE, 'a' collate UNICODE), true):array<string collate UNICODE>	array_max(array(collate(b, unicode), 'C' collate UNICODE)):string collate UNICODE	array_sort(array(collate(b, unicode), 'A' collate UNICODE, 'a' collate UNICODE), lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable())):array<string collate UNICODE>
["a","A","b"]	C	["a","A","b"]

error INDETERMINATE_COLLATION_IN_EXPRESSION
SELECT l = b from c

query
SELECT concat(l, b) from c order by n
----
concat(l, b):string collate null
bb
AA
aa
ÄÄ
ää
BB
ßß
ssss
NULL

error INDETERMINATE_COLLATION
SELECT concat(l, b) x from c order by x

query
SELECT l like 'a%', l rlike '^b', regexp_replace(l, 'a', '-'), split(l, 'A'), regexp_extract(l, '(b)'), regexp_count(l, 'S') from c order by n
----
l LIKE a%:boolean	RLIKE(l, ^b):boolean	regexp_replace(l, 'a' collate UTF8_LCASE, '-' collate UTF8_LCASE, 1):string collate UTF8_LCASE	split(l, A, -1):array<string collate UTF8_LCASE>	regexp_extract(l, (b), 1):string collate UTF8_LCASE	regexp_count(l, S):int
false	true	b	["b"]	b	0
true	false	-	["",""]		0
true	false	-	["",""]		0
false	false	Ä	["Ä"]		0
false	false	ä	["ä"]		0
false	true	B	["B"]	B	0
false	false	ß	["ß"]		0
false	false	ss	["ss"]		2
NULL	NULL	NULL	NULL	NULL	NULL

error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT u like 'a' from c

query
SELECT upper('i' collate tr), lower('I' collate tr_ci), initcap('aB' collate utf8_lcase), substr(l, 1), l || 'x', length(l), md5(l), typeof(l), collation(l), hex(l), reverse(l), lpad(l,2,' ') from c where n = 1
----
upper(collate(i, tr)):string collate tr	lower(collate(I, tr_ci)):string collate tr_CI	initcap(collate(aB, utf8_lcase)):string collate UTF8_LCASE	substr(l, 1, 2147483647):string collate UTF8_LCASE	concat(l, 'x' collate UTF8_LCASE):string collate UTF8_LCASE	length(l):int	md5(l):string	typeof(l):string	collation(l):string	hex(l):string collate UTF8_LCASE	reverse(l):string collate UTF8_LCASE	lpad(l, 2, ' ' collate UTF8_LCASE):string collate UTF8_LCASE
I	i	Ab	b	bx	1	92eb5ffee6ae2fec3ad71c777531578f	string collate UTF8_LCASE	SYSTEM.BUILTIN.UTF8_LCASE	62	b	 b

query
SELECT cast(l as string) = 'A', cast(l as string) from c where n = 3
----
(CAST(l AS STRING) = A):boolean	l:string
false	a

query
SELECT transform(array(l), x -> x = 'A'), filter(array(u), x -> x = 'A'), named_struct('a', l).a = 'A', explode(array(l)) from c where n = 3
----
transform(array(l), lambdafunction((namedlambdavariable() = 'A' collate UTF8_LCASE), namedlambdavariable())):array<boolean>	filter(array(u), lambdafunction((namedlambdavariable() = 'A' collate UNICODE_CI), namedlambdavariable())):array<string collate UNICODE_CI>	(named_struct(a, l).a = 'A' collate UTF8_LCASE):boolean	col:string collate UTF8_LCASE
[true]	["a"]	true	a

query
SELECT to_json(struct(l)), concat_ws(',', array(l)), array_join(array(l), ','), first(l) over (), lag(l, 1, 'z') over (order by n) from c where n = 3
----
to_json(struct(l)):string	concat_ws(',' collate UTF8_LCASE, array(l)):string collate UTF8_LCASE	array_join(array(l), ',' collate UTF8_LCASE):string collate UTF8_LCASE	first(l) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING):string collate UTF8_LCASE	lag(l, 1, 'z' collate UTF8_LCASE) OVER (ORDER BY n ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING):string collate UTF8_LCASE
{"l":"a"}	a	a	a	z

query
SELECT lower(listagg(distinct l) within group (order by l)) from c
----
lower(listagg(DISTINCT l, NULL) WITHIN GROUP (ORDER BY l ASC NULLS FIRST)):string collate UTF8_LCASE
abssßä

query
SELECT n from c where startswith(u, 'S') or contains(l, 'ä') order by n
----
n:int
4
5
8

error COLLATION_INVALID_NAME
SELECT 'a' COLLATE nope

error COLLATION_MISMATCH.EXPLICIT
SELECT 'a' COLLATE utf8_lcase = 'a' COLLATE unicode

error INDETERMINATE_COLLATION_IN_EXPRESSION
SELECT concat(l, u) = 'a' FROM c

# The file's statistics and dictionary go by bytes, and must not decide.
statement
CREATE TABLE collated (s STRING COLLATE UTF8_LCASE, r STRING COLLATE UTF8_BINARY_RTRIM, n INT) USING parquet

statement
INSERT INTO collated VALUES ('abc', 'x ', 1), ('abd', 'x  ', 2)

query
SELECT n FROM collated WHERE s = 'ABC'
----
n:int
1

query
SELECT n FROM collated WHERE s IN ('ABD', 'Z') AND s < 'B' AND r = 'x'
----
n:int
2

query
SELECT count(*) AS n FROM collated GROUP BY r
----
n:bigint
2

query
SELECT upper('iş' COLLATE tr) AS a, lower('IŞ' COLLATE tr) AS b
----
a:string collate tr	b:string collate tr
İŞ	ış

statement
INSERT OVERWRITE DIRECTORY '@TMP@/collated' USING parquet
SELECT 'Ab' COLLATE UTF8_LCASE AS s, array('Ab' COLLATE UNICODE_CI) AS a, named_struct('m', map('k', 'Ab' COLLATE de_CI_AI)) AS r

# A Parquet file keeps its collations.
query
SELECT typeof(a) AS a, typeof(r) AS r FROM parquet.`@TMP@/collated` WHERE s = 'AB'
----
a:string	r:string
array<string collate UNICODE_CI>	struct<m:map<string,string collate de_CI_AI>>
