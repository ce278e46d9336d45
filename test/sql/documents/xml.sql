query
SELECT x, from_xml(x, '_id INT, price STRUCT<_unit: STRING, _VALUE: DOUBLE>, tag ARRAY<STRING>') r
FROM VALUES ('<p id="7"><price unit="NOK"> 1.5 </price><tag>a&amp;b</tag><tag><![CDATA[<c>]]></tag></p>'), ('<p/>'),
  ('<p><tag></p>'), (NULL) AS v(x)
----
x:string	r:struct<_id:int,price:struct<_unit:string,_VALUE:double>,tag:array<string>>
<p id="7"><price unit="NOK"> 1.5 </price><tag>a&amp;b</tag><tag><![CDATA[<c>]]></tag></p>	{"_id":7,"price":{"_unit":"NOK","_VALUE":1.5},"tag":["a&b","<c>"]}
<p/>	{"_id":null,"price":null,"tag":null}
<p><tag></p>	{"_id":null,"price":null,"tag":null}
NULL	NULL

query
SELECT schema_of_xml('<p id="7"><n>1</n><n>x</n><on>2023-09-03</on><price unit="NOK">1.5</price><none/></p>') s
----
s:string
STRUCT<_id: BIGINT, n: ARRAY<STRING>, none: STRING, on: DATE, price: STRUCT<_VALUE: DOUBLE, _unit: STRING>>

query
SELECT replace(to_xml(named_struct('_id', 'a"b', 'tag', array('x<y', NULL), 'inner', named_struct('none', NULL)),
  map('rowTag', 'p', 'indent', '')), '\n', '|') x
----
x:string
<p id="a&quot;b"><tag>x&lt;y</tag><inner/></p>|

query
SELECT x, from_xml(x, 'a ARRAY<INT>, b INT, c STRING') r
FROM VALUES ('<p><a>1</a><a>x</a><b>2</b></p>'), ('<p><c>s</c><b>x</b></p>'), ('<p><b>1,000</b></p>') AS v(x)
----
x:string	r:struct<a:array<int>,b:int,c:string>
<p><a>1</a><a>x</a><b>2</b></p>	{"a":[1],"b":null,"c":null}
<p><c>s</c><b>x</b></p>	{"a":null,"b":null,"c":"s"}
<p><b>1,000</b></p>	{"a":null,"b":null,"c":null}

query
SELECT xpath(x, '//n/text()') a, xpath_string(x, 'p/@id') b, xpath_int(x, 'sum(p/n)') c, xpath_boolean(x,
  'p/n > 2') d
FROM VALUES ('<p id="7"><n>1</n><n>2.5</n></p>'), ('<p xmlns="urn:x"><n>9</n></p>'), (''), (NULL) AS v(x)
----
a:array<string>	b:string	c:int	d:boolean
["1","2.5"]	7	3	true
["9"]		9	true
NULL	NULL	NULL	NULL
NULL	NULL	NULL	NULL

error INVALID_PARAMETER_VALUE well-formed
SELECT xpath_string('<p>', 'p')

error INVALID_PARAMETER_VALUE XPath
SELECT xpath_string('<p/>', 'p[')

query
SELECT xpath_string(x, 'p/n') a, xpath_string(x, 'p/n/@k') b, xpath_string(x, 'q:p/q:n') c
FROM VALUES ('<q:p xmlns:q="urn:x"><q:n q:k="2">1</q:n></q:p>') AS v(x)
----
a:string	b:string	c:string
1	2	
