/** The paths of `get_json_object`, which come from Hive: `$.a[0]['b'][*]`. */
import { JsonArray, JsonObject, type JsonNode } from '../../values/json/node.js';
import { compactJson } from '../../values/json/text.js';

const EVERY = Symbol('[*]');

/** A key, an index, or every element. */
type PathPart = string | number | typeof EVERY;

/** `undefined` for a path that can match nothing. */
export function readJsonPath(path: string): PathPart[] | undefined {
  if (!path.startsWith('$')) return undefined;
  const pattern = /\.\s*([^.[]+)|\['\s*([^'?]+)'\]|\[\s*(\d+)\]|\[\*\]/y;
  const steps: PathPart[] = [];
  for (pattern.lastIndex = 1; pattern.lastIndex < path.length;) {
    const match = pattern.exec(path);
    if (!match || (match[1] ?? match[2]) === '*') return undefined;
    steps.push(match[1] ?? match[2] ?? (match[3] === undefined ? EVERY : Number(match[3])));
  }
  return steps;
}

/** How a match is written: a lone string without its quotes, as JSON, or with nested arrays spread out. */
type Style = 'bare' | 'quoted' | 'flat';

export function followJsonPath(node: JsonNode, steps: readonly PathPart[]): string | null {
  return matches(node, steps, 'bare')[0] ?? null;
}

function matches(node: JsonNode, steps: readonly PathPart[], style: Style): string[] {
  if (steps.length === 0) {
    if (style === 'flat' && node instanceof JsonArray) return node.items.flatMap((item) => matches(item, steps, style));
    return [style === 'bare' && typeof node === 'string' ? node : compactJson(node)];
  }
  const [step, ...rest] = steps;
  if (typeof step === 'string') return node instanceof JsonObject ? memberMatches(node, step, rest, style) : [];
  if (!(node instanceof JsonArray)) return [];
  if (step === EVERY) return everyMatch(node, rest, style);
  return step < node.items.length ? matches(node.items[step], rest, rest[0] === EVERY ? 'quoted' : style) : [];
}

function memberMatches({ keys, values }: JsonObject, key: string, rest: readonly PathPart[], style: Style): string[] {
  for (let index = keys.indexOf(key); index >= 0; index = keys.indexOf(key, index + 1)) {
    const found = values[index] === null ? [] : matches(values[index], rest, style);
    if (found.length > 0) return found;
  }
  return [];
}

function everyMatch({ items }: JsonArray, rest: readonly PathPart[], style: Style): string[] {
  const flattens = rest[0] === EVERY;
  const inner = flattens || style === 'flat' ? 'flat' : 'quoted';
  const found = items
    .map((item) => matches(item, flattens ? rest.slice(1) : rest, inner))
    .filter((each) => each.length > 0);
  if (found.length === 0) return [];
  const text = found.flat().join(',');
  // The outermost wildcard drops the brackets around a single match.
  return [found.length === 1 && !flattens && style !== 'quoted' ? text : `[${text}]`];
}
