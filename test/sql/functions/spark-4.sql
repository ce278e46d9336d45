# The types and sketches of Spark 4.
statement
SET spark.sql.timeType.enabled = true

grid
h INT	s STRING	d DATE
1	'10:11:12.5'	DATE'2020-02-29'
25	'x'	DATE'0001-01-01'
NULL	NULL	NULL
----
make_time(h, 2, 3.5)	time(6)	01:02:03.5	!DATETIME_FIELD_OUT_OF_BOUNDS	NULL
to_time(s)	time(6)	10:11:12.5	!CANNOT_PARSE_TIME	NULL
try_to_time(s, 'HH:mm:ss.S')	time(6)	10:11:12.5	NULL	NULL
time(s)	time(6)	10:11:12.5	!CAST_INVALID_INPUT	NULL
typeof(current_time(3))	string	time(3)	time(3)	time(3)
time_trunc('minute', try_to_time(s))	time(6)	10:11:00	NULL	NULL
time_diff('second', try_to_time(s), TIME'12:00')	bigint	6527	NULL	NULL
hour(try_to_time(s))	int	10	NULL	NULL
minute(try_to_time(s))	int	11	NULL	NULL
second(try_to_time(s))	int	12	NULL	NULL
extract(SECOND FROM try_to_time(s))	decimal(8,6)	12.500000	NULL	NULL
try_to_time(s) + INTERVAL 1 HOUR	time(6)	11:11:12.5	NULL	NULL
INTERVAL 1 HOUR + try_to_time(s)	time(6)	11:11:12.5	NULL	NULL
try_to_time(s) - INTERVAL 1 HOUR	time(6)	09:11:12.5	NULL	NULL
try_to_time(s) - TIME'01:00'	interval hour to second	0 09:11:12.500000000	NULL	NULL
try_add(try_to_time(s), INTERVAL 1 HOUR)	time(6)	11:11:12.5	NULL	NULL
try_add(INTERVAL 1 HOUR, try_to_time(s))	time(6)	11:11:12.5	NULL	NULL
try_subtract(try_to_time(s), INTERVAL 1 HOUR)	time(6)	09:11:12.5	NULL	NULL
try_subtract(try_to_time(s), TIME'01:00')	interval hour to second	0 09:11:12.500000000	NULL	NULL
make_timestamp(d, try_to_time(s))	timestamp	2020-02-29 10:11:12.5	NULL	NULL
try_make_timestamp(d, try_to_time(s))	timestamp	2020-02-29 10:11:12.5	NULL	NULL
make_timestamp_ltz(d, try_to_time(s))	timestamp	2020-02-29 10:11:12.5	NULL	NULL
try_make_timestamp_ltz(d, try_to_time(s))	timestamp	2020-02-29 10:11:12.5	NULL	NULL
make_timestamp_ntz(d, try_to_time(s))	timestamp_ntz	2020-02-29 10:11:12.5	NULL	NULL
try_make_timestamp_ntz(d, try_to_time(s))	timestamp_ntz	2020-02-29 10:11:12.5	NULL	NULL
collation(s COLLATE unicode_ci)	string	SYSTEM.BUILTIN.UNICODE_CI	SYSTEM.BUILTIN.UNICODE_CI	SYSTEM.BUILTIN.UNICODE_CI

grid
j STRING
'{"a": [1, 2.5], "b": null}'
'null'
'{'
NULL
----
parse_json(j)	variant	{"a":[1,2.5],"b":null}	null	!MALFORMED_RECORD_IN_PARSING	NULL
try_parse_json(j)	variant	{"a":[1,2.5],"b":null}	null	NULL	NULL
is_variant_null(try_parse_json(j))	boolean	false	true	false	false
variant_get(try_parse_json(j), '$.a[1]', 'double')	double	2.5	NULL	NULL	NULL
variant_get(try_parse_json(j), '$.a')	variant	[1,2.5]	NULL	NULL	NULL
try_variant_get(try_parse_json(j), '$.a', 'int')	int	NULL	NULL	NULL	NULL
try_variant_get(try_parse_json(j), '$.b')	variant	null	NULL	NULL	NULL
schema_of_variant(try_parse_json(j))	string	OBJECT<a: ARRAY<DECIMAL(21,1)>, b: VOID>	VOID	NULL	NULL
schema_of_variant_agg(try_parse_json(j))	string	OBJECT<a: ARRAY<DECIMAL(21,1)>, b: VOID>
to_variant_object(named_struct('j', j))	variant	{"j":"{\\"a\\": [1, 2.5], \\"b\\": null}"}	{"j":"null"}	{"j":"{"}	{"j":null}

grid
x INT
3
NULL
----
hex(hll_sketch_agg(x))	string	0201070C030001087581660700000000000000000000000000000000000000000000000000000000
hll_sketch_estimate(hll_union_agg(X'0201070C03080100CBD7C204'))	bigint	1
hll_sketch_estimate(hll_union(hll_sketch_agg(x), hll_sketch_agg(-x)))	bigint	2
hex(theta_sketch_agg(x))	string	01030300003ACC93BA40B3C1DA06695D
theta_sketch_estimate(theta_union_agg(X'01030300003ACC93FB38798913245401'))	bigint	1
theta_sketch_estimate(theta_intersection_agg(X'01030300003ACC93FB38798913245401'))	bigint	1
theta_sketch_estimate(theta_union(theta_sketch_agg(x), theta_sketch_agg(-x)))	bigint	2
theta_sketch_estimate(theta_intersection(theta_sketch_agg(x), theta_sketch_agg(-x)))	bigint	0
theta_sketch_estimate(theta_difference(theta_sketch_agg(x), theta_sketch_agg(-x)))	bigint	1
length(kll_sketch_agg_bigint(bigint(coalesce(x, 0))))	int	56
kll_sketch_get_n_bigint(kll_merge_agg_bigint(X'02020F04C80008000100000000000000'))	bigint	2
kll_sketch_get_n_bigint(kll_sketch_merge_bigint(kll_sketch_agg_bigint(bigint(coalesce(x, 0))), kll_sketch_agg_bigint(bigint(coalesce(x, 0)))))	bigint	4
kll_sketch_get_quantile_bigint(kll_sketch_agg_bigint(bigint(coalesce(x, 0))), 0.5)	bigint	0
kll_sketch_get_rank_bigint(kll_sketch_agg_bigint(bigint(coalesce(x, 0))), bigint(1))	double	0.5
length(kll_sketch_to_string_bigint(kll_sketch_agg_bigint(bigint(coalesce(x, 0))))) > 0	boolean	true
length(kll_sketch_agg_float(float(coalesce(x, 0))))	int	40
kll_sketch_get_n_float(kll_merge_agg_float(X'02020F04C80008000000803F'))	bigint	2
kll_sketch_get_n_float(kll_sketch_merge_float(kll_sketch_agg_float(float(coalesce(x, 0))), kll_sketch_agg_float(float(coalesce(x, 0)))))	bigint	4
kll_sketch_get_quantile_float(kll_sketch_agg_float(float(coalesce(x, 0))), 0.5)	float	0.0
kll_sketch_get_rank_float(kll_sketch_agg_float(float(coalesce(x, 0))), float(1))	double	0.5
length(kll_sketch_to_string_float(kll_sketch_agg_float(float(coalesce(x, 0))))) > 0	boolean	true
length(kll_sketch_agg_double(double(coalesce(x, 0))))	int	56
kll_sketch_get_n_double(kll_merge_agg_double(X'02020F04C8000800000000000000F03F'))	bigint	2
kll_sketch_get_n_double(kll_sketch_merge_double(kll_sketch_agg_double(double(coalesce(x, 0))), kll_sketch_agg_double(double(coalesce(x, 0)))))	bigint	4
kll_sketch_get_quantile_double(kll_sketch_agg_double(double(coalesce(x, 0))), 0.5)	double	0.0
kll_sketch_get_rank_double(kll_sketch_agg_double(double(coalesce(x, 0))), double(1))	double	0.5
length(kll_sketch_to_string_double(kll_sketch_agg_double(double(coalesce(x, 0))))) > 0	boolean	true
approx_top_k(x)	array<struct<item:int,count:bigint>>	[{"item":3,"count":1},{"item":null,"count":1}]
approx_top_k_estimate(approx_top_k_accumulate(x))	array<struct<item:int,count:bigint>>	[{"item":3,"count":1},{"item":null,"count":1}]

grid
x INT
3
----
approx_top_k_estimate(approx_top_k_combine(named_struct('sketch', X'04010A0403000000010000000000000001000000000000000000000000000000010000000000000009070000000000000000000000', 'maxItemsTracked', 10, 'itemDataType', x, 'itemDataTypeDDL', 'item INT')))	array<struct<item:int,count:bigint>>	[{"item":7,"count":1}]
