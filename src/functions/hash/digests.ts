import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { BIGINT, BINARY, containsType, type DataType, INT, STRING } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import type { Value } from '../../values/value.js';
import { literalAt } from '../arithmetic/inline.js';
import { rest, scalarFunction, type ScalarSignature } from '../definition.js';
import { checksumKernel, digestKernel, hashKernel } from './hash-kernels.js';
import { feederFor, type Hasher } from './hasher.js';
import { Murmur3 } from './murmur3.js';
import { XxHash64 } from './xxhash64.js';

function hashing(type: DataType, newHasher: () => Hasher): ScalarSignature {
  return {
    params: { value: rest(ANY, 1) },
    returns: ({ name, types, settings }) => {
      if (types.some((each) => containsType(each, ({ kind }) => kind === 'variant')))
        throw new SqlError(
          'DATATYPE_MISMATCH.HASH_VARIANT_TYPE',
          `${name} takes no VARIANT, as equal values can differ in their bytes. Cast it first.`,
        );
      const hasMap = types.some((each) => containsType(each, ({ kind }) => kind === 'map'));
      if (!hasMap || setting(settings, 'spark.sql.legacy.allowHashOnMapType')) return type;
      throw new SqlError(
        'DATATYPE_MISMATCH.HASH_MAP_TYPE',
        `${name} takes no maps, as equal maps can differ in order. Use array_sort(map_entries(m)).`,
      );
    },
    nullable: false,
    total: true,
    seesNulls: true,
    vectorized: hashKernel,
    prepare: ({ types }) => {
      const hasher = newHasher();
      const feeders = types.map((each) => feederFor(each, hasher));
      return (...values: Value[]) => {
        hasher.reset();
        for (let index = 0; index < values.length; index++) feeders[index](values[index]);
        return hasher.result();
      };
    },
  };
}

const hash = scalarFunction({
  name: 'hash',
  summary: "A 32-bit MurmurHash3 of the values, equal to Spark's.",
  ...hashing(INT, () => new Murmur3()),
  examples: [{ sql: 'hash(3L)', result: '519220707' }],
});

const xxhash64 = scalarFunction({
  name: 'xxhash64',
  summary: "A 64-bit xxHash of the values, equal to Spark's.",
  ...hashing(BIGINT, () => new XxHash64()),
  examples: [{ sql: 'xxhash64(3L)', result: '3188756510806108107' }],
});

const OF_BYTES = { params: { bytes: BINARY }, returns: STRING, nullable: 'inputs', total: true } as const;

const crc32 = scalarFunction({
  name: 'crc32',
  summary: 'The CRC-32 checksum of the bytes.',
  ...OF_BYTES,
  returns: BIGINT,
  prepare: () => process.getBuiltinModule('node:zlib').crc32,
  vectorized: checksumKernel,
  examples: [{ sql: "crc32('123456789')", result: '3421780262' }],
});

function digest(algorithm: string, bytes: Uint8Array): string {
  return process.getBuiltinModule('node:crypto').hash(algorithm, bytes);
}

const md5 = scalarFunction({
  name: 'md5',
  summary: 'The MD5 digest of the bytes, in hexadecimal.',
  ...OF_BYTES,
  evaluate: (bytes: Uint8Array) => digest('md5', bytes),
  vectorized: (_call, context) => digestKernel('md5', context),
  examples: [{ sql: "md5('abc')", result: '900150983cd24fb0d6963f7d28e17f72' }],
});

const sha1 = scalarFunction({
  name: 'sha1',
  aliases: ['sha'],
  summary: 'The SHA-1 digest of the bytes, in hexadecimal.',
  ...OF_BYTES,
  evaluate: (bytes: Uint8Array) => digest('sha1', bytes),
  vectorized: (_call, context) => digestKernel('sha1', context),
  examples: [{ sql: "sha1('abc')", result: 'a9993e364706816aba3e25717850c26c9cd0d89d' }],
});

const sha2 = scalarFunction({
  name: 'sha2',
  summary: 'The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. 0 means 256, and any other size gives NULL.',
  params: { bytes: BINARY, bits: INT },
  returns: STRING,
  total: true,
  evaluate: (bytes: Uint8Array, bits: number) =>
    [0, 224, 256, 384, 512].includes(bits) ? digest(`sha${bits || 256}`, bytes) : null,
  vectorized(call, context) {
    const bits = literalAt(call, 1);
    return bits === 0 || bits === 224 || bits === 256 ? digestKernel(`sha${bits || 256}`, context) : undefined;
  },
  examples: [{ sql: "sha2('abc', 224)", result: '23097d223405d8228642a477bda255b32aadbce4bda0b3f7e36c9da7' }],
});

export const DIGESTS = [hash, xxhash64, crc32, md5, sha1, sha2];
