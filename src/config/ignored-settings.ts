/** Spark's settings that change answers there, and that flintql does not follow. */
import { SETTINGS } from './settings.js';

/** After `spark.sql.`, with the value that flintql behaves as if they had. */
const FIXED = new Map(
  Object.entries({
    allowNamedFunctionArguments: 'true',
    'ansi.enforceReservedKeywords': 'false',
    charAsVarchar: 'false',
    'catalog.spark_catalog.defaultDatabase': 'default',
    'cli.print.header': 'false',
    'crossJoin.enabled': 'true',
    'csv.parser.columnPruning.enabled': 'true',
    defaultCatalog: 'spark_catalog',
    'defaultColumn.enabled': 'true',
    'defaultColumn.useNullsForMissingDefaultValues': 'true',
    'files.ignoreInvalidPartitionPaths': 'false',
    'files.ignoreMissingFiles': 'false',
    globalTempDatabase: 'global_temp',
    'icu.caseMappings.enabled': 'true',
    'json.enablePartialResults': 'true',
    'lateralColumnAlias.enableImplicitResolution': 'true',
    'legacy.histogramNumericPropagateInputType': 'true',
    'legacy.replaceDatabricksSparkAvro.enabled': 'true',
    'legacy.setCommandRejectsSparkCoreConfs': 'true',
    'legacy.viewSchemaBindingMode': 'true',
    'legacy.viewSchemaCompensation': 'true',
    'parquet.datetimeRebaseModeInWrite': 'CORRECTED',
    'parquet.fieldId.read.enabled': 'false',
    'parquet.int96AsTimestamp': 'true',
    'parquet.int96RebaseModeInWrite': 'CORRECTED',
    'parquet.int96TimestampConversion': 'false',
    'parquet.outputTimestampType': 'TIMESTAMP_MICROS',
    'parquet.writeLegacyFormat': 'false',
    preserveCharVarcharTypeInfo: 'false',
    readSideCharPadding: 'true',
    retainGroupColumns: 'true',
    runSQLOnFiles: 'true',
    'sources.validatePartitionColumns': 'true',
    'stableDerivedColumnAlias.enabled': 'false',
  }),
);

/** A warning, if the user asks for something that will not happen. */
export function ignoredSetting(key: string, value: string): string | undefined {
  if (SETTINGS.has(key) || !key.startsWith('spark.sql.')) return undefined;
  const name = key.slice('spark.sql.'.length);
  const fixed = FIXED.get(name) ?? (name.startsWith('legacy.') ? 'false' : undefined);
  if (fixed === undefined || fixed.toLowerCase() === value.trim().toLowerCase()) return undefined;
  return `flintql ignores ${key}, and works as if it were ${fixed}. Results may differ from Spark's.`;
}
