# JSON, CSV and XML.
statement
SET spark.sql.binaryOutputStyle=HEX

grid
json STRING
'{"n": 1, "a": [1.50, null]}'
'{}'
''
'[1, [2]]'
'null'
'{"n": "x"}'
'{"n": 1'
NULL
----
from_json(json, 'n INT, a ARRAY<DOUBLE>')	struct<n:int,a:array<double>>	{"n":1,"a":[1.5,null]}	{"n":null,"a":null}	NULL	{"n":null,"a":null}	{"n":null,"a":null}	{"n":null,"a":null}	{"n":null,"a":null}	NULL
from_json(json, 'MAP<STRING,STRING>')	map<string,string>	{"a":"[1.5,null]","n":"1"}	{}	NULL	NULL	NULL	{"n":"x"}	NULL	NULL
from_json(json, 'n INT', map('mode', 'FAILFAST'))	struct<n:int>	{"n":1}	{"n":null}	NULL	!MALFORMED_RECORD_IN_PARSING	!MALFORMED_RECORD_IN_PARSING	!MALFORMED_RECORD_IN_PARSING	!MALFORMED_RECORD_IN_PARSING	NULL
get_json_object(json, '$.a[1]')	string	null	NULL	NULL	NULL	NULL	NULL	NULL	NULL
get_json_object(json, '$')	string	{"n":1,"a":[1.5,null]}	{}	NULL	[1,[2]]	null	{"n":"x"}	NULL	NULL
json_array_length(json)	int	NULL	NULL	NULL	2	NULL	NULL	NULL	NULL
json_object_keys(json)	array<string>	["n","a"]	[]	NULL	NULL	NULL	["n"]	NULL	NULL
json_tuple(json, 'n', 'a')	string string	1\t[1.5,null]	NULL\tNULL	NULL\tNULL	NULL\tNULL	NULL\tNULL	x\tNULL	NULL\tNULL	NULL\tNULL

grid
r STRUCT<n:INT,s:STRING>
struct(1, 'a, "b"')
struct(NULL, '')
struct(NULL, NULL)
NULL
----
to_json(r)	string	{"n":1,"s":"a, \\"b\\""}	{"s":""}	{}	NULL
to_csv(r)	string	1,"a, \\"b\\""	,""	,	NULL
replace(to_xml(r), chr(10))	string	<ROW>    <n>1</n>    <s>a, "b"</s></ROW>	<ROW>    <s></s></ROW>	<ROW/>	NULL
to_json(r, map('ignoreNullFields', 'false'))	string	{"n":1,"s":"a, \\"b\\""}	{"n":null,"s":""}	{"n":null,"s":null}	NULL
to_csv(r, map('sep', ';', 'nullValue', '-'))	string	1;"a, \\"b\\""	-;""	-;-	NULL

grid
x DOUBLE
0.5
'-0.0'
1
-1
-2.5
'1e-300'
710
'Infinity'
'NaN'
NULL
----
to_json(struct(x))	string	{"x":0.5}	{"x":-0.0}	{"x":1.0}	{"x":-1.0}	{"x":-2.5}	{"x":1.0E-300}	{"x":710.0}	{"x":"Infinity"}	{"x":"NaN"}	{}

grid
x DECIMAL(6,3)
12.345
0
-0.5
999.995
NULL
----
to_json(struct(x))	string	{"x":12.345}	{"x":0.000}	{"x":-0.500}	{"x":999.995}	{}

grid
x BINARY
X'616263'
X''
X'00FF80'
NULL
----
to_json(struct(x))	string	{"x":"YWJj"}	{"x":""}	{"x":"AP+A"}	{}

grid
x DATE
'2024-01-31'
'2024-02-29'
'2021-01-03'
'1969-12-31'
'1582-10-10'
'0001-01-01'
'9999-12-31'
NULL
----
to_json(struct(x))	string	{"x":"2024-01-31"}	{"x":"2024-02-29"}	{"x":"2021-01-03"}	{"x":"1969-12-31"}	{"x":"1582-10-10"}	{"x":"0001-01-01"}	{"x":"9999-12-31"}	{}

grid
x TIMESTAMP
'2024-01-31 13:45:59.123456'
'1969-12-31 23:59:59.5Z'
'2024-10-27 00:30:00Z'
'2024-03-30 02:30:00'
'9999-12-31 00:00:00'
NULL
----
to_json(struct(x))	string	{"x":"2024-01-31T13:45:59.123Z"}	{"x":"1969-12-31T23:59:59.500Z"}	{"x":"2024-10-27T00:30:00.000Z"}	{"x":"2024-03-30T02:30:00.000Z"}	{"x":"9999-12-31T00:00:00.000Z"}	{}

grid
x INTERVAL DAY TO SECOND
'1 02:03:04.5'
'0 00:00:00'
'-0 00:00:00.000001'
NULL
----
to_json(struct(x))	string	{"x":"INTERVAL '1 02:03:04.5' DAY TO SECOND"}	{"x":"INTERVAL '0 00:00:00' DAY TO SECOND"}	{"x":"INTERVAL '-0 00:00:00.000001' DAY TO SECOND"}	{}

grid
x MAP<INT,STRING>
map(3, 'c', 1, NULL)
map()
NULL
----
to_json(struct(x))	string	{"x":{"3":"c","1":null}}	{"x":{}}	{}

grid
x ARRAY<STRING>
array('b', NULL, 'é', '')
array()
array(NULL)
NULL
----
to_json(struct(x))	string	{"x":["b",null,"é",""]}	{"x":[]}	{"x":[null]}	{}

grid
line STRING
'1,"a, b"'
''
'x,y'
'1'
'1,a,b'
',""'
NULL
----
from_csv(line, 'n INT, s STRING')	struct<n:int,s:string>	{"n":1,"s":"a, b"}	{"n":null,"s":null}	{"n":null,"s":"y"}	{"n":1,"s":null}	{"n":1,"s":"a"}	{"n":null,"s":null}	NULL
from_csv(line, 'n INT, s STRING', map('mode', 'FAILFAST'))	struct<n:int,s:string>	{"n":1,"s":"a, b"}	!MALFORMED_RECORD_IN_PARSING	!MALFORMED_RECORD_IN_PARSING	!MALFORMED_RECORD_IN_PARSING	!MALFORMED_RECORD_IN_PARSING	{"n":null,"s":null}	NULL

grid
xml STRING
'<a><b>7</b></a>'
'<a/>'
'<a><b>-2.5</b></a>'
NULL
----
from_xml(xml, 'b INT')	struct<b:int>	{"b":7}	{"b":null}	{"b":null}	NULL
xpath(xml, 'a/b/text()')	array<string>	["7"]	[]	["-2.5"]	NULL
xpath_string(xml, 'a/b')	string	7	(empty)	-2.5	NULL
xpath_boolean(xml, 'a/b')	boolean	true	false	true	NULL
xpath_short(xml, 'a/b')	smallint	7	0	-2	NULL
xpath_int(xml, 'a/b')	int	7	0	-2	NULL
xpath_long(xml, 'a/b')	bigint	7	0	-2	NULL
xpath_float(xml, 'a/b')	float	7.0	NaN	-2.5	NULL
xpath_double(xml, 'a/b')	double	7.0	NaN	-2.5	NULL
