import { SqlError } from '../../errors/sql-error.js';
import { commonType } from '../../types/common-type.js';
import type { DataType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import type { CallSite } from '../definition.js';

/** The type in which some of a call's arguments meet, by default all. Unless `strings`, text meets only text. */
export function sharedType(call: CallSite, types = call.types, strings = true): DataType {
  const type = commonType(types, call.settings, strings);
  if (type) return type;
  throw new SqlError(
    'DATATYPE_MISMATCH.DATA_DIFF_TYPES',
    `${call.name} needs values of one type, but got ${[...new Set(types.map(typeSql))].join(', ')}. Add a CAST.`,
  );
}

/** For `coerce`: casts every argument to the shared type. */
export function allShared(call: CallSite, strings = true): DataType[] {
  const type = sharedType(call, call.types, strings);
  return call.types.map(() => type);
}
