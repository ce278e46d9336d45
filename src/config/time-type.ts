import { SqlError } from '../errors/sql-error.js';
import { containsType, type DataType } from '../types/data-type.js';
import type { EvalSettings } from './eval-settings.js';
import { setting } from './settings.js';

export function requireTimeType(type: DataType, settings: EvalSettings): void {
  if (containsType(type, ({ kind }) => kind === 'time') && !setting(settings, 'spark.sql.timeType.enabled'))
    throw new SqlError(
      'UNSUPPORTED_TIME_TYPE',
      'The type TIME is off. To use it, set spark.sql.timeType.enabled = true.',
    );
}
