statement
CREATE TEMPORARY VIEW clicks AS SELECT who, timestamp('2023-09-03 ' || t) t
FROM VALUES ('ann', '10:00:00'), ('ann', '10:00:00'), ('ann', '10:10:00'), ('ann', '10:20:01'), ('bo', '10:15:00'),
  ('bo', NULL) AS v(who, t)

query
SELECT window.start, window.end, count(*) FROM clicks GROUP BY window(t, '15 minutes')
----
start:timestamp	end:timestamp	count(1):bigint
2023-09-03 10:00:00	2023-09-03 10:15:00	3
2023-09-03 10:15:00	2023-09-03 10:30:00	2

query
SELECT who, window, count(*) FROM clicks GROUP BY who, window(t, '20 minutes', '10 minutes', '1 minute')
----
who:string	window:struct<start:timestamp,end:timestamp>	count(1):bigint
ann	{"start":2023-09-03 09:51:00,"end":2023-09-03 10:11:00}	3
ann	{"start":2023-09-03 09:41:00,"end":2023-09-03 10:01:00}	2
ann	{"start":2023-09-03 10:01:00,"end":2023-09-03 10:21:00}	2
ann	{"start":2023-09-03 10:11:00,"end":2023-09-03 10:31:00}	1
bo	{"start":2023-09-03 10:11:00,"end":2023-09-03 10:31:00}	1
bo	{"start":2023-09-03 10:01:00,"end":2023-09-03 10:21:00}	1

query
SELECT window_time(window), n FROM (SELECT window, count(*) n FROM clicks GROUP BY window(t, '1 hour'))
----
window_time(window):timestamp	n:bigint
2023-09-03 10:59:59.999999	5

# A row at the very end of a session still belongs to it.
query
SELECT who, session_window.start, session_window.end, count(*) FROM clicks GROUP BY who, session_window(t, '10 minutes')
----
who:string	start:timestamp	end:timestamp	count(1):bigint
ann	2023-09-03 10:00:00	2023-09-03 10:20:00	3
ann	2023-09-03 10:20:01	2023-09-03 10:30:01	1
bo	2023-09-03 10:15:00	2023-09-03 10:25:00	1

query
SELECT session_window, count(*) FROM clicks GROUP BY session_window(t, if(who = 'ann', '1 minute', '1 hour'))
----
session_window:struct<start:timestamp,end:timestamp>	count(1):bigint
{"start":2023-09-03 10:00:00,"end":2023-09-03 10:01:00}	2
{"start":2023-09-03 10:10:00,"end":2023-09-03 10:11:00}	1
{"start":2023-09-03 10:15:00,"end":2023-09-03 11:15:00}	2

error DATATYPE_MISMATCH
SELECT count(*) FROM clicks GROUP BY window(t, '1 minute', '2 minutes')
