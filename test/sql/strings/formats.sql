statement
CREATE TEMPORARY VIEW amounts AS SELECT * FROM VALUES (0D), (0.15D), (2.5D), (-1234.567D), (999999.95D) t(x)

query
SELECT format_number(x, 0), format_number(x, 1), format_number(x, '#.##'), format_number(x, '0.0E0'),
  format_number(x, '$#,##0.00;(#)'), format_number(x, '0%') FROM amounts
----
format_number(x, 0):string	format_number(x, 1):string	format_number(x, #.##):string	format_number(x, 0.0E0):string	format_number(x, $#,##0.00;(#)):string	format_number(x, 0%):string
0	0.0	0	0.0E0	$0.00	0%
0	0.1	0.15	1.5E-1	$0.15	15%
2	2.5	2.5	2.5E0	$2.50	250%
-1,235	-1,234.6	-1234.57	-1.2E3	(1,234.57)	-123457%
1,000,000	999,999.9	999999.95	1.0E6	$999,999.95	99999995%

query
SELECT format_string('%.1f|%,012.2f|%(.0f|%+.2e|%.3g|%s', x, x, x, x, x, x) AS s FROM amounts
----
s:string
0.0|000000000.00|0|+0.00e+00|0.00|0.0
0.2|000000000.15|0|+1.50e-01|0.150|0.15
2.5|000000002.50|3|+2.50e+00|2.50|2.5
-1234.6|-0001,234.57|(1235)|-1.23e+03|-1.23e+03|-1234.567
1000000.0|00999,999.95|1000000|+1.00e+06|1.00e+06|999999.95

query
SELECT printf('%,d|%05d|%#x|%-4S|%2$d|%<o|%c|%b|%d|%%', 1234567L, -42, -1Y, 'ab', 233, 0, NULL) AS s
----
s:string
1,234,567|-0042|0xff|AB  |-42|37777777726|é|true|null|%

error INVALID_FORMAT Cast it to DOUBLE
SELECT format_string('%.1f', 1.25)

error INVALID_FORMAT has no argument
SELECT format_string('%s and %s', 1)

query
SELECT concat_ws('|', to_char(x, 'S9,999.99'), to_char(x, '$0000.0MI'), to_char(x, '999.99PR'), '') AS s
  FROM VALUES (0), (-0.5), (42), (-1234.25) t(x)
----
s:string
     +.00|$0000.0 |  0.00  |
     -.50|$0000.5-|   <.50>|
   +42.00|$0042.0 | 42.00  |
-1,234.25|$####.#-|<###.##>|

query
SELECT s, try_to_number(s, '9,999.99'), try_to_number(s, 'S000'), try_to_number(s, '$99PR')
  FROM VALUES ('1,234.5'), ('1234'), ('-042'), ('42'), ('<$7>'), ('<$7') t(s)
----
s:string	try_to_number(s, 9,999.99):decimal(6,2)	try_to_number(s, S000):decimal(3,0)	try_to_number(s, $99PR):decimal(2,0)
1,234.5	1234.50	NULL	NULL
1234	NULL	NULL	NULL
-042	NULL	-42	NULL
42	42.00	NULL	NULL
<$7>	NULL	NULL	-7
<$7	NULL	NULL	NULL

error INVALID_FORMAT.MISMATCH_INPUT try_to_number
SELECT to_number('12345', '999')

error INVALID_FORMAT
SELECT to_number('1', '9.9,9')

query
SELECT to_char(X'6869', 'base64'), to_varchar(X'6869', 'utf-8'), to_char(DATE '2024-03-05', 'MMM d')
----
base64(X'6869'):string	to_varchar(X'6869', utf-8):string	date_format(DATE '2024-03-05', MMM d):string
aGk=	hi	Mar 5
