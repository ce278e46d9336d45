/** How records lie in a JSON file, and where it can be cut between them. */
import type { Schema } from '../../types/data-type.js';
import { JsonArray, type JsonNode } from '../../values/json/node.js';
import { tryReadJson } from '../../values/json/reader.js';
import { decodeLatin1, decodeUtf8 } from '../../values/utf8.js';
import { asBuffer, LINES, nextLine, type Boundaries } from '../lines/boundaries.js';
import type { Sample, TextLayout } from '../lines/sample.js';
import type { Scanner } from '../lines/scanner.js';

export interface JsonLayout extends TextLayout {
  /** A record on each line; or values one after another, however they are spaced; or those inside an array. */
  readonly records: 'lines' | 'values' | 'array';
  /** The records are arrays of cells. Those beyond these names are called `_c` and their position. */
  readonly cellNames?: readonly string[];
  /** The text that the sample has wherever one record meets the next, and nowhere else. */
  readonly joint?: { readonly bytes: Uint8Array; readonly recordStart: number };
}

const LOOK_BYTES = 64 << 10;
const LINES_CHECKED = 100;
const JOINTS_CHECKED = 200;

/** Whether the text has a whole record. */
export function hasRecord(scanner: Scanner, bytes: Uint8Array): boolean {
  const text = decodeLatin1(bytes.subarray(0, LOOK_BYTES));
  const opening = /^(?:\xef\xbb\xbf)?\s*(\[\s*)?(?=\{|$)/.exec(text);
  if (!opening) return nextLine(bytes) > 0 || bytes.length > LOOK_BYTES;
  const start = scanner.load(bytes);
  const isCutOffLine = (text.match(/\n\{/g) ?? []).length > 1;
  return isCutOffLine || scanner.calls.valueEnd(start + opening[0].length, start + bytes.length) !== 0;
}

/** `isMultiLine` is `undefined` to have it detected. */
export function findLayout(scanner: Scanner, sample: Sample, isMultiLine: boolean | undefined): JsonLayout {
  const { bytes, layout } = sample;
  if (isMultiLine === false) return { ...layout, records: 'lines' };
  const text = decodeLatin1(bytes.subarray(layout.start, layout.start + LOOK_BYTES));
  const body = text.replace(/^(\s*(\/\/|```).*)*\s*/, '');
  const isArray = opensArray(body);
  if (!isArray && !isMultiLine && isLines(body, sample)) return { ...layout, records: 'lines' };
  const firstRecord = layout.start + text.length - body.length + Number(isArray);
  return { ...layout, records: isArray ? 'array' : 'values', joint: findJoint(scanner, sample, firstRecord) };
}

/** For a file whose records are arrays, in one array or each on its line. The first may hold the names. */
export function rowsLayout(
  scanner: Scanner,
  { bytes, layout }: Sample,
  declared: Schema | undefined,
): JsonLayout | undefined {
  const text = decodeLatin1(bytes.subarray(layout.start, layout.start + LOOK_BYTES));
  const lead = /^\s*\[\s*(?=\[\s*[^\s[\]{])|^\s*(?=\[\s*[^\s[\]{].*\]\s*\n\s*\[.*\]\s*(\n|$))/.exec(text)?.[0];
  if (lead === undefined) return undefined;
  const origin = scanner.load(bytes);
  const rowAt = (start: number): { cells?: readonly JsonNode[]; end: number } => {
    const end = Math.max(scanner.calls.valueEnd(origin + start, origin + bytes.length) - origin, start);
    const node = tryReadJson(decodeUtf8(bytes, start, end), {});
    return { cells: node instanceof JsonArray ? node.items : undefined, end };
  };
  const start = layout.start + lead.length;
  const { cells, end } = rowAt(start);
  if (!cells) return undefined;
  const names = cells.filter((cell): cell is string => typeof cell === 'string' && cell !== '');
  const next = asBuffer(bytes).indexOf('[', end);
  const isHeader =
    new Set(names).size === cells.length &&
    next > 0 &&
    rowAt(next).cells?.some((cell) => cell !== null && typeof cell !== 'string');
  const cellNames = isHeader ? names : (declared?.map(({ name }) => name) ?? []);
  return { ...layout, start: isHeader ? end : start, records: lead.includes('[') ? 'array' : 'lines', cellNames };
}

/** As against a line of a log, such as `[12:00] started`. */
function opensArray(text: string): boolean {
  return /^\[\s*([{[\]"\d/-]|null|$)/.test(text) && !/^\[[^\n\]{]*\] *[^\s,\]]/.test(text);
}

function isLines(text: string, { bytes, isWhole }: Sample): boolean {
  // The last line may be cut off, by the sample or by the writer.
  const lines = text
    .split(/\r\n?|\n/, LINES_CHECKED)
    .slice(0, -1)
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.length === 0) return isWhole || nextLine(bytes) > 0;
  const isRecord = (line: string): boolean => line.startsWith('{') && line.endsWith('}');
  if (isRecord(lines[0]) && !lines.at(1)?.startsWith(',')) return true;
  // The first line is the start of a longer record, or else it is malformed.
  const parts = lines.filter((line) => /[,{[]$|^["}\],]/.test(line)).length;
  return parts === 0 || lines.filter(isRecord).length > parts;
}

/** From a record's last byte to the next one's first key, or only to its brace if records are set apart by lines. */
function findJoint(scanner: Scanner, { bytes }: Sample, from: number): JsonLayout['joint'] {
  const origin = scanner.load(bytes);
  const text = asBuffer(bytes);
  const starts: number[] = [];
  const ends: number[] = [];
  for (let at = text.indexOf('{', from); at >= 0 && starts.length < JOINTS_CHECKED;) {
    const end = scanner.calls.valueEnd(origin + at, origin + bytes.length) - origin;
    if (end < 0) break;
    starts.push(at);
    ends.push(end);
    at = text.indexOf('{', end);
  }
  if (starts.length < 3) return undefined;
  const firstKey = /^\{\s*"[^"]*"/.exec(decodeLatin1(bytes.subarray(starts[1], starts[1] + 256)))?.[0] ?? '{';
  const recordStart = starts[1] - ends[0] + 1;
  const known = new Set(starts);
  const isTelling = (joint: Uint8Array): boolean => {
    let hits = 0;
    for (let at = text.indexOf(joint, from); at >= 0 && at < ends[ends.length - 2]; at = text.indexOf(joint, at + 1)) {
      if (!known.has(at + recordStart)) return false;
      hits++;
    }
    return 4 * hits >= starts.length;
  };
  const joints = [firstKey.length, 1].map((length) => bytes.slice(ends[0] - 1, starts[1] + length));
  const joint = joints.find(isTelling);
  return joint && { bytes: joint, recordStart };
}

export function jsonBoundaries({ records, joint, cellNames }: JsonLayout, isSequential = false): Boundaries {
  if (records === 'lines') return LINES;
  const lastEnd: Boundaries['lastEnd'] = (scanner, start, end) =>
    scanner.calls.valuesEnd(start, end, records === 'array' && !cellNames);
  if (!joint || isSequential) return { isCertain: true, lastEnd };
  const guess = (window: Uint8Array): number => {
    const found = asBuffer(window).indexOf(joint.bytes);
    return found < 0 ? -1 : found + joint.recordStart;
  };
  return { guess, isCertain: false, lastEnd };
}
