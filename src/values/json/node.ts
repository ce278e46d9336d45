/** JSON as it was written: numbers keep their digits, and objects their order and their repeated keys. */

export type JsonNode = null | boolean | string | JsonNumber | JsonArray | JsonObject;

export class JsonNumber {
  /** `text` may also be a word such as `NaN` or `-Infinity`. */
  constructor(
    readonly text: string,
    readonly isInteger: boolean,
  ) {}

  toDouble(): number {
    return nonFiniteNumber(this.text) ?? Number(this.text);
  }
}

export class JsonArray {
  constructor(
    readonly items: readonly JsonNode[],
    readonly text: string,
  ) {}
}

export class JsonObject {
  constructor(
    readonly keys: readonly string[],
    readonly values: readonly JsonNode[],
    readonly text: string,
  ) {}
}

export function nonFiniteNumber(word: string): number | undefined {
  if (word === 'NaN') return NaN;
  if (word === 'Infinity' || word === '+Infinity' || word === '+INF') return Infinity;
  return word === '-Infinity' || word === '-INF' ? -Infinity : undefined;
}
