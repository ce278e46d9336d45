/** Making maps: no NULL key, and a repeated key handled as `spark.sql.mapKeyDedupPolicy` says. */
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { containsType, type DataType, mapType, type MapType } from '../../types/data-type.js';
import { setKeyFor } from '../../values/collation/ranks.js';
import { textFormatter } from '../../values/format.js';
import type { MapValue, Value } from '../../values/value.js';
import type { BoundCall, CallSite } from '../definition.js';
import { type List, mismatch } from './operands.js';

export function checkedMapType(call: CallSite, key: DataType, value: DataType, valueContainsNull: boolean): MapType {
  if (!containsType(key, ({ kind }) => kind === 'map' || kind === 'variant'))
    return mapType(key, value, valueContainsNull);
  throw mismatch('INVALID_MAP_KEY_TYPE', call, 'keys that hold no map and no VARIANT', [key]);
}

/** For a call that returns a map. */
export function mapBuilder({ type, settings }: BoundCall): (keys: List, values: List) => MapValue {
  const setKey = setKeyFor((type as MapType).key);
  const lastWins = setting(settings, 'spark.sql.mapKeyDedupPolicy') === 'LAST_WIN';
  return (givenKeys, givenValues) => {
    const positions = new Map<unknown, number>();
    const keys: Value[] = [];
    const values: Value[] = [];
    givenKeys.forEach((key, index) => {
      if (key === null) throw new SqlError('NULL_MAP_KEY', 'A key of a map cannot be NULL.');
      const identity = setKey(key);
      const position = positions.get(identity) ?? keys.length;
      if (position === keys.length) {
        positions.set(identity, position);
        keys.push(key === 0 ? 0 : key);
      } else if (!lastWins) {
        throw new SqlError(
          'DUPLICATED_MAP_KEY',
          `The key ${textFormatter((type as MapType).key, settings)(key)} comes twice in one map. ` +
            'To keep the later value, set spark.sql.mapKeyDedupPolicy to LAST_WIN.',
        );
      }
      values[position] = givenValues[index];
    });
    return { keys, values };
  };
}
