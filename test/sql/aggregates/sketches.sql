query
SELECT hex(hll_sketch_agg(id,4)) x from range(3)
----
x:string
0201070403000308CBD7C2042BF2FB06862FF90D0000000000000000000000000000000000000000

query
SELECT hex(hll_sketch_agg(id)) x from range(0)
----
x:string
0201070C030400080000000000000000000000000000000000000000000000000000000000000000

query
SELECT hll_sketch_estimate(hll_sketch_agg(id)) x from range(300)
----
x:bigint
300

query
SELECT hll_sketch_estimate(hll_union(hll_sketch_agg(id),hll_sketch_agg(-id))) x from range(600)
----
x:bigint
1192

query
SELECT hll_sketch_estimate(hll_union(hll_sketch_agg(id),hll_sketch_agg(-id))) x from range(3000)
----
x:bigint
5976

query
SELECT hex(theta_sketch_agg(id)) x from range(0)
----
x:string
01030300001E0000

query
SELECT hex(theta_sketch_agg(id)) x from range(1)
----
x:string
01030300003ACC93E56B61EEC8804420

query
SELECT hex(theta_sketch_agg(id/3)),hex(theta_sketch_agg(array(id,1))),hex(theta_sketch_agg(array(int(id)))),hex(theta_sketch_agg(float(id/3))) x from range(2)
----
hex(theta_sketch_agg((id / 3), 12)):string	hex(theta_sketch_agg(array(id, 1), 12)):string	hex(theta_sketch_agg(array(id), 12)):string	x:string
0104033F011ACC930240890191DCC2D7CB12312669572C4768	0104033F011ACC9302E22C62660E4CCA061CED777DBCBDCD08	0104033F011ACC930249F3C104455538BB5947D498C0378B94	0104033F011ACC930240890191DCC2D7CB5BFBCE8CBD97DFF0

query
SELECT hex(theta_sketch_agg(id,4)) x from range(100)
----
x:string
0204033A011ACC936A918B0B0BE72C0F1057E1C72DF6C88282F9CF6D19E16F188993241A609050D48321D8AC4AD90E37B3CDC48CBE847CF84CD7D310B26B31AD78C3B4A027F8C606FBD5E208E2A84314369CDF9230678CF87F915EBA7A2652B374198CEEB08AAD29BC2F2322B464D242759FD19422FAF31A4354A9E08545494BE26BED49D1

query
SELECT theta_sketch_estimate(theta_difference(theta_sketch_agg(id),theta_sketch_agg(id*2,8))) x from range(100000)
----
x:bigint
49141

query
SELECT hex(theta_intersection(theta_sketch_agg(id,4),theta_sketch_agg(-1-id,4))) x from range(100)
----
x:string
03030300001ACC93000000000000803F6C07FFEC63FCAA0E

query
SELECT hex(kll_sketch_agg_bigint(id)) x from range(0)
----
x:string
02010F01C8000800

query
SELECT hex(kll_sketch_agg_float(1F)) x from range(1)
----
x:string
02020F04C80008000000803F

query
SELECT kll_sketch_get_quantile_bigint(kll_sketch_agg_bigint(id),array(0,0.5,1)),kll_sketch_get_rank_bigint(kll_sketch_agg_bigint(id,9),array(1,2))  from range(4)
----
kll_sketch_get_quantile_bigint(kll_sketch_agg_bigint(id), array(0, 0.5, 1)):array<bigint>	kll_sketch_get_rank_bigint(kll_sketch_agg_bigint(id, 9), array(1, 2)):array<double>
[0,1,3]	[0.5,0.75]

query
SELECT hex(s.sketch), s.maxItemsTracked, s.itemDataType, s.itemDataTypeDDL from (select approx_top_k_accumulate(c,10) s from values (1),(1),(null),(7) t(c))
----
hex(s.sketch):string	maxItemsTracked:int	itemDataType:int	itemDataTypeDDL:string
04010A040300000002000000000000000300000000000000000000000000000002000000000000000100000000000000090100000009070000000000000000000001	10	NULL	item INT NOT NULL

query
SELECT hex(s.sketch), s.itemDataTypeDDL from (select approx_top_k_accumulate(c,100) s from values ('a'),('bb') t(c))
----
hex(s.sketch):string	itemDataTypeDDL:string
04010A08030000000200000000000000020000000000000000000000000000000100000000000000010000000000000002000000626201000000610000000000000000	item string not null

query
SELECT hex(approx_top_k_accumulate(12345678901.5).sketch), hex(approx_top_k_accumulate(123456789012345678901.5).sketch), hex(approx_top_k_accumulate(true).sketch), hex(approx_top_k_accumulate(1S).sketch), hex(approx_top_k_accumulate(1.5F).sketch)
----
hex(approx_top_k_accumulate(12345678901.5, 10000).sketch):string	hex(approx_top_k_accumulate(123456789012345678901.5, 10000).sketch):string	hex(approx_top_k_accumulate(true, 10000).sketch):string	hex(approx_top_k_accumulate(1, 10000).sketch):string	hex(approx_top_k_accumulate(1.5, 10000).sketch):string
04010A0E030000000100000000000000010000000000000000000000000000000100000000000000171A99BE1C0000000000000000000000	04010A0E0300000001000000000000000100000000000000000000000000000001000000000000000900000042ED123B0BD8203A170000000000000000	04010A0E030000000100000000000000010000000000000000000000000000000100000000000000010000000000000000	04010A0E0300000001000000000000000100000000000000000000000000000001000000000000000301000000000000000000	04010A0E030000000100000000000000010000000000000000000000000000000100000000000000060000C03F0000000000000000

query
SELECT approx_top_k(c) from values (1),(1),(null),(null),(7),(null),(8),(8),(8) t(c)
----
approx_top_k(c, 5, 10000):array<struct<item:int,count:bigint>>
[{"item":8,"count":3},{"item":null,"count":3},{"item":1,"count":2},{"item":7,"count":1}]

query
SELECT approx_top_k_estimate(approx_top_k_combine(s)), approx_top_k_combine(s,50).maxItemsTracked from (select approx_top_k_accumulate(id,10) s from range(3))
----
approx_top_k_estimate(approx_top_k_combine(s, -1), 5):array<struct<item:bigint,count:bigint>>	approx_top_k_combine(s, 50).maxItemsTracked:int
[{"item":0,"count":1},{"item":2,"count":1},{"item":1,"count":1}]	50

error APPROX_TOP_K_MAX_ITEMS_TRACKED_EXCEEDS_LIMIT
SELECT approx_top_k(1, 5, 2000000)

error APPROX_TOP_K_MAX_ITEMS_TRACKED_LESS_THAN_K
SELECT approx_top_k(1, 5, 2)

error APPROX_TOP_K_NON_POSITIVE_ARG
SELECT approx_top_k(1, 0)

error APPROX_TOP_K_NULL_ARG
SELECT approx_top_k(1, CAST(NULL AS INT))

error APPROX_TOP_K_SKETCH_SIZE_NOT_MATCH
SELECT approx_top_k_combine(s) FROM (SELECT approx_top_k_accumulate(1, 10) s UNION ALL SELECT approx_top_k_accumulate(1, 20))

error HLL_INVALID_INPUT_SKETCH_BUFFER
SELECT hll_sketch_estimate(X'01')

error HLL_INVALID_LG_K
SELECT hll_sketch_agg(1, 30)

error HLL_K_MUST_BE_CONSTANT
SELECT hll_sketch_agg(id, int(id)) FROM range(5, 6)

error HLL_UNION_DIFFERENT_LG_K
SELECT hll_union(hll_sketch_agg(1, 4), hll_sketch_agg(1, 5))

error KLL_INVALID_INPUT_SKETCH_BUFFER
SELECT kll_sketch_get_n_bigint(X'01')

error KLL_SKETCH_INVALID_QUANTILE_RANGE
SELECT kll_sketch_get_quantile_bigint(kll_sketch_agg_bigint(1), 2D)

error THETA_INVALID_INPUT_SKETCH_BUFFER
SELECT theta_sketch_estimate(X'01')

# Estimates depend on the order in which partial sketches meet, as they do in Spark.
query
SELECT abs(hll_sketch_estimate(hll_sketch_agg(id)) / 100000 - 1) < 0.05 AS near FROM range(100000)
----
near:boolean
true

# Sketches that Spark made.
query
SELECT hll_sketch_estimate(X'0A0107040000000A15EB1DC787F15440000000000000FB3F0000000000000000000000000000000004020307030403060304050202030704') AS a, kll_sketch_get_quantile_bigint(X'05010F00080008000300000000000000080001000500000003000000000000000500000000000000050000000000000004000000000000000300000000000000', 0.5) AS b
----
a:bigint	b:bigint
84	4

error THETA_INVALID_LG_NOM_ENTRIES
SELECT theta_sketch_agg(1, 40)

error THETA_LG_NOM_ENTRIES_MUST_BE_CONSTANT
SELECT theta_sketch_agg(id, int(id)) FROM range(5, 6)
