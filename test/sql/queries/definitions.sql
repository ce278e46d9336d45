statement
CREATE TEMPORARY VIEW staff AS SELECT * FROM VALUES (1, 'Ann', 10, 300), (2, 'Bo', 10, 200), (3, 'Cy', 20, 200), (4, 'Di', NULL, 100) t(id, name, team, pay)

statement
DECLARE floor_pay = 200

query
SELECT name, floor_pay, session.floor_pay + 1 FROM staff WHERE pay > floor_pay
----
name:string	floor_pay:int	(variablereference(system.session.floor_pay=200) + 1):int
Ann	200	201

query
SELECT floor_pay FROM VALUES (1) t(floor_pay)
----
floor_pay:int
1

statement
CREATE TEMPORARY FUNCTION raised(amount INT, rise INT DEFAULT 10) RETURNS BIGINT RETURN amount + raised.rise

query
SELECT raised(pay), raised(pay + 1, '5') FROM staff WHERE id = 1
----
raised(pay):bigint	raised((pay + 1), 5):bigint
310	306

query
SELECT raised(sum(pay)) AS total FROM staff
----
total:bigint
810

query
SELECT raised(rise => 1, amount => 2)
----
raised(2, 1):bigint
3

statement
CREATE TEMPORARY FUNCTION zero(x DOUBLE) RETURNS DOUBLE RETURN x - x

# An argument is evaluated once.
query
SELECT max(abs(z)) AS z FROM (SELECT zero(rand()) AS z FROM range(20))
----
z:double
0.0

statement
CREATE TEMPORARY FUNCTION earning(amount INT) RETURNS BIGINT RETURN (SELECT count(*) FROM staff WHERE pay = amount)

query
SELECT id, earning(pay - 100) AS n FROM staff
----
id:int	n:bigint
1	2
2	1
3	1
4	0

statement
CREATE TEMPORARY FUNCTION members(wanted INT) RETURNS TABLE (who STRING) RETURN SELECT name FROM staff WHERE team = wanted

query
SELECT members.who FROM members(10)
----
who:string
Ann
Bo

query
SELECT id, who FROM range(1, 3), LATERAL members(id * 10)
----
id:bigint	who:string
1	Ann
1	Bo
2	Cy

error WRONG_NUM_ARGS
SELECT raised()

error NOT_A_SCALAR_FUNCTION
SELECT members(10)

error UNRESOLVED_COLUMN
CREATE TEMPORARY FUNCTION broken(x INT) RETURNS INT RETURN y

error USER_DEFINED_FUNCTIONS
CREATE TEMPORARY FUNCTION broken(x INT) RETURNS BIGINT RETURN sum(x)
