/** Reading the zone fields of a pattern. */
import type { PatternField } from './pattern.js';
import { findZone, MAX_OFFSET, offsetZone, type Zone } from './zone.js';
import { leadingZoneName } from './zone-names.js';

/** Gives the zone that starts at a position, and the position after it. */
export type ZoneReader = (text: string, at: number) => readonly [zone: Zone, end: number] | undefined;

/** What follows the sign and the hours, for one to five letters. */
const OFFSET_TAILS = ['(\\d\\d)?', '(\\d\\d)', ':(\\d\\d)', '(\\d\\d)(\\d\\d)?', ':(\\d\\d)(?::(\\d\\d))?'];
const ZONE_ID = /(?:UTC|GMT|UT)?[+-]\d\d:\d\d(?::\d\d)?|[a-z]+(?:\/[\w+-]+)+|[a-z]+/iy;

export function zoneReader({ letter, count }: PatternField): ZoneReader {
  if (letter === 'V') return readZoneId;
  if (letter === 'z') return (text, at) => readZoneName(text, at, count === 4);
  if (letter === 'O' && count === 1) return offsetReader('GMT(?:([+-])(\\d\\d?)(?::(\\d\\d)(?::(\\d\\d))?)?)?');
  if (letter === 'O' || (letter === 'Z' && count === 4))
    return offsetReader(`GMT(?:([+-])(\\d\\d)${OFFSET_TAILS[4]})?`);
  const zero = letter === 'X' || (letter === 'Z' && count === 5) ? 'Z|' : '';
  return offsetReader(`${zero}([+-])(\\d\\d)${OFFSET_TAILS[letter === 'Z' && count < 4 ? 1 : count - 1]}`);
}

function offsetReader(source: string): ZoneReader {
  const pattern = new RegExp(source, 'iy');
  let last = offsetZone(0);
  return (text, at) => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) return undefined;
    const [minutes, seconds] = [Number(match[3] ?? 0), Number(match[4] ?? 0)];
    const size = Number(match[2] ?? 0) * 3600 + minutes * 60 + seconds;
    if (minutes > 59 || seconds > 59 || size > MAX_OFFSET) return undefined;
    const offset = match[1] === '-' ? 0 - size : size;
    if (offset !== last.offset) last = offsetZone(offset);
    return [last, pattern.lastIndex];
  };
}

function readZoneId(text: string, at: number): ReturnType<ZoneReader> {
  ZONE_ID.lastIndex = at;
  const id = ZONE_ID.exec(text)?.[0] ?? '';
  // Abbreviations are names, not ids, apart from the few that the zone database has too.
  if (/^[a-z]{3}$/i.test(id) && !/^(UTC|UCT|GMT|[CEMW]ET|PRC|ROK)$/i.test(id)) return undefined;
  const zone = findZone(id) ?? findZone(id.toUpperCase());
  return zone && [zone, at + id.length];
}

function readZoneName(text: string, at: number, long: boolean): ReturnType<ZoneReader> {
  const byId = readZoneId(text, at);

  const named = leadingZoneName(text.slice(at), long);
  return named && at + named.length > (byId?.[1] ?? at) ? [named.zone, at + named.length] : byId;
}
