/** AES in Spark's layout: the initialization vector, then the cipher text, then GCM's tag. */
import type { CipherGCM, DecipherGCM } from 'node:crypto';
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import { BINARY, STRING } from '../../types/data-type.js';
import { tryCall } from '../conditional/try-call.js';
import { optional, scalarFunction } from '../definition.js';

interface Scheme {
  readonly algorithm: string;
  readonly vectorBytes: number;
  readonly tagBytes: number;
}

const MODES = new Map([
  ['ECB', { padding: 'PKCS', vectorBytes: 0, tagBytes: 0 }],
  ['CBC', { padding: 'PKCS', vectorBytes: 16, tagBytes: 0 }],
  ['GCM', { padding: 'NONE', vectorBytes: 12, tagBytes: 16 }],
]);

function schemeOf(key: Uint8Array, modeName: string, padding: string, aad: Uint8Array): Scheme {
  if (![16, 24, 32].includes(key.length)) {
    throw new SqlError(
      'INVALID_PARAMETER_VALUE.AES_KEY_LENGTH',
      `An AES key has 16, 24 or 32 bytes, not ${key.length}.`,
    );
  }
  const mode = MODES.get(modeName.toUpperCase());
  if (!mode || !['DEFAULT', mode.padding].includes(padding.toUpperCase())) {
    throw new SqlError(
      'UNSUPPORTED_FEATURE.AES_MODE',
      `There is no AES mode ${modeName} with padding ${padding}. Use ECB or CBC with PKCS, or GCM with NONE.`,
    );
  }
  if (aad.length > 0 && mode.tagBytes === 0) {
    throw new SqlError('UNSUPPORTED_FEATURE.AES_MODE_AAD', 'Only GCM takes additional authenticated data.');
  }
  return { ...mode, algorithm: `aes-${key.length * 8}-${modeName.toLowerCase()}` };
}

const joinBytes = (...parts: Uint8Array[]): Uint8Array => new Uint8Array(Buffer.concat(parts));

function encrypt(
  input: Uint8Array,
  key: Uint8Array,
  mode: string,
  padding: string,
  given: Uint8Array,
  aad: Uint8Array,
): Uint8Array {
  const { createCipheriv, randomBytes } = process.getBuiltinModule('node:crypto');
  const { algorithm, vectorBytes, tagBytes } = schemeOf(key, mode, padding, aad);
  if (given.length > 0 && given.length !== vectorBytes) {
    throw new SqlError(
      vectorBytes === 0 ? 'UNSUPPORTED_FEATURE.AES_MODE_IV' : 'INVALID_PARAMETER_VALUE.AES_IV_LENGTH',
      `${mode} takes an initialization vector of ${vectorBytes} bytes, not ${given.length}.`,
    );
  }
  const vector = given.length > 0 ? given : randomBytes(vectorBytes);
  const cipher = createCipheriv(algorithm, key, vector) as CipherGCM;
  if (tagBytes === 0) return joinBytes(vector, cipher.update(input), cipher.final());
  return joinBytes(vector, cipher.setAAD(aad).update(input), cipher.final(), cipher.getAuthTag());
}

function decrypt(input: Uint8Array, key: Uint8Array, mode: string, padding: string, aad: Uint8Array): Uint8Array {
  const { createDecipheriv } = process.getBuiltinModule('node:crypto');
  const { algorithm, vectorBytes, tagBytes } = schemeOf(key, mode, padding, aad);
  if (tagBytes === 0 && input.length === vectorBytes) return new Uint8Array(0);
  const bodyEnd = Math.max(input.length - tagBytes, vectorBytes);
  try {
    const options = { authTagLength: tagBytes || undefined } as object;
    const cipher = createDecipheriv(algorithm, key, input.subarray(0, vectorBytes), options) as DecipherGCM;
    if (tagBytes > 0) cipher.setAAD(aad).setAuthTag(input.subarray(bodyEnd));
    return joinBytes(cipher.update(input.subarray(vectorBytes, bodyEnd)), cipher.final());
  } catch {
    throw new SqlError(
      'INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR',
      `The input does not decrypt with this key in ${mode} mode. To get NULL instead, use try_aes_decrypt.`,
    );
  }
}

const OPTIONAL_BYTES = optional(BINARY, literal('', STRING));
const COMMON = {
  input: BINARY,
  key: BINARY,
  mode: optional(STRING, literal('GCM', STRING)),
  padding: optional(STRING, literal('DEFAULT', STRING)),
};
const KEY = "'sixteen byte key'";

const aesEncrypt = scalarFunction({
  name: 'aes_encrypt',
  summary: 'Encrypts with AES in GCM, CBC or ECB mode. The initialization vector `iv` is random unless given.',
  params: { ...COMMON, iv: OPTIONAL_BYTES, aad: OPTIONAL_BYTES },
  returns: BINARY,
  evaluate: encrypt,
  examples: [{ sql: `length(aes_encrypt('secret', ${KEY}))`, result: '34' }],
});

const aesDecrypt = scalarFunction({
  name: 'aes_decrypt',
  summary: 'Undoes `aes_encrypt`.',
  params: { ...COMMON, aad: OPTIONAL_BYTES },
  returns: BINARY,
  evaluate: decrypt,
  examples: [{ sql: `aes_decrypt(aes_encrypt('secret', ${KEY}), ${KEY})`, result: 'secret' }],
});

const tryAesDecrypt = scalarFunction({
  name: 'try_aes_decrypt',
  summary: 'As `aes_decrypt`, but NULL where that fails.',
  params: { ...COMMON, aad: OPTIONAL_BYTES },
  ...tryCall('aes_decrypt'),
  examples: [{ sql: `try_aes_decrypt('not encrypted', ${KEY})`, result: 'NULL' }],
});

export const AES = [aesEncrypt, aesDecrypt, tryAesDecrypt];
