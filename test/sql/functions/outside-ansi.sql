# Signatures that only apply outside ANSI mode, or to text in the place of another type.
statement
SET spark.sql.ansi.enabled=false

grid
a ARRAY<INT>	n STRING	d DATE	t STRING
array(1, NULL)	'7'	'2024-01-31'	'2024-01-31 10:00:00'
array()	'x'	'1969-12-31'	'never'
NULL	NULL	NULL	NULL
----
size(a)	int	2	0	-1
try_mod(n, 2)	double	1.0	NULL	NULL
make_interval(0, 1) + d	date	2024-02-29	1970-01-31	NULL
INTERVAL '1' DAY + d	date	2024-02-01	1970-01-01	NULL
INTERVAL '1' HOUR + d	timestamp	2024-01-31 01:00:00	1969-12-31 01:00:00	NULL
INTERVAL '1' MONTH + timestamp(t)	timestamp	2024-02-29 10:00:00	NULL	NULL
make_interval(0, 1) + timestamp(t)	timestamp	2024-02-29 10:00:00	NULL	NULL
t + INTERVAL '1' HOUR	string	2024-01-31 11:00:00	NULL	NULL
INTERVAL '1' HOUR + t	string	2024-01-31 11:00:00	NULL	NULL
t - INTERVAL '1' HOUR	string	2024-01-31 09:00:00	NULL	NULL
d - INTERVAL '1' DAY	date	2024-01-30	1969-12-30	NULL
a[5]	int	NULL	NULL	NULL
element_at(a, 5)	int	NULL	NULL	NULL
to_date(t)	date	2024-01-31	NULL	NULL
n DIV 0	!DATATYPE_MISMATCH
