# A field that does not fit is NULL, and the others are kept; text that is not JSON gives no field at all.
query
SELECT j, from_json(j, 'i INT, a ARRAY<INT>, s STRUCT<x: INT, y: INT>, _corrupt_record STRING') r
FROM VALUES ('{"i": 1, "a": [2, null], "s": {"y": 3}}'), ('{"i": 1.5, "a": [2], "s": {"x": "no", "y": 3}}'),
  ('{"i": 1, "a": [2, "no"]}'), ('{"i": 1, "a": '), ("{'i': 1, 'I': 2} trailing"), ('[{"i": 1}]'), (' '),
  (NULL) AS v(j)
----
j:string	r:struct<i:int,a:array<int>,s:struct<x:int,y:int>,_corrupt_record:string>
{"i": 1, "a": [2, null], "s": {"y": 3}}	{"i":1,"a":[2,null],"s":{"x":null,"y":3},"_corrupt_record":null}
{"i": 1.5, "a": [2], "s": {"x": "no", "y": 3}}	{"i":null,"a":[2],"s":{"x":null,"y":3},"_corrupt_record":"{"i": 1.5, "a": [2], "s": {"x": "no", "y": 3}}"}
{"i": 1, "a": [2, "no"]}	{"i":1,"a":null,"s":null,"_corrupt_record":"{"i": 1, "a": [2, "no"]}"}
{"i": 1, "a": 	{"i":null,"a":null,"s":null,"_corrupt_record":"{"i": 1, "a": "}
{'i': 1, 'I': 2} trailing	{"i":1,"a":null,"s":null,"_corrupt_record":null}
[{"i": 1}]	{"i":null,"a":null,"s":null,"_corrupt_record":"[{"i": 1}]"}
 	NULL
NULL	NULL

query
SELECT from_json('{"l": 9223372036854775807, "m": 12345678901234567890.125, "d": "-Infinity", "t": "2023-09-03T10:00:00+02:00", "e": 60, "b": "aGk=", "s": {"k": 1.50}}',
  'l BIGINT, m DECIMAL(22,2), d DOUBLE, t TIMESTAMP, e TIMESTAMP, b BINARY, s STRING') r
----
r:struct<l:bigint,m:decimal(22,2),d:double,t:timestamp,e:timestamp,b:binary,s:string>
{"l":9223372036854775807,"m":12345678901234567890.13,"d":-Infinity,"t":2023-09-03 08:00:00,"e":1970-01-01 00:01:00,"b":hi,"s":"{"k":1.5}"}

query
SELECT map_keys(from_json('{"b": 1, "10": 2, "2": 3, "__proto__": 4}', 'MAP<STRING, INT>')) k, from_json('{"x": 1}',
  'ARRAY<STRUCT<x: INT>>') a, from_json('{"x": 1}',
  '{"type": "struct", "fields": [{"name": "x", "type": "long", "nullable": true, "metadata": {}}]}') s
----
k:array<string>	a:array<struct<x:int>>	s:struct<x:bigint>
["b","10","2","__proto__"]	[{"x":1}]	{"x":1}

query
SELECT from_json('{n: 007, /* when */ d: "3.9.23"}', 'n INT, d DATE', map('allowUnquotedFieldNames', 'true',
  'allowNumericLeadingZeros', 'true', 'ALLOWCOMMENTS', 'true', 'dateFormat', 'd.M.yy')) r
----
r:struct<n:int,d:date>
{"n":7,"d":2023-09-03}

query
SELECT to_json(named_struct('t', TIMESTAMP '2023-09-03 10:00:00.123456', 'f', 1e21, 'nan', double('NaN'), 'b',
  X'6869', 's', 'a"\t', 'none', NULL, 'm', map(1, NULL), 'i', INTERVAL 2 DAYS)) a, to_json(named_struct('none',
  NULL), map('ignoreNullFields', 'false')) b
----
a:string	b:string
{"t":"2023-09-03T10:00:00.123Z","f":1.0E21,"nan":"NaN","b":"aGk=","s":"a\"\t","m":{"1":null},"i":"INTERVAL '2' DAY"}	{"none":null}

query
SELECT replace(to_json(named_struct('a', array(1, 2), 's', named_struct('x', map())), map('pretty', 'true')), '\n',
  '|') j
----
j:string
{|  "a" : [ 1, 2 ],|  "s" : {|    "x" : { }|  }|}

query
SELECT schema_of_json('{"z": [1, 2.5], "big": 99999999999999999999, "mixed": [1, "x"], "rows": [{"a": 1}, {"b": null}], "empty": {}}') a,
  schema_of_json('[0.25]', map('prefersDecimal', 'true')) b
----
a:string	b:string
STRUCT<big: DECIMAL(20,0), mixed: ARRAY<STRING>, rows: ARRAY<STRUCT<a: BIGINT, b: STRING>>, z: ARRAY<DOUBLE>>	ARRAY<DECIMAL(2,2)>

query
SELECT p, get_json_object('{"rows": [{"n": [1, 2]}, {"n": [3], "s": "x"}], "a.b": 1.50, "none": null}', p) r
FROM VALUES ('$.rows[1].s'), ('$.rows[*].s'), ('$.rows[*].n'), ('$.rows[*].n[0]'), ('$.rows[0].n[*]'), ('$.rows[2]'),
  ('$.rows.n'), ("$['a.b']"), ('$.none'), ('rows') AS v(p)
----
p:string	r:string
$.rows[1].s	x
$.rows[*].s	"x"
$.rows[*].n	[[1,2],[3]]
$.rows[*].n[0]	[1,3]
$.rows[0].n[*]	[1,2]
$.rows[2]	NULL
$.rows.n	NULL
$['a.b']	1.5
$.none	NULL
rows	NULL

query
SELECT j, json_array_length(j), json_object_keys(j)
FROM VALUES ('[1, [2, 3]]'), ('{"b": 1, "a": {}}'), ('[1,'), ('7') AS v(j)
----
j:string	json_array_length(j):int	json_object_keys(j):array<string>
[1, [2, 3]]	2	NULL
{"b": 1, "a": {}}	NULL	["b","a"]
[1,	NULL	NULL
7	NULL	NULL

# Deep nesting is malformed JSON, and no stack overflow.
query
SELECT json_array_length(repeat('[', 50000) || repeat(']', 50000)) n
----
n:int
NULL

error MALFORMED_RECORD_IN_PARSING PERMISSIVE
SELECT from_json('{"i": "x"}', 'i INT', map('mode', 'FAILFAST'))

error PARSE_MODE_UNSUPPORTED
SELECT from_json('{}', 'i INT', map('mode', 'DROPMALFORMED'))

error DATATYPE_MISMATCH
SELECT from_json('{}', 'MAP<INT, INT>')

error INVALID_SCHEMA
SELECT from_json('{}', s) FROM VALUES ('i INT') AS v(s)

error DATATYPE_MISMATCH
SELECT to_json(7)
