import type { EvalSettings } from '../../config/eval-settings.js';
import type { DataType } from '../../types/data-type.js';
import { UTC, zoneOf, type Zone } from '../../values/datetime/zone.js';

/** The zone in which values of a type are read as dates and times of day. */
export function zoneFor(type: DataType, settings: EvalSettings): Zone {
  return type.kind === 'timestamp' ? zoneOf(settings.timeZone) : UTC;
}
