/** Functions that measure strings or look for one in another. */
import { caseWhen, evaluateOnce, isNull, literal } from '../../plan/build.js';
import { BINARY, BOOLEAN, INT, STRING } from '../../types/data-type.js';
import { exactly } from '../../types/type-class.js';
import { charactersOf } from '../../values/utf8.js';
import { optional, scalarFunction, type ScalarSignature, type Vectorized } from '../definition.js';
import type { Template } from '../template.js';
import { reading } from './byte-templates.js';
import { countCharacters, endsWithBytes, findBytes, skipCharacters, startsWithBytes } from './bytes.js';
import { PLAIN, TEXT_OR_BYTES } from './signatures.js';
import { editDistanceKernel, lengthKernel, literalBytes, partsKernel } from './text-kernels.js';

const byteCount: Template = ([text]) => `${text.bytes().end} - ${text.bytes().start}`;
const MEASURE = { params: { text: TEXT_OR_BYTES }, returns: INT, ...PLAIN };

const length = scalarFunction({
  name: 'length',
  aliases: ['len', 'char_length', 'character_length'],
  summary: 'The number of characters in a string, or of bytes in a binary.',
  ...MEASURE,
  template: ({ types }) => (types[0].kind === 'binary' ? byteCount : reading(countCharacters)),
  vectorized: (call, context) => (call.types[0].kind === 'binary' ? undefined : lengthKernel(call, context)),
  examples: [{ sql: "length('naïve')", result: '5' }],
});

const octetLength = scalarFunction({
  name: 'octet_length',
  summary: 'The number of bytes in a string or binary.',
  ...MEASURE,
  template: () => byteCount,
  examples: [{ sql: "octet_length('naïve')", result: '6' }],
});

const bitLength = scalarFunction({
  name: 'bit_length',
  summary: 'The number of bits in a string or binary.',
  ...MEASURE,
  template:
    () =>
    ([text]) =>
      `(${text.bytes().end} - ${text.bytes().start}) << 3`,
  examples: [{ sql: "bit_length('naïve')", result: '48' }],
});

function textTest(template: Template, vectorized?: Vectorized): ScalarSignature[] {
  return [STRING, exactly(BINARY)].map((type) => ({
    params: { text: type, part: type },
    returns: BOOLEAN,
    ...PLAIN,
    template: () => template,
    vectorized,
  }));
}

const contains = scalarFunction({
  name: 'contains',
  summary: 'Whether `part` occurs in `text`.',
  overloads: textTest(
    (args, out) => `${reading(findBytes)(args, out)} >= 0`,
    (call, context) => {
      const part = literalBytes(call, 1);
      return part && partsKernel([new Uint8Array(0), part, new Uint8Array(0)], context);
    },
  ),
  examples: [{ sql: "contains('flintstone', 'nts')", result: 'true' }],
});

const startswith = scalarFunction({
  name: 'startswith',
  summary: 'Whether `text` begins with `part`.',
  overloads: textTest(reading(startsWithBytes)),
  examples: [{ sql: "startswith('flintstone', 'Flint')", result: 'false' }],
});

const endswith = scalarFunction({
  name: 'endswith',
  summary: 'Whether `text` ends with `part`.',
  overloads: textTest(reading(endsWithBytes)),
  examples: [{ sql: "endswith('sales.csv', '.csv')", result: 'true' }],
});

function positionOf(
  data: Uint8Array,
  start: number,
  end: number,
  part: Uint8Array,
  from: number,
  to: number,
  first = 1,
): number {
  if (first < 1) return 0;
  if (from === to) return 1;
  const at = findBytes(data, skipCharacters(data, start, end, first - 1), end, part, from, to);
  return at < 0 ? 0 : countCharacters(data, start, at) + 1;
}

const instr = scalarFunction({
  name: 'instr',
  summary: 'The position of the first `part` in `text`, counting from 1; 0 if there is none.',
  params: { text: STRING, part: STRING },
  returns: INT,
  ...PLAIN,
  template: () => reading(positionOf),
  examples: [{ sql: "instr('banana', 'na')", result: '3' }],
});

const locateFrom = scalarFunction({
  name: 'locate_from',
  internal: true,
  summary: 'As `instr`, from a position.',
  params: { text: STRING, part: STRING, start: INT },
  returns: INT,
  ...PLAIN,
  template: () => reading(positionOf),
  examples: [],
});

const locate = scalarFunction({
  name: 'locate',
  aliases: ['position'],
  summary: 'The position of the first `part` in `text` at or after `start`, counting from 1; 0 if there is none.',
  params: { part: STRING, text: STRING, start: optional(INT, literal(1, INT)) },
  returns: INT,
  nullable: ({ args }) => args[0].nullable || args[1].nullable,
  total: true,
  rewrite: (call) => {
    const [part, text, first] = call.args;
    // A NULL start gives 0, whatever the rest is.
    return evaluateOnce(first, (start) =>
      caseWhen([{ when: isNull(start), then: literal(0, INT) }], call.call('locate_from', text, part, start)),
    );
  },
  examples: [{ sql: "locate('na', 'banana', 4)", result: '5' }],
});

const findInSet = scalarFunction({
  name: 'find_in_set',
  summary: 'The position of `item` in a comma-separated list, counting from 1; 0 if it is not there.',
  params: { item: STRING, list: STRING },
  returns: INT,
  ...PLAIN,
  evaluate: (item: string, list: string) => list.split(',').indexOf(item) + 1,
  examples: [{ sql: "find_in_set('green', 'red,green,blue')", result: '2' }],
});

function editDistance(left: string, right: string): number {
  const columns = charactersOf(right);
  const costs = Int32Array.from({ length: columns.length + 1 }, (_, index) => index);
  for (const character of left) {
    let diagonal = costs[0]++;
    for (let column = 1; column <= columns.length; column++) {
      const replaced = diagonal + (character === columns[column - 1] ? 0 : 1);
      diagonal = costs[column];
      costs[column] = Math.min(replaced, diagonal + 1, costs[column - 1] + 1);
    }
  }
  return costs[columns.length];
}

const levenshtein = scalarFunction({
  name: 'levenshtein',
  summary: 'The fewest insertions, deletions and replacements that turn one string into the other; -1 if over `limit`.',
  params: { left: STRING, right: STRING, limit: optional(INT) },
  returns: INT,
  ...PLAIN,
  evaluate: (left: string, right: string, limit: number = Infinity) => {
    const distance = editDistance(left, right);
    return distance > limit ? -1 : distance;
  },
  vectorized: ({ args }, context) => (args.length === 2 ? editDistanceKernel(context) : undefined),
  examples: [{ sql: "levenshtein('flint', 'plant')", result: '2' }],
});

export const SEARCHING = [
  length,
  octetLength,
  bitLength,
  contains,
  startswith,
  endswith,
  instr,
  locate,
  locateFrom,
  findInSet,
  levenshtein,
];
