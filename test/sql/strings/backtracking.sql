# Patterns that JavaScript's engine would run differently.
query
SELECT split('aabbccd', r'(?<=\G..)') AS a, regexp_replace('  a b', r'\G ', '_') AS b, regexp_extract_all('1,2,x,3', r'\G(\d),', 1) AS c, regexp_count('aab', r'\Ga?') AS d
----
a:array<string>	b:string	c:array<string>	d:int
["aa","bb","cc","d"]	__a b	["1","2"]	3

query
SELECT regexp_replace('aAbBéÉ', r'(?i)(.)\1', '$1') AS a, regexp_replace('aAéÉ', r'(?iu)(?<c>.)\k<c>', '<${c}\\$>') AS b, 'Ab aB' RLIKE r'(?i)^(\w+) \1$' AS c
----
a:string	b:string	c:boolean
abéÉ	<$><$>	true

query
SELECT regexp_extract('a1-b', r'(([a-z])(\d)?-?)+', 3) AS a, regexp_replace('ab😀', r'(?:(a)|(b)|(.))+', '$3$2$1') AS b, regexp_extract('xy', r'(?:(x)|y){2}?', 1) AS c
----
a:string	b:string	c:string
1	😀ba	x

query
SELECT s, s RLIKE r'^(")?\w+\1$' AS a, s RLIKE r'^(?:(a)|b)*\1$' AS b, regexp_instr(s, r'(x)?\1|b') AS c FROM VALUES ('"q"'), ('q'), ('aba'), ('bb') t(s)
----
s:string	a:boolean	b:boolean	c:int
"q"	true	false	0
q	false	false	0
aba	false	true	2
bb	false	false	1

query
SELECT regexp_extract('abc', r'(?<=(?>a|b))c', 0) AS a, regexp_replace('a.b', r'(?i)(\b|x)\1[^\w&&[^,]]?', '-') AS b, regexp_extract(repeat('ab', 20000) || 'cC', r'(?i)^[ab]*(c)\1', 1) AS c
----
a:string	b:string	c:string
c	-a--b-	c
