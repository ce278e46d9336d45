statement
CREATE TABLE codes (short CHAR(3), long CHAR(5), free VARCHAR(5)) USING parquet

statement
INSERT INTO codes VALUES ('ab', 'ab', 'ab')

query
SELECT length(short), length(long), length(free) FROM codes
----
length(short):int	length(long):int	length(free):int
3	5	2

# Trailing spaces do not count between a CHAR column and a constant, or another CHAR column.
query
SELECT short = 'ab', short = 'ab      ', short = long, short IN ('x', 'ab'), short = free, free = 'ab ' FROM codes
----
(short = ab):boolean	(short = ab      ):boolean	(short = long):boolean	(short IN (x, ab)):boolean	(short = free):boolean	(free = ab ):boolean
true	true	true	true	false	false

query
WITH renamed AS (SELECT short AS code FROM codes) SELECT count(*) FROM renamed WHERE code = 'ab'
----
count(1):bigint
1

statement
DROP TABLE codes
