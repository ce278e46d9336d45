/** The rows that built-in functions are timed on, and the calls that a signature allows over them. */
import { toParam, type FunctionDefinition, type Param, type Signature } from '../src/functions/definition.js';
import type { DataType } from '../src/types/data-type.js';
import { accepts } from '../src/types/type-class.js';

const draw = (salt: number, size: number): string => `int(pmod(xxhash64(id, ${salt}), ${size}))`;
const word = (salt: number): string => `elt(1 + ${draw(salt, 6)}, 'Harbour', 'quay', 'naïve', 'LOCK', 'мост', 'ferry')`;
const moment = `timestamp_seconds(1600000000L + ${draw(1, 150_000_000)})`;

/** In the order of preference for a parameter that takes several. */
export const COLUMNS = {
  phrase: `concat_ws(' ', ${word(2)}, ${word(3)}, ${draw(4, 100_000)}, ${word(5)})`,
  other_phrase: `concat_ws(' ', ${word(44)}, ${draw(45, 100_000)}, ${word(46)})`,
  fraction: `(1 + ${draw(6, 1_000_000)}) / 1000002D`,
  other_fraction: `(1 + ${draw(47, 1_000_000)}) / 1000002D`,
  small: `1 + ${draw(7, 11)}`,
  big: `bigint(${draw(8, 2_000_000_000)})`,
  money: `CAST(${draw(9, 5_999_999)} / 100000 AS DECIMAL(16, 6))`,
  flag: `${draw(10, 2)} = 0`,
  day: `date(${moment})`,
  moment,
  local: `CAST(${moment} AS TIMESTAMP_NTZ)`,
  bytes: `binary(md5(string(id)))`,
  numbers: `slice(array(${[11, 12, 13, 14, 15].map((salt) => draw(salt, 20)).join(', ')}), 1, 1 + ${draw(16, 5)})`,
  words: `array(${word(17)}, string(${draw(18, 1000)}), 'x')`,
  lists: `array(array(${draw(19, 9)}), array(1, ${draw(20, 9)}))`,
  pairs: `array(struct(1 AS k, ${word(21)} AS v), struct(2 + ${draw(22, 9)} AS k, 'b' AS v))`,
  lookup: `map(1, ${draw(23, 99)}, 2 + ${draw(24, 9)}, 5)`,
  other_lookup: `map(20 + ${draw(25, 9)}, 5)`,
  record: `named_struct('n', ${draw(26, 1000)}, 's', ${word(27)})`,
  span: `make_dt_interval(${draw(28, 99)}, ${draw(29, 24)})`,
  months: `make_ym_interval(${draw(30, 9)}, ${draw(31, 12)})`,
  digits: `string(${draw(32, 1_000_000)})`,
  time_text: `string(${moment})`,
  json: `to_json(named_struct('n', ${draw(33, 1000)}, 's', ${word(34)}, 'tags', array(1, ${draw(35, 99)})))`,
  json_array: `to_json(array(${draw(36, 1000)}, ${draw(37, 99)}))`,
  csv: `concat(${draw(38, 1000)}, ',', ${word(39)})`,
  xml: `concat('<a><b>', ${draw(40, 1000)}, '</b><c>', ${word(41)}, '</c></a>')`,
  url: `concat('https://host', ${draw(42, 999)}, '.example/p/', id, '?q=a%20', ${draw(43, 99)})`,
  base64: `base64(binary(string(id * 7919)))`,
};

/** Where a type says too little, a parameter's name tells what people pass. These come before any column. */
const BY_NAME: Readonly<Record<string, readonly string[]>> = {
  charset: ["'UTF-8'"],
  characters: ["'Hq '"],
  combine: ['(a, b) -> a + b', '(k, a, b) -> a'],
  compare: ['(a, b) -> b - a'],
  convert: ['x -> x + 1', '(k, v) -> k + 1'],
  digits: ['digits'],
  element: ['small'],
  field: ["'year'"],
  format: ["'yyyy-MM-dd HH:mm:ss'", "'999999'", "'%s of %s'", '2', "'utf-8'"],
  fraction: ['0.9D'],
  from: ["'aeo'"],
  fromBase: ['10'],
  json: ['json', 'json_array'],
  key: ["binary('0123456789abcdef')", "'n'"],
  merge: ['(a, b) -> a + b'],
  part: ["'o'", "'HOST'"],
  path: ["'$.s'", "'a/b'"],
  pattern: ["'([a-z]+) [0-9]'"],
  timePattern: ["'yyyy-MM-dd HH:mm:ss'"],
  replacement: ["'<>'"],
  schema: ["'n INT, s STRING'"],
  search: ["'o'"],
  separator: ["' '"],
  source: ["'UTC'"],
  start: ['small'],
  stop: ['small + 3'],
  target: ["'Asia/Tokyo'"],
  test: ['x -> x > 9', '(k, v) -> v > 9'],
  to: ["'430'"],
  toBase: ['16'],
  unit: ["'month'", 'MONTH'],
  url: ['url'],
  weekday: ["'Mon'"],
  xml: ['xml'],
  year: ['2000 + small'],
  zone: ["'America/Chicago'"],
};

const CONSTANTS = ['2', '256', '0.5D', 'true', "'1 hour'", "'999999'", "'a'", '10'];
const MOST_CALLS = 400;

function choicesFor(name: string, param: Param, types: ReadonlyMap<string, DataType>): string[] {
  const named = param.rest === undefined ? (BY_NAME[name] ?? []) : [];
  if (param.lambda) return [...named];
  const columns = [...types].filter(([, type]) => accepts(param.expected, type)).map(([column]) => column);
  return [...new Set([...named, ...(param.constant ? [] : columns), ...CONSTANTS])];
}

/** The choices of arguments whose places in their lists add up to `total`. */
function* combinations(lists: readonly (readonly string[])[], total: number): Generator<string[]> {
  if (lists.length === 0 && total === 0) yield [];
  for (let place = 0; place <= total && place < (lists.at(0)?.length ?? 0); place++)
    for (const rest of combinations(lists.slice(1), total - place)) yield [lists[0][place], ...rest];
}

/** Calls with the required arguments, the likeliest first. Not all are valid. */
export function* callsOf(
  definition: FunctionDefinition,
  { params }: Pick<Signature, 'params'>,
  types: ReadonlyMap<string, DataType>,
): Generator<string> {
  const isOfTimes = /date|time/.test(definition.name);
  const lists = Object.entries(params).flatMap(([name, declared]) => {
    const param = toParam(declared);
    const count = param.rest === undefined ? Number(!param.optional) : Math.max(param.rest, 2);
    return new Array<string[]>(count).fill(
      choicesFor(isOfTimes && name === 'pattern' ? 'timePattern' : name, param, types),
    );
  });
  const order =
    definition.kind === 'aggregate' &&
    definition.withinGroup !== undefined &&
    (definition.withinGroup === 'required' || lists.length === 0);
  const over = definition.kind === 'analytic' ? ' OVER (PARTITION BY small ORDER BY id)' : '';
  const mostTotal = lists.reduce((sum, { length }) => sum + length, 0);
  for (let total = 0, left = MOST_CALLS; total <= mostTotal; total++) {
    for (const args of combinations(lists, total)) {
      if (left-- === 0) return;
      // Equal arguments are no fair test.
      if (args.some((arg, index) => types.has(`other_${arg}`) && args.indexOf(arg) < index)) continue;
      yield `\`${definition.name}\`(${args.join(', ')})${order ? ' WITHIN GROUP (ORDER BY fraction)' : ''}${over}`;
    }
  }
}
