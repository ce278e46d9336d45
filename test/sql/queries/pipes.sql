statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

query
FROM staff |> WHERE pay > 100 |> EXTEND pay * 2 AS twice |> DROP name, team |> SET id = -id |> ORDER BY id |> LIMIT 2
----
id:int	pay:int	twice:int
-3	200	400
-2	200	400

query
FROM staff |> AGGREGATE sum(pay) AS total GROUP BY team AS t |> WHERE total > 100
----
t:int	total:bigint
10	500
20	200

query
FROM staff |> AGGREGATE count(*) GROUP BY 4
----
pay:int	count(1):bigint
300	1
200	2
100	1

# What SET replaces or DROP removes is gone, even behind a table alias.
error UNRESOLVED_COLUMN
FROM staff s |> SET pay = 0 |> SELECT s.pay, pay

error UNRESOLVED_COLUMN
FROM staff s |> DROP id |> WHERE pay = 100 |> SELECT s.id

error UNRESOLVED_COLUMN
FROM staff |> SELECT name |> ORDER BY id DESC

error UNRESOLVED_COLUMN
FROM staff |> SELECT name |> WHERE id = 1

error PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION
FROM staff |> SELECT sum(pay)

error PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION
FROM staff |> AGGREGATE team GROUP BY team

error UNRESOLVED_COLUMN
FROM staff |> SET nope = 1

error UNRESOLVED_COLUMN
FROM staff s |> DROP id |> SELECT s.id

query
FROM staff s |> WHERE id = 1 |> SELECT s.id
----
id:int
1

query
FROM staff s |> EXTEND 1 AS z |> WHERE s.id = 1 |> SELECT s.id
----
id:int
1

query
FROM staff s |> JOIN staff t USING (id) |> WHERE t.id = 1 |> SELECT s.id
----
id:int
1
