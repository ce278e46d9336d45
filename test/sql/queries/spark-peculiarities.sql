# Without ON, a lateral generator drops the rows for which it gives nothing, even in a left join.
query
SELECT id, x FROM VALUES (1, array(5)), (2, array()) t(id, a) LEFT JOIN LATERAL explode(a) e(x)
----
id:int	x:int
1	5

query
SELECT id, x FROM VALUES (1, array(5)), (2, array()) t(id, a) LEFT JOIN LATERAL explode(a) e(x) ON true
----
id:int	x:int
1	5
2	NULL

# VALUES keeps FLOAT where a union widens to DOUBLE.
query
SELECT x FROM VALUES (1.5F), (16777217) t(x)
----
x:float
1.5
1.6777216E7

query
SELECT window(t, '1 hour').start, window(t, '1 hour').end AS e FROM VALUES (TIMESTAMP '2024-05-01 10:20:00'), (NULL) t(t)
----
window.start:timestamp	e:timestamp
2024-05-01 10:00:00	2024-05-01 11:00:00

query
SELECT try_cast(s AS DECIMAL(5, 1)) AS d, try_cast(s AS DOUBLE) AS x FROM VALUES ('١٢.٥'), ('１９'), ('-६०') t(s)
----
d:decimal(5,1)	x:double
12.5	NULL
19.0	NULL
-60.0	NULL

# Only ASCII blanks are trimmed from a CSV field.
query
SELECT hex(to_csv(struct(s))) AS h FROM VALUES ('\u00a0a\u2003'), ('\u0001b\t') t(s)
----
h:string
C2A061E28083
62

statement
SET spark.sql.binaryOutputStyle=BASIC

query
SELECT X'41FF' AS b, to_csv(struct(1, X'41FF')) AS c, string(X'41') AS s
----
b:binary	c:string	s:string
[65, -1]	1,"[65, -1]"	A

statement
SET spark.sql.binaryOutputStyle=BASE64

query
SELECT array(X'41FF') AS b
----
b:array<binary>
[Qf8]

statement
SET spark.sql.binaryOutputStyle=HEX

query
SELECT X'41FF' AS b
----
b:binary
41FF

error UNSUPPORTED_FEATURE InTamil
SELECT 'a' RLIKE r'\p{InTamil}'
