/** Whether the first row of a table names its columns. */
import { isDatetime, isNumeric, type Schema } from '../../../types/data-type.js';
import { isValueLike } from '../spellings.js';
import { kindOf, usualWidth, type Row } from './probe.js';

export interface HeaderHints {
  /** A schema that the user gave. */
  readonly declared?: Schema;
  /** The names that another file of the table has. */
  readonly known?: readonly string[];
  /** Spark writes no header by default, and no other part file can show whether this one has it. */
  readonly isLonePart?: boolean;
}

/**
 * A `distinct` header differs in kind from the values below, and so cannot be data. A `possible` one is read as names and
 * a `doubtful` one as data, each with a warning.
 */
export type Verdict = 'distinct' | 'likely' | 'possible' | 'doubtful' | 'absent';

interface ProbedColumn {
  readonly name: string;
  readonly values: readonly string[];
  /** Nearly all values are numbers, dates or booleans. */
  readonly isTyped: boolean;
}

function isWord(cell: string): boolean {
  return kindOf(cell) === 'word';
}

export function columnsOf([first, ...below]: readonly Row[]): ProbedColumn[] {
  // Files that were joined repeat their header.
  const body = below.filter(({ cells }) =>
    cells.some((cell, field) => cell.replace('\ufeff', '') !== first.cells[field]),
  );
  return first.cells.map((name, field) => {
    const present = body.filter(({ kinds }) => (kinds[field] ?? 'absent') !== 'absent');
    const typed = present.filter(({ kinds }) => kinds[field] === 'value');
    return {
      name,
      values: present.map(({ cells }) => cells[field]),
      isTyped: present.length > 0 && typed.length >= 0.8 * present.length,
    };
  });
}

function countAmong(cells: readonly string[], names: readonly string[]): number {
  const lowerCase = new Set(names.map((name) => name.toLowerCase()));
  return cells.filter((cell) => lowerCase.has(cell.toLowerCase())).length;
}

export function judgeHeader(rows: readonly Row[], { declared, known = [], isLonePart }: HeaderHints): Verdict {
  const [first, ...body] = rows;
  if (declared) return judgeBySchema(first.cells, declared);
  const columns = columnsOf(rows);
  if (columns.some(({ name, isTyped }) => isTyped && isWord(name))) return 'distinct';
  const matches = countAmong(first.cells, known);
  if (2 * matches >= first.width) return 'likely';

  const valueLike = columns.filter(({ name }) => isValueLike(name));
  if (valueLike.length > 0) return judgeSeries(valueLike, first.cells[0]);
  // The first name may be empty, as pandas leaves it above the row numbers.
  const gaps = columns.filter(({ name, isTyped }, field) => isTyped && (field > 0 || name !== ''));
  if (gaps.length > 0) return gaps.some(({ name }) => name !== '') ? 'absent' : 'doubtful';
  if (known.length === first.width && matches === 0) return 'doubtful';
  const recurs = columns.every(({ name, values }) => values.includes(name));
  if (columns.some(startsWithItem) || (recurs && body.some(({ cells }) => cells.join() !== first.cells.join())))
    return 'doubtful';
  return isLonePart ? 'possible' : 'likely';
}

/** The first cell is an address, or a code of the same form as most below it. */
function startsWithItem({ name, values }: ProbedColumn): boolean {
  if (/^\S+@\S+\.\w+$|^https?:\/\/|^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12,}$/i.test(name)) return true;
  const formOf = (code: string): string => code.replace(/\d+/g, '0').replace(/[a-z]/gi, 'a');
  const alike = values.filter((value) => formOf(value) === formOf(name));
  return /\d|^[A-Z]+-[A-Z]+$/.test(name) && alike.length > 1 && 2 * alike.length >= values.length;
}

function judgeBySchema(cells: readonly string[], declared: Schema): Verdict {
  const names = declared.map(({ name }) => name);
  const hasAllNames = countAmong(cells, names) >= declared.length;
  const typed = cells.filter((_, field) => {
    const type = declared.at(field)?.type;
    return type !== undefined && (isNumeric(type) || isDatetime(type));
  });
  // A date may be in any pattern, but it has a digit. One word among several values is a fault in a row of data.
  const isAllWords = typed.length > 0 && typed.every((cell) => isWord(cell) && !/^\W*\d/.test(cell));
  if (isAllWords && (hasAllNames || cells.every(isWord))) return 'distinct';
  return hasAllNames ? 'likely' : 'absent';
}

/** Years, dates or positions as the names of a wide table's columns, above values of another kind. */
function judgeSeries(columns: readonly ProbedColumn[], corner: string): Verdict {
  const isPeriod = (text: string): boolean =>
    /^(1[89]|20)\d\d($|[-/]\d\d?($|[-/]\d\d?$))|^\d\d?[/.]\d\d?[/.]\d{2,4}$/.test(text);
  if (columns.some(({ values }) => values.length === 0)) return 'absent';
  const countsFrom = (first: number): boolean => columns.every(({ name }, index) => name === String(first + index));
  if (corner === '' && countsFrom(0)) return 'likely';
  const below = columns.flatMap(({ values }) => values);
  const arePeriods = columns.every(({ name }) => isPeriod(name));
  if (!below.every(isValueLike)) return arePeriods && !below.some(isValueLike) ? 'possible' : 'absent';
  if (columns.length > 2 && (countsFrom(0) || countsFrom(1)))
    return below.every((value) => /[.,]/.test(value)) ? 'possible' : 'absent';
  if (!arePeriods) return 'absent';
  // An amount may look like a year, both in the first row and below it.
  const periods = below.filter(isPeriod).length;
  if (columns.length === 1) return periods === 0 ? 'possible' : 'absent';
  return periods === 0 || (countsFrom(Number(columns[0].name)) && 2 * periods < below.length) ? 'likely' : 'absent';
}

/** A line that a tool draws below the header, such as `----+----` or `|---|:-:|`. */
export function isRule(line: string): boolean {
  return /^[-=+:|,;\s]+$/.test(line) && /---|===/.test(line);
}

/** Whether the first row below a header gives units: short words above the numbers, and nothing above the text. */
export function startsWithUnits(body: readonly Row[]): boolean {
  if (body.length < 2) return false;
  const columns = columnsOf(body);
  const isUnit = ({ name, isTyped }: ProbedColumn): boolean => isTyped && name.length <= 10 && isWord(name);
  const isBracketed = ({ name }: ProbedColumn): boolean => /^[[(].*[\])]$/.test(name);
  const isBare = ({ name }: ProbedColumn): boolean => name === '' || name === '-';
  const isSetOff = columns.some(isBare) || columns.filter(isUnit).length > 1 || columns.every(isBracketed);
  return isSetOff && columns.some(isUnit) && columns.every((each) => isUnit(each) || isBare(each) || isBracketed(each));
}

/** Drops unnamed columns that are empty, and adds unnamed ones that every row has: at the start if `isFirstUnnamed`. */
export function fitNames(header: readonly string[], body: readonly Row[], isFirstUnnamed: () => boolean): string[] {
  const names = [...header];
  const isEmpty = (field: number): boolean => body.every(({ cells }) => !cells[field]);
  while (names.length > 1 && names.at(-1) === '' && isEmpty(names.length - 1)) names.pop();
  const { width, count } = usualWidth(body);
  if (width <= header.length || count < body.length || count < 2 || isEmpty(width - 1)) return names;
  return width === header.length + 1 && isFirstUnnamed()
    ? ['', ...header]
    : [...header, ...new Array<string>(width - header.length).fill('')];
}

/** R leaves the column of row names without a name. They count the rows, or are the keys of a matrix of numbers. */
export function hasRowNames([firstName]: readonly string[], body: readonly Row[], separator: string): boolean {
  const keys = body.map(({ cells }) => cells[0]);
  const namesKey = /(^|[\W_])(id|no|nr|key|name|index|row)$/i.test(firstName) || /[a-z]I[Dd]$/.test(firstName);
  if (namesKey || new Set(keys).size < keys.length) return false;
  const isMatrix = body.every(({ kinds }) => kinds[0] === 'word' && kinds[1] !== 'word');
  return keys.every((key, index) => key === String(index + 1)) || (isMatrix && separator !== ',');
}

/** The names in a comment such as `#Fields: date time status`, which web servers and network monitors write. */
export function declaredNames(titles: string, width: number): string[] | undefined {
  const list = /^#\s*(?:fields|columns)[:\s]\s*(.*\S)/im.exec(titles)?.[1] ?? '';
  return [/\t/, /\s*[,;|]\s*/, /\s+/]
    .map((between) => list.split(between))
    .find((names) => list !== '' && names.length === width);
}
