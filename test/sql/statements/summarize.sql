statement
CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES (1, 'b', array(1)), (3, 'a', NULL), (5, 'a', array()), (NULL, NULL, NULL) t(n, `it's`, list)

query
SUMMARIZE t
----
column:string	type:string	count:bigint	nulls:bigint	approx_distinct:bigint	min:string	max:string	mean:double	stddev:double	q25:string	q50:string	q75:string
n	int	3	1	3	1	5	3.0	2.0	1	3	5
it's	string	3	1	2	a	b	NULL	NULL	NULL	NULL	NULL
list	array<int>	2	2	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL

statement
SET flintql.summarize.histogram = true

query
SUMMARIZE SELECT * FROM VALUES (-10), (0), (10) t(n)
----
column:string	type:string	count:bigint	nulls:bigint	approx_distinct:bigint	min:string	max:string	mean:double	stddev:double	q25:string	q50:string	q75:string	histogram:string
n	int	3	0	3	-10	10	0.0	10.0	-10	0	10	█    █   █

query
SUMMARIZE SELECT n FROM t WHERE false
----
column:string	type:string	count:bigint	nulls:bigint	approx_distinct:bigint	min:string	max:string	mean:double	stddev:double	q25:string	q50:string	q75:string	histogram:string
n	int	0	0	0	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL
