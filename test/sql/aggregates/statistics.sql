statement
CREATE TEMPORARY VIEW t AS SELECT id % 3 AS k, id * id % 17 AS x, CASE WHEN id % 7 > 0 THEN 40 - id END AS y FROM range(0, 40, 1, 1)

query
SELECT k, round(variance(x), 9) a, round(stddev_pop(y), 9) b, round(skewness(x), 9) c, round(kurtosis(x), 9) d, round(corr(x, y), 9) e, round(covar_samp(x, y), 9) f FROM t GROUP BY k
----
k:bigint	a:double	b:double	c:double	d:double	e:double	f:double
0	37.076923077	11.683321446	0.103953901	-1.534098931	-0.063035131	-4.363636364
1	38.756410256	11.330497133	-0.064120761	-1.561602693	0.197920885	14.509090909
2	26.307692308	11.158512298	0.29681372	-1.103993536	-0.310266474	-19.063636364

query
SELECT k, regr_count(y, x), regr_avgx(y, x), regr_avgy(y, x), round(regr_slope(y, x), 9) a, round(regr_intercept(y, x), 9) b, round(regr_r2(y, x), 9) c, round(regr_sxx(y, x), 9) d, round(regr_syy(y, x), 9) e FROM t GROUP BY k
----
k:bigint	regr_count(y, x):bigint	regr_avgx(y, x):double	regr_avgy(y, x):double	a:double	b:double	c:double	d:double	e:double
0	12	8.0	19.0	-0.13559322	20.084745763	0.003973428	354.0	1638.0
1	11	8.363636363636363	20.727272727272727	0.381270903	17.538461538	0.039172677	380.545454545	1412.181818182
2	11	7.181818181818182	20.818181818181817	-0.691622691	25.785290237	0.096265285	275.636363636	1369.636363636

query
SELECT stddev(1), skewness(1), corr(1, 1), covar_pop(1, 1), regr_slope(1, 1)
----
stddev(1):double	skewness(1):double	corr(1, 1):double	covar_pop(1, 1):double	regr_slope(1, 1):double
NULL	NULL	NULL	0.0	NULL

error DIVIDE_BY_ZERO
SELECT corr(1, x) FROM t

query
SELECT k, median(y), percentile(x, array(0, 0.3, 1)), percentile(x, 0.6, y), percentile_approx(x, 0.4), percentile_cont(0.2) WITHIN GROUP (ORDER BY y DESC), percentile_disc(0.2) WITHIN GROUP (ORDER BY y DESC) FROM t GROUP BY k
----
k:bigint	median(y):double	percentile(x, array(0, 0.3, 1), 1):array<double>	percentile(x, 0.6, y):double	percentile_approx(x, 0.4, 10000):bigint	percentile_cont(0.2) WITHIN GROUP (ORDER BY y DESC):double	percentile_disc(0.2) WITHIN GROUP (ORDER BY y DESC):double
0	19.0	[0.0,3.8,16.0]	9.0	4	30.4	31.0
1	21.0	[0.0,3.1999999999999993,16.0]	15.0	8	30.0	30.0
2	20.0	[0.0,3.1999999999999993,16.0]	8.0	4	32.0	32.0

query
SELECT mode(x, true), mode() WITHIN GROUP (ORDER BY x DESC) FROM t
----
mode() WITHIN GROUP (ORDER BY x DESC):bigint	mode() WITHIN GROUP (ORDER BY x):bigint
1	16

error DATATYPE_MISMATCH
SELECT percentile(x, 1.01) FROM t

error NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION
SELECT percentile(x, 0.5, -y) FROM t

error INVALID_WITHIN_GROUP_EXPRESSION
SELECT percentile_cont(0.5) FROM t

query
SELECT approx_count_distinct(id % 300), approx_count_distinct(id), approx_count_distinct(string(id), 0.02), approx_count_distinct(id % 11000 / 7D, 0.01) FROM range(30000)
----
approx_count_distinct((id % 300)):bigint	approx_count_distinct(id):bigint	approx_count_distinct(id):bigint	approx_count_distinct(((id % 11000) / 7.0)):bigint
296	29591	29796	11055

query
SELECT approx_count_distinct(id % 450), approx_count_distinct(id % 700), approx_count_distinct(id % 1000) FROM range(1000)
----
approx_count_distinct((id % 450)):bigint	approx_count_distinct((id % 700)):bigint	approx_count_distinct((id % 1000)):bigint
437	698	1026

query
SELECT md5(count_min_sketch(x - 9, 0.2D, 0.9D, 3)) AS a, md5(count_min_sketch(string(y), 0.3D, 0.8D, -1L)) AS b, last_value(1) IGNORE NULLS FROM t
----
a:string	b:string	last(1):int
263b69d36151f121c98638c659deb9a2	e9daee5067d6e08ad3075b9cbaaf3829	1
