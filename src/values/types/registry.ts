/** Only this file imports the behaviours, some of which come back here for the types inside their own. */
import type { DataType } from '../../types/data-type.js';
import type { TypeBehaviour } from './behaviour.js';
import { booleanBehaviour, voidBehaviour } from './boolean.js';
import { dateBehaviour, timeBehaviour, timestampBehaviour, timestampNtzBehaviour } from './datetimes.js';
import { calendarIntervalBehaviour, dayTimeBehaviour, yearMonthBehaviour } from './intervals.js';
import { arrayBehaviour, mapBehaviour, structBehaviour } from './nested.js';
import {
  bigintBehaviour,
  decimalBehaviour,
  doubleBehaviour,
  floatBehaviour,
  smallIntegerBehaviour,
} from './numbers.js';
import { binaryBehaviour, stringBehaviour } from './strings.js';
import { variantBehaviour } from './variant.js';

const BEHAVIOURS: { readonly [Kind in DataType['kind']]: TypeBehaviour<DataType & { kind: Kind }> } = {
  void: voidBehaviour,
  boolean: booleanBehaviour,
  tinyint: smallIntegerBehaviour,
  smallint: smallIntegerBehaviour,
  int: smallIntegerBehaviour,
  bigint: bigintBehaviour,
  float: floatBehaviour,
  double: doubleBehaviour,
  decimal: decimalBehaviour,
  string: stringBehaviour,
  binary: binaryBehaviour,
  date: dateBehaviour,
  time: timeBehaviour,
  variant: variantBehaviour,
  timestamp: timestampBehaviour,
  timestamp_ntz: timestampNtzBehaviour,
  yearMonthInterval: yearMonthBehaviour,
  dayTimeInterval: dayTimeBehaviour,
  calendarInterval: calendarIntervalBehaviour,
  array: arrayBehaviour,
  map: mapBehaviour,
  struct: structBehaviour,
};

export function behaviourOf({ kind }: DataType): TypeBehaviour {
  return BEHAVIOURS[kind] as TypeBehaviour;
}
