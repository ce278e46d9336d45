# Unsigned integers take the next wider type. Nanoseconds round down, and a time of day is text.
query
SELECT * FROM parquet.`@FIXTURES@/parquet/foreign-types.parquet`
----
u8:smallint	u16:int	u32:bigint	u64:decimal(20,0)	millis:timestamp	nanos:timestamp_ntz	clock:string	f16:float	fixed:binary	view:string
255	65535	4294967295	18446744073709551615	1969-12-31 23:59:59.999	1969-12-31 23:59:59.999999	01:02:03.45	1.5	ab	longer than twelve bytes

query
SELECT * FROM arrow.`@FIXTURES@/parquet/foreign-types.arrow`
----
u8:smallint	u16:int	u32:bigint	u64:decimal(20,0)	millis:timestamp	nanos:timestamp_ntz	clock:string	f16:float	fixed:binary	view:string
255	65535	4294967295	18446744073709551615	1969-12-31 23:59:59.999	1969-12-31 23:59:59.999999	01:02:03.45	1.5	ab	longer than twelve bytes

query
SELECT nanos FROM parquet.`@FIXTURES@/parquet/foreign-types.parquet` WITH (nanosAsLong = true)
----
nanos:bigint
-1

query
SELECT * FROM parquet.`@FIXTURES@/parquet/duckdb-types.parquet`
----
key:string	span:interval
00000000-0000-0000-0000-0000000000ff	1 months 2 days 3 seconds

statement
INSERT OVERWRITE DIRECTORY '@TMP@/bytes' USING parquet SELECT X'6162' AS b

query
SELECT * FROM parquet.`@TMP@/bytes` WITH (binaryAsString = true)
----
b:string
ab

error UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE
INSERT OVERWRITE DIRECTORY '@TMP@/bad' USING parquet SELECT make_interval(1) AS span

error CODEC_NOT_AVAILABLE zstd
INSERT OVERWRITE DIRECTORY '@TMP@/bad' USING parquet OPTIONS (compression 'zip') SELECT 1
