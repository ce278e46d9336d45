query
SELECT s, s LIKE 'ab%', s LIKE '%ab', s LIKE 'a%a', s LIKE '%ba%ab%', s LIKE '_b%_', s LIKE '%\\%', s ILIKE 'AB_', 'abab' LIKE s
  FROM VALUES ('a'), ('aba'), ('abaab'), ('😀b😀'), ('ab%') t(s)
----
s:string	s LIKE ab%:boolean	s LIKE %ab:boolean	s LIKE a%a:boolean	s LIKE %ba%ab%:boolean	s LIKE _b%_:boolean	s LIKE %\%:boolean	ilike(s, AB_):boolean	abab LIKE s:boolean
a	false	false	false	false	false	false	false	false
aba	true	false	true	false	true	false	true	false
abaab	true	true	false	true	true	false	false	false
😀b😀	false	false	false	false	true	false	false	false
ab%	true	false	false	false	true	true	true	true

error INVALID_FORMAT
SELECT 'a' LIKE 'a\\'

query
SELECT p, regexp_extract_all('Ab ab_1 é.', p, 0) AS found FROM VALUES
  ('(?i)a(?-i)b'), ('(?iu)É'), ('(?i)É'), ('\\w+'), ('(?U)\\w+'), ('\\b\\p{L}'), ('[\\w&&[^b\\d]]+'), ('[^a-z[A-Z]\\s]'),
  ('\\Q.\\E\\z'), ('\\w++b'), ('(?>a|ab)_'), ('(?<=a)b'), ('(?<c>b).*\\k<c>'), ('(?x) a b # letters'), ('\\x{e9}|\\0101'), ('[]_-]') t(p)
----
p:string	found:array<string>
(?i)a(?-i)b	["Ab","ab"]
(?iu)É	["é"]
(?i)É	[]
\w+	["Ab","ab_1"]
(?U)\w+	["Ab","ab_1","é"]
\b\p{L}	["A","a","é"]
[\w&&[^b\d]]+	["A","a","_"]
[^a-z[A-Z]\s]	["_","1","é","."]
\Q.\E\z	["."]
\w++b	[]
(?>a|ab)_	[]
(?<=a)b	["b"]
(?<c>b).*\k<c>	["b ab"]
(?x) a b # letters	["ab"]
\x{e9}|\0101	["A","é"]
[]_-]	["_"]

query
SELECT s RLIKE 'a$', s RLIKE '(?m)^b', s RLIKE 'a.', s RLIKE '(?s)a.', regexp_count(s, '\\R') FROM VALUES ('a\r\n'), ('a\nb') t(s)
----
RLIKE(s, a$):boolean	RLIKE(s, (?m)^b):boolean	RLIKE(s, a.):boolean	RLIKE(s, (?s)a.):boolean	regexp_count(s, \R):int
true	false	false	true	1
false	true	false	true	1

# Possessive matches use captures of their own, which must not shift the numbers of groups.
query
SELECT regexp_extract('aab', '(a)++(b)', 2) AS g, regexp_replace('aab', '(a++)(b)', '$2$1$0$20\\$&') AS r
----
g:string	r:string
b	baaaabb0$&

query
SELECT regexp_replace('😀abab', 'a', '-', 3) AS r, regexp_instr('😀ab', 'b') AS i, regexp_replace('a', 'x', '$9') AS n
----
r:string	i:int	n:string
😀ab-b	3	a

query
SELECT p, split('a|b||', p), split('a|b||', p, 2) FROM VALUES ('\\|'), ('[|]+'), (''), ('x*'), ('(?=b)') t(p)
----
p:string	split(a|b||, p, -1):array<string>	split(a|b||, p, 2):array<string>
\|	["a","b","",""]	["a","b||"]
[|]+	["a","b",""]	["a","b||"]
	["a","|","b","|","|"]	["a","|b||"]
x*	["a","|","b","|","|",""]	["a","|b||"]
(?=b)	["a|","b||"]	["a|","b||"]

error INVALID_PARAMETER_VALUE
SELECT regexp_extract('a', '(a', 1)

error INVALID_PARAMETER_VALUE
SELECT regexp_extract('a', 'a', 1)

error INVALID_REGEXP_REPLACE
SELECT regexp_replace('a', 'a', '$')

query
SELECT try_parse_url(u, 'HOST') AS host, try_parse_url(u, 'AUTHORITY') AS authority, try_parse_url(u, 'FILE') AS file,
  try_parse_url(u, 'QUERY', 'k') AS k, u FROM VALUES ('https://me@example.com:8443/a/../b?j=1&k=%20#top'), ('example.com/a'),
  ('http://under_score.example/'), ('mailto:me@example.com'), ('http://[::1]/'), ('http://example.com/a b') t(u)
----
host:string	authority:string	file:string	k:string	u:string
example.com	me@example.com:8443	/a/../b?j=1&k=%20	%20	https://me@example.com:8443/a/../b?j=1&k=%20#top
NULL	NULL	example.com/a	NULL	example.com/a
NULL	under_score.example	/	NULL	http://under_score.example/
NULL	NULL	NULL	NULL	mailto:me@example.com
[::1]	[::1]	/	NULL	http://[::1]/
NULL	NULL	NULL	NULL	http://example.com/a b

error INVALID_URL try_parse_url
SELECT parse_url('http://example.com/a b', 'HOST')

query
SELECT url_encode('a b~é*'), url_decode('%E2%82%AC+%FF'), try_url_decode('%2')
----
url_encode(a b~é*):string	url_decode(%E2%82%AC+%FF):string	try_url_decode(%2):string
a+b%7E%C3%A9*	€ �	NULL
