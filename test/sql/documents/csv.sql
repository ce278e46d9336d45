query
SELECT s, from_csv(s, 'n INT, t STRING, _corrupt_record STRING') r
FROM VALUES ('1,plain'), ('1,"a,b"'), ('1,"a\\"b"'), ('1,"a""b"'), ('1,"open'), ('1,""'), (' 1, x'), ('1'),
  ('1,x,extra'), (''), (NULL) AS v(s)
----
s:string	r:struct<n:int,t:string,_corrupt_record:string>
1,plain	{"n":1,"t":"plain","_corrupt_record":null}
1,"a,b"	{"n":1,"t":"a,b","_corrupt_record":null}
1,"a\"b"	{"n":1,"t":"a"b","_corrupt_record":null}
1,"a""b"	{"n":1,"t":""a""b"","_corrupt_record":null}
1,"open	{"n":1,"t":"open","_corrupt_record":null}
1,""	{"n":1,"t":null,"_corrupt_record":null}
 1, x	{"n":null,"t":" x","_corrupt_record":" 1, x"}
1	{"n":1,"t":null,"_corrupt_record":"1"}
1,x,extra	{"n":1,"t":"x","_corrupt_record":"1,x,extra"}
	{"n":null,"t":null,"_corrupt_record":null}
NULL	NULL

query
SELECT from_csv('"a""b"| NA|3.9.23|1,000.5', 's STRING, n INT, d DATE, m DECIMAL(6,2)', map('sep', '|', 'escape',
  '"', 'nullValue', 'NA', 'ignoreLeadingWhiteSpace', 'true', 'dateFormat', 'd.M.yy')) r
----
r:struct<s:string,n:int,d:date,m:decimal(6,2)>
{"s":"a"b","n":null,"d":2023-09-03,"m":1000.50}

query
SELECT to_csv(struct(NULL, '', ' pad ', 'a,"b', array(1, NULL), 1e21, TIMESTAMP '2023-09-03')) a, to_csv(struct(1,
  NULL), map('quoteAll', 'true', 'sep', ';')) b
----
a:string	b:string
,"",pad,"a,\"b","[1,]",1.0E21,2023-09-03T00:00:00.000Z	"1";""

query
SELECT schema_of_csv('7,3000000000,99999999999999999999,1e3,false,2023-09-03,2023-09-03 10:00:00,,x') s
----
s:string
STRUCT<_c0: INT, _c1: BIGINT, _c2: DECIMAL(20,0), _c3: DOUBLE, _c4: BOOLEAN, _c5: DATE, _c6: TIMESTAMP, _c7: STRING, _c8: STRING>

error MALFORMED_RECORD_IN_PARSING
SELECT from_csv('x', 'n INT', map('mode', 'FAILFAST'))

error UNSUPPORTED_DATATYPE
SELECT from_csv('x', 'n ARRAY<INT>')

# The pattern is for TIMESTAMP columns, and there is none.
query
SELECT from_csv('1', 'a INT', map('timestampFormat', 'dd/MMMMM/yyyy')) AS row
----
row:struct<a:int>
{"a":1}
