query
SELECT hash(s), xxhash64(s), xxhash64(repeat(s, 23)), crc32(s), md5(s) FROM VALUES (''), ('é'), ('flint'), (NULL) t(s)
----
hash(s):int	xxhash64(s):bigint	xxhash64(repeat(s, 23)):bigint	crc32(s):bigint	md5(s):string
142593372	-7444071767201028348	-7444071767201028348	0	d41d8cd98f00b204e9800998ecf8427e
2119106806	2065146811275570100	7022021751937899686	235179326	66ddcd97cfdeabb2f6fb8a999b4bc76f
922845314	-8961402652454068042	3411049050958437617	1253064424	e349b545d9f72d801dddebfd7d1a4ce2
42	42	42	NULL	NULL

query
SELECT hash(1, -2L, 1.5F, -0.0D, 1.25, true) AS h, xxhash64(1, -2L, 1.5F, double('NaN'), 1.25, true) AS x,
  hash(CAST(-1.25 AS DECIMAL(30, 2)), array(1, NULL), struct('a', DATE '2020-02-02'), make_interval(1, 2, 3)) AS n
----
h:int	x:bigint	n:int
-1239654066	-6893906532254645148	-1922887457

error DATATYPE_MISMATCH
SELECT hash(map('a', 1))

query
SELECT rand(11), randn(11), uniform(1, 100, 11), uniform(0.0, 9.5, 11), randstr(8, 11), uuid(11) FROM range(0, 2, 1, 1)
----
rand(11):double	randn(11):double	uniform(1, 100, 11):int	uniform(0.0, 9.5, 11):decimal(2,1)	randstr(8, 11):string	uuid():string
0.03422639313807285	-1.866319666602813	4	0.3	o2PathiK	932b3a53-27b6-4454-983c-8d9953b84cd6
0.11682250456449328	-0.6846366521022034	12	1.1	oqVHxbg6	168becc2-9800-4ddd-aa1a-27eaa1992026

error SEED_EXPRESSION_IS_UNFOLDABLE
SELECT rand(id) FROM range(2)

query
SELECT hex(aes_encrypt('flint', 'sixteen byte key', 'CBC', 'PKCS', unhex(repeat('01', 16)))) AS c,
  hex(aes_encrypt('flint', 'sixteen byte key', 'GCM', 'NONE', unhex(repeat('01', 12)), 'label')) AS g
----
c:string	g:string
01010101010101010101010101010101B635FE3F848A2DD3E6773F4FD9031D34	010101010101010101010101EAE1811D7E25A38262EA1DD862EB6A52782C21D597

error INVALID_PARAMETER_VALUE
SELECT aes_decrypt(aes_encrypt('flint', 'sixteen byte key'), 'another long key')

error USER_RAISED_EXCEPTION row 1
SELECT assert_true(id < 1, 'row ' || id) FROM range(2)
