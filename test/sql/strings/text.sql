statement
CREATE TEMPORARY VIEW samples AS SELECT * FROM VALUES ('one, two'), ('ñu😀 ß'), ('  x '), (''), (NULL) t(s)

query
SELECT length(s), octet_length(s), upper(s), initcap(s), instr(s, ' '), locate('o', s, 2), ascii(s),
  '[' || trim(s) || ']' AS t FROM samples
----
length(s):int	octet_length(s):int	upper(s):string	initcap(s):string	instr(s,  ):int	locate(o, s, 2):int	ascii(s):int	t:string
8	8	ONE, TWO	One, Two	5	8	111	[one, two]
5	10	ÑU😀 SS	Ñu😀 Ss	4	0	241	[ñu😀 ß]
4	4	  X 	  X 	1	0	32	[x]
0	0			0	0	0	[]
NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL

query
SELECT substr(s, 3, 2), substr(s, -2), substr(s, -6, 3), substr(s, 0, 1), left(s, 3), right(s, 3),
  hex(substr(binary(s), 2, 2)) AS b, 0 AS z FROM samples
----
substr(s, 3, 2):string	substr(s, -2, 2147483647):string	substr(s, -6, 3):string	substr(s, 0, 1):string	left(s, 3):string	right(s, 3):string	b:string	z:int
e,	wo	e, 	o	one	two	6E65	0
😀 	 ß	ñu	ñ	ñu😀	😀 ß	B175	0
x 	x 	 	 	  x	 x 	2078	0
							0
NULL	NULL	NULL	NULL	NULL	NULL	NULL	0

query
SELECT lpad(s, 7, 'é.'), rpad(s, 3), overlay(s, '__', 2), replace(s, ' ', '😀'), translate(s, 'o😀 ', '0:'),
  trim(BOTH 'oñß ' FROM s), concat_ws('+', s, array(s, NULL)), 0 AS z FROM samples
----
lpad(s, 7, é.):string	rpad(s, 3,  ):string	overlay(s, __, 2, -1):string	replace(s,  , 😀):string	translate(s, o😀 , 0:):string	TRIM(BOTH oñß  FROM s):string	concat_ws(+, s, array(s, NULL)):string	z:int
one, tw	one	o__, two	one,😀two	0ne,tw0	ne, tw	one, two+one, two	0
é.ñu😀 ß	ñu😀	ñ__ ß	ñu😀😀ß	ñu:ß	u😀	ñu😀 ß+ñu😀 ß	0
é.é  x 	  x	 __ 	😀😀x😀	x	x	  x +  x 	0
é.é.é.é	   	__				+	0
NULL	NULL	NULL	NULL	NULL	NULL		0

query
SELECT n, split_part('a::b::c', '::', n), substring_index('a::b::c', '::', n) FROM VALUES (-4), (-1), (2), (4) t(n)
----
n:int	split_part(a::b::c, ::, n):string	substring_index(a::b::c, ::, n):string
-4		a::b::c
-1	c	c
2	b	a::b
4		a::b::c

error INVALID_INDEX_OF_ZERO
SELECT split_part('a', ',', 0)

error INVALID_ARRAY_INDEX
SELECT elt(3, 'a', 'b')

query
SELECT concat(X'41', X'42'), concat(X'41', 1), concat(array(1), array(2.5)), hex(lpad(X'41', 3)), contains(X'4142', X'42')
----
concat(X'41', X'42'):binary	concat(X'41', 1):string	concat(array(1), array(2.5)):array<decimal(11,1)>	hex(lpad(X'41', 3, X'00')):string	contains(X'4142', X'42'):boolean
AB	A1	[1.0,2.5]	000041	true

query
SELECT soundex(s), levenshtein(s, 'Pfeifer'), levenshtein(s, 'Pfeifer', 3), mask(s, NULL, '*')
  FROM VALUES ('Pfister'), ('Ashcroft'), ('4u') t(s)
----
soundex(s):string	levenshtein(s, Pfeifer):int	levenshtein(s, Pfeifer, 3):int	mask(s, NULL, *, n, NULL):string
P236	3	3	P******
A261	8	-1	A*******
4u	7	-1	n*

query
SELECT sentences('It costs 3.50, i.e. little. Isn\'t that so? Yes') AS s
----
s:array<array<string>>
[["It","costs","3.50","i.e","little"],["Isn't","that","so"],["Yes"]]

# Bytes that are not UTF-8 pass through unchanged.
query
SELECT hex(s || 'a'), hex(repeat(s, 2)), length(s), is_valid_utf8(s), hex(make_valid_utf8(s)) FROM VALUES (string(X'61FF')) t(s)
----
hex(concat(s, a)):string	hex(repeat(s, 2)):string	length(s):int	is_valid_utf8(s):boolean	hex(make_valid_utf8(s)):string
61FF61	61FF61FF	2	false	61EFBFBD

query
SELECT c, hex(encode('a€', c)), decode(encode('a€', c), c) FROM VALUES ('utf-8'), ('UTF-16'), ('utf-16le'), ('utf-32') t(c)
----
c:string	hex(encode(a€, c)):string	decode(encode(a€, c), c):string
utf-8	61E282AC	a€
UTF-16	FEFF006120AC	a€
utf-16le	6100AC20	a€
utf-32	00000061000020AC	a€

error MALFORMED_CHARACTER_CODING
SELECT encode('€', 'iso-8859-1')

query
SELECT length(base64(repeat('a', 58))), hex(unhex('F0F')), try_to_binary('Zg=', 'base64'), to_binary('Zg', 'base64')
----
length(base64(repeat(a, 58))):int	hex(unhex(F0F)):string	try_to_binary(Zg=, base64):binary	to_binary(Zg, base64):binary
82	0F0F	NULL	f

error CONVERSION_INVALID_INPUT try_to_binary
SELECT to_binary('zz')

error VALUE_TOO_LARGE
SELECT repeat('ab', 2000000000)
