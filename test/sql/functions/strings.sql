# Strings, patterns, URLs and hashes.
statement
SET spark.sql.binaryOutputStyle=HEX

grid
text STRING
'Hello wide world'
''
' pad '
'ÀßΣς ǆ'
'a😀b,c'
'it\'s %_'
NULL
----
hex(text)	string	48656C6C6F207769646520776F726C64	(empty)	2070616420	C380C39FCEA3CF8220C786	61F09F9880622C63	6974277320255F	NULL
ascii(text)	int	72	0	32	192	97	105	NULL
quote(text)	string	'Hello wide world'	''	' pad '	'ÀßΣς ǆ'	'a😀b,c'	'it\\'s %_'	NULL
mask(text)	string	Xxxxx xxxx xxxxx	(empty)	 xxx 	XxXx x	x😀x,x	xx'x %_	NULL
soundex(text)	string	H436	(empty)	 pad 	ÀßΣς ǆ	A120	I320	NULL
sentences(text)	array<array<string>>	[["Hello","wide","world"]]	[]	[["pad"]]	[["ÀßΣς","ǆ"]]	[["a","b","c"]]	[["it's"]]	NULL
upper(text)	string	HELLO WIDE WORLD	(empty)	 PAD 	ÀSSΣΣ Ǆ	A😀B,C	IT'S %_	NULL
lower(text)	string	hello wide world	(empty)	 pad 	àßσς ǆ	a😀b,c	it's %_	NULL
initcap(text)	string	Hello Wide World	(empty)	 Pad 	Àßσς ǅ	A😀b,c	It's %_	NULL
length(text)	int	16	0	5	6	5	7	NULL
octet_length(text)	int	16	0	5	11	8	7	NULL
bit_length(text)	int	128	0	40	88	64	56	NULL
trim(text)	string	Hello wide world	(empty)	pad	ÀßΣς ǆ	a😀b,c	it's %_	NULL
ltrim(text)	string	Hello wide world	(empty)	pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL
rtrim(text)	string	Hello wide world	(empty)	 pad	ÀßΣς ǆ	a😀b,c	it's %_	NULL
btrim(text)	string	Hello wide world	(empty)	pad	ÀßΣς ǆ	a😀b,c	it's %_	NULL
reverse(text)	string	dlrow ediw olleH	(empty)	 dap 	ǆ ςΣßÀ	c,b😀a	_% s'ti	NULL
url_encode(text)	string	Hello+wide+world	(empty)	+pad+	%C3%80%C3%9F%CE%A3%CF%82+%C7%86	a%F0%9F%98%80b%2Cc	it%27s+%25_	NULL
is_valid_utf8(text)	boolean	true	true	true	true	true	true	NULL
make_valid_utf8(text)	string	Hello wide world	(empty)	 pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL
validate_utf8(text)	string	Hello wide world	(empty)	 pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL
try_validate_utf8(text)	string	Hello wide world	(empty)	 pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL
md5(text)	string	439b0767a619aaab7a6a8058464c241f	d41d8cd98f00b204e9800998ecf8427e	4b78c5467403d129dcccb76a03562053	b4020516fd127d4a1472f54421bfd3e1	95d6d537f961820f899e717ea3d68a29	e72a109d583f984bad56c341677ca16d	NULL
sha1(text)	string	e026d3b327980ca69d7696108084339b9c460fd0	da39a3ee5e6b4b0d3255bfef95601890afd80709	1267919652b1394454bf22ebc0bd9a220f88e521	fd144381c2011de1582dd56de66fc9c0558d67a0	6501888a85e78f0389061e3a5aecb3ccc7f17924	7bb7d64753c290b036a5ab4508ee5e6562e36c1a	NULL
crc32(text)	bigint	3168231410	0	523655161	1437715484	1541111787	854638491	NULL
hash(text)	int	722507404	142593372	-2139498678	-1234188261	793010949	1764885171	42
xxhash64(text)	bigint	-6512962269423686102	-7444071767201028348	-775090086663929179	-1833721166122208022	-1298202720694869430	-8867850425819338321	42
base64(text)	string	SGVsbG8gd2lkZSB3b3JsZA==	(empty)	IHBhZCA=	w4DDn86jz4Igx4Y=	YfCfmIBiLGM=	aXQncyAlXw==	NULL
mask(text, NULL, 'l', 'd', 'o')	string	Hllllollllolllll	(empty)	olllo	ÀlΣlol	loolol	llolooo	NULL
encode(text, 'UTF-16BE')	binary	00480065006C006C006F0020007700690064006500200077006F0072006C0064	(empty)	00200070006100640020	00C000DF03A303C2002001C6	0061D83DDE000062002C0063	006900740027007300200025005F	NULL
encode(text, 'ISO-8859-1')	binary	48656C6C6F207769646520776F726C64	(empty)	2070616420	!MALFORMED_CHARACTER_CODING	!MALFORMED_CHARACTER_CODING	6974277320255F	NULL
format_string('[%-6s|%S]', text, text)	string	[Hello wide world|HELLO WIDE WORLD]	[      |]	[ pad  | PAD ]	[ÀßΣς ǆ|ÀSSΣΣ Ǆ]	[a😀b,c|A😀B,C]	[it's %_|IT'S %_]	[null  |NULL]

grid
bytes BINARY
X'616263'
X''
X'00FF80'
NULL
----
hex(bytes)	string	616263	(empty)	00FF80	NULL
base64(bytes)	string	YWJj	(empty)	AP+A	NULL
length(bytes)	int	3	0	3	NULL
octet_length(bytes)	int	3	0	3	NULL
bit_length(bytes)	int	24	0	24	NULL
md5(bytes)	string	900150983cd24fb0d6963f7d28e17f72	d41d8cd98f00b204e9800998ecf8427e	4fd64cb80c3f86e1e9d0f559af8b370f	NULL
sha1(bytes)	string	a9993e364706816aba3e25717850c26c9cd0d89d	da39a3ee5e6b4b0d3255bfef95601890afd80709	e4bc8a01806054986edd720593bc12f760eca5b9	NULL
crc32(bytes)	bigint	891568578	0	2178787136	NULL
hash(bytes)	int	1322437556	142593372	-2052482636	42
xxhash64(bytes)	bigint	1423657621850124518	-7444071767201028348	7869338589911211550	42
sha2(bytes, 256)	string	ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad	e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855	f742b965f156c10374bc23aea96e3a8aff8facd6fc079defeaa30219ad86f211	NULL
sha2(bytes, 512)	string	ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a2192992a274fc1a836ba3c23a3feebbd454d4423643ce80e2a9ac94fa54ca49f	cf83e1357eefb8bdf1542850d66d8007d620e4050b5715dc83f4a921d36ce9ce47d0d13c5d85f2b0ff8318d2877eec2f63b931bd47417a81a538327af927da3e	2b60394e2123658df234eb52f83e93b28277add493936ba37e80bb0003a9136a03d471e70b3345e69a365053e9bf459a13c98e169fbbd5d88ab5dad5642c4d20	NULL
sha2(bytes, 1)	string	NULL	NULL	NULL	NULL
decode(bytes, 'ISO-8859-1')	string	abc	(empty)	\u0000ÿ	NULL
decode(bytes, 'UTF-8')	string	abc	(empty)	!MALFORMED_CHARACTER_CODING	NULL
to_char(bytes, 'hex')	string	616263	(empty)	00FF80	NULL
is_valid_utf8(string(bytes))	boolean	true	true	false	NULL
hex(make_valid_utf8(string(bytes)))	string	616263	(empty)	00EFBFBDEFBFBD	NULL
validate_utf8(string(bytes))	string	abc	(empty)	!INVALID_UTF8_STRING	NULL
try_validate_utf8(string(bytes))	string	abc	(empty)	NULL	NULL
aes_encrypt(bytes, '0123456789abcdef', 'ECB')	binary	1D25821C3E311EEA2D4DD8633A25C1B5	377222E061A924C591CD9C27EA163ED4	E7C4C4DA7507430FDDDF1FBFABA77A48	NULL
aes_decrypt(aes_encrypt(bytes, '0123456789abcdef'), '0123456789abcdef')	binary	616263	(empty)	00FF80	NULL
try_aes_decrypt(bytes, '0123456789abcdef', 'ECB')	binary	NULL	(empty)	NULL	NULL

grid
text STRING	part STRING
'Hello wide world'	'o'
''	'o'
' pad '	'o'
'ÀßΣς ǆ'	'o'
'a😀b,c'	'o'
'it\'s %_'	'o'
NULL	'o'
'Hello wide world'	''
'Hello wide world'	'😀'
'Hello wide world'	'Hello wide world!'
'Hello wide world'	' '
'Hello wide world'	NULL
----
contains(text, part)	boolean	true	false	false	false	false	false	NULL	true	false	false	true	NULL
startswith(text, part)	boolean	false	false	false	false	false	false	NULL	true	false	false	false	NULL
endswith(text, part)	boolean	false	false	false	false	false	false	NULL	true	false	false	false	NULL
instr(text, part)	int	5	0	0	0	0	0	NULL	1	0	0	6	NULL
levenshtein(text, part)	int	15	1	5	6	5	7	NULL	16	16	1	15	NULL
btrim(text, part)	string	Hello wide world	(empty)	 pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL	Hello wide world	Hello wide world	(empty)	Hello wide world	NULL
replace(text, part)	string	Hell wide wrld	(empty)	 pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL	Hello wide world	Hello wide world	Hello wide world	Hellowideworld	NULL
concat(text, part)	string	Hello wide worldo	o	 pad o	ÀßΣς ǆo	a😀b,co	it's %_o	NULL	Hello wide world	Hello wide world😀	Hello wide worldHello wide world!	Hello wide world 	NULL
locate(part, text)	int	5	0	0	0	0	0	NULL	1	0	0	6	NULL
trim(part, text)	string	Hello wide world	(empty)	 pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL	Hello wide world	Hello wide world	(empty)	Hello wide world	NULL
ltrim(part, text)	string	Hello wide world	(empty)	 pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL	Hello wide world	Hello wide world	(empty)	Hello wide world	NULL
rtrim(part, text)	string	Hello wide world	(empty)	 pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL	Hello wide world	Hello wide world	(empty)	Hello wide world	NULL
find_in_set(part, text)	int	0	0	0	0	0	0	NULL	0	0	0	0	NULL
concat_ws(part, text, array(text, NULL))	string	Hello wide worldoHello wide world	o	 pad o pad 	ÀßΣς ǆoÀßΣς ǆ	a😀b,coa😀b,c	it's %_oit's %_	(empty)	Hello wide worldHello wide world	Hello wide world😀Hello wide world	Hello wide worldHello wide world!Hello wide world	Hello wide world Hello wide world	NULL
levenshtein(text, part, 4)	int	-1	1	-1	-1	-1	-1	NULL	-1	-1	1	-1	NULL
translate(text, part, 'X')	string	HellX wide wXrld	(empty)	 pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL	Hello wide world	Hello wide world	X	HelloXwideXworld	NULL

grid
text STRING	part STRING	repl STRING
'Hello wide world'	'o'	'<>'
''	'o'	'<>'
' pad '	'o'	'<>'
'ÀßΣς ǆ'	'o'	'<>'
'a😀b,c'	'o'	'<>'
'it\'s %_'	'o'	'<>'
NULL	'o'	'<>'
'Hello wide world'	''	'<>'
'Hello wide world'	'😀'	'<>'
'Hello wide world'	'Hello wide world!'	'<>'
'Hello wide world'	' '	'<>'
'Hello wide world'	NULL	'<>'
'Hello wide world'	'o'	''
'Hello wide world'	'o'	NULL
----
replace(text, part, repl)	string	Hell<> wide w<>rld	(empty)	 pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL	Hello wide world	Hello wide world	Hello wide world	Hello<>wide<>world	NULL	Hell wide wrld	NULL
translate(text, 'lo😀', repl)	string	He<<> wide w>r<d	(empty)	 pad 	ÀßΣς ǆ	ab,c	it's %_	NULL	He<<> wide w>r<d	He<<> wide w>r<d	He<<> wide w>r<d	He<<> wide w>r<d	He<<> wide w>r<d	He wide wrd	NULL
overlay(text, repl, 2)	string	H<>lo wide world	<>	 <>d 	À<>ς ǆ	a<>,c	i<>s %_	NULL	H<>lo wide world	H<>lo wide world	H<>lo wide world	H<>lo wide world	H<>lo wide world	Hello wide world	NULL

grid
text STRING	pos INT
'Hello wide world'	2
''	2
' pad '	2
'ÀßΣς ǆ'	2
'a😀b,c'	2
'it\'s %_'	2
NULL	2
'Hello wide world'	0
'Hello wide world'	1
'Hello wide world'	-1
'Hello wide world'	-3
'Hello wide world'	99
'Hello wide world'	-99
'Hello wide world'	NULL
----
substring(text, pos)	string	ello wide world	(empty)	pad 	ßΣς ǆ	😀b,c	t's %_	NULL	Hello wide world	Hello wide world	d	rld	(empty)	Hello wide world	NULL
left(text, pos)	string	He	(empty)	 p	Àß	a😀	it	NULL	(empty)	H	(empty)	(empty)	Hello wide world	(empty)	NULL
right(text, pos)	string	ld	(empty)	d 	 ǆ	,c	%_	NULL	(empty)	d	(empty)	(empty)	Hello wide world	(empty)	NULL
substring(text, pos, 2)	string	el	(empty)	pa	ßΣ	😀b	t'	NULL	He	He	d	rl	(empty)	(empty)	NULL
substring(text, 2, pos)	string	el	(empty)	pa	ßΣ	😀b	t'	NULL	(empty)	e	(empty)	(empty)	ello wide world	(empty)	NULL
locate('o', text, pos)	int	5	0	0	0	0	0	NULL	0	5	0	0	0	0	0
overlay(text, '<>', pos, 1)	string	H<>llo wide world	<>	 <>ad 	À<>Σς ǆ	a<>b,c	i<>'s %_	NULL	<>Hello wide world	<>ello wide world	<>Hello wide world	<>ld	Hello wide world<>	<>Hello wide world	NULL
elt(pos, text, 'second')	string	second	second	second	second	second	second	second	!INVALID_ARRAY_INDEX	Hello wide world	!INVALID_ARRAY_INDEX	!INVALID_ARRAY_INDEX	!INVALID_ARRAY_INDEX	!INVALID_ARRAY_INDEX	NULL

grid
text STRING	part STRING	n INT
'Hello wide world'	'o'	2
''	'o'	2
' pad '	'o'	2
'ÀßΣς ǆ'	'o'	2
'a😀b,c'	'o'	2
'it\'s %_'	'o'	2
NULL	'o'	2
'Hello wide world'	''	2
'Hello wide world'	'😀'	2
'Hello wide world'	'Hello wide world!'	2
'Hello wide world'	' '	2
'Hello wide world'	NULL	2
'Hello wide world'	'o'	0
'Hello wide world'	'o'	-1
'Hello wide world'	'o'	9
'Hello wide world'	'o'	NULL
----
substring_index(text, part, n)	string	Hello wide w	(empty)	 pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL	(empty)	Hello wide world	Hello wide world	Hello wide	NULL	(empty)	rld	Hello wide world	NULL
split_part(text, part, n)	string	 wide w	(empty)	(empty)	(empty)	(empty)	(empty)	NULL	(empty)	(empty)	(empty)	wide	NULL	!INVALID_INDEX_OF_ZERO	rld	(empty)	NULL

grid
text STRING	cnt INT	repl STRING
'Hello wide world'	3	'<>'
''	3	'<>'
' pad '	3	'<>'
'ÀßΣς ǆ'	3	'<>'
'a😀b,c'	3	'<>'
'it\'s %_'	3	'<>'
NULL	3	'<>'
'Hello wide world'	0	'<>'
'Hello wide world'	-1	'<>'
'Hello wide world'	20	'<>'
'Hello wide world'	NULL	'<>'
'Hello wide world'	3	''
'Hello wide world'	3	NULL
----
lpad(text, cnt, repl)	string	Hel	<><	 pa	ÀßΣ	a😀b	it'	NULL	(empty)	(empty)	<><>Hello wide world	NULL	Hel	NULL
rpad(text, cnt, repl)	string	Hel	<><	 pa	ÀßΣ	a😀b	it'	NULL	(empty)	(empty)	Hello wide world<><>	NULL	Hel	NULL
lpad(text, cnt)	string	Hel	   	 pa	ÀßΣ	a😀b	it'	NULL	(empty)	(empty)	    Hello wide world	NULL	Hel	Hel
rpad(text, cnt)	string	Hel	   	 pa	ÀßΣ	a😀b	it'	NULL	(empty)	(empty)	Hello wide world    	NULL	Hel	Hel
repeat(text, cnt)	string	Hello wide worldHello wide worldHello wide world	(empty)	 pad  pad  pad 	ÀßΣς ǆÀßΣς ǆÀßΣς ǆ	a😀b,ca😀b,ca😀b,c	it's %_it's %_it's %_	NULL	(empty)	(empty)	Hello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide worldHello wide world	NULL	Hello wide worldHello wide worldHello wide world	Hello wide worldHello wide worldHello wide world
space(cnt)	string	   	   	   	   	   	   	   	(empty)	(empty)	                    	NULL	   	   

grid
bytes BINARY	part BINARY	cnt INT
X'616263'	X'62'	3
X''	X'62'	3
X'00FF80'	X'62'	3
NULL	X'62'	3
X'616263'	X''	3
X'616263'	NULL	3
X'616263'	X'62'	0
X'616263'	X'62'	-1
X'616263'	X'62'	20
X'616263'	X'62'	NULL
----
contains(bytes, part)	boolean	true	false	false	NULL	true	NULL	true	true	true	true
startswith(bytes, part)	boolean	false	false	false	NULL	true	NULL	false	false	false	false
endswith(bytes, part)	boolean	false	false	false	NULL	true	NULL	false	false	false	false
concat(bytes, part)	binary	61626362	62	00FF8062	NULL	616263	NULL	61626362	61626362	61626362	61626362
lpad(bytes, cnt, part)	binary	616263	626262	00FF80	NULL	616263	NULL	(empty)	(empty)	6262626262626262626262626262626262616263	NULL
rpad(bytes, cnt, part)	binary	616263	626262	00FF80	NULL	616263	NULL	(empty)	(empty)	6162636262626262626262626262626262626262	NULL
substring(bytes, cnt)	binary	63	(empty)	80	NULL	63	63	616263	63	(empty)	NULL
left(bytes, cnt)	binary	616263	(empty)	00FF80	NULL	616263	616263	(empty)	(empty)	616263	NULL
overlay(bytes, part, 2)	binary	616263	62	006280	NULL	616263	NULL	616263	616263	616263	616263
elt(1, bytes, part)	binary	616263	(empty)	00FF80	NULL	616263	616263	616263	616263	616263	616263

grid
text STRING
'4111111111111111'
''
'abc'
'YQ=='
'zz'
'0'
NULL
----
unhex(text)	binary	4111111111111111	(empty)	0ABC	NULL	NULL	00	NULL
unbase64(text)	binary	E35D75D75D75D75D75D75D75	(empty)	69B7	61	CF	!?	NULL
to_binary(text)	binary	4111111111111111	(empty)	0ABC	!CONVERSION_INVALID_INPUT	!CONVERSION_INVALID_INPUT	00	NULL
try_to_binary(text)	binary	4111111111111111	(empty)	0ABC	NULL	NULL	00	NULL
luhn_check(text)	boolean	true	false	false	false	false	true	NULL
to_binary(text, 'base64')	binary	E35D75D75D75D75D75D75D75	(empty)	69B7	61	CF	!CONVERSION_INVALID_INPUT	NULL
try_to_binary(text, 'base64')	binary	E35D75D75D75D75D75D75D75	(empty)	69B7	61	CF	NULL	NULL
to_binary(text, 'utf-8')	binary	34313131313131313131313131313131	(empty)	616263	59513D3D	7A7A	30	NULL

grid
code BIGINT
65
233
321
-1
NULL
----
chr(code)	string	A	é	A	(empty)	NULL

grid
x DECIMAL(9,3)
1234.565
0
-0.004
-99999.5
NULL
----
format_number(x, 2)	string	1,234.56	0.00	-0.00	-99,999.50	NULL
format_number(x, 0)	string	1,235	0	-0	-100,000	NULL
format_number(x, '#,##0.0')	string	1,234.6	0.0	-0.0	-99,999.5	NULL
format_string('%8.2f|%e', double(x), double(x))	string	 1234.57|1.234565e+03	    0.00|0.000000e+00	   -0.00|-4.000000e-03	-99999.50|-9.999950e+04	      nu|null
to_char(x, 'S9,999.99')	string	+# ###.##	     +.00	-# ###.##	-# ###.##	NULL
to_char(x, '0000.000MI')	string	1234.565 	0000.000 	0000.004-	####.###-	NULL

grid
text STRING
'-1,234.5'
'7'
''
'12345'
'1.234'
NULL
----
to_number(text, 'S9,999.99')	decimal(6,2)	-1234.50	7.00	!INVALID_FORMAT	!INVALID_FORMAT	!INVALID_FORMAT	NULL
try_to_number(text, 'S9,999.99')	decimal(6,2)	-1234.50	7.00	NULL	NULL	NULL	NULL

grid
text STRING	pattern STRING
'Hello wide world'	'H%d'
''	'H%d'
' pad '	'H%d'
'ÀßΣς ǆ'	'H%d'
'a😀b,c'	'H%d'
'it\'s %_'	'H%d'
NULL	'H%d'
'Hello wide world'	''
'Hello wide world'	'%'
'Hello wide world'	'_e%'
'Hello wide world'	'a_b%'
'Hello wide world'	'%!%!_'
'Hello wide world'	'hELLO%'
'Hello wide world'	NULL
----
like(text, pattern)	boolean	true	false	false	false	false	false	NULL	false	true	true	false	false	false	NULL
ilike(text, pattern)	boolean	true	false	false	false	false	false	NULL	false	true	true	false	false	true	NULL
like(text, pattern, '!')	boolean	true	false	false	false	false	false	NULL	false	true	true	false	false	false	NULL

grid
text STRING	pattern STRING
'Hello wide world'	'(l+)o?'
''	'(l+)o?'
' pad '	'(l+)o?'
'ÀßΣς ǆ'	'(l+)o?'
'a😀b,c'	'(l+)o?'
'it\'s %_'	'(l+)o?'
NULL	'(l+)o?'
'Hello wide world'	''
'Hello wide world'	'(x)?'
'Hello wide world'	'^(.)'
'Hello wide world'	'\\b(w)'
'Hello wide world'	'('
'Hello wide world'	NULL
----
rlike(text, pattern)	boolean	true	false	false	false	false	false	NULL	true	true	true	true	!INVALID_PARAMETER_VALUE	NULL
regexp_extract(text, pattern)	string	ll	(empty)	(empty)	(empty)	(empty)	(empty)	NULL	!INVALID_PARAMETER_VALUE	(empty)	H	w	!INVALID_PARAMETER_VALUE	NULL
regexp_extract_all(text, pattern)	array<string>	["ll","l"]	[]	[]	[]	[]	[]	NULL	!INVALID_PARAMETER_VALUE	["","","","","","","","","","","","","","","","",""]	["H"]	["w","w"]	!INVALID_PARAMETER_VALUE	NULL
regexp_count(text, pattern)	int	2	0	0	0	0	0	NULL	17	17	1	2	!INVALID_PARAMETER_VALUE	NULL
regexp_substr(text, pattern)	string	llo	NULL	NULL	NULL	NULL	NULL	NULL	NULL	NULL	H	w	!INVALID_PARAMETER_VALUE	NULL
regexp_instr(text, pattern)	int	3	0	0	0	0	0	NULL	1	1	1	7	!INVALID_PARAMETER_VALUE	NULL
split(text, pattern)	array<string>	["He"," wide wor","d"]	[""]	[" pad "]	["ÀßΣς ǆ"]	["a😀b,c"]	["it's %_"]	NULL	["H","e","l","l","o"," ","w","i","d","e"," ","w","o","r","l","d"]	["H","e","l","l","o"," ","w","i","d","e"," ","w","o","r","l","d",""]	["","ello wide world"]	["Hello ","ide ","orld"]	!?	NULL
regexp_extract(text, pattern, 0)	string	llo	(empty)	(empty)	(empty)	(empty)	(empty)	NULL	(empty)	(empty)	H	w	!INVALID_PARAMETER_VALUE	NULL
regexp_replace(text, pattern, '<$0>')	string	He<llo> wide wor<l>d	(empty)	 pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL	<>H<>e<>l<>l<>o<> <>w<>i<>d<>e<> <>w<>o<>r<>l<>d<>	<>H<>e<>l<>l<>o<> <>w<>i<>d<>e<> <>w<>o<>r<>l<>d<>	<H>ello wide world	Hello <w>ide <w>orld	!INVALID_PARAMETER_VALUE	NULL
regexp_replace(text, pattern, '', 4)	string	Hel wide word	(empty)	 pad 	ÀßΣς ǆ	a😀b,c	it's %_	NULL	Hello wide world	Hello wide world	Helo wide world	Hello ide orld	!INVALID_PARAMETER_VALUE	NULL
split(text, pattern, 2)	array<string>	["He"," wide world"]	[""]	[" pad "]	["ÀßΣς ǆ"]	["a😀b,c"]	["it's %_"]	NULL	["H","ello wide world"]	["H","ello wide world"]	["","ello wide world"]	["Hello ","ide world"]	!?	NULL

grid
url STRING	part STRING
'https://me@a.example:81/p/x?q=1%202&r=#top'	'HOST'
''	'HOST'
'mailto:a@b'	'HOST'
'http://a b/'	'HOST'
NULL	'HOST'
'https://me@a.example:81/p/x?q=1%202&r=#top'	'PATH'
'https://me@a.example:81/p/x?q=1%202&r=#top'	'QUERY'
'https://me@a.example:81/p/x?q=1%202&r=#top'	'REF'
'https://me@a.example:81/p/x?q=1%202&r=#top'	'PROTOCOL'
'https://me@a.example:81/p/x?q=1%202&r=#top'	'FILE'
'https://me@a.example:81/p/x?q=1%202&r=#top'	'AUTHORITY'
'https://me@a.example:81/p/x?q=1%202&r=#top'	'USERINFO'
'https://me@a.example:81/p/x?q=1%202&r=#top'	'host'
'https://me@a.example:81/p/x?q=1%202&r=#top'	NULL
----
parse_url(url, part)	string	a.example	NULL	NULL	!INVALID_URL	NULL	/p/x	q=1%202&r=	top	https	/p/x?q=1%202&r=	me@a.example:81	me	NULL	NULL
try_parse_url(url, part)	string	a.example	NULL	NULL	NULL	NULL	/p/x	q=1%202&r=	top	https	/p/x?q=1%202&r=	me@a.example:81	me	NULL	NULL
parse_url(url, 'QUERY', 'q')	string	1%202	NULL	NULL	!INVALID_URL	NULL	1%202	1%202	1%202	1%202	1%202	1%202	1%202	1%202	1%202

grid
text STRING
'a+b%20%C3%A9'
''
'%'
'%zz'
NULL
----
url_decode(text)	string	a b é	(empty)	!CANNOT_DECODE_URL	!CANNOT_DECODE_URL	NULL
try_url_decode(text)	string	a b é	(empty)	NULL	NULL	NULL

grid
x TINYINT
25
-128
127
NULL
----
hash(x)	int	1249949532	1110053733	1135925485	42
xxhash64(x)	bigint	-4403913861450321882	4160238337661960656	8632298611707923906	42

grid
x INT
5
0
-1
2147483647
-2147483648
NULL
----
hash(x)	int	1023896466	933211791	-1604776387	133916647	723455942	42
xxhash64(x)	bigint	504019808641096632	3614696996920510707	2017008487422258757	1508894993788531228	2073849959933241805	42

grid
x BIGINT
65
0
-1
9007199254740993
9223372036854775807
-9223372036854775808
NULL
----
hash(x)	int	633990001	-1670924195	-939490007	1386081767	-1604625029	-853646085	42
xxhash64(x)	bigint	725624900384825559	-5252525462095825812	3858142552250413010	2178404700979030276	-3246596055638297850	-8619748838626508300	42

grid
x FLOAT
2.5
'-0.0'
'-3.4e38'
'NaN'
NULL
----
hash(x)	int	204117216	933211791	-1645261927	-349261430	42
xxhash64(x)	bigint	-8224967761598873520	3614696996920510707	-5019037179633152391	2692338816207849720	42

grid
x DOUBLE
0.5
'-0.0'
1
-1
-2.5
'1e-300'
710
'Infinity'
'NaN'
NULL
----
hash(x)	int	538068697	-1670924195	-460888942	332927831	2027713531	-409653190	1524921599	833680482	-1281358385	42
xxhash64(x)	bigint	3031145945194818975	-5252525462095825812	-2162451265447482029	-8296228499959607521	-2274979855732426304	5626877377845027661	-7576640922742343317	5810986238603807492	-3127944061524951246	42

grid
x DECIMAL(6,3)
12.345
0
-0.5
999.995
NULL
----
hash(x)	int	1416086240	-1670924195	527864534	1703723705	42
xxhash64(x)	bigint	8791244235932249694	-5252525462095825812	-6097726428768335688	-407821925260607882	42

grid
x DECIMAL(38,6)
1234567890123456789.5
-0.000001
99999999999999999999999999999999.999999
NULL
----
hash(x)	int	221474548	1398487324	-817514053	42
xxhash64(x)	bigint	-6205322369728717818	-4006032525457443936	-47190729175993179	42

grid
x BOOLEAN
true
false
NULL
----
hash(x)	int	-559580957	933211791	42
xxhash64(x)	bigint	-6698625589789238999	3614696996920510707	42

grid
x DATE
'2024-01-31'
'2024-02-29'
'2021-01-03'
'1969-12-31'
'1582-10-10'
'0001-01-01'
'9999-12-31'
NULL
----
hash(x)	int	1648657082	653915859	-356465485	-1604776387	-660104925	-1147107224	1135886659	42
xxhash64(x)	bigint	794358553571913204	4183429117450946631	-6292324053745087942	2017008487422258757	-9027565684242166733	6773727150484150602	7061898801283288394	42

grid
x TIMESTAMP
'2024-01-31 13:45:59.123456'
'1969-12-31 23:59:59.5Z'
'2024-10-27 00:30:00Z'
'2024-03-30 02:30:00'
'9999-12-31 00:00:00'
NULL
----
hash(x)	int	847772047	-482919458	-1734930539	-1590212110	1433176849	42
xxhash64(x)	bigint	-9000622424106593113	-6045550564350153773	4516462488842662032	5328995390687101109	7949116243709192913	42

grid
x INTERVAL YEAR TO MONTH
'1-1'
'0-0'
'-0-1'
NULL
----
hash(x)	int	-1057351352	933211791	-1604776387	42
xxhash64(x)	bigint	6122947679528380961	3614696996920510707	2017008487422258757	42

grid
x INTERVAL DAY TO SECOND
'1 02:03:04.5'
'0 00:00:00'
'-0 00:00:00.000001'
NULL
----
hash(x)	int	1326975016	-1670924195	-939490007	42
xxhash64(x)	bigint	-5867921652851782348	-5252525462095825812	3858142552250413010	42

grid
x ARRAY<INT>
array(3, 1, 3)
array()
array(NULL)
array(2, NULL, 1, NULL)
NULL
----
hash(x)	int	-1332505483	42	42	601480897	42
xxhash64(x)	bigint	-2506845084927722186	42	42	-1045842817996895599	42

grid
x STRUCT<n:INT,s:STRING>
struct(1, 'a, "b"')
struct(NULL, '')
struct(NULL, NULL)
NULL
----
hash(x)	int	1840083121	142593372	42	42
xxhash64(x)	bigint	-707012033222430575	-7444071767201028348	42	42
