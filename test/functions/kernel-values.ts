/** Values for the kernels' property test: mostly of the usual form, and often just beside it. */
import fc from 'fast-check';
import { decodeUtf8 } from '../../src/values/utf8.js';
import { toExact } from '../../src/values/value.js';

const pieces = (units: readonly string[], maxLength: number) =>
  fc.array(fc.constantFrom(...units), { maxLength, size: 'max' }).map((parts) => parts.join(''));

/** Now and then with one character replaced, dropped or added. */
function damaged(texts: fc.Arbitrary<string>, characters: string) {
  const edit = fc
    .tuple(texts, fc.nat(), fc.nat(1), fc.constantFrom('', ...characters))
    .map(([text, place, dropped, added]) => [...text].toSpliced(place % (text.length + 1), dropped, added).join(''));
  return fc.oneof({ arbitrary: texts, weight: 3 }, { arbitrary: edit, weight: 1 });
}

export const words = pieces(['a', 'b', 'ab', 'Z', '1', '42', ' ', '  ', ',', '.', 'é', 'Я', 'ß', '日', '😀', '\t'], 14);
const rareLetters = pieces([...'aZ Σσςİıǅŉ€ẞⅧ＠ﬁ𐐀"\\\n\0'], 8);
const invalidUtf8 = fc
  .array(fc.constantFrom(0x41, 0x61, 0x80, 0xa9, 0xc3, 0xe0, 0xe3, 0xed, 0xf0, 0x9f, 0xff), { maxLength: 20 })
  .map((bytes) => decodeUtf8(Uint8Array.from(bytes)));
const longText = fc.tuple(words, fc.nat(140)).map(([text, size]) => 'x'.repeat(size) + text);
export const texts = fc.oneof({ arbitrary: words, weight: 6 }, longText, rareLetters, invalidUtf8);

export const shortWords = pieces(['a', 'b', 'ab', 'Z', '1', '42', ' ', 'é', 'Я', 'abababababab'], 14);

/** Mostly valid as Base64, as hexadecimal and as part of a URL at once. */
export const encodedTexts = damaged(
  fc
    .tuple(
      pieces(['0aF9', 'c3A9', '4141', 'beef'], 20),
      fc.constantFrom('', '', '', 'QQ==', 'a+8=', '%41+', '%C3%a9', '%e9'),
    )
    .map((parts) => parts.join('')),
  '=%+ gé',
);

export const urls = damaged(
  fc
    .tuple(
      fc.constantFrom('http://', 'HTTPS://'),
      fc.constantFrom('a.example', 'x-1.b2.example', 'localhost', '9.example', '10.0.0.1'),
      fc.constantFrom('', '', ':', ':8080', ':99999999999'),
      pieces(['/', '/p', '/a%20b', '/x.y;z=1'], 3),
      fc.constantFrom('', '?', '?q=1', '?aq=2&q=&q=3', '?a=?&q=x/y%2F', '?q'),
      fc.constantFrom('', '', '#', '#top?x'),
    )
    .map((parts) => parts.join('')),
  '.-_:/?#%@[ é',
);

/** Within a few hundred days of 1970, and often a microsecond from the end of one. */
export const nearMidnights = fc
  .tuple(fc.integer({ min: -200, max: 200 }), fc.constantFrom(0, -1, 1, 66_600_000_000, 66_599_999_999))
  .map(([day, micros]) => day * 86_400_000_000 + micros);

/** Of every size below the limit, and many next to a power of two or ten. */
export function integers(limit: bigint) {
  const sized = fc.integer({ min: 1, max: 127 }).chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)));
  const edges = fc
    .tuple(
      fc.constantFrom(0n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 63n, 2n ** 64n, 10n ** 18n, 5n * 10n ** 9n, limit),
      fc.bigInt(-2n, 2n),
      fc.boolean(),
    )
    .map(([edge, step, isNegative]) => (isNegative ? -edge - step : edge + step));
  const small = fc.bigInt(-1000n, 1000n);
  return fc.oneof(sized, sized, edges, small).map((value) => toExact(value % limit));
}

export const doubles = fc.oneof(
  fc.double(),
  fc.tuple(fc.integer(), fc.nat(12)).map(([digits, scale]) => digits / 10 ** scale),
  fc.tuple(fc.maxSafeInteger(), fc.nat(19)).map(([digits, scale]) => Math.trunc(digits / 10) / 10 ** scale),
  fc.integer({ min: -4, max: 16 }).map((exponent) => Number(`1e${exponent}`)),
);

export const numberTexts = damaged(
  fc.oneof(
    integers(10n ** 38n).map(String),
    fc.integer().map(String),
    fc.tuple(integers(10n ** 10n), pieces([...'0000123456789'], 12)).map((parts) => parts.join('.')),
    fc.constantFrom('-0', '-0.0', '0.000', '0.0009', '0.001', '1e3', '1.50', '9999999.5', '10000000.0'),
  ),
  '0 +-.eE',
);

const [YEAR_1, YEAR_10000] = [-62135596800n * 10n ** 6n, 253402300800n * 10n ** 6n];
export const instants = fc
  .oneof(
    fc.bigInt(-(2n ** 53n), 2n ** 53n),
    fc.bigInt(YEAR_1 * 2n, YEAR_10000 * 2n),
    fc.integer({ min: 0 }).map((seconds) => BigInt(seconds) * 10n ** 6n),
    // Around a change of the clocks in New York.
    fc.integer({ min: -200, max: 200 }).map((minutes) => BigInt(1710043200 + 60 * minutes) * 10n ** 6n),
  )
  .map(toExact);
export const days = fc.oneof(fc.integer({ min: -800_000, max: 3_000_000 }), fc.integer({ min: -400, max: 30_000 }));

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** Fills in a pattern from fields that are now and then out of range. */
export function timeTexts(pattern: string) {
  const upTo = (max: number) => fc.integer({ min: 0, max }).map((value) => (value * 7919) % (max + 1));
  const fields = fc.record({
    y: fc.oneof(fc.constantFrom(2024, 2023, 1900, 2000), fc.nat(9999)),
    M: upTo(13),
    d: upTo(32),
    H: upTo(24),
    h: upTo(13),
    m: upTo(60),
    s: upTo(60),
    S: pieces([...'0123456789'], 10),
    a: fc.constantFrom('AM', 'PM', 'pm'),
    X: fc.constantFrom('Z', 'Z', '+02:00', '-11:00', '+01:00', '-08:30', '+18:00', '-00:00', '+0100', ''),
    Z: fc.constantFrom('+0000', '-0330', '+1900', 'Z', '+0100'),
  });
  const fill = (values: Record<string, string | number>) =>
    pattern.replaceAll("'", '').replace(/([yMdHhmsSaXZ])\1*/g, (run, letter) => {
      const value = values[letter];
      if (typeof value === 'string') return letter === 'S' ? value.slice(0, run.length + (value.length >> 3)) : value;
      if (letter === 'M' && run.length > 2) return MONTHS[value % 12].slice(0, run.length > 3 ? 9 : 3);
      return String(run === 'yy' ? value % 100 : value).padStart(run.length, '0');
    });
  return damaged(fields.map(fill), '0 9-:TZ.');
}

const jsonString = pieces(
  ['x', 'ab', 'é', '😀', ' ', '\\n', '\\"', '\\\\', '\\/', '\\u00e9', '\\ud83d\\ude00', 'x'.repeat(17)],
  3,
).map((text) => `"${text}"`);
const jsonScalar = fc.oneof(
  jsonString,
  fc.integer().map(String),
  fc.integer().map((cents) => String(cents / 100)),
  numberTexts,
  fc.constantFrom('true', 'false', 'null', '"2024-02-29"', '"\\ud83d"', "'x'", 'NaN'),
);
const spaces = fc.constantFrom('', '', '', ' ', '\n\t');
const spaced = (values: fc.Arbitrary<string>) => fc.tuple(spaces, values, spaces).map((parts) => parts.join(''));
const jsonArray = (items: fc.Arbitrary<string>) =>
  fc.array(spaced(items), { maxLength: 3 }).map((parts) => `[${parts.join(',')}]`);

function jsonObject(members: Record<string, fc.Arbitrary<string>>) {
  const entries = Object.entries(members).map(([name, values]) => {
    const value = fc.oneof({ arbitrary: values, weight: 12 }, jsonScalar, jsonArray(jsonScalar), fc.constant('null'));
    return fc.tuple(spaced(fc.constant(`"${name}"`)), spaced(value)).map((parts) => parts.join(':'));
  });
  return fc
    .tuple(fc.tuple(...entries), fc.nat(30))
    .chain(([all, extra]) => fc.shuffledSubarray([...all, [all[0], '"\\u0073":1'][extra] ?? '"z":{}']))
    .map((parts) => `{${parts.join(',')}}`);
}

const point = jsonObject({ n: fc.integer().map(String), s: jsonString, ok: fc.constantFrom('true', 'false') });
export const jsonTexts = damaged(
  spaced(jsonObject({ s: jsonString, x: numberTexts, p: point, list: jsonArray(point), tags: jsonArray(jsonString) })),
  '"{}[],:\\ 0',
);
export const jsonLists = damaged(jsonArray(fc.oneof(point, point, jsonScalar)), '"{}[],:');

export const nullable = <T>(values: fc.Arbitrary<T>) => fc.option(values, { freq: 10 });
export const lists = <T>(items: fc.Arbitrary<T>) =>
  fc.oneof(
    { arbitrary: fc.array(nullable(items), { maxLength: 6 }), weight: 30 },
    fc.array(nullable(items), { minLength: 50, maxLength: 60 }),
  );
export const maps = <T>(keys: fc.Arbitrary<string>, values: fc.Arbitrary<T>) =>
  fc
    .uniqueArray(fc.tuple(keys, nullable(values)), { selector: ([key]) => key, maxLength: 4 })
    .map((entries) => ({ keys: entries.map(([key]) => key), values: entries.map(([, value]) => value) }));
