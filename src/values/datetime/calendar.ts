/** The proleptic Gregorian calendar, with a year 0. A date is a count of days since 1970-01-01. */

export const DAYS_PER_ERA = 146_097;
/** From 0000-03-01 to 1970-01-01. Years that start in March have their leap day last. */
const MARCH_EPOCH = 719_468;

export const MONTH_NAMES = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];
export const WEEKDAY_NAMES = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

function isLeapYear(year: number): boolean {
  return (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return 30 + ((month + (month >> 3)) & 1);
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

export function daysFromCivil(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1;
  const era = Math.floor(marchYear / 400);
  const dayOfYear = daysBeforeMonth(month > 2 ? month - 3 : month + 9) + day - 1;
  return era * DAYS_PER_ERA + daysBeforeYear(marchYear - era * 400) + dayOfYear - MARCH_EPOCH;
}

function daysBeforeYear(yearOfEra: number): number {
  return yearOfEra * 365 + (yearOfEra >> 2) - ((yearOfEra / 100) | 0);
}

function daysBeforeMonth(sinceMarch: number): number {
  return ((153 * sinceMarch + 2) / 5) | 0;
}

function eraOf(days: number): number {
  return Math.floor((days + MARCH_EPOCH) / DAYS_PER_ERA);
}

/** The year within its era of 400, the month and the day, as bit fields, so that splitting a date allocates nothing. */
function packedCivil(days: number): number {
  const dayOfEra = (days + MARCH_EPOCH - eraOf(days) * DAYS_PER_ERA) | 0;
  const leapDays = ((dayOfEra / 1460) | 0) - ((dayOfEra / 36_524) | 0) + ((dayOfEra / 146_096) | 0);
  const yearOfEra = ((dayOfEra - leapDays) / 365) | 0;
  const dayOfYear = dayOfEra - daysBeforeYear(yearOfEra);
  const sinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - daysBeforeMonth(sinceMarch) + 1;
  return sinceMarch < 10
    ? (yearOfEra << 9) | ((sinceMarch + 3) << 5) | day
    : ((yearOfEra + 1) << 9) | ((sinceMarch - 9) << 5) | day;
}

export function yearOf(days: number): number {
  return eraOf(days) * 400 + (packedCivil(days) >> 9);
}

export function monthOf(days: number): number {
  return (packedCivil(days) >> 5) & 15;
}

export function dayOf(days: number): number {
  return packedCivil(days) & 31;
}

export function quarterOf(days: number): number {
  return ((monthOf(days) + 2) / 3) | 0;
}

export function dayOfYear(days: number): number {
  return days - daysFromCivil(yearOf(days), 1, 1) + 1;
}

/** 0 for Monday, to 6 for Sunday. */
export function weekdayOf(days: number): number {
  return ((days % 7) + 10) % 7;
}

/** An ISO week belongs to the year that holds its Thursday. */
export function isoYearOf(days: number): number {
  return yearOf(days - weekdayOf(days) + 3);
}

export function isoWeekOf(days: number): number {
  return ((dayOfYear(days - weekdayOf(days) + 3) + 6) / 7) | 0;
}

/** Months since the start of year 0. */
export function monthNumberOf(days: number): number {
  const civil = packedCivil(days);
  return (eraOf(days) * 400 + (civil >> 9)) * 12 + ((civil >> 5) & 15) - 1;
}

/** A day that the target month lacks becomes its last. */
export function addMonths(days: number, months: number): number {
  const target = monthNumberOf(days) + months;
  const year = Math.floor(target / 12);
  const month = target - year * 12 + 1;
  return daysFromCivil(year, month, Math.min(dayOf(days), daysInMonth(year, month)));
}

export function lastDayOfMonth(days: number): number {
  return days - dayOf(days) + daysInMonth(yearOf(days), monthOf(days));
}
