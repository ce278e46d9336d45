/** The settings that are documented and checked. Any other key can be set too, as a legacy switch or a `${variable}`. */

export interface KnownSetting {
  readonly default?: string;
  /** A kind of value, or the words that are allowed. */
  readonly accepts: 'boolean' | 'integer' | 'size' | 'zone' | 'text' | readonly string[];
  readonly meaning: string;
  /** Can be given only when the session starts. */
  readonly fixed?: boolean;
}

export const TIME_ZONE = 'spark.sql.session.timeZone';
export const WAREHOUSE = 'spark.sql.warehouse.dir';

const flag = (byDefault: boolean, meaning: string): KnownSetting => ({
  default: String(byDefault),
  accepts: 'boolean',
  meaning,
});

export const KNOWN_SETTINGS: ReadonlyMap<string, KnownSetting> = new Map(
  Object.entries<KnownSetting>({
    'flintql.detect': flag(true, 'Detect the dialect, header and types of text files.'),
    'flintql.memoryLimit': {
      accepts: 'size',
      meaning: 'The memory that a statement may use before it spills to disk.',
    },
    'flintql.summarize.histogram': flag(
      false,
      'SUMMARIZE draws a histogram of each numeric column. On for a terminal.',
    ),
    'flintql.threads': {
      accepts: 'integer',
      meaning: 'How many threads run a statement; by default one for each core.',
    },
    'spark.sql.ansi.doubleQuotedIdentifiers': flag(false, 'In ANSI mode, double quotes make a name and not a string.'),
    'spark.sql.ansi.enabled': flag(true, 'Overflow and malformed input are errors, and not NULL or a wrapped value.'),
    'spark.sql.ansi.relationPrecedence': flag(false, 'In ANSI mode, JOIN binds tighter than a comma.'),
    'spark.sql.autoBroadcastJoinThreshold': {
      accepts: 'text',
      meaning: 'The largest estimated size of a join side that is broadcast.',
    },
    'spark.sql.binaryOutputStyle': {
      accepts: ['UTF-8', 'BASIC', 'BASE64', 'HEX', 'HEX_DISCRETE'],
      meaning: 'How the hive format and `to_csv` write a BINARY.',
    },
    'spark.sql.caseSensitive': flag(false, 'Names of columns and temporary views differ by case.'),
    'spark.sql.columnNameOfCorruptRecord': {
      default: '_corrupt_record',
      accepts: 'text',
      meaning: 'The column that gets the text of a malformed record.',
    },
    'spark.sql.cteRecursionLevelLimit': {
      default: '100',
      accepts: 'integer',
      meaning: 'The most rounds of a recursive CTE; -1 for no limit.',
    },
    'spark.sql.cteRecursionRowLimit': {
      default: '1000000',
      accepts: 'integer',
      meaning: 'The most rows of a recursive CTE; -1 for no limit.',
    },
    'spark.sql.decimalOperations.allowPrecisionLoss': flag(true, 'Decimal arithmetic gives up scale to fit 38 digits.'),
    'spark.sql.files.ignoreCorruptFiles': flag(false, 'Skip files that cannot be read.'),
    'spark.sql.files.maxRecordsPerFile': {
      default: '0',
      accepts: 'integer',
      meaning: 'The most rows in a written file; 0 for no limit.',
    },
    'spark.sql.function.concatBinaryAsString': flag(false, 'concat of binary values gives a string.'),
    'spark.sql.function.eltOutputAsString': flag(false, 'elt of binary values gives a string.'),
    'spark.sql.groupByAliases': flag(true, 'GROUP BY can use the aliases of the select list.'),
    'spark.sql.groupByOrdinal': flag(true, 'A number in GROUP BY is a position in the select list.'),
    'spark.sql.jsonGenerator.ignoreNullFields': flag(true, 'Written JSON leaves out fields that are NULL.'),
    'spark.sql.legacy.interval.enabled': flag(false, 'Interval literals have the old type that mixes months and days.'),
    'spark.sql.legacy.timeParserPolicy': {
      default: 'CORRECTED',
      accepts: ['CORRECTED', 'LEGACY', 'EXCEPTION'],
      meaning: 'LEGACY gives date-time patterns the meaning that they had before Spark 3.0.',
    },
    'spark.sql.mapKeyDedupPolicy': {
      default: 'EXCEPTION',
      accepts: ['EXCEPTION', 'LAST_WIN'],
      meaning: 'What a repeated map key does.',
    },
    'spark.sql.optimizer.excludedRules': { accepts: 'text', meaning: 'Optimizer rules to skip, with commas between.' },
    'spark.sql.orderByOrdinal': flag(true, 'A number in ORDER BY is a position in the select list.'),
    'spark.sql.parquet.binaryAsString': flag(false, 'Read plain binary Parquet columns as strings.'),
    'spark.sql.parquet.compression.codec': {
      default: 'snappy',
      accepts: 'text',
      meaning: 'The compression of written Parquet files.',
    },
    'spark.sql.parquet.inferTimestampNTZ.enabled': flag(
      true,
      'Read Parquet timestamps that have no zone as TIMESTAMP_NTZ.',
    ),
    'spark.sql.parquet.mergeSchema': flag(false, 'Combine the columns of all Parquet files, and not only the first.'),
    'spark.sql.parser.escapedStringLiterals': flag(false, 'A backslash in a string literal is an ordinary character.'),
    [TIME_ZONE]: {
      accepts: 'zone',
      meaning: "The zone in which timestamps are read and shown; by default the machine's.",
    },
    'spark.sql.sources.default': {
      default: 'parquet',
      accepts: 'text',
      meaning: 'The format of a table that has no USING.',
    },
    'spark.sql.sources.partitionColumnTypeInference.enabled': flag(true, 'Infer types for the values in folder names.'),
    'spark.sql.sources.partitionOverwriteMode': {
      default: 'STATIC',
      accepts: ['STATIC', 'DYNAMIC'],
      meaning: 'With DYNAMIC, an overwrite replaces only the partitions that get rows.',
    },
    'spark.sql.storeAssignmentPolicy': {
      default: 'ANSI',
      accepts: ['ANSI', 'LEGACY'],
      meaning: 'With LEGACY, INSERT allows any cast, and stores NULL where one fails.',
    },
    'spark.sql.timestampType': {
      default: 'TIMESTAMP_LTZ',
      accepts: ['TIMESTAMP_LTZ', 'TIMESTAMP_NTZ'],
      meaning: 'What the word TIMESTAMP means.',
    },
    'spark.sql.variable.substitute': flag(true, 'Replace ${name} in the text of a statement.'),
    [WAREHOUSE]: {
      default: 'spark-warehouse',
      accepts: 'text',
      meaning: 'The folder of lasting tables, views and functions.',
      fixed: true,
    },
  }),
);
