import { SqlError } from '../../errors/sql-error.js';
import { castTo } from '../../plan/build.js';
import { isConstant } from '../../plan/expression-tree.js';
import { DOUBLE, FLOAT, INT, isIntegral, sameType, STRING, type DataType } from '../../types/data-type.js';
import { widerDecimal } from '../../types/common-type.js';
import { NUMERIC } from '../../types/type-class.js';
import { widthOf } from '../../values/numbers/integers.js';
import {
  constant,
  scalarFunction,
  type CallSite,
  type FunctionDefinition,
  type ScalarSignature,
} from '../definition.js';
import { requireSize } from '../strings/bytes.js';
import { uncast } from '../uncast.js';
import { MersenneTwister, XorShiftRandom } from './generators.js';
import { perPartition, SEED } from './seeds.js';

function drawing(name: string, draw: (random: XorShiftRandom) => number): ScalarSignature {
  return {
    params: { seed: SEED },
    coerce: ({ args, types }) => {
      if (args.every(isConstant)) return types;
      throw new SqlError('SEED_EXPRESSION_IS_UNFOLDABLE', `The seed of ${name} has to be a constant.`);
    },
    returns: DOUBLE,
    nullable: false,
    total: true,
    seesNulls: true,
    display: (args) => `${name}(${args.join('')})`,
    prepare: (call, task) => {
      const random = perPartition(call, 0, task, XorShiftRandom);
      return () => draw(random());
    },
  };
}

const rand = scalarFunction({
  name: 'rand',
  aliases: ['random'],
  summary: "A random number from 0 up to 1. With a seed, each partition gets Spark's sequence.",
  volatile: true,
  ...drawing('rand', (random) => random.nextDouble()),
  examples: [{ sql: 'rand(1)', result: '0.6363787615254752' }],
});

const randn = scalarFunction({
  name: 'randn',
  summary: 'A random number from the normal distribution with mean 0 and deviation 1.',
  volatile: true,
  ...drawing('randn', (random) => random.nextGaussian()),
  examples: [{ sql: 'round(randn(7), 3)', result: '-1.774' }],
});

const BOUND = constant(uncast(NUMERIC));

function uniformType({ types: [a, b] }: CallSite): DataType {
  const kinds = [a.kind, b.kind];
  if (kinds.includes('void') || kinds.includes('double')) return DOUBLE;
  if (kinds.includes('float')) return FLOAT;
  if (a.kind === 'decimal' && b.kind === 'decimal') return sameType(widerDecimal(a, b), a) ? a : b;
  if (isIntegral(a) && isIntegral(b)) return widthOf(a) > widthOf(b) ? a : b;
  return a.kind === 'decimal' ? a : b;
}

const uniform = scalarFunction({
  name: 'uniform',
  summary: 'A random number from `min` up to `max`, of their type.',
  volatile: true,
  params: { min: BOUND, max: BOUND, seed: constant(SEED) },
  returns: uniformType,
  rewrite: ({ args, type, settings, call }) => {
    const [min, max] = args.slice(0, 2).map((bound) => castTo(bound, DOUBLE, settings));
    return castTo(call('+', min, call('*', call('-', max, min), call('rand', ...args.slice(2)))), type, settings);
  },
  examples: [{ sql: 'uniform(100, 200, 1)', result: '163' }],
});

const ALPHABET = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

const randstr = scalarFunction({
  name: 'randstr',
  summary: 'A string of `length` random letters and digits.',
  volatile: true,
  params: { length: constant(INT), seed: constant(SEED) },
  returns: STRING,
  nullable: false,
  seesNulls: true,
  prepare: (call, task) => {
    const random = perPartition(call, 1, task, XorShiftRandom);
    return (length: number | null) => {
      const size = length ?? 0;
      if (size < 0) throw new SqlError('INVALID_PARAMETER_VALUE.LENGTH', `randstr cannot make ${size} characters.`);
      requireSize(size);
      return Array.from({ length: size }, () => ALPHABET[Math.abs(random().nextInt() % ALPHABET.length)]).join('');
    };
  },
  examples: [{ sql: 'randstr(6, 5)', result: 'R0Tmgf' }],
});

function seededUuid(random: MersenneTwister): string {
  const words = [
    random.nextInt(),
    (random.nextInt() & ~0xf000) | 0x4000,
    (random.nextInt() & 0x3fffffff) | 0x80000000,
    random.nextInt(),
  ];
  const digits = words.map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
  return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

const uuid = scalarFunction({
  name: 'uuid',
  summary: 'A random version 4 UUID.',
  volatile: true,
  params: { seed: SEED },
  coerce: ({ args, types }) => {
    if (args.every(({ kind, type }) => kind === 'Literal' && (isIntegral(type) || type.kind === 'void'))) return types;
    throw new SqlError('INVALID_PARAMETER_VALUE.LONG', 'The seed of uuid has to be an integer literal.');
  },
  returns: STRING,
  nullable: false,
  total: true,
  seesNulls: true,
  display: () => 'uuid()',
  prepare: (call, task) => {
    if ((call.constant(0) ?? null) === null) return () => crypto.randomUUID();
    const random = perPartition(call, 0, task, MersenneTwister);
    return () => seededUuid(random());
  },
  examples: [{ sql: 'uuid(7)', result: 'cee40aac-b68a-440d-b75a-41718652cb36' }],
});

export const RANDOM: readonly FunctionDefinition[] = [rand, randn, uniform, randstr, uuid];
