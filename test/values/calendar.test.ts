import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { DAY_TO_SECOND, YEAR_TO_MONTH } from '../../src/types/data-type.js';
import {
  addMonths,
  dayOf,
  daysFromCivil,
  isoWeekOf,
  monthNumberOf,
  monthOf,
  weekdayOf,
  yearOf,
} from '../../src/values/datetime/calendar.js';
import {
  formatCalendarInterval,
  formatDayTimeInterval,
  formatYearMonthInterval,
} from '../../src/values/datetime/interval-format.js';
import {
  parseCalendarInterval,
  parseDayTimeInterval,
  parseYearMonthInterval,
} from '../../src/values/datetime/interval-text.js';
import { daysOf, microsAt, timeOf } from '../../src/values/datetime/micros.js';
import { formatDate, formatTimestamp, parseDate, parseTimestamp } from '../../src/values/datetime/text.js';
import { UTC } from '../../src/values/datetime/zone.js';
import { toExact } from '../../src/values/value.js';

const RUNS = { seed: 1582, numRuns: 2000 };
const anyMicros = fc
  .oneof(
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    fc.bigInt(-(10n ** 12n), 10n ** 12n).map((step) => 2n ** 53n + step),
    fc.bigInt(-(2n ** 53n), 2n ** 53n),
  )
  .map(toExact);

test("dates have the fields that JavaScript's calendar gives them", () => {
  const property = fc.property(fc.integer({ min: -1e8, max: 1e8 }), (days) => {
    const date = new Date(days * 86_400_000);
    assert.deepEqual(
      [yearOf(days), monthOf(days), dayOf(days), weekdayOf(days)],
      [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), (date.getUTCDay() + 6) % 7],
    );
  });
  fc.assert(property, RUNS);
});

test('every date comes back from its fields and from its text', () => {
  const property = fc.property(fc.integer(), (days) => {
    assert.equal(daysFromCivil(yearOf(days), monthOf(days), dayOf(days)), days);
    assert.equal(parseDate(formatDate(days)), days);
  });
  fc.assert(property, RUNS);
});

test('the fourth of January is in week 1, which runs from a Monday', () => {
  for (let year = -400; year <= 2400; year++) {
    const days = daysFromCivil(year, 1, 4);
    assert.equal(isoWeekOf(days - weekdayOf(days)), 1);
    assert.ok(isoWeekOf(days - weekdayOf(days) - 1) >= 52);
  }
});

test('adding months keeps the day, or else stops at the end of the month', () => {
  const property = fc.property(
    fc.integer({ min: -1e6, max: 1e6 }),
    fc.integer({ min: -9999, max: 9999 }),
    (days, months) => {
      const result = addMonths(days, months);
      assert.equal(monthNumberOf(result) - monthNumberOf(days), months);
      assert.ok(dayOf(result) === dayOf(days) || (dayOf(result) < dayOf(days) && dayOf(result + 1) === 1));
    },
  );
  fc.assert(property, RUNS);
});

test('every timestamp comes back from its day and time, and from its text', () => {
  const property = fc.property(anyMicros, (micros) => {
    assert.equal(microsAt(daysOf(micros), timeOf(micros)), micros);
    assert.equal(parseTimestamp(formatTimestamp(micros, UTC), UTC), micros);
  });
  fc.assert(property, RUNS);
});

test('every interval comes back from its text', () => {
  const property = fc.property(fc.integer(), fc.integer(), anyMicros, (months, days, micros) => {
    for (const style of ['ansi', 'hive'] as const) {
      assert.equal(
        parseYearMonthInterval(formatYearMonthInterval(months, YEAR_TO_MONTH, style), YEAR_TO_MONTH),
        months,
      );
      assert.equal(parseDayTimeInterval(formatDayTimeInterval(micros, DAY_TO_SECOND, style), DAY_TO_SECOND), micros);
    }
    assert.deepEqual(parseCalendarInterval(formatCalendarInterval([months, days, micros])), [months, days, micros]);
  });
  fc.assert(property, RUNS);
});
