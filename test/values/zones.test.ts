import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { formatTimestamp, parseTimestamp } from '../../src/values/datetime/text.js';
import { findZone, offsetAt, toInstant, toLocal, zoneOf } from '../../src/values/datetime/zone.js';
import { toExact } from '../../src/values/value.js';

const RUNS = { seed: 1883, numRuns: 300 };
const REGIONS = ['America/New_York', 'America/Boa_Vista', 'Africa/Casablanca', 'Australia/Lord_Howe', 'Pacific/Apia'];
/** From 1684 to 4505, and more often from 1938 to 2033. */
const anySeconds = fc.oneof(fc.integer({ min: -9e9, max: 8e10 }), fc.integer({ min: -1e9, max: 2e9 }));
const microsOf = (seconds) => toExact(BigInt(seconds) * 1_000_000n);

for (const timeZone of REGIONS) {
  test(`the cached offsets of ${timeZone} are those of Intl`, () => {
    const format = new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
    const property = fc.property(anySeconds, (seconds) => {
      assert.equal(formatTimestamp(microsOf(seconds), zoneOf(timeZone)), format.format(seconds * 1000));
    });
    fc.assert(property, RUNS);
  });

  test(`every hour of a year in ${timeZone} comes back from its local time`, () => {
    const zone = zoneOf(timeZone);
    for (let micros = Date.UTC(2011, 0, 1) * 1000; micros < Date.UTC(2012, 0, 2) * 1000; micros += 3.6e9) {
      assert.equal(toInstant(toLocal(micros, zone), zone, offsetAt(micros, zone)), micros);
      assert.ok(toInstant(toLocal(micros, zone), zone) <= micros);
    }
  });
}

test('the offset changes at the exact microsecond', () => {
  const zone = zoneOf('America/New_York');
  const change = Date.UTC(2023, 2, 12, 7) * 1000;
  assert.deepEqual([offsetAt(change - 1, zone), offsetAt(change, zone)], [-5 * 3600, -4 * 3600]);
});

test('a time in a gap moves on by the length of the gap', () => {
  const zone = zoneOf('Pacific/Apia');
  assert.equal(formatTimestamp(parseTimestamp('2011-12-30 12:00:00', zone), zone), '2011-12-31 12:00:00');
});

test('UTC and offsets do not touch Intl', (context) => {
  const constructor = context.mock.method(Intl, 'DateTimeFormat');
  const offsets = ['UTC', 'Etc/UTC', 'Z', '+1', '-0330', 'GMT+5:45', 'EST'].map((id) => offsetAt(0, zoneOf(id)) / 60);
  assert.deepEqual(offsets, [0, 0, 0, 60, -210, 345, -300]);
  assert.equal(constructor.mock.callCount(), 0);
});

test('ids that Java refuses name no zone', () => {
  for (const id of ['', 'europe/oslo', 'Europe/OSLO', '+18:01', '+01:60', '+123', 'PDT', '__proto__']) {
    assert.equal(findZone(id), undefined, id);
  }
});
