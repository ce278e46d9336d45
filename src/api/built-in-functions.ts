// Written by `npm run docs` from the registry of functions.
import type { Column, ColumnOrValue } from '../dataframe/column.js';
import type { Options } from '../dataframe/public-types.js';

/** A string is the name of a column. Where a parameter is a `ColumnOrValue`, a string is text. */
type Argument = ColumnOrValue;

/** Gets a column for each parameter that it declares. */
type Lambda = (first: Column, second: Column, third: Column) => ColumnOrValue;

/* eslint-disable @typescript-eslint/unified-signatures -- each form names its parameters */
// prettier-ignore
export interface BuiltInFunctions {
  /** A number or interval without its sign. */
  abs(value: Argument): Column;
  /** The angle in radians whose cosine is `x`. */
  acos(x: Argument): Column;
  /** The inverse of `cosh`. */
  acosh(x: Argument): Column;
  /** Moves a date by whole months. A day that the new month lacks becomes its last. */
  add_months(start: Argument, months: Argument): Column;
  /** Undoes `aes_encrypt`. */
  aes_decrypt(input: Argument, key: Argument, mode?: Argument, padding?: Argument, aad?: Argument): Column;
  /** Encrypts with AES in GCM, CBC or ECB mode. The initialization vector `iv` is random unless given. */
  aes_encrypt(input: Argument, key: Argument, mode?: Argument, padding?: Argument, iv?: Argument, aad?: Argument): Column;
  /** Folds an array: `merge` takes the state and an element to the next state, and `finish` converts the last. */
  aggregate(array: Argument, start: Argument, merge: Lambda, finish?: Lambda): Column;
  /** False if either side is false; otherwise NULL if either is NULL. */
  and(left: Argument, right: Argument): Column;
  /** Whether any value is true. */
  any(value: Argument): Column;
  /** The value of the first row; with `ignoreNulls`, the first value that is not NULL. */
  any_value(value: Argument, ignoreNulls?: ColumnOrValue): Column;
  /** An estimate of the number of distinct values, in fixed memory. Its standard error is `relativeError`, by default 0.05. */
  approx_count_distinct(value: Argument, relativeError?: ColumnOrValue): Column;
  /** A value whose rank is within 1/`accuracy` of `fraction` of the rows. An array of fractions gives an array. */
  approx_percentile(value: Argument, fraction: ColumnOrValue, accuracy?: ColumnOrValue): Column;
  /** The `k` most frequent values with their counts. They are exact while there are no more than `tracked` distinct values. */
  approx_top_k(value: Argument, k?: Argument, tracked?: Argument): Column;
  /** The state of `approx_top_k`, which can be stored and combined. */
  approx_top_k_accumulate(value: Argument, tracked?: Argument): Column;
  /** Merges states of `approx_top_k_accumulate`. */
  approx_top_k_combine(state: Argument, tracked?: Argument): Column;
  /** The `k` most frequent values in a state of `approx_top_k_accumulate`. */
  approx_top_k_estimate(state: Argument, k?: Argument): Column;
  /** An array of the arguments, cast to the type that they have in common. */
  array(...element: Argument[]): Column;
  /** An array of the values that are not NULL, in the order of the rows. */
  array_agg(value: Argument): Column;
  /** The array with the value added at its end. */
  array_append(array: Argument, value: ColumnOrValue): Column;
  /** The array without its NULLs. */
  array_compact(array: Argument): Column;
  /** Whether the array holds the value; NULL if it does not, but holds a NULL. */
  array_contains(array: Argument, value: ColumnOrValue): Column;
  /** The array without repeats. */
  array_distinct(array: Argument): Column;
  /** The elements of `left` that `right` lacks, without repeats. */
  array_except(left: Argument, right: Argument): Column;
  /** Puts the value at a position that counts from 1 or, if negative, from the end. NULLs fill any gap. */
  array_insert(array: Argument, position: Argument, value: ColumnOrValue): Column;
  /** The elements of both arrays, without repeats. */
  array_intersect(left: Argument, right: Argument): Column;
  /** Joins the elements into a string. NULLs are left out, unless a text is given to stand for them. */
  array_join(array: Argument, separator: ColumnOrValue, nullText?: ColumnOrValue): Column;
  /** The largest element that is not NULL. */
  array_max(array: Argument): Column;
  /** The smallest element that is not NULL. */
  array_min(array: Argument): Column;
  /** Where the value first comes in the array, counted from 1; 0 if it does not. */
  array_position(array: Argument, value: ColumnOrValue): Column;
  /** The array with the value added at its start. */
  array_prepend(array: Argument, value: ColumnOrValue): Column;
  /** The array without the elements that equal the value. */
  array_remove(array: Argument, value: ColumnOrValue): Column;
  /** An array of `count` copies of the value. */
  array_repeat(value: Argument, count: Argument): Column;
  /** The number of elements in an array; NULL for NULL in every mode. */
  array_size(array: Argument): Column;
  /** Sorts an array upwards with NULLs last, or by a lambda that gives a negative INT, 0 or a positive INT for a pair. */
  array_sort(array: Argument): Column;
  /** Sorts an array upwards with NULLs last, or by a lambda that gives a negative INT, 0 or a positive INT for a pair. */
  array_sort(array: Argument, compare: Lambda): Column;
  /** The elements of either array, without repeats. */
  array_union(left: Argument, right: Argument): Column;
  /** Whether the arrays share an element. If they do not, but neither is empty and one holds a NULL, gives NULL. */
  arrays_overlap(left: Argument, right: Argument): Column;
  /** An array of structs, of which the nth holds the nth element of each array. NULLs pad the shorter arrays. */
  arrays_zip(...array: Argument[]): Column;
  /** The code point of the first character; 0 for the empty string. */
  ascii(text: Argument): Column;
  /** The angle in radians whose sine is `x`. */
  asin(x: Argument): Column;
  /** The inverse of `sinh`. */
  asinh(x: Argument): Column;
  /** NULL if the condition is true; otherwise fails the query. */
  assert_true(condition: Argument, message?: ColumnOrValue): Column;
  /** The angle in radians whose tangent is `x`. */
  atan(x: Argument): Column;
  /** The angle in radians from the x axis to the point (`x`, `y`). */
  atan2(y: Argument, x: Argument): Column;
  /** The inverse of `tanh`. */
  atanh(x: Argument): Column;
  /** The mean of the values, or NULL if there are none. */
  avg(value: Argument): Column;
  /** The bytes in Base64, in lines of 76 characters. */
  base64(bytes: Argument): Column;
  /** Whether the value lies in a range that includes both of its ends. */
  between(value: Argument, lower: Argument, upper: Argument): Column;
  /** Short for `CAST(value AS BIGINT)`. */
  bigint(value: Argument): Column;
  /** A BIGINT in binary digits; a negative one in two's complement. */
  bin(value: Argument): Column;
  /** Short for `CAST(value AS BINARY)`. */
  binary(value: Argument): Column;
  /** The bits that are set in every value. */
  bit_and(value: Argument): Column;
  /** The number of bits that are set in an integer, taken as a BIGINT, or in a boolean. */
  bit_count(value: Argument): Column;
  /** One bit of an integer; position 0 is the lowest. */
  bit_get(value: Argument, position: Argument): Column;
  /** The number of bits in a string or binary. */
  bit_length(text: Argument): Column;
  /** The bits that are set in any value. */
  bit_or(value: Argument): Column;
  /** The bits that are set in an odd number of the values. */
  bit_xor(value: Argument): Column;
  /** The intersection of bitmaps. */
  bitmap_and_agg(bitmap: Argument): Column;
  /** Which bit of its bitmap stands for a number. */
  bitmap_bit_position(value: Argument): Column;
  /** Which bitmap of 32,768 bits holds a number. */
  bitmap_bucket_number(value: Argument): Column;
  /** A bitmap of 4,096 bytes with the given positions set. */
  bitmap_construct_agg(position: Argument): Column;
  /** The number of bits that are set in a binary. */
  bitmap_count(bitmap: Argument): Column;
  /** The union of bitmaps. */
  bitmap_or_agg(bitmap: Argument): Column;
  /** Whether all the values that are not NULL are true. */
  bool_and(value: Argument): Column;
  /** Whether any value is true. */
  bool_or(value: Argument): Column;
  /** Short for `CAST(value AS BOOLEAN)`. */
  boolean(value: Argument): Column;
  /** As `round`, but a tie goes to the even neighbour. */
  bround(value: Argument, places?: ColumnOrValue): Column;
  /** As `trim`, with the text first. */
  btrim(text: Argument, characters?: ColumnOrValue): Column;
  /** The number of elements in an array, or of entries in a map. Outside ANSI mode, NULL gives -1. */
  cardinality(collection: Argument): Column;
  /** The cube root. */
  cbrt(x: Argument): Column;
  /** Rounds up to a whole number, or to `scale` digits after the point. */
  ceil(expr: Argument): Column;
  /** Rounds up to a whole number, or to `scale` digits after the point. */
  ceil(expr: Argument, scale: Argument): Column;
  /** Rounds up to a whole number, or to `scale` digits after the point. */
  ceiling(expr: Argument): Column;
  /** Rounds up to a whole number, or to `scale` digits after the point. */
  ceiling(expr: Argument, scale: Argument): Column;
  /** The character whose code is `code % 256`; empty for a negative code. */
  char(code: Argument): Column;
  /** The number of characters in a string, or of bytes in a binary. */
  char_length(text: Argument): Column;
  /** The number of characters in a string, or of bytes in a binary. */
  character_length(text: Argument): Column;
  /** The character whose code is `code % 256`; empty for a negative code. */
  chr(code: Argument): Column;
  /** The first value that is not NULL. Those after it are not evaluated. */
  coalesce(...value: Argument[]): Column;
  /** The full name of a string's collation. */
  collation(text: Argument): Column;
  /** An array of the values that are not NULL, in the order of the rows. */
  collect_list(value: Argument): Column;
  /** An array of the distinct values that are not NULL, in no promised order. */
  collect_set(value: Argument): Column;
  /** Joins strings, binaries or arrays end to end; NULL if any is NULL. Also written `a || b`. */
  concat(...part: Argument[]): Column;
  /** Joins strings, and the elements of arrays of strings, with a separator. NULLs are left out. */
  concat_ws(separator: ColumnOrValue, ...part: Argument[]): Column;
  /** Whether `part` occurs in `text`. */
  contains(text: Argument, part: Argument): Column;
  /** Rewrites a 64-bit number from one base to another, each from 2 to 36. A negative `toBase` keeps the sign. */
  conv(digits: Argument, fromBase: Argument, toBase: Argument): Column;
  /** What clocks in `target` show when those in `source`, by default the session's zone, show `time`. */
  convert_timezone(source: Argument, target: Argument, time: Argument): Column;
  /** What clocks in `target` show when those in `source`, by default the session's zone, show `time`. */
  convert_timezone(target: Argument, time: Argument): Column;
  /** Pearson's correlation of the pairs. */
  corr(y: Argument, x: Argument): Column;
  /** The cosine of an angle in radians. */
  cos(x: Argument): Column;
  /** The hyperbolic cosine. */
  cosh(x: Argument): Column;
  /** One over the tangent. */
  cot(x: Argument): Column;
  /** The number of rows in which no argument is NULL; `count(*)` counts every row. */
  count(...value: Argument[]): Column;
  /** The number of rows in which the condition is true. */
  count_if(condition: Argument): Column;
  /** A serialized sketch of how often each value occurs, off by at most `epsilon` of the rows with this `confidence`. */
  count_min_sketch(column: Argument, epsilon: ColumnOrValue, confidence: ColumnOrValue, seed: ColumnOrValue): Column;
  /** The covariance of a whole population of pairs. */
  covar_pop(y: Argument, x: Argument): Column;
  /** The covariance of a sample of pairs; NULL for a single pair. */
  covar_samp(y: Argument, x: Argument): Column;
  /** The CRC-32 checksum of the bytes. */
  crc32(bytes: Argument): Column;
  /** One over the sine. */
  csc(x: Argument): Column;
  /** The share of the partition that sorts before this row or with it. */
  cume_dist(): Column;
  /** The date in the session's zone when the statement started. */
  curdate(): Column;
  /** The name of the one catalog. */
  current_catalog(): Column;
  /** The database that USE last chose. */
  current_database(): Column;
  /** The date in the session's zone when the statement started. */
  current_date(): Column;
  /** The database that USE last chose. */
  current_schema(): Column;
  /** The TIME in the session's zone when the statement started. */
  current_time(precision?: ColumnOrValue): Column;
  /** The instant at which the statement started. */
  current_timestamp(): Column;
  /** The session's time zone. */
  current_timezone(): Column;
  /** The environment variable SPARK_USER, or else the account that runs flintql. */
  current_user(): Column;
  /** Short for `CAST(value AS DATE)`. */
  date(value: Argument): Column;
  /** The date that lies `days` days after `start`. */
  date_add(start: Argument, days: Argument): Column;
  /** The number of days from `start` to `end`; negative if `end` is the earlier. */
  date_diff(end: Argument, start: Argument): Column;
  /** Writes a timestamp by a Java pattern, in the session's time zone. */
  date_format(timestamp: Argument, pattern: ColumnOrValue): Column;
  /** The date that lies a number of days after 1970-01-01. */
  date_from_unix_date(days: Argument): Column;
  /** One field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW (Sunday is 1), DOW_ISO (Monday is 1), DOY, HOUR, MINUTE, or SECOND with its fraction. */
  date_part(field: ColumnOrValue, source: Argument): Column;
  /** The date that lies `days` days before `start`. */
  date_sub(start: Argument, days: Argument): Column;
  /** The start of the unit that holds the timestamp, from YEAR down to MICROSECOND; NULL for an unknown unit. */
  date_trunc(unit: ColumnOrValue, timestamp: Argument): Column;
  /** The date that lies `days` days after `start`. */
  dateadd(start: Argument, days: Argument): Column;
  /** The number of days from `start` to `end`; negative if `end` is the earlier. */
  datediff(end: Argument, start: Argument): Column;
  /** One field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW (Sunday is 1), DOW_ISO (Monday is 1), DOY, HOUR, MINUTE, or SECOND with its fraction. */
  datepart(field: ColumnOrValue, source: Argument): Column;
  /** The day of the month. */
  day(date: Argument): Column;
  /** The first three letters of the weekday's English name. */
  dayname(date: Argument): Column;
  /** The day of the month. */
  dayofmonth(date: Argument): Column;
  /** The day of the week, from 1 for Sunday to 7 for Saturday. */
  dayofweek(date: Argument): Column;
  /** The day of the year, from 1 to 366. */
  dayofyear(date: Argument): Column;
  /** Short for `CAST(value AS DECIMAL(10,0))`. */
  decimal(value: Argument): Column;
  /** Reads bytes in one of the character sets of `encode`. With more arguments: the result that follows the first search value equal to `value`, or else the odd last argument. */
  decode(bytes: Argument, charset: ColumnOrValue): Column;
  /** Reads bytes in one of the character sets of `encode`. With more arguments: the result that follows the first search value equal to `value`, or else the odd last argument. */
  decode(value: Argument, ...searchOrResult: ColumnOrValue[]): Column;
  /** Converts radians to degrees. */
  degrees(x: Argument): Column;
  /** Like `rank`, but with no gaps after ties. */
  dense_rank(...ignored: Argument[]): Column;
  /** Divides two integers, decimals or intervals, and drops the fraction. */
  div(left: Argument, right: Argument): Column;
  /** Short for `CAST(value AS DOUBLE)`. */
  double(value: Argument): Column;
  /** The base of natural logarithms. */
  e(): Column;
  /** An array's element, counted from 1 or, if negative, from the end; or a map's value for a key. */
  element_at(array: Argument, index: ColumnOrValue): Column;
  /** An array's element, counted from 1 or, if negative, from the end; or a map's value for a key. */
  element_at(map: Argument, key: ColumnOrValue): Column;
  /** The `index`th of the choices, counting from 1. */
  elt(index: Argument, ...choice: Argument[]): Column;
  /** The bytes of the text in UTF-8, US-ASCII, ISO-8859-1, UTF-16, UTF-16BE, UTF-16LE or UTF-32. */
  encode(text: Argument, charset: ColumnOrValue): Column;
  /** Whether `text` ends with `part`. */
  endswith(text: Argument, part: Argument): Column;
  /** The same as `<=>`. */
  equal_null(left: Argument, right: Argument): Column;
  /** Whether all the values that are not NULL are true. */
  every(value: Argument): Column;
  /** Whether the lambda is true for some element; NULL if it is true for none, but NULL for one. */
  exists(array: Argument, test: Lambda): Column;
  /** e to the power `x`. */
  exp(x: Argument): Column;
  /** A row for each element of an array, as `col`, or for each entry of a map, as `key` and `value`. */
  explode(collection: Argument): Column;
  /** As `explode`, but a NULL or empty input gives one row of NULLs. */
  explode_outer(collection: Argument): Column;
  /** `exp(x) - 1`, accurate near zero. */
  expm1(x: Argument): Column;
  /** One field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW (Sunday is 1), DOW_ISO (Monday is 1), DOY, HOUR, MINUTE, or SECOND with its fraction. */
  extract(field: ColumnOrValue, source: Argument): Column;
  /** The product of 1 to `n`; NULL unless `n` is from 0 to 20. */
  factorial(n: Argument): Column;
  /** The elements for which the lambda is true. A second parameter gets the element's index, from 0. */
  filter(array: Argument, test: Lambda): Column;
  /** The position of `item` in a comma-separated list, counting from 1; 0 if it is not there. */
  find_in_set(item: Argument, list: Argument): Column;
  /** The value of the first row; with `ignoreNulls`, the first value that is not NULL. */
  first(value: Argument, ignoreNulls?: ColumnOrValue): Column;
  /** The value of the first row; with `ignoreNulls`, the first value that is not NULL. */
  first_value(value: Argument, ignoreNulls?: ColumnOrValue): Column;
  /** Joins an array of arrays into one; NULL if any of them is NULL. */
  flatten(arrays: Argument): Column;
  /** Short for `CAST(value AS FLOAT)`. */
  float(value: Argument): Column;
  /** Rounds down to a whole number, or to `scale` digits after the point. */
  floor(expr: Argument): Column;
  /** Rounds down to a whole number, or to `scale` digits after the point. */
  floor(expr: Argument, scale: Argument): Column;
  /** Whether the lambda is true for every element; NULL if it is false for none, but NULL for one. */
  forall(array: Argument, test: Lambda): Column;
  /** Writes a number with thousands separators and this many decimal places, or by a Java pattern. */
  format_number(value: Argument, format: ColumnOrValue): Column;
  /** Fills a format as Java's `String.format` does, with `%s`, `%d`, `%x`, `%o`, `%c`, `%b`, `%e`, `%f` and `%g`. */
  format_string(format: ColumnOrValue, ...value: Argument[]): Column;
  /** Reads bytes under an Avro schema, which is JSON. The option `avroSchema` gives a newer schema to read them as. */
  from_avro(bytes: Argument, schema: ColumnOrValue, options?: Column | Options): Column;
  /** Reads a line of CSV as a struct of the schema. It takes the CSV source's options; a field that does not fit is NULL. */
  from_csv(text: Argument, schema: ColumnOrValue, options?: Column | Options): Column;
  /** Reads JSON text as a struct, array or map of the schema. It takes the JSON source's options; a field that does not fit is NULL. */
  from_json(text: Argument, schema: ColumnOrValue, options?: Column | Options): Column;
  /** Writes a number of seconds since 1970 as a date and time in the session's zone. */
  from_unixtime(seconds: Argument, pattern?: ColumnOrValue): Column;
  /** Adds the zone's offset: a time on the clock in UTC becomes the time on the clock in `zone`. */
  from_utc_timestamp(timestamp: Argument, zone: ColumnOrValue): Column;
  /** Reads an XML element as a struct. Attributes are the fields that start with `_`, and loose text is `_VALUE`. */
  from_xml(text: Argument, schema: ColumnOrValue, options?: Column | Options): Column;
  /** The element at an index that counts from 0; NULL outside the array. */
  get(array: Argument, index: Argument): Column;
  /** The part of a JSON text at a path made of `$`, `.key`, `['key']`, `[index]` and `[*]`; NULL if there is none. */
  get_json_object(json: Argument, path: ColumnOrValue): Column;
  /** One bit of an integer; position 0 is the lowest. */
  getbit(value: Argument, position: Argument): Column;
  /** The largest of the values, leaving out NULLs. */
  greatest(...value: Argument[]): Column;
  /** A 32-bit MurmurHash3 of the values, equal to Spark's. */
  hash(...value: Argument[]): Column;
  /** A BIGINT, or the bytes of a string or binary, in hexadecimal digits. */
  hex(value: Argument): Column;
  /** Up to `bins` clusters of the values, each as its centre `x` and its number of rows `y`. */
  histogram_numeric(value: Argument, bins: ColumnOrValue): Column;
  /** A HyperLogLog sketch of the values, with 2^`size` registers. */
  hll_sketch_agg(value: Argument, size?: Argument): Column;
  /** About how many distinct values a HyperLogLog sketch has seen. */
  hll_sketch_estimate(sketch: Argument): Column;
  /** The union of two HyperLogLog sketches. */
  hll_union(left: Argument, right: Argument, allowDifferentSizes?: Argument): Column;
  /** The union of HyperLogLog sketches. */
  hll_union_agg(sketch: Argument, allowDifferentSizes?: ColumnOrValue): Column;
  /** The hour of a timestamp, from 0 to 23. */
  hour(timestamp: Argument): Column;
  /** The distance from the origin to the point (`x`, `y`). */
  hypot(x: Argument, y: Argument): Column;
  /** `then` if the condition is true; `otherwise` if it is false or NULL. */
  if(condition: Argument, then: Argument, otherwise: Argument): Column;
  /** `value`, or `fallback` if that is NULL. */
  ifnull(value: Argument, fallback: Argument): Column;
  /** As `like`, ignoring case. */
  ilike(text: Argument, pattern: ColumnOrValue, escape?: ColumnOrValue): Column;
  /** Whether the value equals one of the candidates; NULL if it does not and one of them is NULL. */
  in(value: Argument, ...candidate: Argument[]): Column;
  /** Starts each word with a capital and makes its other letters small. Only spaces separate words. */
  initcap(text: Argument): Column;
  /** A row for each struct in an array, with a column for each field. */
  inline(input: Argument): Column;
  /** As `inline`, but a NULL or empty input gives one row of NULLs. */
  inline_outer(input: Argument): Column;
  /** The size of the part of a file that the row comes from; -1 if there is none. */
  input_file_block_length(): Column;
  /** The offset of the part of a file that the row comes from; -1 if there is none. */
  input_file_block_start(): Column;
  /** The URL of the file that the row comes from; empty if there is none. */
  input_file_name(): Column;
  /** The position of the first `part` in `text`, counting from 1; 0 if there is none. */
  instr(text: Argument, part: ColumnOrValue): Column;
  /** Short for `CAST(value AS INT)`. */
  int(value: Argument): Column;
  /** Whether the string's bytes are well-formed UTF-8. */
  is_valid_utf8(text: Argument): Column;
  /** Whether a VARIANT holds JSON's null. False for SQL's NULL. */
  is_variant_null(variant: Argument): Column;
  /** Whether the value is NaN; false for NULL. */
  isnan(value: Argument): Column;
  /** The same as `value IS NOT NULL`. */
  isnotnull(value: Argument): Column;
  /** The same as `value IS NULL`. */
  isnull(value: Argument): Column;
  /** The number of elements in a JSON array; NULL for any other text. */
  json_array_length(json: Argument): Column;
  /** The keys of a JSON object, in their order; NULL for any other text. */
  json_object_keys(json: Argument): Column;
  /** One row with the text of each named member of a JSON object, in the columns `c0`, `c1` and so on. */
  json_tuple(json: Argument, ...key: ColumnOrValue[]): Column;
  /** Merges KLL sketches. */
  kll_merge_agg_bigint(sketch: Argument, size?: ColumnOrValue): Column;
  /** Merges KLL sketches. */
  kll_merge_agg_double(sketch: Argument, size?: ColumnOrValue): Column;
  /** Merges KLL sketches. */
  kll_merge_agg_float(sketch: Argument, size?: ColumnOrValue): Column;
  /** A KLL sketch of how BIGINT values are spread. A larger `size` than 200 is more exact. */
  kll_sketch_agg_bigint(value: Argument, size?: ColumnOrValue): Column;
  /** A KLL sketch of how DOUBLE values are spread. A larger `size` than 200 is more exact. */
  kll_sketch_agg_double(value: Argument, size?: ColumnOrValue): Column;
  /** A KLL sketch of how FLOAT values are spread. A larger `size` than 200 is more exact. */
  kll_sketch_agg_float(value: Argument, size?: ColumnOrValue): Column;
  /** How many values a KLL sketch has seen. */
  kll_sketch_get_n_bigint(sketch: Argument): Column;
  /** How many values a KLL sketch has seen. */
  kll_sketch_get_n_double(sketch: Argument): Column;
  /** How many values a KLL sketch has seen. */
  kll_sketch_get_n_float(sketch: Argument): Column;
  /** About the value that this share of the values do not exceed. */
  kll_sketch_get_quantile_bigint(sketch: Argument, value: ColumnOrValue): Column;
  /** About the value that this share of the values do not exceed. */
  kll_sketch_get_quantile_double(sketch: Argument, value: ColumnOrValue): Column;
  /** About the value that this share of the values do not exceed. */
  kll_sketch_get_quantile_float(sketch: Argument, value: ColumnOrValue): Column;
  /** About the share of the values that do not exceed this one. */
  kll_sketch_get_rank_bigint(sketch: Argument, value: ColumnOrValue): Column;
  /** About the share of the values that do not exceed this one. */
  kll_sketch_get_rank_double(sketch: Argument, value: ColumnOrValue): Column;
  /** About the share of the values that do not exceed this one. */
  kll_sketch_get_rank_float(sketch: Argument, value: ColumnOrValue): Column;
  /** Merges two KLL sketches. */
  kll_sketch_merge_bigint(left: Argument, right: Argument): Column;
  /** Merges two KLL sketches. */
  kll_sketch_merge_double(left: Argument, right: Argument): Column;
  /** Merges two KLL sketches. */
  kll_sketch_merge_float(left: Argument, right: Argument): Column;
  /** A summary of a KLL sketch, for people. */
  kll_sketch_to_string_bigint(sketch: Argument): Column;
  /** A summary of a KLL sketch, for people. */
  kll_sketch_to_string_double(sketch: Argument): Column;
  /** A summary of a KLL sketch, for people. */
  kll_sketch_to_string_float(sketch: Argument): Column;
  /** How heavy the tails are, counted so that a normal distribution has 0. */
  kurtosis(value: Argument): Column;
  /** The value `offset` rows before this one, or `default` where there is no such row. */
  lag(value: Argument, offset?: ColumnOrValue, defaultValue?: ColumnOrValue): Column;
  /** The value of the last row; with `ignoreNulls`, the last value that is not NULL. */
  last(value: Argument, ignoreNulls?: ColumnOrValue): Column;
  /** The last day of the month that holds the date. */
  last_day(date: Argument): Column;
  /** The value of the last row; with `ignoreNulls`, the last value that is not NULL. */
  last_value(value: Argument, ignoreNulls?: ColumnOrValue): Column;
  /** The text in small letters. */
  lcase(text: Argument): Column;
  /** The value `offset` rows after this one, or `default` where there is no such row. */
  lead(value: Argument, offset?: ColumnOrValue, defaultValue?: ColumnOrValue): Column;
  /** The smallest of the values, leaving out NULLs. */
  least(...value: Argument[]): Column;
  /** The first `length` characters, or bytes of a binary. */
  left(text: Argument, length: Argument): Column;
  /** The number of characters in a string, or of bytes in a binary. */
  len(text: Argument): Column;
  /** The number of characters in a string, or of bytes in a binary. */
  length(text: Argument): Column;
  /** The fewest insertions, deletions and replacements that turn one string into the other; -1 if over `limit`. */
  levenshtein(left: Argument, right: Argument, limit?: Argument): Column;
  /** Whether the whole text fits a pattern in which `_` is any character and `%` any run. `\` escapes them. */
  like(text: Argument, pattern: ColumnOrValue, escape?: ColumnOrValue): Column;
  /** Joins the strings or binaries that are not NULL, with `delimiter` between them, in the WITHIN GROUP order. */
  listagg(value: Argument, delimiter?: ColumnOrValue): Column;
  /** The natural logarithm; NULL unless `x` is positive. */
  ln(x: Argument): Column;
  /** The date and time in the session's zone when the statement started, as a TIMESTAMP_NTZ. */
  localtimestamp(): Column;
  /** The position of the first `part` in `text` at or after `start`, counting from 1; 0 if there is none. */
  locate(part: ColumnOrValue, text: Argument, start?: Argument): Column;
  /** The logarithm to a base, by default e; NULL unless both are positive. */
  log(base: Argument, x: Argument): Column;
  /** The logarithm to a base, by default e; NULL unless both are positive. */
  log(x: Argument): Column;
  /** The logarithm to base 10. */
  log10(x: Argument): Column;
  /** `ln(1 + x)`, accurate near zero. */
  log1p(x: Argument): Column;
  /** The logarithm to base 2. */
  log2(x: Argument): Column;
  /** The text in small letters. */
  lower(text: Argument): Column;
  /** Fills a string or binary at its start up to `length`, or cuts it down to that. */
  lpad(bytes: Argument, length: Argument, pad?: ColumnOrValue): Column;
  /** Fills a string or binary at its start up to `length`, or cuts it down to that. */
  lpad(text: Argument, length: Argument, pad?: ColumnOrValue): Column;
  /** Removes spaces, or any of the given characters, from the start. */
  ltrim(text: Argument): Column;
  /** Removes spaces, or any of the given characters, from the start. */
  ltrim(text: Argument, characters: ColumnOrValue): Column;
  /** Whether a string of digits ends in the right Luhn check digit, as card numbers do. */
  luhn_check(digits: Argument): Column;
  /** Builds a date from its year, month and day. */
  make_date(year: Argument, month: Argument, day: Argument): Column;
  /** Builds an INTERVAL DAY TO SECOND. */
  make_dt_interval(days?: Argument, hours?: Argument, minutes?: Argument, seconds?: Argument): Column;
  /** Builds a calendar interval, which keeps months, days and time apart. */
  make_interval(years?: Argument, months?: Argument, weeks?: Argument, days?: Argument, hours?: Argument, minutes?: Argument, seconds?: Argument): Column;
  /** Builds a TIME from its fields. */
  make_time(hour: Argument, minute: Argument, second: Argument): Column;
  /** Builds a timestamp of the kind that `spark.sql.timestampType` names from its fields. */
  make_timestamp(year: Argument, month: Argument, day: Argument, hour: Argument, minute: Argument, second: Argument, zone?: ColumnOrValue): Column;
  /** Builds a timestamp of the kind that `spark.sql.timestampType` names from its fields. */
  make_timestamp(date: Argument): Column;
  /** Builds a timestamp of the kind that `spark.sql.timestampType` names from its fields. */
  make_timestamp(date: Argument, time: Argument, zone?: ColumnOrValue): Column;
  /** Builds an instant, in `zone` or else the session's zone, from its fields. */
  make_timestamp_ltz(year: Argument, month: Argument, day: Argument, hour: Argument, minute: Argument, second: Argument, zone?: ColumnOrValue): Column;
  /** Builds an instant, in `zone` or else the session's zone, from its fields. */
  make_timestamp_ltz(date: Argument, time: Argument, zone?: ColumnOrValue): Column;
  /** Builds a TIMESTAMP_NTZ from its fields. */
  make_timestamp_ntz(year: Argument, month: Argument, day: Argument, hour: Argument, minute: Argument, second: Argument): Column;
  /** Builds a TIMESTAMP_NTZ from its fields. */
  make_timestamp_ntz(date: Argument, time: Argument): Column;
  /** Puts U+FFFD in place of bytes that are not UTF-8. */
  make_valid_utf8(text: Argument): Column;
  /** Builds an INTERVAL YEAR TO MONTH. */
  make_ym_interval(years?: Argument, months?: Argument): Column;
  /** A map from alternating keys and values. */
  map(...keyOrValue: Argument[]): Column;
  /** One map with the entries of all the maps. */
  map_concat(...map: Argument[]): Column;
  /** Whether the map has the key. */
  map_contains_key(map: Argument, key: ColumnOrValue): Column;
  /** The entries of a map, as an array of structs with the fields `key` and `value`. */
  map_entries(map: Argument): Column;
  /** The entries for whose key and value the lambda is true. */
  map_filter(map: Argument, test: Lambda): Column;
  /** A map from an array of keys and an array of values of the same length. */
  map_from_arrays(keys: Argument, values: Argument): Column;
  /** A map from an array of structs, each a key and a value; NULL if any struct is NULL. */
  map_from_entries(entries: Argument): Column;
  /** The keys of a map, as an array. */
  map_keys(map: Argument): Column;
  /** The values of a map, as an array. */
  map_values(map: Argument): Column;
  /** Merges two maps. The lambda gets each key of either, and its value in each, or NULL where it is missing. */
  map_zip_with(left: Argument, right: Argument, combine: Lambda): Column;
  /** Hides capitals, small letters, digits and other characters behind one character each. NULL keeps a kind. */
  mask(str: Argument, upperChar?: ColumnOrValue, lowerChar?: ColumnOrValue, digitChar?: ColumnOrValue, otherChar?: ColumnOrValue): Column;
  /** The greatest value that is not NULL. NaN is greater than every number. */
  max(value: Argument): Column;
  /** The `value` of the row with the greatest `key`. */
  max_by(value: Argument, key: Argument): Column;
  /** The MD5 digest of the bytes, in hexadecimal. */
  md5(bytes: Argument): Column;
  /** The mean of the values, or NULL if there are none. */
  mean(value: Argument): Column;
  /** The middle value, or the mean of the two middle ones. */
  median(value: Argument): Column;
  /** The least value that is not NULL. */
  min(value: Argument): Column;
  /** The `value` of the row with the least `key`. */
  min_by(value: Argument, key: Argument): Column;
  /** The minute of a timestamp. */
  minute(timestamp: Argument): Column;
  /** The remainder of a division, with the sign of the dividend. */
  mod(left: Argument, right: Argument): Column;
  /** The most frequent value. Of several, `deterministic` picks the least, and `mode() WITHIN GROUP` the first in its order. */
  mode(value?: Argument, deterministic?: ColumnOrValue): Column;
  /** A unique, rising number with gaps: the partition's number times 2^33, plus the row's place in it. */
  monotonically_increasing_id(): Column;
  /** The month, from 1 to 12. */
  month(date: Argument): Column;
  /** The first three letters of the month's English name. */
  monthname(date: Argument): Column;
  /** The months from `start` to `end`: whole if both are on the same day of the month or on its last, and otherwise with a fraction of 31 days, to 8 places unless `round` is false. */
  months_between(end: Argument, start: Argument, round?: Argument): Column;
  /** A struct from alternating names and values. The names have to be constants. */
  named_struct(...nameOrValue: Argument[]): Column;
  /** `value`, or `fallback` if that is NaN. */
  nanvl(value: Argument, fallback: Argument): Column;
  /** The number or interval with the opposite sign. Also written `-value`. */
  negative(value: Argument): Column;
  /** The first date after `start` that falls on the weekday, given by its name or its first two or three letters. */
  next_day(start: Argument, weekday: ColumnOrValue): Column;
  /** The opposite of a condition; NULL stays NULL. */
  not(condition: Argument): Column;
  /** The instant at which the statement started. */
  now(): Column;
  /** The value in row `position` of the frame, counted from 1. */
  nth_value(value: Argument, position: ColumnOrValue): Column;
  /** Cuts the partition into `buckets` runs of nearly equal size, and gives the number of the run, from 1. */
  ntile(buckets?: ColumnOrValue): Column;
  /** NULL if the two are equal, and otherwise `value`. */
  nullif(value: Argument, other: Argument): Column;
  /** NULL if the value is zero, and otherwise the value. */
  nullifzero(value: Argument): Column;
  /** `value`, or `fallback` if that is NULL. */
  nvl(value: Argument, fallback: Argument): Column;
  /** `then` if the value is not NULL, and `otherwise` if it is. */
  nvl2(value: Argument, then: Argument, otherwise: Argument): Column;
  /** The number of bytes in a string or binary. */
  octet_length(text: Argument): Column;
  /** True if either side is true; otherwise NULL if either is NULL. */
  or(left: Argument, right: Argument): Column;
  /** Puts `replacement` in place of `length` characters from `position`; by default, of as many as it has. */
  overlay(text: Argument, replacement: Argument, position: Argument, length?: Argument): Column;
  /** Reads JSON text as a VARIANT. `v:a.b[0]` then takes a part of it, and `::int` gives that a type. */
  parse_json(text: Argument): Column;
  /** The PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF of a URL, or one `key` of its QUERY. */
  parse_url(url: Argument, part: ColumnOrValue, key?: ColumnOrValue): Column;
  /** The rank on a scale from 0 to 1. */
  percent_rank(...ignored: Argument[]): Column;
  /** The value below which `fraction` of the values lie, interpolated between neighbours. An array of fractions gives an array. Each row counts `frequency` times. */
  percentile(value: Argument, fraction: ColumnOrValue, frequency?: Argument): Column;
  /** A value whose rank is within 1/`accuracy` of `fraction` of the rows. An array of fractions gives an array. */
  percentile_approx(value: Argument, fraction: ColumnOrValue, accuracy?: ColumnOrValue): Column;
  /** A circle's circumference over its diameter. */
  pi(): Column;
  /** The remainder of a division, never negative when the divisor is positive. */
  pmod(left: Argument, right: Argument): Column;
  /** As `explode`, with the position, from 0, in a first column `pos`. */
  posexplode(collection: Argument): Column;
  /** As `posexplode`, but a NULL or empty input gives one row of NULLs. */
  posexplode_outer(collection: Argument): Column;
  /** The position of the first `part` in `text` at or after `start`, counting from 1; 0 if there is none. */
  position(part: ColumnOrValue, text: Argument, start?: Argument): Column;
  /** The number or interval unchanged. Also written `+value`. */
  positive(value: Argument): Column;
  /** `base` to the power `exponent`. */
  pow(base: Argument, exponent: Argument): Column;
  /** `base` to the power `exponent`. */
  power(base: Argument, exponent: Argument): Column;
  /** Fills a format as Java's `String.format` does, with `%s`, `%d`, `%x`, `%o`, `%c`, `%b`, `%e`, `%f` and `%g`. */
  printf(format: ColumnOrValue, ...value: Argument[]): Column;
  /** The quarter of the year, from 1 to 4. */
  quarter(date: Argument): Column;
  /** The text in single quotes, with a backslash before each one inside it. */
  quote(text: Argument): Column;
  /** Converts degrees to radians. */
  radians(x: Argument): Column;
  /** Fails the query with a message. */
  raise_error(message: ColumnOrValue): Column;
  /** A random number from 0 up to 1. With a seed, each partition gets Spark's sequence. */
  rand(seed?: Argument): Column;
  /** A random number from the normal distribution with mean 0 and deviation 1. */
  randn(seed?: Argument): Column;
  /** A random number from 0 up to 1. With a seed, each partition gets Spark's sequence. */
  random(seed?: Argument): Column;
  /** A string of `length` random letters and digits. */
  randstr(length: ColumnOrValue, seed?: ColumnOrValue): Column;
  /** One more than the number of rows that sort before this one, so ties leave gaps. */
  rank(...ignored: Argument[]): Column;
  /** Folds an array: `merge` takes the state and an element to the next state, and `finish` converts the last. */
  reduce(array: Argument, start: Argument, merge: Lambda, finish?: Lambda): Column;
  /** Whether a regular expression, in Java's syntax, matches anywhere in the text. */
  regexp(text: Argument, pattern: ColumnOrValue): Column;
  /** The number of matches. */
  regexp_count(text: Argument, pattern: ColumnOrValue): Column;
  /** A group of the first match, where 0 is the whole; empty if nothing matches. */
  regexp_extract(text: Argument, pattern: ColumnOrValue, group?: Argument): Column;
  /** A group of every match, where 0 is the whole. */
  regexp_extract_all(text: Argument, pattern: ColumnOrValue, group?: Argument): Column;
  /** The position of the first match, counting from 1; 0 if there is none. As in Spark, `group` has no effect. */
  regexp_instr(text: Argument, pattern: ColumnOrValue, group?: Argument): Column;
  /** Whether a regular expression, in Java's syntax, matches anywhere in the text. */
  regexp_like(text: Argument, pattern: ColumnOrValue): Column;
  /** Replaces every match from `position` on. In the replacement, `$1` and `${name}` stand for groups. */
  regexp_replace(text: Argument, pattern: ColumnOrValue, replacement: ColumnOrValue, position?: ColumnOrValue): Column;
  /** The first match; NULL if there is none, or if it is empty. */
  regexp_substr(text: Argument, pattern: ColumnOrValue): Column;
  /** The mean of `x` over the rows in which neither `y` nor `x` is NULL. */
  regr_avgx(y: Argument, x: Argument): Column;
  /** The mean of `y` over the rows in which neither `y` nor `x` is NULL. */
  regr_avgy(y: Argument, x: Argument): Column;
  /** The number of rows in which neither `y` nor `x` is NULL. */
  regr_count(y: Argument, x: Argument): Column;
  /** The value at `x` = 0 of the least-squares line that predicts `y` from `x`. */
  regr_intercept(y: Argument, x: Argument): Column;
  /** The share of the variance of `y` that the least-squares line explains. */
  regr_r2(y: Argument, x: Argument): Column;
  /** The slope of the least-squares line that predicts `y` from `x`. */
  regr_slope(y: Argument, x: Argument): Column;
  /** The sum of the squared deviations of `x`, over whole pairs. */
  regr_sxx(y: Argument, x: Argument): Column;
  /** The sum of the products of the pairs' deviations. */
  regr_sxy(y: Argument, x: Argument): Column;
  /** The sum of the squared deviations of `y`, over whole pairs. */
  regr_syy(y: Argument, x: Argument): Column;
  /** Joins `times` copies of `text`; a count below one gives the empty string. */
  repeat(text: Argument, times: Argument): Column;
  /** Replaces every occurrence of `search`, by default with nothing. */
  replace(text: Argument, search: Argument, replacement?: Argument): Column;
  /** The characters of a string, or the elements of an array, in the opposite order. */
  reverse(text: Argument): Column;
  /** The characters of a string, or the elements of an array, in the opposite order. */
  reverse(array: Argument): Column;
  /** The last `length` characters. */
  right(text: Argument, length: Argument): Column;
  /** The nearest whole number, with a tie going to the even one. */
  rint(x: Argument): Column;
  /** Whether a regular expression, in Java's syntax, matches anywhere in the text. */
  rlike(text: Argument, pattern: ColumnOrValue): Column;
  /** Rounds to `places` digits after the point, or before it if negative. A tie goes away from zero. */
  round(value: Argument, places?: ColumnOrValue): Column;
  /** The row's position in its partition, from 1. */
  row_number(): Column;
  /** Fills a string or binary at its end up to `length`, or cuts it down to that. */
  rpad(bytes: Argument, length: Argument, pad?: ColumnOrValue): Column;
  /** Fills a string or binary at its end up to `length`, or cuts it down to that. */
  rpad(text: Argument, length: Argument, pad?: ColumnOrValue): Column;
  /** Removes spaces, or any of the given characters, from the end. */
  rtrim(text: Argument): Column;
  /** Removes spaces, or any of the given characters, from the end. */
  rtrim(text: Argument, characters: ColumnOrValue): Column;
  /** The SQL type that an Avro schema is read as. */
  schema_of_avro(schema: ColumnOrValue, options?: Column | Options): Column;
  /** The type of a constant line of CSV, in the form that `from_csv` takes. */
  schema_of_csv(text: ColumnOrValue, options?: Column | Options): Column;
  /** The type of a constant JSON text, in the form that `from_json` takes. */
  schema_of_json(text: ColumnOrValue, options?: Column | Options): Column;
  /** The type of what a VARIANT holds. */
  schema_of_variant(variant: Argument): Column;
  /** The type that holds what all the VARIANT values hold. */
  schema_of_variant_agg(variant: Argument): Column;
  /** The type of a constant XML element, in the form that `from_xml` takes. */
  schema_of_xml(text: ColumnOrValue, options?: Column | Options): Column;
  /** One over the cosine. */
  sec(x: Argument): Column;
  /** The second of a timestamp, without its fraction. */
  second(timestamp: Argument): Column;
  /** Splits text into sentences, and those into words, by rules for English whatever the `language`. */
  sentences(text: Argument, language?: Argument, country?: Argument): Column;
  /** The whole numbers, dates or timestamps from `start` to `stop`, both included. The step is by default 1 or a day, up or down. */
  sequence(start: Argument, stop: Argument, step?: Argument): Column;
  /** The environment variable SPARK_USER, or else the account that runs flintql. */
  session_user(): Column;
  /** In GROUP BY, gathers the rows that follow each other by no more than `gap`, as a struct of `start` and `end`. */
  session_window(time: Argument, gap: ColumnOrValue): Column;
  /** The SHA-1 digest of the bytes, in hexadecimal. */
  sha(bytes: Argument): Column;
  /** The SHA-1 digest of the bytes, in hexadecimal. */
  sha1(bytes: Argument): Column;
  /** The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. 0 means 256, and any other size gives NULL. */
  sha2(bytes: Argument, bits: Argument): Column;
  /** Moves the bits of an INT or BIGINT up, dropping those that leave the type. */
  shiftleft(value: Argument, bits: Argument): Column;
  /** Moves the bits of an INT or BIGINT down, keeping the sign. */
  shiftright(value: Argument, bits: Argument): Column;
  /** Moves the bits of an INT or BIGINT down, filling with zeros. */
  shiftrightunsigned(value: Argument, bits: Argument): Column;
  /** The elements in a random order. A seed makes the order repeatable. */
  shuffle(array: Argument, seed?: ColumnOrValue): Column;
  /** -1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive. */
  sign(x: Argument): Column;
  /** -1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive. */
  signum(x: Argument): Column;
  /** The sine of an angle in radians. */
  sin(x: Argument): Column;
  /** The hyperbolic sine. */
  sinh(x: Argument): Column;
  /** The number of elements in an array, or of entries in a map. Outside ANSI mode, NULL gives -1. */
  size(collection: Argument): Column;
  /** How lopsided the values are; positive when the long tail is on the high side. */
  skewness(value: Argument): Column;
  /** Up to `length` elements from `start`, which counts from 1 or, if negative, from the end. */
  slice(array: Argument, start: Argument, length: Argument): Column;
  /** Short for `CAST(value AS SMALLINT)`. */
  smallint(value: Argument): Column;
  /** Whether any value is true. */
  some(value: Argument): Column;
  /** Sorts an array. NULLs come first in ascending order, and last in descending order. */
  sort_array(array: Argument, ascending?: ColumnOrValue): Column;
  /** A letter and three digits that are the same for English names that sound alike. */
  soundex(text: Argument): Column;
  /** A string of `count` spaces. */
  space(count: Argument): Column;
  /** The number of the part of the input that the row belongs to. */
  spark_partition_id(): Column;
  /** The parts between the matches of a regular expression; at most `limit` if that is positive. */
  split(text: Argument, pattern: ColumnOrValue, limit?: Argument): Column;
  /** One of the parts between separators: 1 is the first and -1 the last. Empty if there are too few. */
  split_part(text: Argument, separator: ColumnOrValue, part: Argument): Column;
  /** The square root; NaN below zero. */
  sqrt(x: Argument): Column;
  /** Deals the values into `rows` rows, with the columns `col0`, `col1` and so on. NULLs fill the rest. */
  stack(rows: ColumnOrValue, ...value: Argument[]): Column;
  /** Whether `text` begins with `part`. */
  startswith(text: Argument, part: Argument): Column;
  /** The standard deviation of a sample; NULL for a single value. */
  std(value: Argument): Column;
  /** The standard deviation of a sample; NULL for a single value. */
  stddev(value: Argument): Column;
  /** The standard deviation of a whole population. */
  stddev_pop(value: Argument): Column;
  /** The standard deviation of a sample; NULL for a single value. */
  stddev_samp(value: Argument): Column;
  /** Splits text into entries, and each entry into a key and a value. Both separators are regular expressions. */
  str_to_map(text: Argument, entrySeparator?: ColumnOrValue, keySeparator?: ColumnOrValue): Column;
  /** Short for `CAST(value AS STRING)`. */
  string(value: Argument): Column;
  /** Joins the strings or binaries that are not NULL, with `delimiter` between them, in the WITHIN GROUP order. */
  string_agg(value: Argument, delimiter?: ColumnOrValue): Column;
  /** A struct of the arguments. A field takes the name of its column or alias, or else `col` and its position. */
  struct(...field: Argument[]): Column;
  /** Up to `length` characters, or bytes of a binary, from `position`: 1 is the first and -1 the last. */
  substr(text: Argument, position: Argument, length?: Argument): Column;
  /** Up to `length` characters, or bytes of a binary, from `position`: 1 is the first and -1 the last. */
  substring(text: Argument, position: Argument, length?: Argument): Column;
  /** What comes before the `count`th separator; if `count` is negative, what follows that one from the end. */
  substring_index(text: Argument, separator: ColumnOrValue, count: Argument): Column;
  /** The total of the values, or NULL if there are none. Whole numbers and decimals are added exactly. */
  sum(value: Argument): Column;
  /** The tangent of an angle in radians. */
  tan(x: Argument): Column;
  /** The hyperbolic tangent. */
  tanh(x: Argument): Column;
  /** What the first theta sketch has, and the second lacks. */
  theta_difference(left: Argument, right: Argument): Column;
  /** What two theta sketches have in common. */
  theta_intersection(left: Argument, right: Argument): Column;
  /** What all the theta sketches have in common. */
  theta_intersection_agg(sketch: Argument): Column;
  /** A theta sketch of the values, which keeps up to 2^`size` hashes. */
  theta_sketch_agg(value: Argument, size?: Argument): Column;
  /** About how many distinct values a theta sketch has seen. */
  theta_sketch_estimate(sketch: Argument): Column;
  /** The union of two theta sketches. */
  theta_union(left: Argument, right: Argument, size?: Argument): Column;
  /** The union of theta sketches. */
  theta_union_agg(sketch: Argument, size?: Argument): Column;
  /** Short for `CAST(value AS TIME)`. */
  time(value: Argument): Column;
  /** The number of whole units from `start` to `end`, which are of the type TIME. */
  time_diff(unit: ColumnOrValue, start: Argument, end: Argument): Column;
  /** A TIME cut to a whole HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND. */
  time_trunc(unit: ColumnOrValue, time: Argument): Column;
  /** Short for `CAST(value AS TIMESTAMP)`. */
  timestamp(value: Argument): Column;
  /** The timestamp that lies a number of microseconds after 1970. */
  timestamp_micros(count: Argument): Column;
  /** The timestamp that lies a number of milliseconds after 1970. */
  timestamp_millis(count: Argument): Column;
  /** The timestamp that lies a number of seconds after 1970. The number may have a fraction. */
  timestamp_seconds(seconds: Argument): Column;
  /** Adds a number of units, from YEAR down to MICROSECOND. The unit is a bare word. */
  timestampadd(unit: ColumnOrValue, count: Argument, timestamp: Argument): Column;
  /** The completed units from `start` to `end`, from YEAR down to MICROSECOND. The unit is a bare word. */
  timestampdiff(unit: ColumnOrValue, start: Argument, end: Argument): Column;
  /** Short for `CAST(value AS TINYINT)`. */
  tinyint(value: Argument): Column;
  /** A value in Avro's binary encoding, under the given schema or one made from its type. */
  to_avro(value: Argument, schema?: ColumnOrValue): Column;
  /** Reads text as bytes. The format is `hex`, which is the default, `base64` or `utf-8`. */
  to_binary(text: Argument, format?: ColumnOrValue): Column;
  /** Writes a number by a format of `to_number`, a date or timestamp by a pattern, or a binary as `hex`, `base64` or `utf-8`. */
  to_char(value: Argument, format: ColumnOrValue): Column;
  /** Writes a struct as a line of CSV. */
  to_csv(value: Argument, options?: Column | Options): Column;
  /** Reads a date by a Java pattern, or without one as CAST does. */
  to_date(value: Argument): Column;
  /** Reads a date by a Java pattern, or without one as CAST does. */
  to_date(value: Argument, pattern: ColumnOrValue): Column;
  /** Writes a struct, array or map as JSON. NULL fields are left out, unless the option `ignoreNullFields` is false. */
  to_json(value: Argument, options?: Column | Options): Column;
  /** Reads a decimal by a format: `9` is an optional digit and `0` a required one, `.` or `D` the point, `,` or `G` a separator, `$` itself, `S` a sign, `MI` a minus sign, and `PR` angle brackets around a negative number. */
  to_number(text: Argument, format: ColumnOrValue): Column;
  /** Reads a TIME, by the pattern if there is one. */
  to_time(text: Argument, pattern?: ColumnOrValue): Column;
  /** Reads a timestamp by a Java pattern, or without one as CAST does. A number counts seconds since 1970. */
  to_timestamp(value: Argument): Column;
  /** Reads a timestamp by a Java pattern, or without one as CAST does. A number counts seconds since 1970. */
  to_timestamp(value: Argument, pattern: ColumnOrValue): Column;
  /** As `to_timestamp`, and always gives an instant, whatever `spark.sql.timestampType` says. */
  to_timestamp_ltz(value: Argument): Column;
  /** As `to_timestamp`, and always gives an instant, whatever `spark.sql.timestampType` says. */
  to_timestamp_ltz(value: Argument, pattern: ColumnOrValue): Column;
  /** As `to_timestamp`, but gives a TIMESTAMP_NTZ. */
  to_timestamp_ntz(value: Argument): Column;
  /** As `to_timestamp`, but gives a TIMESTAMP_NTZ. */
  to_timestamp_ntz(value: Argument, pattern: ColumnOrValue): Column;
  /** The seconds from 1970 to a date, a timestamp or text of the pattern. */
  to_unix_timestamp(value: Argument, pattern?: ColumnOrValue): Column;
  /** Takes away the zone's offset: a time on the clock in `zone` becomes the time on the clock in UTC. */
  to_utc_timestamp(timestamp: Argument, zone: ColumnOrValue): Column;
  /** Writes a number by a format of `to_number`, a date or timestamp by a pattern, or a binary as `hex`, `base64` or `utf-8`. */
  to_varchar(value: Argument, format: ColumnOrValue): Column;
  /** A struct, an array or a map with string keys as a VARIANT. CAST does the same for other values. */
  to_variant_object(value: Argument): Column;
  /** Writes a struct as an XML element, named by the option `rowTag`. */
  to_xml(value: Argument, options?: Column | Options): Column;
  /** Applies the lambda to each element. A second parameter gets the element's index, from 0. */
  transform(array: Argument, convert: Lambda): Column;
  /** Replaces each key with what the lambda gives for the key and its value. */
  transform_keys(map: Argument, convert: Lambda): Column;
  /** Replaces each value with what the lambda gives for the key and that value. */
  transform_values(map: Argument, convert: Lambda): Column;
  /** Replaces each character of `from` with the one at its place in `to`, or removes it if `to` is shorter. */
  translate(text: Argument, from: ColumnOrValue, to: ColumnOrValue): Column;
  /** Removes spaces, or any of the given characters, from both ends. */
  trim(text: Argument): Column;
  /** Removes spaces, or any of the given characters, from both ends. */
  trim(text: Argument, characters: ColumnOrValue): Column;
  /** The first day of the YEAR, QUARTER, MONTH or WEEK that holds the date; NULL for any other unit. */
  trunc(date: Argument, unit: ColumnOrValue): Column;
  /** As `+`, but NULL on overflow. */
  try_add(left: Argument, right: Argument): Column;
  /** As `aes_decrypt`, but NULL where that fails. */
  try_aes_decrypt(input: Argument, key: Argument, mode?: Argument, padding?: Argument, aad?: Argument): Column;
  /** Like `avg`, but NULL when the total or the mean does not fit its type. */
  try_avg(value: Argument): Column;
  /** As `/`, but NULL on overflow or when the divisor is zero. */
  try_divide(left: Argument, right: Argument): Column;
  /** As `element_at`, but gives NULL outside the array. */
  try_element_at(array: Argument, index: Argument): Column;
  /** As `element_at`, but gives NULL outside the array. */
  try_element_at(map: Argument, key: Argument): Column;
  /** As `make_interval`, but gives NULL where the interval would be too long. */
  try_make_interval(years?: Argument, months?: Argument, weeks?: Argument, days?: Argument, hours?: Argument, minutes?: Argument, seconds?: Argument): Column;
  /** As `make_timestamp`, but gives NULL for fields that make no time. */
  try_make_timestamp(year: Argument, month: Argument, day: Argument, hour: Argument, minute: Argument, second: Argument, zone?: ColumnOrValue): Column;
  /** As `make_timestamp`, but gives NULL for fields that make no time. */
  try_make_timestamp(date: Argument): Column;
  /** As `make_timestamp`, but gives NULL for fields that make no time. */
  try_make_timestamp(date: Argument, time: Argument, zone?: ColumnOrValue): Column;
  /** As `make_timestamp_ltz`, but gives NULL for fields that make no time. */
  try_make_timestamp_ltz(year: Argument, month: Argument, day: Argument, hour: Argument, minute: Argument, second: Argument, zone?: ColumnOrValue): Column;
  /** As `make_timestamp_ltz`, but gives NULL for fields that make no time. */
  try_make_timestamp_ltz(date: Argument, time: Argument, zone?: ColumnOrValue): Column;
  /** As `make_timestamp_ntz`, but gives NULL for fields that make no time. */
  try_make_timestamp_ntz(year: Argument, month: Argument, day: Argument, hour: Argument, minute: Argument, second: Argument): Column;
  /** As `make_timestamp_ntz`, but gives NULL for fields that make no time. */
  try_make_timestamp_ntz(date: Argument, time: Argument): Column;
  /** As `%`, but NULL when the divisor is zero. */
  try_mod(left: Argument, right: Argument): Column;
  /** As `*`, but NULL on overflow. */
  try_multiply(left: Argument, right: Argument): Column;
  /** As `parse_json`, but gives NULL for text that is not JSON. */
  try_parse_json(text: Argument): Column;
  /** As `parse_url`, but NULL for a malformed URL. */
  try_parse_url(url: Argument, part: ColumnOrValue, key?: ColumnOrValue): Column;
  /** As `-`, but NULL on overflow. */
  try_subtract(left: Argument, right: Argument): Column;
  /** Like `sum`, but NULL when the total does not fit its type. */
  try_sum(value: Argument): Column;
  /** As `to_binary`, but NULL where that fails. */
  try_to_binary(text: Argument, format?: ColumnOrValue): Column;
  /** As `to_date`, but gives NULL for text that does not match. */
  try_to_date(value: Argument): Column;
  /** As `to_date`, but gives NULL for text that does not match. */
  try_to_date(value: Argument, pattern: ColumnOrValue): Column;
  /** As `to_number`, but NULL for text that does not fit the format. */
  try_to_number(text: Argument, format: ColumnOrValue): Column;
  /** As `to_time`, but gives NULL for text that does not match. */
  try_to_time(text: Argument, pattern?: ColumnOrValue): Column;
  /** As `to_timestamp`, but gives NULL for text that does not match. */
  try_to_timestamp(value: Argument): Column;
  /** As `to_timestamp`, but gives NULL for text that does not match. */
  try_to_timestamp(value: Argument, pattern: ColumnOrValue): Column;
  /** As `url_decode`, but NULL for a malformed escape. */
  try_url_decode(text: Argument): Column;
  /** The string itself; NULL if it is not UTF-8. */
  try_validate_utf8(text: Argument): Column;
  /** As `variant_get`, but gives NULL for a part that does not fit the type. */
  try_variant_get(variant: Argument, path: ColumnOrValue, type?: Argument): Column;
  /** The name of the value's type. The value is not evaluated. */
  typeof(value: Argument): Column;
  /** The text in capital letters. */
  ucase(text: Argument): Column;
  /** The bytes that Base64 text stands for. Characters outside its alphabet are skipped. */
  unbase64(text: Argument): Column;
  /** The bytes that hexadecimal digits stand for; NULL if there is another character. */
  unhex(digits: Argument): Column;
  /** A random number from `min` up to `max`, of their type. */
  uniform(min: ColumnOrValue, max: ColumnOrValue, seed?: ColumnOrValue): Column;
  /** The days from 1970-01-01 to a date. */
  unix_date(date: Argument): Column;
  /** The microseconds from 1970 to a timestamp. */
  unix_micros(timestamp: Argument): Column;
  /** The milliseconds from 1970 to a timestamp, rounded down. */
  unix_millis(timestamp: Argument): Column;
  /** The seconds from 1970 to a timestamp, rounded down. */
  unix_seconds(timestamp: Argument): Column;
  /** The seconds from 1970 to a date, a timestamp or text of the pattern; with no argument, to the present. */
  unix_timestamp(value: Argument, pattern?: ColumnOrValue): Column;
  /** The seconds from 1970 to a date, a timestamp or text of the pattern; with no argument, to the present. */
  unix_timestamp(): Column;
  /** The text in capital letters. */
  upper(text: Argument): Column;
  /** Undoes `url_encode`. */
  url_decode(text: Argument): Column;
  /** Escapes text as an HTML form does: a space becomes `+`, and other special bytes `%XX`. */
  url_encode(text: Argument): Column;
  /** The environment variable SPARK_USER, or else the account that runs flintql. */
  user(): Column;
  /** A random version 4 UUID. */
  uuid(seed?: Argument): Column;
  /** The string itself; fails if it is not UTF-8. */
  validate_utf8(text: Argument): Column;
  /** The variance of a whole population. */
  var_pop(value: Argument): Column;
  /** The variance of a sample; NULL for a single value. */
  var_samp(value: Argument): Column;
  /** The variance of a sample; NULL for a single value. */
  variance(value: Argument): Column;
  /** A row of `pos`, `key` and `value` for each member of an object, or each element of an array. */
  variant_explode(input: Argument): Column;
  /** As `variant_explode`, but gives one row of NULLs where that would give none. */
  variant_explode_outer(input: Argument): Column;
  /** The part of a VARIANT at a path, cast to the type if one is given. NULL if there is no such part. */
  variant_get(variant: Argument, path: ColumnOrValue, type?: Argument): Column;
  /** The Spark release whose SQL this is, and flintql's own version where Spark has its revision. */
  version(): Column;
  /** The day of the week, from 0 for Monday to 6 for Sunday. */
  weekday(date: Argument): Column;
  /** The ISO week. Weeks start on Monday, and week 1 holds the year's first Thursday. */
  weekofyear(date: Argument): Column;
  /** Which of `buckets` equal parts of a range holds the value: 0 if it lies before, `buckets + 1` if after. */
  width_bucket(value: Argument, first: Argument, last: Argument, buckets: Argument): Column;
  /** A row for each window of `duration` that holds the time, as a struct of `start` and `end`. Windows start every `slide`, counted from `offset` after 1970. It may stand in GROUP BY. */
  window(time: Argument, duration: ColumnOrValue, slide?: ColumnOrValue, offset?: ColumnOrValue): Column;
  /** The last microsecond of a window. */
  window_time(window: Argument): Column;
  /** Evaluates a constant XPath on XML text, and gives the value of each matching node, which for an element is NULL. */
  xpath(xml: Argument, path: ColumnOrValue): Column;
  /** Evaluates a constant XPath on XML text, and gives whether it is true or has a match. */
  xpath_boolean(xml: Argument, path: ColumnOrValue): Column;
  /** Evaluates a constant XPath on XML text, and gives a DOUBLE; NaN for no number. */
  xpath_double(xml: Argument, path: ColumnOrValue): Column;
  /** Evaluates a constant XPath on XML text, and gives a FLOAT; NaN for no number. */
  xpath_float(xml: Argument, path: ColumnOrValue): Column;
  /** Evaluates a constant XPath on XML text, and gives an INT; 0 for no number. */
  xpath_int(xml: Argument, path: ColumnOrValue): Column;
  /** Evaluates a constant XPath on XML text, and gives a BIGINT; 0 for no number. */
  xpath_long(xml: Argument, path: ColumnOrValue): Column;
  /** Evaluates a constant XPath on XML text, and gives a DOUBLE; NaN for no number. */
  xpath_number(xml: Argument, path: ColumnOrValue): Column;
  /** Evaluates a constant XPath on XML text, and gives a SMALLINT; 0 for no number. */
  xpath_short(xml: Argument, path: ColumnOrValue): Column;
  /** Evaluates a constant XPath on XML text, and gives the text of the first match. */
  xpath_string(xml: Argument, path: ColumnOrValue): Column;
  /** A 64-bit xxHash of the values, equal to Spark's. */
  xxhash64(...value: Argument[]): Column;
  /** The year of a date. */
  year(date: Argument): Column;
  /** Zero if the value is NULL, and otherwise the value. */
  zeroifnull(value: Argument): Column;
  /** Combines two arrays position by position. NULLs pad the shorter one. */
  zip_with(left: Argument, right: Argument, combine: Lambda): Column;
}
