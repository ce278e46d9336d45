# Aggregates and window functions over columns with NULLs, with nothing else, and with extremes.
statement
SET spark.sql.binaryOutputStyle=HEX

grid
i INT	x INT
0	NULL
1	3
2	-8
3	5
4	5
5	NULL
6	14
----
count(x)	bigint	5
min(x)	int	-8
max(x)	int	14
first(x)	int	NULL
last(x)	int	14
collect_list(x)	array<int>	[3,-8,5,5,14]
approx_count_distinct(x)	bigint	4
count(DISTINCT x)	bigint	4
first(x, true)	int	3
last(x, true)	int	14
min_by(i, x)	int	2
max_by(i, x)	int	6
min_by(x, i)	int	NULL
mode(x, true)	int	5
sort_array(collect_set(x))	array<int>	[-8,3,5,14]
sum(x)	bigint	19
try_sum(x)	bigint	19
avg(x)	double	3.8
try_avg(x)	double	3.8
median(x)	double	5.0
percentile(x, array(0.25, 1))	array<double>	[3.0,14.0]
percentile_approx(x, 0.5)	int	5
percentile_cont(0.3) WITHIN GROUP (ORDER BY x DESC)	double	5.0
percentile_disc(0.3) WITHIN GROUP (ORDER BY x)	double	3.0
var_samp(x)	double	61.699999999999996
var_pop(x)	double	49.36
stddev_samp(x)	double	7.854934754662192
stddev_pop(x)	double	7.025667228100119
skewness(x)	double	-0.3338534083105396
kurtosis(x)	double	-0.5195750336889171
corr(x, i)	double	0.7478853040754572
covar_samp(x, i)	double	11.299999999999999
covar_pop(x, i)	double	9.04
regr_count(x, i)	bigint	5
regr_avgx(x, i)	double	3.2
regr_avgy(x, i)	double	3.8
regr_slope(x, i)	double	3.054054054054054
regr_intercept(x, i)	double	-5.972972972972973
regr_r2(x, i)	double	0.559332428052039
regr_sxy(x, i)	double	45.199999999999996
regr_syy(x, i)	double	246.79999999999998
regr_sxx(x, i)	double	14.799999999999999
bit_and(x)	int	0
bit_or(x)	int	-1
bit_xor(x)	int	-11
count_if(x > 2)	bigint	4
histogram_numeric(x, 2)	array<struct<x:int,y:double>>	[{"x":-8,"y":1.0},{"x":6,"y":4.0}]
percentile(x, 0.5, i)	double	5.0
md5(count_min_sketch(x, 0.5D, 0.5D, 1))	string	ce3378f8b5081112d1d8df4ebb70afd7
bitmap_count(bitmap_construct_agg(abs(x)))	bigint	4

grid
i INT	x INT
0	NULL
1	NULL
----
count(x)	bigint	0
min(x)	int	NULL
max(x)	int	NULL
first(x)	int	NULL
last(x)	int	NULL
collect_list(x)	array<int>	[]
approx_count_distinct(x)	bigint	0
count(DISTINCT x)	bigint	0
first(x, true)	int	NULL
last(x, true)	int	NULL
min_by(i, x)	int	NULL
max_by(i, x)	int	NULL
min_by(x, i)	int	NULL
mode(x, true)	int	NULL
sort_array(collect_set(x))	array<int>	[]
sum(x)	bigint	NULL
try_sum(x)	bigint	NULL
avg(x)	double	NULL
try_avg(x)	double	NULL
median(x)	double	NULL
percentile(x, array(0.25, 1))	array<double>	NULL
percentile_approx(x, 0.5)	int	NULL
percentile_cont(0.3) WITHIN GROUP (ORDER BY x DESC)	double	NULL
percentile_disc(0.3) WITHIN GROUP (ORDER BY x)	double	NULL
var_samp(x)	double	NULL
var_pop(x)	double	NULL
stddev_samp(x)	double	NULL
stddev_pop(x)	double	NULL
skewness(x)	double	NULL
kurtosis(x)	double	NULL
corr(x, i)	double	NULL
covar_samp(x, i)	double	NULL
covar_pop(x, i)	double	NULL
regr_count(x, i)	bigint	0
regr_avgx(x, i)	double	NULL
regr_avgy(x, i)	double	NULL
regr_slope(x, i)	double	NULL
regr_intercept(x, i)	double	NULL
regr_r2(x, i)	double	NULL
regr_sxy(x, i)	double	NULL
regr_syy(x, i)	double	NULL
regr_sxx(x, i)	double	NULL
bit_and(x)	int	NULL
histogram_numeric(x, 2)	array<struct<x:int,y:double>>	NULL

grid
i INT	x DOUBLE
0	4
1	NULL
----
var_samp(x)	double	NULL
var_pop(x)	double	0.0
stddev_samp(x)	double	NULL
skewness(x)	double	NULL
covar_samp(x, i)	double	NULL
covar_pop(x, i)	double	0.0
regr_slope(x, i)	double	NULL
regr_r2(x, i)	double	NULL

grid
i INT	x BIGINT
0	9223372036854775807
1	NULL
2	9007199254740993
----
sum(x)	bigint	9223372036854775807	NULL	9007199254740993
try_sum(x)	bigint	NULL
avg(x)	double	4.6161896180547584E18
try_avg(x)	double	4.6161896180547584E18
min(x)	bigint	9007199254740993
max(x)	bigint	9223372036854775807
bit_xor(x)	bigint	9214364837600034814

grid
i INT	x DOUBLE
0	'NaN'
1	NULL
2	'-Infinity'
3	2.5
4	2.5
----
count(x)	bigint	4
min(x)	double	-Infinity
max(x)	double	NaN
first(x)	double	NaN
last(x)	double	2.5
collect_list(x)	array<double>	[NaN,-Infinity,2.5,2.5]
approx_count_distinct(x)	bigint	3
count(DISTINCT x)	bigint	3
first(x, true)	double	NaN
last(x, true)	double	2.5
min_by(i, x)	int	2
max_by(i, x)	int	0
min_by(x, i)	double	NaN
mode(x, true)	double	2.5
sort_array(collect_set(x))	array<double>	[-Infinity,2.5,NaN]
sum(x)	double	NaN
try_sum(x)	double	NaN
avg(x)	double	NaN
try_avg(x)	double	NaN
median(x)	double	2.5
percentile(x, array(0.25, 1))	array<double>	[-Infinity,NaN]
percentile_approx(x, 0.5)	double	2.5
percentile_cont(0.3) WITHIN GROUP (ORDER BY x DESC)	double	NaN
percentile_disc(0.3) WITHIN GROUP (ORDER BY x)	double	2.5

grid
i INT	x DECIMAL(5,2)
0	999.99
1	NULL
2	-0.01
3	0.5
----
count(x)	bigint	3
min(x)	decimal(5,2)	-0.01
max(x)	decimal(5,2)	999.99
first(x)	decimal(5,2)	999.99
last(x)	decimal(5,2)	0.50
collect_list(x)	array<decimal(5,2)>	[999.99,-0.01,0.50]
approx_count_distinct(x)	bigint	3
count(DISTINCT x)	bigint	3
first(x, true)	decimal(5,2)	999.99
last(x, true)	decimal(5,2)	0.50
min_by(i, x)	int	2
max_by(i, x)	int	0
min_by(x, i)	decimal(5,2)	999.99
mode(x, true)	decimal(5,2)	-0.01
sort_array(collect_set(x))	array<decimal(5,2)>	[-0.01,0.50,999.99]
sum(x)	decimal(15,2)	1000.48
try_sum(x)	decimal(15,2)	1000.48
avg(x)	decimal(9,6)	333.493333
try_avg(x)	decimal(9,6)	333.493333
median(x)	double	0.5
percentile(x, array(0.25, 1))	array<double>	[0.245,999.99]
percentile_approx(x, 0.5)	decimal(5,2)	0.50
percentile_cont(0.3) WITHIN GROUP (ORDER BY x DESC)	double	400.29600000000005
percentile_disc(0.3) WITHIN GROUP (ORDER BY x)	double	-0.01

grid
i INT	x INTERVAL DAY TO SECOND
0	'1 00:00:00'
1	NULL
2	'-0 00:00:01'
3	'0 12:00:00'
----
count(x)	bigint	3
min(x)	interval day to second	-0 00:00:01.000000000
max(x)	interval day to second	1 00:00:00.000000000
first(x)	interval day to second	1 00:00:00.000000000
last(x)	interval day to second	0 12:00:00.000000000
collect_list(x)	array<interval day to second>	[1 00:00:00.000000000,-0 00:00:01.000000000,0 12:00:00.000000000]
approx_count_distinct(x)	bigint	3
count(DISTINCT x)	bigint	3
first(x, true)	interval day to second	1 00:00:00.000000000
last(x, true)	interval day to second	0 12:00:00.000000000
min_by(i, x)	int	2
max_by(i, x)	int	0
min_by(x, i)	interval day to second	1 00:00:00.000000000
mode(x, true)	interval day to second	-0 00:00:01.000000000
sort_array(collect_set(x))	array<interval day to second>	[-0 00:00:01.000000000,0 12:00:00.000000000,1 00:00:00.000000000]
sum(x)	interval day to second	1 11:59:59.000000000
try_sum(x)	interval day to second	1 11:59:59.000000000
avg(x)	interval day to second	0 11:59:59.666667000
try_avg(x)	interval day to second	0 11:59:59.666667000
median(x)	interval day to second	0 12:00:00.000000000
percentile(x, array(0.25, 1))	array<interval day to second>	[0 05:59:59.500000000,1 00:00:00.000000000]
percentile_approx(x, 0.5)	interval day to second	0 12:00:00.000000000
percentile_cont(0.3) WITHIN GROUP (ORDER BY x DESC)	interval day to second	0 16:48:00.000000000
percentile_disc(0.3) WITHIN GROUP (ORDER BY x)	interval day to second	-0 00:00:01.000000000

grid
i INT	x STRING
0	NULL
1	'é'
2	''
3	'z'
4	'z'
----
count(x)	bigint	4
min(x)	string	(empty)
max(x)	string	é
first(x)	string	NULL
last(x)	string	z
collect_list(x)	array<string>	["é","","z","z"]
approx_count_distinct(x)	bigint	3
count(DISTINCT x)	bigint	3
first(x, true)	string	é
last(x, true)	string	z
min_by(i, x)	int	2
max_by(i, x)	int	1
min_by(x, i)	string	NULL
mode(x, true)	string	z
sort_array(collect_set(x))	array<string>	["","z","é"]
listagg(x)	string	ézz
listagg(x, '-') WITHIN GROUP (ORDER BY x DESC)	string	é-z-z-

grid
i INT	x BOOLEAN
0	NULL
1	true
2	false
----
bool_and(x)	boolean	false
bool_or(x)	boolean	true
count_if(x)	bigint	1
min(x)	boolean	false
max(x)	boolean	true

grid
i INT	x BINARY
0	X'0F'
1	NULL
2	X'3C'
----
bitmap_count(bitmap_or_agg(x))	bigint	6
bitmap_count(bitmap_and_agg(x))	bigint	2

grid
i INT	x INT
0	NULL
1	NULL
2	3
3	5
4	5
5	8
----
rank() OVER (ORDER BY x)	int	1	1	3	4	4	6
dense_rank() OVER (ORDER BY x)	int	1	1	2	3	3	4
percent_rank() OVER (ORDER BY x)	double	0.0	0.0	0.4	0.6	0.6	1.0
cume_dist() OVER (ORDER BY x)	double	0.3333333333333333	0.3333333333333333	0.5	0.8333333333333334	0.8333333333333334	1.0
row_number() OVER (ORDER BY x)	int	1	2	3	4	5	6
ntile(4) OVER (ORDER BY x)	int	1	1	2	2	3	4
lag(x) OVER (ORDER BY i)	int	NULL	NULL	NULL	3	5	5
lead(x, 2, -1) OVER (ORDER BY i)	int	3	5	5	8	-1	-1
lag(x, -1, i) OVER (ORDER BY i)	int	NULL	3	5	5	8	5
lag(x) IGNORE NULLS OVER (ORDER BY i)	int	NULL	NULL	NULL	3	5	5
lead(x, 0) OVER (ORDER BY i)	int	NULL	NULL	3	5	5	8
nth_value(x, 3) OVER (ORDER BY i)	int	NULL	NULL	3	3	3	3
nth_value(x, 2) IGNORE NULLS OVER (ORDER BY i)	int	NULL	NULL	NULL	5	5	5
