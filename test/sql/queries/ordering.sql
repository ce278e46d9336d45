statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

query
SELECT name FROM staff ORDER BY pay, id DESC
----
name:string
Di
Cy
Bo
Ann

query
SELECT pay, name FROM staff ORDER BY 1 DESC, 2 DESC
----
pay:int	name:string
300	Ann
200	Cy
200	Bo
100	Di

query
SELECT team, name FROM staff ORDER BY ALL DESC NULLS FIRST
----
team:int	name:string
NULL	Di
20	Cy
10	Bo
10	Ann

query
SELECT -id AS id FROM staff ORDER BY id
----
id:int
-4
-3
-2
-1

# A name that is ambiguous among the items means the input column.
query
SELECT -id AS id, 0 AS id FROM staff ORDER BY id
----
id:int	id:int
-1	0
-2	0
-3	0
-4	0

query
SELECT team FROM staff GROUP BY team ORDER BY sum(pay) DESC
----
team:int
10
20
NULL

query
SELECT sum(pay) FROM staff GROUP BY team HAVING count(*) > 0 ORDER BY team
----
sum(pay):bigint
100
500
200

query
(SELECT name FROM staff ORDER BY id LIMIT 2) ORDER BY pay
----
name:string
Bo
Ann

query
SELECT DISTINCT staff.pay FROM staff ORDER BY staff.pay
----
pay:int
100
200
300

query
SELECT id FROM staff ORDER BY id LIMIT 1 + 1 OFFSET 1
----
id:int
2
3

query
SELECT id FROM staff DISTRIBUTE BY team SORT BY id
----
id:int
1
2
3
4

query
SELECT count(*) FROM staff TABLESAMPLE (100 PERCENT), (SELECT * FROM range(9)) TABLESAMPLE (2 ROWS)
----
count(1):bigint
8

error UNRESOLVED_COLUMN
SELECT DISTINCT name FROM staff ORDER BY pay

error UNRESOLVED_COLUMN
SELECT team FROM staff GROUP BY team ORDER BY pay

error UNRESOLVED_COLUMN
SELECT team FROM staff GROUP BY team HAVING count(*) > 0 ORDER BY sum(pay)

error MISSING_ATTRIBUTES
SELECT sum(pay) AS pay FROM staff GROUP BY team ORDER BY sum(pay)

error UNSUPPORTED_EXPR_FOR_OPERATOR
SELECT id FROM staff ORDER BY max(pay)

error UNSUPPORTED_EXPR_FOR_OPERATOR
SELECT id FROM staff ORDER BY rank() OVER (ORDER BY pay)

error ORDER_BY_POS_OUT_OF_RANGE
SELECT id FROM staff ORDER BY 2

error DATATYPE_MISMATCH
SELECT id FROM staff ORDER BY map(1, id)

error INVALID_LIMIT_LIKE_EXPRESSION
SELECT id FROM staff LIMIT -1

error INVALID_LIMIT_LIKE_EXPRESSION
SELECT id FROM staff LIMIT id

error INVALID_LIMIT_LIKE_EXPRESSION
SELECT id FROM staff LIMIT 1L
