statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

query
SELECT id, sum(pay) OVER (), sum(pay) OVER (ORDER BY pay), lag(pay) OVER (PARTITION BY team ORDER BY id) FROM staff
----
id:int	sum(pay) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING):bigint	sum(pay) OVER (ORDER BY pay ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW):bigint	lag(pay, 1, NULL) OVER (PARTITION BY team ORDER BY id ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING):int
4	800	100	NULL
1	800	800	NULL
2	800	500	300
3	800	500	NULL

query
SELECT id, sum(pay) OVER (w) AS near FROM staff WINDOW w AS (ORDER BY id ROWS BETWEEN -1 FOLLOWING AND 1 FOLLOWING)
----
id:int	near:bigint
1	500
2	700
3	500
4	300

query
SELECT id, count(*) OVER (ORDER BY CAST(pay AS DOUBLE) DESC RANGE 100 PRECEDING) AS n FROM staff
----
id:int	n:bigint
1	1
2	3
3	3
4	3

query
SELECT id, count(*) OVER (ORDER BY date_add(DATE '2024-01-01', id) RANGE INTERVAL 1 DAY PRECEDING) AS n FROM staff
----
id:int	n:bigint
1	1
2	2
3	2
4	2

# Windows see the groups that HAVING keeps.
query
SELECT team, sum(sum(pay)) OVER () AS total FROM staff GROUP BY team HAVING count(*) = 1
----
team:int	total:bigint
20	300
NULL	300

query
SELECT id, sum(rank() OVER (ORDER BY pay)) OVER () AS ranks FROM staff
----
id:int	ranks:bigint
4	9
2	9
3	9
1	9

query
SELECT name FROM staff QUALIFY row_number() OVER (PARTITION BY team ORDER BY pay DESC) = 1 AND team IS NOT NULL
----
name:string
Ann
Cy

# QUALIFY does not change what the windows of the select list see.
query
SELECT name, count(*) OVER () AS n, rank() OVER (ORDER BY pay) AS place FROM staff QUALIFY place = 1
----
name:string	n:bigint	place:int
Di	4	1

error QUALIFY_REQUIRES_WINDOW_FUNCTION
SELECT name FROM staff QUALIFY pay > 1

error WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE
SELECT rank() FROM staff

error INVALID_WINDOW_SPEC
SELECT rank() OVER () FROM staff

error INVALID_WINDOW_SPEC
SELECT lag(pay) OVER (ORDER BY id ROWS 1 PRECEDING) FROM staff

error UNSUPPORTED_EXPR_FOR_WINDOW
SELECT abs(pay) OVER () FROM staff

error DISTINCT_WINDOW_FUNCTION_UNSUPPORTED
SELECT count(DISTINCT pay) OVER () FROM staff

error INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC
SELECT median(pay) OVER (ORDER BY id) FROM staff

error DATATYPE_MISMATCH
SELECT sum(pay) OVER (RANGE 1 PRECEDING) FROM staff

error DATATYPE_MISMATCH
SELECT sum(pay) OVER (ORDER BY id, pay RANGE 1 PRECEDING) FROM staff

error DATATYPE_MISMATCH
SELECT sum(pay) OVER (ORDER BY name RANGE 1 PRECEDING) FROM staff

error DATATYPE_MISMATCH
SELECT sum(pay) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND 1 PRECEDING) FROM staff

error INVALID_WHERE_CONDITION
SELECT id FROM staff WHERE rank() OVER (ORDER BY id) = 1

error EXPRESSION_TYPE_IS_NOT_ORDERABLE
SELECT count(*) OVER (PARTITION BY map(1, 2))

query
SELECT sum(id) OVER (ORDER BY id RANGE 1 PRECEDING), lead(id, 1 + 1) OVER (ORDER BY id) FROM range(1)
----
sum(id) OVER (ORDER BY id ASC NULLS FIRST RANGE BETWEEN (- 1) FOLLOWING AND CURRENT ROW):bigint	lead(id, (1 + 1), NULL) OVER (ORDER BY id ASC NULLS FIRST ROWS BETWEEN (1 + 1) FOLLOWING AND (1 + 1) FOLLOWING):bigint
0	NULL
