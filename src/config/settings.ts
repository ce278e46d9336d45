/** Every setting that flintql reads. Any other key can be set too, as a `${variable}` or for a cluster. */
import { choice, type Declaration, flag, integer, number, size, text } from './declaration.js';

export const REBASE_MODES = ['CORRECTED', 'LEGACY', 'EXCEPTION'] as const;

export interface Setting<T = unknown> extends Declaration<T> {
  /** For `SET -v`. The settings that only tests use have none. */
  readonly meaning?: string;
}

export const TIME_ZONE = 'spark.sql.session.timeZone';
export const WAREHOUSE = 'spark.sql.warehouse.dir';

const known = <T>(declaration: Declaration<T>, meaning: string): Setting<T> => ({ ...declaration, meaning });

const DECLARED = {
  'flintql.detect': known(flag(true), 'Detect the dialect, header and types of text files.'),
  'flintql.http.attempts': known(integer(6), 'How often a request to a web server or to S3 is tried.'),
  'flintql.http.timeout': known(
    number('a number of seconds above 0', (seconds) => seconds > 0, 30),
    'The seconds of silence after which such a request is given up.',
  ),
  'flintql.memoryLimit': known(size(), 'The memory that a statement may use before it spills to disk.'),
  'flintql.summarize.histogram': known(
    flag(false),
    'SUMMARIZE draws a histogram of each numeric column. On for a terminal.',
  ),
  'flintql.test.batchRows': size(),
  'flintql.test.splitBytes': size(),
  'flintql.test.verifyPlans': flag(false),
  'flintql.threads': known(integer(), 'How many threads run a statement; by default one for each core.'),
  'hive.cli.print.header': known(flag(false), 'The hive format starts with the names of the columns.'),
  'spark.sql.ansi.doubleQuotedIdentifiers': known(
    flag(false),
    'In ANSI mode, double quotes make a name and not a string.',
  ),
  'spark.sql.ansi.enabled': known(
    flag(true),
    'Overflow and malformed input are errors, and not NULL or a wrapped value.',
  ),
  'spark.sql.ansi.relationPrecedence': known(flag(false), 'In ANSI mode, JOIN binds tighter than a comma.'),
  // Threads share one table, so far more can be broadcast than Spark's 10 MB.
  'spark.sql.autoBroadcastJoinThreshold': known(
    size(1 << 30, -Infinity),
    'The largest estimated size of a join side that is broadcast; -1 for none.',
  ),
  'spark.sql.avro.compression.codec': known(text('snappy'), 'The compression of written Avro files.'),
  'spark.sql.avro.datetimeRebaseModeInRead': known(
    choice(REBASE_MODES, 'CORRECTED'),
    'The calendar of old dates in Avro files that do not state it.',
  ),
  'spark.sql.binaryOutputStyle': known(
    choice(['UTF-8', 'BASIC', 'BASE64', 'HEX', 'HEX_DISCRETE']),
    'How the hive format and `to_csv` write a BINARY.',
  ),
  'spark.sql.caseSensitive': known(flag(false), 'Names of columns and temporary views differ by case.'),
  'spark.sql.chunkBase64String.enabled': known(flag(true), 'base64 breaks its result into lines of 76 characters.'),
  'spark.sql.columnNameOfCorruptRecord': known(
    text('_corrupt_record'),
    'The column that gets the text of a malformed record.',
  ),
  'spark.sql.cteRecursionLevelLimit': known(integer(100), 'The most rounds of a recursive CTE; -1 for no limit.'),
  'spark.sql.cteRecursionRowLimit': known(integer(1000000), 'The most rows of a recursive CTE; -1 for no limit.'),
  'spark.sql.decimalOperations.allowPrecisionLoss': known(
    flag(true),
    'Decimal arithmetic gives up scale to fit 38 digits.',
  ),
  'spark.sql.files.ignoreCorruptFiles': known(flag(false), 'Skip files that cannot be read.'),
  'spark.sql.files.maxRecordsPerFile': known(integer(0), 'The most rows in a written file; 0 for no limit.'),
  'spark.sql.function.concatBinaryAsString': known(flag(false), 'concat of binary values gives a string.'),
  'spark.sql.function.eltOutputAsString': known(flag(false), 'elt of binary values gives a string.'),
  'spark.sql.groupByAliases': known(flag(true), 'GROUP BY can use the aliases of the select list.'),
  'spark.sql.groupByOrdinal': known(flag(true), 'A number in GROUP BY is a position in the select list.'),
  'spark.sql.json.enableExactStringParsing': known(
    flag(true),
    'A JSON number, array or object that a file gives as a STRING keeps its exact text.',
  ),
  'spark.sql.jsonGenerator.ignoreNullFields': known(flag(true), 'Written JSON leaves out fields that are NULL.'),
  'spark.sql.legacy.allowHashOnMapType': known(flag(false), 'hash and xxhash64 take maps.'),
  'spark.sql.legacy.allowStarWithSingleTableIdentifierInCount': known(flag(false), 'count(t.*) is allowed.'),
  'spark.sql.legacy.castComplexTypesToString.enabled': known(
    flag(false),
    'As text, structs and maps have square brackets and omit NULLs.',
  ),
  'spark.sql.legacy.ctePrecedencePolicy': known(
    choice(['CORRECTED', 'LEGACY', 'EXCEPTION'], 'CORRECTED'),
    'With LEGACY, an outer CTE wins over a nested one of its name. EXCEPTION is taken as CORRECTED.',
  ),
  'spark.sql.legacy.exponentLiteralAsDecimal.enabled': known(flag(false), 'A literal such as 1e2 is a DECIMAL.'),
  'spark.sql.legacy.followThreeValuedLogicInArrayExists': known(
    flag(true),
    'exists gives NULL if no element passes and some test is NULL.',
  ),
  'spark.sql.legacy.interval.enabled': known(
    flag(false),
    'Interval literals have the old type that mixes months and days.',
  ),
  'spark.sql.legacy.literal.pickMinimumPrecision': known(
    flag(true),
    'An integer literal beside a decimal gets only the digits that it needs.',
  ),
  'spark.sql.legacy.negativeIndexInArrayInsert': known(
    flag(false),
    'array_insert at -1 inserts before the last element.',
  ),
  'spark.sql.legacy.parquet.nanosAsLong': known(flag(false), 'Read Parquet timestamps in nanoseconds as BIGINT.'),
  'spark.sql.legacy.setopsPrecedence.enabled': known(flag(false), 'INTERSECT binds no tighter than UNION.'),
  'spark.sql.legacy.sizeOfNull': known(flag(true), 'Outside ANSI mode, the size of NULL is -1.'),
  'spark.sql.legacy.statisticalAggregate': known(flag(false), 'A statistic of too few values is NaN, and not NULL.'),
  'spark.sql.legacy.timeParserPolicy': known(
    choice(['CORRECTED', 'LEGACY', 'EXCEPTION'], 'CORRECTED'),
    'LEGACY gives date-time patterns the meaning that they had before Spark 3.0.',
  ),
  'spark.sql.legacy.typeCoercion.datetimeToString.enabled': known(
    flag(false),
    'Outside ANSI mode, a date or timestamp is compared with a string as text.',
  ),
  'spark.sql.mapKeyDedupPolicy': known(choice(['EXCEPTION', 'LAST_WIN'], 'EXCEPTION'), 'What a repeated map key does.'),
  'spark.sql.optimizer.excludedRules': known(text(''), 'Optimizer rules to skip, with commas between.'),
  'spark.sql.orc.compression.codec': known(text('zstd'), 'The compression of written ORC files.'),
  'spark.sql.orc.mergeSchema': known(flag(false), 'Combine the columns of all ORC files, and not only the first.'),
  'spark.sql.orderByOrdinal': known(flag(true), 'A number in ORDER BY is a position in the select list.'),
  'spark.sql.parquet.binaryAsString': known(flag(false), 'Read plain binary Parquet columns as strings.'),
  'spark.sql.parquet.compression.codec': known(text('snappy'), 'The compression of written Parquet files.'),
  'spark.sql.parquet.datetimeRebaseModeInRead': known(
    choice(REBASE_MODES, 'CORRECTED'),
    'The calendar of old dates in Parquet files that do not state it: LEGACY is Julian, and EXCEPTION refuses them.',
  ),
  'spark.sql.parquet.inferTimestampNTZ.enabled': known(
    flag(true),
    'Read Parquet timestamps that have no zone as TIMESTAMP_NTZ.',
  ),
  'spark.sql.parquet.int96RebaseModeInRead': known(choice(REBASE_MODES, 'CORRECTED'), 'The same for INT96 timestamps.'),
  'spark.sql.parquet.mergeSchema': known(
    flag(false),
    'Combine the columns of all Parquet files, and not only the first.',
  ),
  'spark.sql.parser.escapedStringLiterals': known(
    flag(false),
    'A backslash in a string literal is an ordinary character.',
  ),
  'spark.sql.pivotMaxValues': known(integer(10_000), 'The most values that a pivot finds by itself.'),
  [TIME_ZONE]: known(text(), "The zone in which timestamps are read and shown; by default the machine's."),
  'spark.sql.sources.default': known(text('parquet'), 'The format of a table that has no USING.'),
  'spark.sql.sources.partitionColumnTypeInference.enabled': known(
    flag(true),
    'Infer types for the values in folder names.',
  ),
  'spark.sql.sources.partitionOverwriteMode': known(
    choice(['STATIC', 'DYNAMIC'], 'STATIC'),
    'With DYNAMIC, an overwrite replaces only the partitions that get rows.',
  ),
  'spark.sql.parser.quotedRegexColumnNames': known(
    flag(false),
    'In a select list, a name in backquotes is a regular expression that picks columns.',
  ),
  'spark.sql.scripting.continueHandlerEnabled': known(flag(false), 'Scripts may declare CONTINUE handlers.'),
  'spark.sql.storeAssignmentPolicy': known(
    choice(['ANSI', 'LEGACY'], 'ANSI'),
    'With LEGACY, INSERT allows any cast, and stores NULL where one fails.',
  ),
  'spark.sql.timestampType': known(
    choice(['TIMESTAMP_LTZ', 'TIMESTAMP_NTZ'], 'TIMESTAMP_LTZ'),
    'What the word TIMESTAMP means.',
  ),
  'spark.sql.timeType.enabled': known(
    flag(false),
    'Allow the type TIME, and read times of day in Parquet and Arrow as it.',
  ),
  'spark.sql.variable.substitute': known(flag(true), 'Replace ${name} in the text of a statement.'),
  [WAREHOUSE]: known(text('spark-warehouse'), 'The folder of persistent tables, views and functions.'),
};

export const SETTINGS: ReadonlyMap<string, Setting> = new Map(Object.entries(DECLARED));

export type SettingName = keyof typeof DECLARED;

export type FlagName = {
  [Name in SettingName]: (typeof DECLARED)[Name]['default'] extends boolean ? Name : never;
}[SettingName];

/** A setting's value, where `conf` holds those that the user has changed. */
export function setting<Name extends SettingName>(
  { conf }: { readonly conf?: ReadonlyMap<string, string> },
  name: Name,
): (typeof DECLARED)[Name]['default'] {
  const given = conf?.get(name);
  return (given === undefined ? undefined : DECLARED[name].parse(given)) ?? DECLARED[name].default;
}
