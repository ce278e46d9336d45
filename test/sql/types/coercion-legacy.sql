# Operators on each pair of types, outside ANSI mode.
statement
SET spark.sql.binaryOutputStyle=HEX

statement
SET spark.sql.ansi.enabled=false

statement
SET TIME ZONE 'Europe/Oslo'

grid
flag BOOLEAN	tiny TINYINT	whole INT	big BIGINT	single FLOAT	precise DOUBLE	money DECIMAL(7,2)	wide DECIMAL(38,20)	text STRING	bytes BINARY	d DATE	ts TIMESTAMP	ntz TIMESTAMP_NTZ	ym INTERVAL YEAR TO MONTH	dt INTERVAL DAY TO SECOND
true	100	16777217	9007199254740993	16777216	9007199254740992	100	100	'100'	'100'	'2024-02-29'	'2024-02-29'	'2024-02-29'	'1-1'	'1 00:00:00'
false	-3	-3	7	0.5	-2.5	-2.55	0.125	'7'	''	'1969-12-31'	'1970-01-01 00:00:07'	'2000-01-01 12:00:00'	'-0-3'	'-0 00:00:01.5'
----
flag = flag	boolean	true	true
flag = tiny	boolean	false	false
flag = whole	boolean	false	false
flag = big	boolean	false	false
flag = single	boolean	false	false
flag = precise	boolean	false	false
flag = money	boolean	false	false
flag = wide	boolean	false	false
flag = text	boolean	NULL	NULL
flag = bytes	!DATATYPE_MISMATCH
flag = d	!DATATYPE_MISMATCH
flag = ts	!DATATYPE_MISMATCH
flag = ntz	!DATATYPE_MISMATCH
flag = ym	!DATATYPE_MISMATCH
flag = dt	!DATATYPE_MISMATCH
flag = NULL	boolean	NULL	NULL
tiny = tiny	boolean	true	true
tiny = whole	boolean	false	true
tiny = big	boolean	false	false
tiny = single	boolean	false	false
tiny = precise	boolean	false	false
tiny = money	boolean	true	false
tiny = wide	boolean	true	false
tiny = text	boolean	true	false
tiny = bytes	!DATATYPE_MISMATCH
tiny = d	!DATATYPE_MISMATCH
tiny = ts	!DATATYPE_MISMATCH
tiny = ntz	!DATATYPE_MISMATCH
tiny = ym	!DATATYPE_MISMATCH
tiny = dt	!DATATYPE_MISMATCH
tiny = NULL	boolean	NULL	NULL
whole = whole	boolean	true	true
whole = big	boolean	false	false
whole = single	boolean	true	false
whole = precise	boolean	false	false
whole = money	boolean	false	false
whole = wide	boolean	false	false
whole = text	boolean	false	false
whole = bytes	!DATATYPE_MISMATCH
whole = d	!DATATYPE_MISMATCH
whole = ts	!DATATYPE_MISMATCH
whole = ntz	!DATATYPE_MISMATCH
whole = ym	!DATATYPE_MISMATCH
whole = dt	!DATATYPE_MISMATCH
whole = NULL	boolean	NULL	NULL
big = big	boolean	true	true
big = single	boolean	false	false
big = precise	boolean	true	false
big = money	boolean	false	false
big = wide	boolean	false	false
big = text	boolean	false	true
big = bytes	!DATATYPE_MISMATCH
big = d	!DATATYPE_MISMATCH
big = ts	!DATATYPE_MISMATCH
big = ntz	!DATATYPE_MISMATCH
big = ym	!DATATYPE_MISMATCH
big = dt	!DATATYPE_MISMATCH
big = NULL	boolean	NULL	NULL
single = single	boolean	true	true
single = precise	boolean	false	false
single = money	boolean	false	false
single = wide	boolean	false	false
single = text	boolean	false	false
single = bytes	!DATATYPE_MISMATCH
single = d	!DATATYPE_MISMATCH
single = ts	!DATATYPE_MISMATCH
single = ntz	!DATATYPE_MISMATCH
single = ym	!DATATYPE_MISMATCH
single = dt	!DATATYPE_MISMATCH
single = NULL	boolean	NULL	NULL
precise = precise	boolean	true	true
precise = money	boolean	false	false
precise = wide	boolean	false	false
precise = text	boolean	false	false
precise = bytes	!DATATYPE_MISMATCH
precise = d	!DATATYPE_MISMATCH
precise = ts	!DATATYPE_MISMATCH
precise = ntz	!DATATYPE_MISMATCH
precise = ym	!DATATYPE_MISMATCH
precise = dt	!DATATYPE_MISMATCH
precise = NULL	boolean	NULL	NULL
money = money	boolean	true	true
money = wide	boolean	true	false
money = text	boolean	true	false
money = bytes	!DATATYPE_MISMATCH
money = d	!DATATYPE_MISMATCH
money = ts	!DATATYPE_MISMATCH
money = ntz	!DATATYPE_MISMATCH
money = ym	!DATATYPE_MISMATCH
money = dt	!DATATYPE_MISMATCH
money = NULL	boolean	NULL	NULL
wide = wide	boolean	true	true
wide = text	boolean	true	false
wide = bytes	!DATATYPE_MISMATCH
wide = d	!DATATYPE_MISMATCH
wide = ts	!DATATYPE_MISMATCH
wide = ntz	!DATATYPE_MISMATCH
wide = ym	!DATATYPE_MISMATCH
wide = dt	!DATATYPE_MISMATCH
wide = NULL	boolean	NULL	NULL
text = text	boolean	true	true
text = bytes	boolean	true	false
text = d	boolean	NULL	NULL
text = ts	boolean	NULL	NULL
text = ntz	boolean	NULL	NULL
text = ym	!DATATYPE_MISMATCH
text = dt	!DATATYPE_MISMATCH
text = NULL	boolean	NULL	NULL
bytes = bytes	boolean	true	true
bytes = d	!DATATYPE_MISMATCH
bytes = ts	!DATATYPE_MISMATCH
bytes = ntz	!DATATYPE_MISMATCH
bytes = ym	!DATATYPE_MISMATCH
bytes = dt	!DATATYPE_MISMATCH
bytes = NULL	boolean	NULL	NULL
d = d	boolean	true	true
d = ts	boolean	true	false
d = ntz	boolean	true	false
d = ym	!DATATYPE_MISMATCH
d = dt	!DATATYPE_MISMATCH
d = NULL	boolean	NULL	NULL
ts = ts	boolean	true	true
ts = ntz	boolean	true	false
ts = ym	!DATATYPE_MISMATCH
ts = dt	!DATATYPE_MISMATCH
ts = NULL	boolean	NULL	NULL
ntz = ntz	boolean	true	true
ntz = ym	!DATATYPE_MISMATCH
ntz = dt	!DATATYPE_MISMATCH
ntz = NULL	boolean	NULL	NULL
ym = ym	boolean	true	true
ym = dt	!DATATYPE_MISMATCH
ym = NULL	boolean	NULL	NULL
dt = dt	boolean	true	true
dt = NULL	boolean	NULL	NULL
NULL = NULL	boolean	NULL	NULL
tiny > tiny	boolean	false	false
tiny > whole	boolean	false	false
tiny > big	boolean	false	false
tiny > single	boolean	false	false
tiny > precise	boolean	false	false
tiny > money	boolean	false	false
tiny > wide	boolean	false	false
tiny > text	boolean	false	false
tiny > NULL	boolean	NULL	NULL
whole > whole	boolean	false	false
whole > big	boolean	false	false
whole > single	boolean	false	false
whole > precise	boolean	false	false
whole > money	boolean	true	false
whole > wide	boolean	true	false
whole > text	boolean	true	false
whole > NULL	boolean	NULL	NULL
big > big	boolean	false	false
big > single	boolean	true	true
big > precise	boolean	false	true
big > money	boolean	true	true
big > wide	boolean	true	true
big > text	boolean	true	false
big > NULL	boolean	NULL	NULL
single > single	boolean	false	false
single > precise	boolean	false	true
single > money	boolean	true	true
single > wide	boolean	true	true
single > text	boolean	true	false
single > NULL	boolean	NULL	NULL
precise > precise	boolean	false	false
precise > money	boolean	true	true
precise > wide	boolean	true	false
precise > text	boolean	true	false
precise > NULL	boolean	NULL	NULL
money > money	boolean	false	false
money > wide	boolean	false	false
money > text	boolean	false	false
money > NULL	boolean	NULL	NULL
wide > wide	boolean	false	false
wide > text	boolean	false	false
wide > NULL	boolean	NULL	NULL
text > text	boolean	false	false
text > NULL	boolean	NULL	NULL
NULL > NULL	boolean	NULL	NULL

grid
flag BOOLEAN	tiny TINYINT	whole INT	big BIGINT	single FLOAT	precise DOUBLE	money DECIMAL(7,2)	wide DECIMAL(38,20)	text STRING	bytes BINARY	d DATE	ts TIMESTAMP	ntz TIMESTAMP_NTZ	ym INTERVAL YEAR TO MONTH	dt INTERVAL DAY TO SECOND
true	100	16777217	9007199254740993	16777216	9007199254740992	100	100	'100'	'100'	'2024-02-29'	'2024-02-29'	'2024-02-29'	'1-1'	'1 00:00:00'
false	-3	-3	7	0.5	-2.5	-2.55	0.125	'7'	''	'1969-12-31'	'1970-01-01 00:00:07'	'2000-01-01 12:00:00'	'-0-3'	'-0 00:00:01.5'
----
coalesce(flag, flag)	boolean	true	false
coalesce(flag, tiny)	!DATATYPE_MISMATCH
coalesce(flag, whole)	!DATATYPE_MISMATCH
coalesce(flag, big)	!DATATYPE_MISMATCH
coalesce(flag, single)	!DATATYPE_MISMATCH
coalesce(flag, precise)	!DATATYPE_MISMATCH
coalesce(flag, money)	!DATATYPE_MISMATCH
coalesce(flag, wide)	!DATATYPE_MISMATCH
coalesce(flag, text)	!DATATYPE_MISMATCH
coalesce(flag, bytes)	!DATATYPE_MISMATCH
coalesce(flag, d)	!DATATYPE_MISMATCH
coalesce(flag, ts)	!DATATYPE_MISMATCH
coalesce(flag, ntz)	!DATATYPE_MISMATCH
coalesce(flag, ym)	!DATATYPE_MISMATCH
coalesce(flag, dt)	!DATATYPE_MISMATCH
coalesce(flag, NULL)	boolean	true	false
coalesce(tiny, tiny)	tinyint	100	-3
coalesce(tiny, whole)	int	100	-3
coalesce(tiny, big)	bigint	100	-3
coalesce(tiny, single)	float	100.0	-3.0
coalesce(tiny, precise)	double	100.0	-3.0
coalesce(tiny, money)	decimal(7,2)	100.00	-3.00
coalesce(tiny, wide)	decimal(38,20)	100.00000000000000000000	-3.00000000000000000000
coalesce(tiny, text)	string	100	-3
coalesce(tiny, bytes)	!DATATYPE_MISMATCH
coalesce(tiny, d)	!DATATYPE_MISMATCH
coalesce(tiny, ts)	!DATATYPE_MISMATCH
coalesce(tiny, ntz)	!DATATYPE_MISMATCH
coalesce(tiny, ym)	!DATATYPE_MISMATCH
coalesce(tiny, dt)	!DATATYPE_MISMATCH
coalesce(tiny, NULL)	tinyint	100	-3
coalesce(whole, whole)	int	16777217	-3
coalesce(whole, big)	bigint	16777217	-3
coalesce(whole, single)	float	1.6777216E7	-3.0
coalesce(whole, precise)	double	1.6777217E7	-3.0
coalesce(whole, money)	decimal(12,2)	16777217.00	-3.00
coalesce(whole, wide)	decimal(38,20)	16777217.00000000000000000000	-3.00000000000000000000
coalesce(whole, text)	string	16777217	-3
coalesce(whole, bytes)	!DATATYPE_MISMATCH
coalesce(whole, d)	!DATATYPE_MISMATCH
coalesce(whole, ts)	!DATATYPE_MISMATCH
coalesce(whole, ntz)	!DATATYPE_MISMATCH
coalesce(whole, ym)	!DATATYPE_MISMATCH
coalesce(whole, dt)	!DATATYPE_MISMATCH
coalesce(whole, NULL)	int	16777217	-3
coalesce(big, big)	bigint	9007199254740993	7
coalesce(big, single)	float	9.0071993E15	7.0
coalesce(big, precise)	double	9.007199254740992E15	7.0
coalesce(big, money)	decimal(22,2)	9007199254740993.00	7.00
coalesce(big, wide)	decimal(38,18)	9007199254740993.000000000000000000	7.000000000000000000
coalesce(big, text)	string	9007199254740993	7
coalesce(big, bytes)	!DATATYPE_MISMATCH
coalesce(big, d)	!DATATYPE_MISMATCH
coalesce(big, ts)	!DATATYPE_MISMATCH
coalesce(big, ntz)	!DATATYPE_MISMATCH
coalesce(big, ym)	!DATATYPE_MISMATCH
coalesce(big, dt)	!DATATYPE_MISMATCH
coalesce(big, NULL)	bigint	9007199254740993	7
coalesce(single, single)	float	1.6777216E7	0.5
coalesce(single, precise)	double	1.6777216E7	0.5
coalesce(single, money)	double	1.6777216E7	0.5
coalesce(single, wide)	double	1.6777216E7	0.5
coalesce(single, text)	string	1.6777216E7	0.5
coalesce(single, bytes)	!DATATYPE_MISMATCH
coalesce(single, d)	!DATATYPE_MISMATCH
coalesce(single, ts)	!DATATYPE_MISMATCH
coalesce(single, ntz)	!DATATYPE_MISMATCH
coalesce(single, ym)	!DATATYPE_MISMATCH
coalesce(single, dt)	!DATATYPE_MISMATCH
coalesce(single, NULL)	float	1.6777216E7	0.5
coalesce(precise, precise)	double	9.007199254740992E15	-2.5
coalesce(precise, money)	double	9.007199254740992E15	-2.5
coalesce(precise, wide)	double	9.007199254740992E15	-2.5
coalesce(precise, text)	string	9.007199254740992E15	-2.5
coalesce(precise, bytes)	!DATATYPE_MISMATCH
coalesce(precise, d)	!DATATYPE_MISMATCH
coalesce(precise, ts)	!DATATYPE_MISMATCH
coalesce(precise, ntz)	!DATATYPE_MISMATCH
coalesce(precise, ym)	!DATATYPE_MISMATCH
coalesce(precise, dt)	!DATATYPE_MISMATCH
coalesce(precise, NULL)	double	9.007199254740992E15	-2.5
coalesce(money, money)	decimal(7,2)	100.00	-2.55
coalesce(money, wide)	decimal(38,20)	100.00000000000000000000	-2.55000000000000000000
coalesce(money, text)	string	100.00	-2.55
coalesce(money, bytes)	!DATATYPE_MISMATCH
coalesce(money, d)	!DATATYPE_MISMATCH
coalesce(money, ts)	!DATATYPE_MISMATCH
coalesce(money, ntz)	!DATATYPE_MISMATCH
coalesce(money, ym)	!DATATYPE_MISMATCH
coalesce(money, dt)	!DATATYPE_MISMATCH
coalesce(money, NULL)	decimal(7,2)	100.00	-2.55
coalesce(wide, wide)	decimal(38,20)	100.00000000000000000000	0.12500000000000000000
coalesce(wide, text)	string	100.00000000000000000000	0.12500000000000000000
coalesce(wide, bytes)	!DATATYPE_MISMATCH
coalesce(wide, d)	!DATATYPE_MISMATCH
coalesce(wide, ts)	!DATATYPE_MISMATCH
coalesce(wide, ntz)	!DATATYPE_MISMATCH
coalesce(wide, ym)	!DATATYPE_MISMATCH
coalesce(wide, dt)	!DATATYPE_MISMATCH
coalesce(wide, NULL)	decimal(38,20)	100.00000000000000000000	0.12500000000000000000
coalesce(text, text)	string	100	7
coalesce(text, bytes)	!DATATYPE_MISMATCH
coalesce(text, d)	string	100	7
coalesce(text, ts)	string	100	7
coalesce(text, ntz)	string	100	7
coalesce(text, ym)	string	100	7
coalesce(text, dt)	string	100	7
coalesce(text, NULL)	string	100	7
coalesce(bytes, bytes)	binary	313030	(empty)
coalesce(bytes, d)	!DATATYPE_MISMATCH
coalesce(bytes, ts)	!DATATYPE_MISMATCH
coalesce(bytes, ntz)	!DATATYPE_MISMATCH
coalesce(bytes, ym)	!DATATYPE_MISMATCH
coalesce(bytes, dt)	!DATATYPE_MISMATCH
coalesce(bytes, NULL)	binary	313030	(empty)
coalesce(d, d)	date	2024-02-29	1969-12-31
coalesce(d, ts)	timestamp	2024-02-29 00:00:00	1969-12-31 00:00:00
coalesce(d, ntz)	timestamp_ntz	2024-02-29 00:00:00	1969-12-31 00:00:00
coalesce(d, ym)	!DATATYPE_MISMATCH
coalesce(d, dt)	!DATATYPE_MISMATCH
coalesce(d, NULL)	date	2024-02-29	1969-12-31
coalesce(ts, ts)	timestamp	2024-02-29 00:00:00	1970-01-01 00:00:07
coalesce(ts, ntz)	timestamp	2024-02-29 00:00:00	1970-01-01 00:00:07
coalesce(ts, ym)	!DATATYPE_MISMATCH
coalesce(ts, dt)	!DATATYPE_MISMATCH
coalesce(ts, NULL)	timestamp	2024-02-29 00:00:00	1970-01-01 00:00:07
coalesce(ntz, ntz)	timestamp_ntz	2024-02-29 00:00:00	2000-01-01 12:00:00
coalesce(ntz, ym)	!DATATYPE_MISMATCH
coalesce(ntz, dt)	!DATATYPE_MISMATCH
coalesce(ntz, NULL)	timestamp_ntz	2024-02-29 00:00:00	2000-01-01 12:00:00
coalesce(ym, ym)	interval year to month	1-1	-0-3
coalesce(ym, dt)	!DATATYPE_MISMATCH
coalesce(ym, NULL)	interval year to month	1-1	-0-3
coalesce(dt, dt)	interval day to second	1 00:00:00.000000000	-0 00:00:01.500000000
coalesce(dt, NULL)	interval day to second	1 00:00:00.000000000	-0 00:00:01.500000000
coalesce(NULL, NULL)	void	NULL	NULL
flag IN (text)	!DATATYPE_MISMATCH
tiny IN (text)	boolean	true	false
whole IN (text)	boolean	false	false
big IN (text)	boolean	false	true
single IN (text)	boolean	false	false
precise IN (text)	boolean	false	false
money IN (text)	boolean	false	false
wide IN (text)	boolean	false	false
text IN (bytes)	!DATATYPE_MISMATCH
text IN (d)	boolean	false	false
text IN (ts)	boolean	false	false
text IN (ntz)	boolean	false	false
text IN (ym)	boolean	false	false
text IN (dt)	boolean	false	false
text IN (NULL)	boolean	NULL	NULL
greatest(tiny, tiny)	tinyint	100	-3
greatest(tiny, whole)	int	16777217	-3
greatest(tiny, big)	bigint	9007199254740993	7
greatest(tiny, single)	float	1.6777216E7	0.5
greatest(tiny, precise)	double	9.007199254740992E15	-2.5
greatest(tiny, money)	decimal(7,2)	100.00	-2.55
greatest(tiny, wide)	decimal(38,20)	100.00000000000000000000	0.12500000000000000000
greatest(tiny, text)	!DATATYPE_MISMATCH
greatest(tiny, NULL)	tinyint	100	-3
greatest(whole, whole)	int	16777217	-3
greatest(whole, big)	bigint	9007199254740993	7
greatest(whole, single)	float	1.6777216E7	0.5
greatest(whole, precise)	double	9.007199254740992E15	-2.5
greatest(whole, money)	decimal(12,2)	16777217.00	-2.55
greatest(whole, wide)	decimal(38,20)	16777217.00000000000000000000	0.12500000000000000000
greatest(whole, text)	!DATATYPE_MISMATCH
greatest(whole, NULL)	int	16777217	-3
greatest(big, big)	bigint	9007199254740993	7
greatest(big, single)	float	9.0071993E15	7.0
greatest(big, precise)	double	9.007199254740992E15	7.0
greatest(big, money)	decimal(22,2)	9007199254740993.00	7.00
greatest(big, wide)	decimal(38,18)	9007199254740993.000000000000000000	7.000000000000000000
greatest(big, text)	!DATATYPE_MISMATCH
greatest(big, NULL)	bigint	9007199254740993	7
greatest(single, single)	float	1.6777216E7	0.5
greatest(single, precise)	double	9.007199254740992E15	0.5
greatest(single, money)	double	1.6777216E7	0.5
greatest(single, wide)	double	1.6777216E7	0.5
greatest(single, text)	!DATATYPE_MISMATCH
greatest(single, NULL)	float	1.6777216E7	0.5
greatest(precise, precise)	double	9.007199254740992E15	-2.5
greatest(precise, money)	double	9.007199254740992E15	-2.5
greatest(precise, wide)	double	9.007199254740992E15	0.125
greatest(precise, text)	!DATATYPE_MISMATCH
greatest(precise, NULL)	double	9.007199254740992E15	-2.5
greatest(money, money)	decimal(7,2)	100.00	-2.55
greatest(money, wide)	decimal(38,20)	100.00000000000000000000	0.12500000000000000000
greatest(money, text)	!DATATYPE_MISMATCH
greatest(money, NULL)	decimal(7,2)	100.00	-2.55
greatest(wide, wide)	decimal(38,20)	100.00000000000000000000	0.12500000000000000000
greatest(wide, text)	!DATATYPE_MISMATCH
greatest(wide, NULL)	decimal(38,20)	100.00000000000000000000	0.12500000000000000000
greatest(text, text)	string	100	7
greatest(text, NULL)	string	100	7
greatest(NULL, NULL)	void	NULL	NULL
coalesce(array(tiny), array(whole))	array<int>	[100]	[-3]
coalesce(array(tiny), array(big))	array<bigint>	[100]	[-3]
coalesce(array(tiny), array(single))	array<float>	[100.0]	[-3.0]
coalesce(array(tiny), array(precise))	array<double>	[100.0]	[-3.0]
coalesce(array(tiny), array(money))	array<decimal(7,2)>	[100.00]	[-3.00]
coalesce(array(tiny), array(wide))	array<decimal(38,20)>	[100.00000000000000000000]	[-3.00000000000000000000]
coalesce(array(tiny), array(text))	array<string>	["100"]	["-3"]
coalesce(array(tiny), array(NULL))	array<tinyint>	[100]	[-3]
coalesce(array(whole), array(big))	array<bigint>	[16777217]	[-3]
coalesce(array(whole), array(single))	array<float>	[1.6777216E7]	[-3.0]
coalesce(array(whole), array(precise))	array<double>	[1.6777217E7]	[-3.0]
coalesce(array(whole), array(money))	array<decimal(12,2)>	[16777217.00]	[-3.00]
coalesce(array(whole), array(wide))	array<decimal(38,20)>	[16777217.00000000000000000000]	[-3.00000000000000000000]
coalesce(array(whole), array(text))	array<string>	["16777217"]	["-3"]
coalesce(array(whole), array(NULL))	array<int>	[16777217]	[-3]
coalesce(array(big), array(single))	array<float>	[9.0071993E15]	[7.0]
coalesce(array(big), array(precise))	array<double>	[9.007199254740992E15]	[7.0]
coalesce(array(big), array(money))	array<decimal(22,2)>	[9007199254740993.00]	[7.00]
coalesce(array(big), array(wide))	array<decimal(38,18)>	[9007199254740993.000000000000000000]	[7.000000000000000000]
coalesce(array(big), array(text))	array<string>	["9007199254740993"]	["7"]
coalesce(array(big), array(NULL))	array<bigint>	[9007199254740993]	[7]
coalesce(array(single), array(precise))	array<double>	[1.6777216E7]	[0.5]
coalesce(array(single), array(money))	array<double>	[1.6777216E7]	[0.5]
coalesce(array(single), array(wide))	array<double>	[1.6777216E7]	[0.5]
coalesce(array(single), array(text))	array<string>	["1.6777216E7"]	["0.5"]
coalesce(array(single), array(NULL))	array<float>	[1.6777216E7]	[0.5]
coalesce(array(precise), array(money))	array<double>	[9.007199254740992E15]	[-2.5]
coalesce(array(precise), array(wide))	array<double>	[9.007199254740992E15]	[-2.5]
coalesce(array(precise), array(text))	array<string>	["9.007199254740992E15"]	["-2.5"]
coalesce(array(precise), array(NULL))	array<double>	[9.007199254740992E15]	[-2.5]
coalesce(array(money), array(wide))	array<decimal(38,20)>	[100.00000000000000000000]	[-2.55000000000000000000]
coalesce(array(money), array(text))	array<string>	["100.00"]	["-2.55"]
coalesce(array(money), array(NULL))	array<decimal(7,2)>	[100.00]	[-2.55]
coalesce(array(wide), array(text))	array<string>	["100.00000000000000000000"]	["0.12500000000000000000"]
coalesce(array(wide), array(NULL))	array<decimal(38,20)>	[100.00000000000000000000]	[0.12500000000000000000]
coalesce(array(text), array(NULL))	array<string>	["100"]	["7"]

grid
flag BOOLEAN	tiny TINYINT	whole INT	big BIGINT	single FLOAT	precise DOUBLE	money DECIMAL(7,2)	wide DECIMAL(38,20)	text STRING	bytes BINARY	d DATE	ts TIMESTAMP	ntz TIMESTAMP_NTZ	ym INTERVAL YEAR TO MONTH	dt INTERVAL DAY TO SECOND
true	100	16777217	9007199254740993	16777216	9007199254740992	100	100	'100'	'100'	'2024-02-29'	'2024-02-29'	'2024-02-29'	'1-1'	'1 00:00:00'
false	-3	-3	7	0.5	-2.5	-2.55	0.125	'7'	''	'1969-12-31'	'1970-01-01 00:00:07'	'2000-01-01 12:00:00'	'-0-3'	'-0 00:00:01.5'
----
tiny + tiny	tinyint	-56	-6
tiny + whole	int	16777317	-6
tiny + big	bigint	9007199254741093	4
tiny + single	float	1.6777316E7	-2.5
tiny + precise	double	9.007199254741092E15	-5.5
tiny + money	decimal(8,2)	200.00	-5.55
tiny + wide	decimal(38,19)	200.0000000000000000000	-2.8750000000000000000
tiny + text	double	200.0	4.0
tiny + NULL	tinyint	NULL	NULL
whole + whole	int	33554434	-6
whole + big	bigint	9007199271518210	4
whole + single	float	3.3554432E7	-2.5
whole + precise	double	9.007199271518208E15	-5.5
whole + money	decimal(13,2)	16777317.00	-5.55
whole + wide	decimal(38,19)	16777317.0000000000000000000	-2.8750000000000000000
whole + text	double	1.6777317E7	4.0
whole + NULL	int	NULL	NULL
big + big	bigint	18014398509481986	14
big + single	float	9.0071993E15	7.5
big + precise	double	1.8014398509481984E16	4.5
big + money	decimal(23,2)	9007199254741093.00	4.45
big + wide	decimal(38,17)	9007199254741093.00000000000000000	7.12500000000000000
big + text	double	9.007199254741092E15	14.0
big + NULL	bigint	NULL	NULL
single + single	float	3.3554432E7	1.0
single + precise	double	9.007199271518208E15	-2.0
single + money	double	1.6777316E7	-2.05
single + wide	double	1.6777316E7	0.625
single + text	double	1.6777316E7	7.5
single + NULL	float	NULL	NULL
precise + precise	double	1.8014398509481984E16	-5.0
precise + money	double	9.007199254741092E15	-5.05
precise + wide	double	9.007199254741092E15	-2.375
precise + text	double	9.007199254741092E15	4.5
precise + NULL	double	NULL	NULL
money + money	decimal(8,2)	200.00	-5.10
money + wide	decimal(38,19)	200.0000000000000000000	-2.4250000000000000000
money + text	double	200.0	4.45
money + NULL	decimal(8,2)	NULL	NULL
wide + wide	decimal(38,19)	200.0000000000000000000	0.2500000000000000000
wide + text	double	200.0	7.125
wide + NULL	decimal(38,19)	NULL	NULL
text + text	double	200.0	14.0
text + NULL	double	NULL	NULL
NULL + NULL	double	NULL	NULL
d + d	!DATATYPE_MISMATCH
d + ts	!DATATYPE_MISMATCH
d + ntz	!DATATYPE_MISMATCH
d + ym	date	2025-03-29	1969-09-30
d + dt	timestamp	2024-03-01 00:00:00	1969-12-30 23:59:58.5
d + tiny	date	2024-06-08	1969-12-28
d + big	!DATATYPE_MISMATCH
d + precise	!DATATYPE_MISMATCH
d + money	!DATATYPE_MISMATCH
d + text	!DATATYPE_MISMATCH
d + NULL	timestamp	NULL	NULL
ts + d	!DATATYPE_MISMATCH
ts + ts	!DATATYPE_MISMATCH
ts + ntz	!DATATYPE_MISMATCH
ts + ym	timestamp	2025-03-29 00:00:00	1969-10-01 00:00:07
ts + dt	timestamp	2024-03-01 00:00:00	1970-01-01 00:00:05.5
ts + tiny	!DATATYPE_MISMATCH
ts + big	!DATATYPE_MISMATCH
ts + precise	!DATATYPE_MISMATCH
ts + money	!DATATYPE_MISMATCH
ts + text	!DATATYPE_MISMATCH
ts + NULL	timestamp	NULL	NULL
ntz + d	!DATATYPE_MISMATCH
ntz + ts	!DATATYPE_MISMATCH
ntz + ntz	!DATATYPE_MISMATCH
ntz + ym	timestamp_ntz	2025-03-29 00:00:00	1999-10-01 12:00:00
ntz + dt	timestamp_ntz	2024-03-01 00:00:00	2000-01-01 11:59:58.5
ntz + tiny	!DATATYPE_MISMATCH
ntz + big	!DATATYPE_MISMATCH
ntz + precise	!DATATYPE_MISMATCH
ntz + money	!DATATYPE_MISMATCH
ntz + text	!DATATYPE_MISMATCH
ntz + NULL	timestamp_ntz	NULL	NULL
ym + d	date	2025-03-29	1969-09-30
ym + ts	timestamp	2025-03-29 00:00:00	1969-10-01 00:00:07
ym + ntz	timestamp_ntz	2025-03-29 00:00:00	1999-10-01 12:00:00
ym + ym	interval year to month	2-2	-0-6
ym + dt	!DATATYPE_MISMATCH
ym + tiny	!DATATYPE_MISMATCH
ym + big	!DATATYPE_MISMATCH
ym + precise	!DATATYPE_MISMATCH
ym + money	!DATATYPE_MISMATCH
ym + text	!DATATYPE_MISMATCH
ym + NULL	interval year to month	NULL	NULL
dt + d	timestamp	2024-03-01 00:00:00	1969-12-30 23:59:58.5
dt + ts	timestamp	2024-03-01 00:00:00	1970-01-01 00:00:05.5
dt + ntz	timestamp_ntz	2024-03-01 00:00:00	2000-01-01 11:59:58.5
dt + ym	!DATATYPE_MISMATCH
dt + dt	interval day to second	2 00:00:00.000000000	-0 00:00:03.000000000
dt + tiny	!DATATYPE_MISMATCH
dt + big	!DATATYPE_MISMATCH
dt + precise	!DATATYPE_MISMATCH
dt + money	!DATATYPE_MISMATCH
dt + text	string	NULL	NULL
dt + NULL	interval day to second	NULL	NULL
flag + tiny	!DATATYPE_MISMATCH
d - d	interval day	0 00:00:00.000000000	0 00:00:00.000000000
d - ts	interval day to second	0 00:00:00.000000000	-1 00:00:07.000000000
d - ntz	interval day to second	0 00:00:00.000000000	-10958 12:00:00.000000000
d - ym	date	2023-01-29	1970-03-31
d - dt	timestamp	2024-02-28 00:00:00	1969-12-31 00:00:01.5
d - tiny	date	2023-11-21	1970-01-03
d - big	!DATATYPE_MISMATCH
d - precise	!DATATYPE_MISMATCH
d - money	!DATATYPE_MISMATCH
d - text	!DATATYPE_MISMATCH
d - NULL	interval day	NULL	NULL
ts - d	interval day to second	0 00:00:00.000000000	1 00:00:07.000000000
ts - ts	interval day to second	0 00:00:00.000000000	0 00:00:00.000000000
ts - ntz	interval day to second	0 00:00:00.000000000	-10957 11:59:53.000000000
ts - ym	timestamp	2023-01-29 00:00:00	1970-04-01 00:00:07
ts - dt	timestamp	2024-02-28 00:00:00	1970-01-01 00:00:08.5
ts - tiny	!DATATYPE_MISMATCH
ts - big	!DATATYPE_MISMATCH
ts - precise	!DATATYPE_MISMATCH
ts - money	!DATATYPE_MISMATCH
ts - text	!DATATYPE_MISMATCH
ts - NULL	interval day to second	NULL	NULL
ntz - d	interval day to second	0 00:00:00.000000000	10958 12:00:00.000000000
ntz - ts	interval day to second	0 00:00:00.000000000	10957 11:59:53.000000000
ntz - ntz	interval day to second	0 00:00:00.000000000	0 00:00:00.000000000
ntz - ym	timestamp_ntz	2023-01-29 00:00:00	2000-04-01 12:00:00
ntz - dt	timestamp_ntz	2024-02-28 00:00:00	2000-01-01 12:00:01.5
ntz - tiny	!DATATYPE_MISMATCH
ntz - big	!DATATYPE_MISMATCH
ntz - precise	!DATATYPE_MISMATCH
ntz - money	!DATATYPE_MISMATCH
ntz - text	!DATATYPE_MISMATCH
ntz - NULL	interval day to second	NULL	NULL
ym - d	!DATATYPE_MISMATCH
ym - ts	!DATATYPE_MISMATCH
ym - ntz	!DATATYPE_MISMATCH
ym - ym	interval year to month	0-0	0-0
ym - dt	!DATATYPE_MISMATCH
ym - tiny	!DATATYPE_MISMATCH
ym - big	!DATATYPE_MISMATCH
ym - precise	!DATATYPE_MISMATCH
ym - money	!DATATYPE_MISMATCH
ym - text	!DATATYPE_MISMATCH
ym - NULL	interval year to month	NULL	NULL
dt - d	!DATATYPE_MISMATCH
dt - ts	!DATATYPE_MISMATCH
dt - ntz	!DATATYPE_MISMATCH
dt - ym	!DATATYPE_MISMATCH
dt - dt	interval day to second	0 00:00:00.000000000	0 00:00:00.000000000
dt - tiny	!DATATYPE_MISMATCH
dt - big	!DATATYPE_MISMATCH
dt - precise	!DATATYPE_MISMATCH
dt - money	!DATATYPE_MISMATCH
dt - text	!DATATYPE_MISMATCH
dt - NULL	interval day to second	NULL	NULL
tiny - d	!DATATYPE_MISMATCH
big - d	!DATATYPE_MISMATCH
precise - d	!DATATYPE_MISMATCH
money - d	!DATATYPE_MISMATCH
text - d	interval day	NULL	NULL
NULL - d	interval day	NULL	NULL
tiny - ts	!DATATYPE_MISMATCH
big - ts	!DATATYPE_MISMATCH
precise - ts	!DATATYPE_MISMATCH
money - ts	!DATATYPE_MISMATCH
text - ts	!DATATYPE_MISMATCH
NULL - ts	interval day to second	NULL	NULL
tiny - ntz	!DATATYPE_MISMATCH
big - ntz	!DATATYPE_MISMATCH
precise - ntz	!DATATYPE_MISMATCH
money - ntz	!DATATYPE_MISMATCH
text - ntz	!DATATYPE_MISMATCH
NULL - ntz	interval day to second	NULL	NULL
tiny - ym	!DATATYPE_MISMATCH
big - ym	!DATATYPE_MISMATCH
precise - ym	!DATATYPE_MISMATCH
money - ym	!DATATYPE_MISMATCH
text - ym	!DATATYPE_MISMATCH
NULL - ym	interval year to month	NULL	NULL
tiny - dt	!DATATYPE_MISMATCH
big - dt	!DATATYPE_MISMATCH
precise - dt	!DATATYPE_MISMATCH
money - dt	!DATATYPE_MISMATCH
text - dt	string	NULL	NULL
NULL - dt	interval day to second	NULL	NULL
tiny * tiny	tinyint	16	9
tiny * whole	int	1677721700	9
tiny * big	bigint	900719925474099300	-21
tiny * single	float	1.6777216E9	-1.5
tiny * precise	double	9.007199254740992E17	7.5
tiny * money	decimal(11,2)	10000.00	7.65
tiny * wide	decimal(38,16)	10000.0000000000000000	-0.3750000000000000
tiny * text	double	10000.0	-21.0
tiny * NULL	tinyint	NULL	NULL
whole * whole	int	33554433	9
whole * big	bigint	9007199271518209	-21
whole * single	float	2.81474977E14	-1.5
whole * precise	double	1.511157364590279E23	7.5
whole * money	decimal(18,2)	1677721700.00	7.65
whole * wide	decimal(38,9)	1677721700.000000000	-0.375000000
whole * text	double	1.6777217E9	-21.0
whole * NULL	int	NULL	NULL
big * big	bigint	18014398509481985	49
big * single	float	1.5111573E23	3.5
big * precise	double	8.112963841460668E31	-17.5
big * money	decimal(28,2)	900719925474099300.00	-17.85
big * wide	decimal(38,6)	900719925474099300.000000	0.875000
big * text	double	9.007199254740992E17	49.0
big * NULL	bigint	NULL	NULL
single * single	float	2.81474977E14	0.25
single * precise	double	1.5111572745182865E23	-1.25
single * money	double	1.6777216E9	-1.275
single * wide	double	1.6777216E9	0.0625
single * text	double	1.6777216E9	3.5
single * NULL	float	NULL	NULL
precise * precise	double	8.112963841460668E31	6.25
precise * money	double	9.007199254740992E17	6.375
precise * wide	double	9.007199254740992E17	-0.3125
precise * text	double	9.007199254740992E17	-17.5
precise * NULL	double	NULL	NULL
money * money	decimal(15,4)	10000.0000	6.5025
money * wide	decimal(38,14)	10000.00000000000000	-0.31875000000000
money * text	double	10000.0	-17.849999999999998
money * NULL	decimal(15,4)	NULL	NULL
wide * wide	decimal(38,6)	10000.000000	0.015625
wide * text	double	10000.0	0.875
wide * NULL	decimal(38,6)	NULL	NULL
text * text	double	10000.0	49.0
text * NULL	double	NULL	NULL
NULL * NULL	double	NULL	NULL
tiny % tiny	tinyint	0	0
tiny % whole	int	100	0
tiny % big	bigint	100	-3
tiny % single	float	100.0	-0.0
tiny % precise	double	100.0	-0.5
tiny % money	decimal(5,2)	0.00	-0.45
tiny % wide	decimal(23,20)	0.00000000000000000000	0.00000000000000000000
tiny % text	double	0.0	-3.0
tiny % NULL	tinyint	NULL	NULL
whole % whole	int	0	0
whole % big	bigint	16777217	-3
whole % single	float	0.0	-0.0
whole % precise	double	1.6777217E7	-0.5
whole % money	decimal(7,2)	17.00	-0.45
whole % wide	decimal(30,20)	17.00000000000000000000	0.00000000000000000000
whole % text	double	17.0	-3.0
whole % NULL	int	NULL	NULL
big % big	bigint	0	0
big % single	float	0.0	0.0
big % precise	double	0.0	2.0
big % money	decimal(7,2)	93.00	1.90
big % wide	decimal(38,20)	93.00000000000000000000	0.00000000000000000000
big % text	double	92.0	0.0
big % NULL	bigint	NULL	NULL
single % single	float	0.0	0.0
single % precise	double	1.6777216E7	0.5
single % money	double	16.0	0.5
single % wide	double	16.0	0.0
single % text	double	16.0	0.5
single % NULL	float	NULL	NULL
precise % precise	double	0.0	-0.0
precise % money	double	92.0	-2.5
precise % wide	double	92.0	-0.0
precise % text	double	92.0	-2.5
precise % NULL	double	NULL	NULL
money % money	decimal(7,2)	0.00	0.00
money % wide	decimal(25,20)	0.00000000000000000000	-0.05000000000000000000
money % text	double	0.0	-2.55
money % NULL	decimal(7,2)	NULL	NULL
wide % wide	decimal(38,20)	0.00000000000000000000	0.00000000000000000000
wide % text	double	0.0	0.125
wide % NULL	decimal(38,20)	NULL	NULL
text % text	double	0.0	0.0
text % NULL	double	NULL	NULL
NULL % NULL	double	NULL	NULL
tiny DIV tiny	bigint	1	1
tiny DIV whole	bigint	0	1
tiny DIV big	bigint	0	0
tiny DIV single	!DATATYPE_MISMATCH
tiny DIV precise	!DATATYPE_MISMATCH
tiny DIV money	bigint	1	1
tiny DIV wide	bigint	1	-24
tiny DIV text	!DATATYPE_MISMATCH
tiny DIV NULL	bigint	NULL	NULL
whole DIV whole	bigint	1	1
whole DIV big	bigint	0	0
whole DIV single	!DATATYPE_MISMATCH
whole DIV precise	!DATATYPE_MISMATCH
whole DIV money	bigint	167772	1
whole DIV wide	bigint	167772	-24
whole DIV text	!DATATYPE_MISMATCH
whole DIV NULL	bigint	NULL	NULL
big DIV big	bigint	1	1
big DIV single	!DATATYPE_MISMATCH
big DIV precise	!DATATYPE_MISMATCH
big DIV money	bigint	90071992547409	-2
big DIV wide	bigint	90071992547409	56
big DIV text	!DATATYPE_MISMATCH
big DIV NULL	bigint	NULL	NULL
single DIV single	!DATATYPE_MISMATCH
single DIV precise	!DATATYPE_MISMATCH
single DIV money	!DATATYPE_MISMATCH
single DIV wide	!DATATYPE_MISMATCH
single DIV text	!DATATYPE_MISMATCH
single DIV NULL	!DATATYPE_MISMATCH
precise DIV precise	!DATATYPE_MISMATCH
precise DIV money	!DATATYPE_MISMATCH
precise DIV wide	!DATATYPE_MISMATCH
precise DIV text	!DATATYPE_MISMATCH
precise DIV NULL	!DATATYPE_MISMATCH
money DIV money	bigint	1	1
money DIV wide	bigint	1	-20
money DIV text	!DATATYPE_MISMATCH
money DIV NULL	bigint	NULL	NULL
wide DIV wide	bigint	1	1
wide DIV text	!DATATYPE_MISMATCH
wide DIV NULL	bigint	NULL	NULL
text DIV text	!DATATYPE_MISMATCH
text DIV NULL	!DATATYPE_MISMATCH
NULL DIV NULL	bigint	NULL	NULL
tiny / tiny	double	1.0	1.0
tiny / whole	double	5.960464122267716E-6	1.0
tiny / big	double	1.1102230246251565E-14	-0.42857142857142855
tiny / single	double	5.9604644775390625E-6	-6.0
tiny / precise	double	1.1102230246251565E-14	1.2
tiny / money	decimal(13,8)	1.00000000	1.17647059
tiny / wide	decimal(38,15)	1.000000000000000	-24.000000000000000
tiny / text	double	1.0	-0.42857142857142855
tiny / NULL	double	NULL	NULL
whole / tiny	double	167772.17	1.0
whole / whole	double	1.0	1.0
whole / big	double	1.8626452602532595E-9	-0.42857142857142855
whole / single	double	1.0000000596046448	-6.0
whole / precise	double	1.8626452602532595E-9	1.2
whole / money	decimal(20,8)	167772.17000000	1.17647059
whole / wide	decimal(38,8)	167772.17000000	-24.00000000
whole / text	double	167772.17	-0.42857142857142855
whole / NULL	double	NULL	NULL
big / tiny	double	9.007199254740992E13	-2.3333333333333335
big / whole	double	5.368708800000019E8	-2.3333333333333335
big / big	double	1.0	1.0
big / single	double	5.36870912E8	14.0
big / precise	double	1.0	-2.8
big / money	decimal(30,8)	90071992547409.93000000	-2.74509804
big / wide	decimal(38,6)	90071992547409.930000	56.000000
big / text	double	9.007199254740992E13	1.0
big / NULL	double	NULL	NULL
single / tiny	double	167772.16	-0.16666666666666666
single / whole	double	0.9999999403953588	-0.16666666666666666
single / big	double	1.862645149230957E-9	0.07142857142857142
single / single	double	1.0	1.0
single / precise	double	1.862645149230957E-9	-0.2
single / money	double	167772.16	-0.19607843137254904
single / wide	double	167772.16	4.0
single / text	double	167772.16	0.07142857142857142
single / NULL	double	NULL	NULL
precise / tiny	double	9.007199254740992E13	0.8333333333333334
precise / whole	double	5.368708800000019E8	0.8333333333333334
precise / big	double	1.0	-0.35714285714285715
precise / single	double	5.36870912E8	-5.0
precise / precise	double	1.0	1.0
precise / money	double	9.007199254740992E13	0.9803921568627452
precise / wide	double	9.007199254740992E13	-20.0
precise / text	double	9.007199254740992E13	-0.35714285714285715
precise / NULL	double	NULL	NULL
money / tiny	decimal(11,6)	1.000000	0.850000
money / whole	decimal(18,13)	0.0000059604641	0.8500000000000
money / big	decimal(28,23)	0.00000000000001110223025	-0.36428571428571428571429
money / single	double	5.9604644775390625E-6	-5.1
money / precise	double	1.1102230246251565E-14	1.02
money / money	decimal(17,10)	1.0000000000	1.0000000000
money / wide	decimal(38,13)	1.0000000000000	-20.4000000000000
money / text	double	1.0	-0.36428571428571427
money / NULL	decimal(17,10)	NULL	NULL
wide / tiny	decimal(38,20)	1.00000000000000000000	-0.04166666666666666667
wide / whole	decimal(38,20)	0.00000596046412226772	-0.04166666666666666667
wide / big	decimal(38,20)	0.00000000000001110223	0.01785714285714285714
wide / single	double	5.9604644775390625E-6	0.25
wide / precise	double	1.1102230246251565E-14	-0.05
wide / money	decimal(38,18)	1.000000000000000000	-0.049019607843137255
wide / wide	decimal(38,6)	1.000000	1.000000
wide / text	double	1.0	0.017857142857142856
wide / NULL	decimal(38,6)	NULL	NULL
text / tiny	double	1.0	-2.3333333333333335
text / whole	double	5.960464122267716E-6	-2.3333333333333335
text / big	double	1.1102230246251565E-14	1.0
text / single	double	5.9604644775390625E-6	14.0
text / precise	double	1.1102230246251565E-14	-2.8
text / money	double	1.0	-2.7450980392156863
text / wide	double	1.0	56.0
text / text	double	1.0	1.0
text / NULL	double	NULL	NULL
NULL / tiny	double	NULL	NULL
NULL / whole	double	NULL	NULL
NULL / big	double	NULL	NULL
NULL / single	double	NULL	NULL
NULL / precise	double	NULL	NULL
NULL / money	double	NULL	NULL
NULL / wide	double	NULL	NULL
NULL / text	double	NULL	NULL
NULL / NULL	double	NULL	NULL
ym * d	!DATATYPE_MISMATCH
ym * ts	!DATATYPE_MISMATCH
ym * ntz	!DATATYPE_MISMATCH
ym * ym	!DATATYPE_MISMATCH
ym * dt	!DATATYPE_MISMATCH
ym * tiny	interval year to month	108-4	0-9
ym * big	interval year to month	!?	-1-9
ym * precise	interval year to month	!?	0-8
ym * money	interval year to month	108-4	0-8
ym * text	interval year to month	108-4	-1-9
ym * NULL	interval year to month	NULL	NULL
dt * d	!DATATYPE_MISMATCH
dt * ts	!DATATYPE_MISMATCH
dt * ntz	!DATATYPE_MISMATCH
dt * ym	!DATATYPE_MISMATCH
dt * dt	!DATATYPE_MISMATCH
dt * tiny	interval day to second	100 00:00:00.000000000	0 00:00:04.500000000
dt * big	interval day to second	!?	-0 00:00:10.500000000
dt * precise	interval day to second	!?	0 00:00:03.750000000
dt * money	interval day to second	100 00:00:00.000000000	0 00:00:03.825000000
dt * text	interval day to second	100 00:00:00.000000000	-0 00:00:10.500000000
dt * NULL	interval day to second	NULL	NULL
ym / d	!DATATYPE_MISMATCH
ym / ts	!DATATYPE_MISMATCH
ym / ntz	!DATATYPE_MISMATCH
ym / ym	!DATATYPE_MISMATCH
ym / dt	!DATATYPE_MISMATCH
ym / tiny	interval year to month	0-0	0-1
ym / big	interval year to month	0-0	0-0
ym / precise	interval year to month	0-0	0-1
ym / money	interval year to month	0-0	0-1
ym / text	interval year to month	0-0	0-0
ym / NULL	interval year to month	NULL	NULL
dt / d	!DATATYPE_MISMATCH
dt / ts	!DATATYPE_MISMATCH
dt / ntz	!DATATYPE_MISMATCH
dt / ym	!DATATYPE_MISMATCH
dt / dt	!DATATYPE_MISMATCH
dt / tiny	interval day to second	0 00:14:24.000000000	0 00:00:00.500000000
dt / big	interval day to second	0 00:00:00.000000000	-0 00:00:00.214286000
dt / precise	interval day to second	0 00:00:00.000000000	0 00:00:00.600000000
dt / money	interval day to second	0 00:14:24.000000000	0 00:00:00.588235000
dt / text	interval day to second	0 00:14:24.000000000	-0 00:00:00.214286000
dt / NULL	interval day to second	NULL	NULL

grid
flag BOOLEAN	tiny TINYINT	whole INT	big BIGINT	single FLOAT	precise DOUBLE	money DECIMAL(7,2)	wide DECIMAL(38,20)	text STRING	bytes BINARY	d DATE	ts TIMESTAMP	ntz TIMESTAMP_NTZ	ym INTERVAL YEAR TO MONTH	dt INTERVAL DAY TO SECOND
true	100	16777217	9007199254740993	16777216	9007199254740992	100	100	'100'	'100'	'2024-02-29'	'2024-02-29'	'2024-02-29'	'1-1'	'1 00:00:00'
false	-3	-3	7	0.5	-2.5	-2.55	0.125	'7'	''	'1969-12-31'	'1970-01-01 00:00:07'	'2000-01-01 12:00:00'	'-0-3'	'-0 00:00:01.5'
----
abs(flag)	!DATATYPE_MISMATCH
abs(tiny)	tinyint	100	3
abs(whole)	int	16777217	3
abs(big)	bigint	9007199254740993	7
abs(single)	float	1.6777216E7	0.5
abs(precise)	double	9.007199254740992E15	2.5
abs(money)	decimal(7,2)	100.00	2.55
abs(wide)	decimal(38,20)	100.00000000000000000000	0.12500000000000000000
abs(text)	double	100.0	7.0
abs(bytes)	!DATATYPE_MISMATCH
abs(d)	!DATATYPE_MISMATCH
abs(ts)	!DATATYPE_MISMATCH
abs(ntz)	!DATATYPE_MISMATCH
abs(ym)	interval year to month	1-1	0-3
abs(dt)	interval day to second	1 00:00:00.000000000	0 00:00:01.500000000
abs(NULL)	double	NULL	NULL
length(flag)	int	4	5
length(tiny)	int	3	2
length(whole)	int	8	2
length(big)	int	16	1
length(single)	int	11	3
length(precise)	int	20	4
length(money)	int	6	5
length(wide)	int	24	22
length(text)	int	3	1
length(bytes)	int	3	0
length(d)	int	10	10
length(ts)	int	19	19
length(ntz)	int	19	19
length(ym)	int	28	29
length(dt)	int	35	38
length(NULL)	int	NULL	NULL
year(flag)	!DATATYPE_MISMATCH
year(tiny)	!DATATYPE_MISMATCH
year(whole)	!DATATYPE_MISMATCH
year(big)	!DATATYPE_MISMATCH
year(single)	!DATATYPE_MISMATCH
year(precise)	!DATATYPE_MISMATCH
year(money)	!DATATYPE_MISMATCH
year(wide)	!DATATYPE_MISMATCH
year(text)	int	NULL	NULL
year(bytes)	!DATATYPE_MISMATCH
year(d)	int	2024	1969
year(ts)	int	2024	1970
year(ntz)	int	2024	2000
year(ym)	!DATATYPE_MISMATCH
year(dt)	!DATATYPE_MISMATCH
year(NULL)	int	NULL	NULL
repeat('a', flag) IS NULL	!DATATYPE_MISMATCH
repeat('a', tiny) IS NULL	boolean	false	false
repeat('a', money) IS NULL	boolean	false	false
repeat('a', wide) IS NULL	boolean	false	false
repeat('a', text) IS NULL	boolean	false	false
repeat('a', bytes) IS NULL	!DATATYPE_MISMATCH
repeat('a', d) IS NULL	!DATATYPE_MISMATCH
repeat('a', ts) IS NULL	!DATATYPE_MISMATCH
repeat('a', ntz) IS NULL	!DATATYPE_MISMATCH
repeat('a', ym) IS NULL	!DATATYPE_MISMATCH
repeat('a', dt) IS NULL	!DATATYPE_MISMATCH
repeat('a', NULL) IS NULL	boolean	true	true
NOT flag	boolean	false	true
NOT tiny	!DATATYPE_MISMATCH
NOT whole	!DATATYPE_MISMATCH
NOT big	!DATATYPE_MISMATCH
NOT single	!DATATYPE_MISMATCH
NOT precise	!DATATYPE_MISMATCH
NOT money	!DATATYPE_MISMATCH
NOT wide	!DATATYPE_MISMATCH
NOT text	!DATATYPE_MISMATCH
NOT bytes	!DATATYPE_MISMATCH
NOT d	!DATATYPE_MISMATCH
NOT ts	!DATATYPE_MISMATCH
NOT ntz	!DATATYPE_MISMATCH
NOT ym	!DATATYPE_MISMATCH
NOT dt	!DATATYPE_MISMATCH
NOT NULL	boolean	NULL	NULL
concat(flag, '')	string	true	false
concat(tiny, '')	string	100	-3
concat(whole, '')	string	16777217	-3
concat(big, '')	string	9007199254740993	7
concat(single, '')	string	1.6777216E7	0.5
concat(precise, '')	string	9.007199254740992E15	-2.5
concat(money, '')	string	100.00	-2.55
concat(wide, '')	string	100.00000000000000000000	0.12500000000000000000
concat(text, '')	string	100	7
concat(bytes, '')	string	100	(empty)
concat(d, '')	string	2024-02-29	1969-12-31
concat(ts, '')	string	2024-02-29 00:00:00	1970-01-01 00:00:07
concat(ntz, '')	string	2024-02-29 00:00:00	2000-01-01 12:00:00
concat(ym, '')	string	INTERVAL '1-1' YEAR TO MONTH	INTERVAL '-0-3' YEAR TO MONTH
concat(dt, '')	string	INTERVAL '1 00:00:00' DAY TO SECOND	INTERVAL '-0 00:00:01.5' DAY TO SECOND
concat(NULL, '')	string	NULL	NULL
