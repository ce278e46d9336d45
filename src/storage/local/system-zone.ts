import { readlinkSync } from 'node:fs';
import { findZone } from '../../values/datetime/zone.js';

let found: string | undefined;

/** The machine's time zone. `Intl` is the last resort, since loading it takes longer than a small query. */
export function systemZone(): string {
  return (found ??= configuredZone() ?? new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC');
}

function configuredZone(): string | undefined {
  const variable = process.env.TZ?.replace(/^:/, '');
  if (variable === undefined) return linkedZone();
  if (variable === '' || variable === 'UTC') return 'UTC';
  // A POSIX rule such as `UTC+3` counts westwards, unlike a zone of that name.
  return /^[A-Za-z]+\//.test(variable) && findZone(variable) ? variable : undefined;
}

function linkedZone(): string | undefined {
  try {
    return /zoneinfo\/(?:posix\/|right\/)?(.+)$/.exec(readlinkSync('/etc/localtime'))?.[1];
  } catch (error) {
    // A container with no zone file is in UTC.
    return process.platform === 'linux' && (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'UTC' : undefined;
  }
}
