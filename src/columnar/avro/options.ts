import { choice, flag, integer, text } from '../../config/declaration.js';
import { OptionTable, type OptionMap } from '../../config/options.js';
import { REBASE_MODES } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { Corruption } from '../varints.js';
import { parseAvroSchema, type AvroSchema } from './schema.js';
import type { AvroTypeRules } from './types.js';

/** For files, and for `from_avro`. */
export const AVRO_OPTIONS = new OptionTable({
  avroSchema: text(),
  positionalFieldMatching: flag(false),
  enableStableIdentifiersForUnionType: flag(false),
  recursiveFieldMaxDepth: integer(-1),
  /** By default the setting `spark.sql.avro.datetimeRebaseModeInRead`. */
  datetimeRebaseMode: choice(REBASE_MODES),
  /** Has no effect: files are taken whatever their names. */
  ignoreExtension: flag(),
  mode: choice(['FAILFAST', 'PERMISSIVE'], 'FAILFAST'),
  recordName: text('topLevelRecord'),
  recordNamespace: text(''),
  compression: text(),
});

export function avroTypeRules(options: OptionMap): AvroTypeRules {
  return {
    hasStableUnionNames: AVRO_OPTIONS.get(options, 'enableStableIdentifiersForUnionType'),
    recursionDepth: AVRO_OPTIONS.get(options, 'recursiveFieldMaxDepth'),
  };
}

/** A schema that the user wrote. */
export function givenAvroSchema(text: string): AvroSchema {
  try {
    return parseAvroSchema(text);
  } catch (error) {
    throw error instanceof Corruption
      ? new SqlError('INVALID_SCHEMA.PARSE_ERROR', `Cannot use ${error.message.replace('schema', 'schema, since it')}.`)
      : error;
  }
}
