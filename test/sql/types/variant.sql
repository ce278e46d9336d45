query
SELECT parse_json('{"b":1.50,"a":[1e2,1.0E-7,-0.0,-0,12345678901234567890,0.000001000,100.0,1e400,"é😀\\u0001",123456789012345678901234567890123456789012]}')
----
parse_json({"b":1.50,"a":[1e2,1.0E-7,-0.0,-0,12345678901234567890,0.000001000,100.0,1e400,"é😀\u0001",123456789012345678901234567890123456789012]}):variant
{"a":[100.0,1.0E-7,0,0,12345678901234567890,0.000001,100,"Infinity","é😀\u0001",1.2345678901234568E41],"b":1.5}

error MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION
SELECT parse_json('{"a":1,"a":2}')

query
SELECT parse_json('1 2'), try_parse_json(''), try_parse_json('{"a":1,"a":2}'), try_parse_json('NaN'), try_parse_json('[1] x'),try_parse_json("{'a':1}")
----
parse_json(1 2):variant	try_parse_json():variant	try_parse_json({"a":1,"a":2}):variant	try_parse_json(NaN):variant	try_parse_json([1] x):variant	try_parse_json({'a':1}):variant
1	NULL	NULL	NULL	[1]	NULL

query
SELECT schema_of_variant(parse_json('{"b":1.50,"a b":[1,2.5],"c":[1,"x"],"d":[],"e":[{"x":1},{"y":null,"x":1e0}],"f":null,"g":100.0,"h":[0.001,12345678901234567890],"i":[null,1],"j":0.0,"k":0.001,"l":[1.5,1e0]}')) x
----
x:string
OBJECT<`a b`: ARRAY<DECIMAL(21,1)>, b: DECIMAL(2,1), c: ARRAY<VARIANT>, d: ARRAY<VOID>, e: ARRAY<OBJECT<x: DOUBLE, y: VOID>>, f: VOID, g: DECIMAL(3,0), h: ARRAY<DECIMAL(23,3)>, i: ARRAY<BIGINT>, j: DECIMAL(1,0), k: DECIMAL(3,3), l: ARRAY<DOUBLE>>

query
SELECT CAST(array(TIMESTAMP'2020-01-01 01:02:03.5') AS VARIANT), CAST(TIMESTAMP_NTZ'2020-01-01 01:02:03' AS VARIANT), CAST(X'0102' AS VARIANT), CAST(1.5F AS VARIANT), CAST(double('nan') AS VARIANT), CAST(DATE'2020-01-01' AS VARIANT), CAST(1.500 AS VARIANT), cast(null as variant)
----
CAST(array(TIMESTAMP '2020-01-01 01:02:03.5') AS VARIANT):variant	CAST(TIMESTAMP_NTZ '2020-01-01 01:02:03' AS VARIANT):variant	CAST(X'0102' AS VARIANT):variant	CAST(1.5 AS VARIANT):variant	CAST(nan AS VARIANT):variant	CAST(DATE '2020-01-01' AS VARIANT):variant	CAST(1.500 AS VARIANT):variant	CAST(NULL AS VARIANT):variant
["2020-01-01 01:02:03.5+00:00"]	"2020-01-01 01:02:03"	"AQI="	1.5	"NaN"	"2020-01-01"	1.5	NULL

error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION
SELECT CAST(struct(1) AS VARIANT)

error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION
SELECT CAST(array(null) AS VARIANT)

error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION
SELECT CAST(INTERVAL 1 day AS VARIANT)

query
SELECT to_variant_object(named_struct('b',1,'a',map('k',array(1,null))))
----
to_variant_object(named_struct(b, 1, a, map(k, array(1, NULL)))):variant
{"a":{"k":[1,null]},"b":1}

error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION
SELECT to_variant_object(named_struct('c',null))

error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION
SELECT to_variant_object(1)

error VARIANT_DUPLICATE_KEY
SELECT to_variant_object(named_struct('a',1,'a',2))

query
SELECT parse_json('"a"')::string, parse_json('{"a":"b"}')::string, parse_json('null')::string, parse_json('1.50')::string, parse_json('1e2')::string, CAST(array(parse_json('"a"'),parse_json('null')) AS STRING), CAST(CAST(TIMESTAMP'2020-01-01 01:02:03.5' AS VARIANT) AS STRING), CAST(CAST(X'41' AS VARIANT) AS STRING)
----
CAST(parse_json("a") AS STRING):string	CAST(parse_json({"a":"b"}) AS STRING):string	CAST(parse_json(null) AS STRING):string	CAST(parse_json(1.50) AS STRING):string	CAST(parse_json(1e2) AS STRING):string	CAST(array(parse_json("a"), parse_json(null)) AS STRING):string	CAST(CAST(TIMESTAMP '2020-01-01 01:02:03.5' AS VARIANT) AS STRING):string	CAST(CAST(X'41' AS VARIANT) AS STRING):string
a	{"a":"b"}	NULL	1.5	100.0	["a", null]	2020-01-01 01:02:03.5	A

query
SELECT parse_json('"12"')::int, parse_json('1.9')::int, parse_json('true')::int, parse_json('1')::boolean, parse_json('1')::timestamp, parse_json('1.5')::timestamp,parse_json('"2020-01-01"')::date, parse_json('"a"')::binary
----
CAST(parse_json("12") AS INT):int	CAST(parse_json(1.9) AS INT):int	CAST(parse_json(true) AS INT):int	CAST(parse_json(1) AS BOOLEAN):boolean	CAST(parse_json(1) AS TIMESTAMP):timestamp	CAST(parse_json(1.5) AS TIMESTAMP):timestamp	CAST(parse_json("2020-01-01") AS DATE):date	CAST(parse_json("a") AS BINARY):binary
12	1	1	true	1970-01-01 00:00:01	1970-01-01 00:00:01.5	2020-01-01	a

query
SELECT try_cast(parse_json('1') as date), try_cast(parse_json('1') as binary), try_cast(parse_json('300') as tinyint), try_cast(parse_json('[1,"x"]') as array<int>), try_cast(parse_json('[1]') as int),try_cast(parse_json('99999999999999999') as timestamp)
----
TRY_CAST(parse_json(1) AS DATE):date	TRY_CAST(parse_json(1) AS BINARY):binary	TRY_CAST(parse_json(300) AS TINYINT):tinyint	parse_json([1,"x"]):array<int>	TRY_CAST(parse_json([1]) AS INT):int	TRY_CAST(parse_json(99999999999999999) AS TIMESTAMP):timestamp
NULL	NULL	NULL	[1,null]	NULL	NULL

query
SELECT parse_json('{"A":1,"b":[2]}')::struct<a:int,b:array<string>>, parse_json('{"A":1,"b":null}')::map<string,variant>, parse_json('[null]')::array<variant>, parse_json('null')::variant
----
parse_json({"A":1,"b":[2]}):struct<a:int,b:array<string>>	parse_json({"A":1,"b":null}):map<string,variant>	parse_json([null]):array<variant>	CAST(parse_json(null) AS VARIANT):variant
{"a":null,"b":["2"]}	{"A":1,"b":null}	[null]	null

error DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION
SELECT parse_json('1')::map<int,int>

query
SELECT variant_get(parse_json('{"a":null}'),'$.a'), variant_get(parse_json('{"a":null}'),'$.a','int'), variant_get(parse_json('[1]'),'$["a"]'), variant_get(parse_json('{"a b":1}'),'$.a b'), try_variant_get(parse_json('1'),'$','string')
----
variant_get(parse_json({"a":null}), $.a):variant	variant_get(parse_json({"a":null}), $.a):int	variant_get(parse_json([1]), $["a"]):variant	variant_get(parse_json({"a b":1}), $.a b):variant	try_variant_get(parse_json(1), $):string
null	NULL	NULL	1	1

error INVALID_VARIANT_GET_PATH
SELECT try_variant_get(parse_json('1'),'$[*]')

error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT variant_get('1','$')

query
SELECT variant_get(null,'$')
----
variant_get(NULL, $):variant
NULL

query
SELECT variant_get(parse_json('{"a":1}'),concat('$.',c)) from values ('a'),(null) t(c)
----
variant_get(parse_json({"a":1}), concat($., c)):variant
1
NULL

query
SELECT is_variant_null(parse_json('null')), is_variant_null(null), is_variant_null(parse_json('"null"'))
----
is_variant_null(parse_json(null)):boolean	is_variant_null(NULL):boolean	is_variant_null(parse_json("null")):boolean
true	false	false

query
SELECT schema_of_variant_agg(parse_json(c)) from values ('1'),('2.5'),(null) t(c)
----
schema_of_variant_agg(parse_json(c)):string
DECIMAL(21,1)

query
SELECT schema_of_variant_agg(c) from values (1F::variant),(1::variant) t(c)
----
schema_of_variant_agg(c):string
FLOAT

query
SELECT schema_of_variant_agg(c) from values (date'2020'::variant),(now()::variant) t(c)
----
schema_of_variant_agg(c):string
TIMESTAMP

query
SELECT * from variant_explode_outer(parse_json('1'))
----
pos:int	key:string	value:variant
NULL	NULL	NULL

error DATATYPE_MISMATCH.INVALID_ORDERING_TYPE
SELECT parse_json('1') = parse_json('1')

error UNSUPPORTED_FEATURE.SET_OPERATION_ON_VARIANT_TYPE
SELECT distinct parse_json('1')

error GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE
SELECT count(*) from values (1) t(a) group by parse_json(string(a))

error DATATYPE_MISMATCH.INVALID_ORDERING_TYPE
SELECT parse_json('1') v order by v

error UNSUPPORTED_FEATURE.SET_OPERATION_ON_VARIANT_TYPE
SELECT parse_json('1') union select parse_json('1')

error DATATYPE_MISMATCH.HASH_VARIANT_TYPE
SELECT hash(parse_json('1'))

error DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE
SELECT map(parse_json('1'),1)

query
SELECT to_json(parse_json('{"a":1}')), to_json(array(parse_json('null'),null)), to_json(named_struct('a',parse_json('null')))
----
to_json(parse_json({"a":1})):string	to_json(array(parse_json(null), NULL)):string	to_json(named_struct(a, parse_json(null))):string
{"a":1}	[null,null]	{"a":null}

query
SELECT from_json('{"a":1}','variant'), from_json('{"a":null,"b":[1.50]}','a variant,b variant,c variant'), from_json('{','variant'), from_json('[null]','array<variant>'), from_json('null','variant'), from_json('','variant')
----
from_json({"a":1}):variant	from_json({"a":null,"b":[1.50]}):struct<a:variant,b:variant,c:variant>	from_json({):variant	from_json([null]):array<variant>	from_json(null):variant	from_json():variant
{"a":1}	{"a":null,"b":[1.5],"c":null}	NULL	[null]	null	NULL

query
SELECT from_json('{"a":1}','v variant',map('singleVariantColumn','v'))
----
from_json({"a":1}):struct<v:variant>
{"v":{"a":1}}

error DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE
SELECT to_csv(struct(parse_json('1')))

query
SELECT from_csv('1,a,2020-01-01,1.5,true,,1e3,007,2020-01-01 10:00:00','a variant,b variant,c variant,d variant,e variant,f variant,g variant,h variant,i variant')
----
from_csv(1,a,2020-01-01,1.5,true,,1e3,007,2020-01-01 10:00:00):struct<a:variant,b:variant,c:variant,d:variant,e:variant,f:variant,g:variant,h:variant,i:variant>
{"a":1,"b":"a","c":"2020-01-01","d":1.5,"e":true,"f":null,"g":1000,"h":7,"i":"2020-01-01 10:00:00+00:00"}

query
SELECT from_csv('1,a,','v variant',map('singleVariantColumn','v'))
----
from_csv(1,a,):struct<v:variant>
{"v":{"_c0":1,"_c1":"a","_c2":null}}

query
SELECT from_xml('<a x="1"><b>1</b><b>x</b><c>true</c><d/><e y="2">2020-01-01</e><f>1e3</f></a>','variant')
----
from_xml(<a x="1"><b>1</b><b>x</b><c>true</c><d/><e y="2">2020-01-01</e><f>1e3</f></a>):variant
{"_x":1,"b":[1,"x"],"c":true,"d":null,"e":{"_VALUE":"2020-01-01","_y":2},"f":1000}

query
SELECT to_xml(named_struct('a',parse_json('{"b":[1,2]}')))
----
to_xml(named_struct(a, parse_json({"b":[1,2]}))):string
<ROW>
    <a>
        <b>1</b>
        <b>2</b>
    </a>
</ROW>

query
SELECT upper(parse_json('"a"')), concat(parse_json('"a"'),'b'), length(parse_json('1'))
----
upper(parse_json("a")):string	concat(parse_json("a"), b):string	length(parse_json(1)):int
A	ab	1

error DATATYPE_MISMATCH
SELECT parse_json('1') + 1

error DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE
SELECT abs(parse_json('1'))

error DATATYPE_MISMATCH.DATA_DIFF_TYPES
SELECT coalesce(parse_json('1'),2)

query
SELECT array(parse_json('"a"'), 'b')
----
array(parse_json("a"), b):array<variant>
["a","b"]

query
SELECT first(parse_json('1')), collect_list(parse_json('"a"')), count(parse_json('null'))
----
first(parse_json(1)):variant	collect_list(parse_json("a")):array<variant>	count(parse_json(null)):bigint
1	["a"]	1

error INVALID_VARIANT_CAST
SELECT variant_get(parse_json('"x"'), '$', 'int')

# Spark has no name for this failure.
error INVALID_SINGLE_VARIANT_COLUMN
SELECT from_json('{}', 'a int', map('singleVariantColumn', 'a'))

statement
CREATE TABLE variants USING parquet AS SELECT id, parse_json(concat('{"k', id % 2, '": [', id, ', null, {"x": 1.50}]}')) AS v, array(CAST(id AS VARIANT)) AS list FROM range(4)

query
SELECT id, v, list, v:k0[0]::int AS first, v:k1[2].x::double AS x FROM variants
----
id:bigint	v:variant	list:array<variant>	first:int	x:double
0	{"k0":[0,null,{"x":1.5}]}	[0]	0	NULL
1	{"k1":[1,null,{"x":1.5}]}	[1]	NULL	1.5
2	{"k0":[2,null,{"x":1.5}]}	[2]	2	NULL
3	{"k1":[3,null,{"x":1.5}]}	[3]	NULL	1.5

query
SELECT id, e.key, e.value FROM variants, LATERAL variant_explode(v) e
----
id:bigint	key:string	value:variant
0	k0	[0,null,{"x":1.5}]
1	k1	[1,null,{"x":1.5}]
2	k0	[2,null,{"x":1.5}]
3	k1	[3,null,{"x":1.5}]

statement
CREATE TABLE variant_lines USING json AS SELECT id, v FROM variants

query
SELECT id, v FROM variant_lines
----
id:bigint	v:variant
0	{"k0":[0,null,{"x":1.5}]}
1	{"k1":[1,null,{"x":1.5}]}
2	{"k0":[2,null,{"x":1.5}]}
3	{"k1":[3,null,{"x":1.5}]}

# Spark means to say this too, and hits an internal error.
error COLUMN_IS_NOT_VARIANT_TYPE
SELECT id:a FROM range(1)
