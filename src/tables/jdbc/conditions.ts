/** Filters as the database's SQL, where that is true, false and NULL for exactly the rows for which the filter is. */
import type { CompareOperator, Literal } from '../../plan/expression.js';
import type { MatchKind, Operand, ScanPredicate } from '../../plan/scan-predicate.js';
import type { DataType } from '../../types/data-type.js';
import { daysFromCivil } from '../../values/datetime/calendar.js';
import { daysOf, MICROS_PER_DAY, plusUnits } from '../../values/datetime/micros.js';
import { offsetAt, type Zone } from '../../values/datetime/zone.js';
import type { Exact, Value } from '../../values/value.js';
import type { Cell, Comparable, DatabaseColumn, Dialect } from './dialect.js';
import { cellEncoder, isWellFormed } from './encoders.js';

/** Gives the marker for a value. It has to be called in the order in which the markers appear. */
export type Bind = (value: Cell) => string;
export type Condition = (bind: Bind) => string;

export interface ConditionScope {
  readonly dialect: Dialect;
  readonly zone: Zone;
  /** By id. Those that are read as another type than their own are left out. */
  readonly columns: ReadonlyMap<number, DatabaseColumn>;
}

export function conditionOf(term: ScanPredicate, scope: ConditionScope): Condition | undefined {
  switch (term.kind) {
    case 'And':
    case 'Or': {
      const terms = term.terms.flatMap((each) => conditionOf(each, scope) ?? []);
      if (terms.length < term.terms.length) return undefined;
      return (bind) => `(${terms.map((each) => each(bind)).join(` ${term.kind.toUpperCase()} `)})`;
    }
    case 'Not': {
      const child = conditionOf(term.child, scope);
      return child && ((bind) => `(NOT (${child(bind)}))`);
    }
    case 'IsNull':
    case 'IsNotNull': {
      const column = columnOf(term.operand, scope);
      return column && (() => `${scope.dialect.quote(column.name)} IS ${term.kind === 'IsNull' ? '' : 'NOT '}NULL`);
    }
    case 'Compare':
      return comparison(term.operand, term.operator, [term.value], scope);
    case 'In':
      return comparison(term.operand, 'IN', term.values, scope);
    case 'Match':
      return match(term, scope);
    case 'Opaque':
      return undefined;
  }
}

function columnOf(
  { column: { id }, path, storedType, type }: Operand,
  scope: ConditionScope,
): DatabaseColumn | undefined {
  const column =
    path.length === 0 && (storedType === type || isWidening(storedType, type)) ? scope.columns.get(id) : undefined;
  return column?.unclearNulls ? undefined : column;
}

/** The casts that every database makes by itself in a comparison. */
function isWidening(from: DataType, to: DataType): boolean {
  return from.kind === to.kind || to.kind === 'bigint' || from.kind === 'float';
}

function comparison(
  operand: Operand,
  operator: CompareOperator | 'IN',
  literals: readonly Literal[],
  scope: ConditionScope,
): Condition | undefined {
  const { dialect, zone } = scope;
  const { type } = operand;
  const column = columnOf(operand, scope);
  const as = column?.comparable;
  if (!column || !as || literals.length === 0) return undefined;
  const encode = cellEncoder(type, column, dialect, zone);
  const values = literals.flatMap((each) => (isPortable(each.value, type, as, zone) ? [encode(each.value)] : []));
  if (values.length < literals.length || !values.every((value) => dialect.canCompare(value, as, type)))
    return undefined;

  const name = dialect.quote(column.name);
  const test = (left: string, right: (value: Cell) => string): string =>
    operator === 'IN'
      ? `${left} IN (${values.map(right).join(', ')})`
      : `${left} ${operator === '<=>' ? '=' : operator} ${right(values[0])}`;
  // The exact comparison of text cannot use the column's index, so a looser one that can goes before it.
  const looksUp =
    (operator === '=' || operator === '<=>' || operator === 'IN') &&
    values.every((value) => typeof value === 'string' && dialect.canLookUp(value, as));
  return (bind) => {
    const tests = [
      ...(operator === '<=>' ? [`${name} IS NOT NULL`] : []),
      ...(looksUp ? [test(name, bind)] : []),
      test(dialect.comparedColumn(name, as, column.type), (value) => dialect.comparedValue(bind(value), as, type)),
    ];
    return tests.length === 1 ? tests[0] : `(${tests.join(' AND ')})`;
  };
}

/** Whether the value reaches any database unchanged, and has one place in the column's order. */
function isPortable(value: Value, type: DataType, as: Comparable, zone: Zone): boolean {
  if (value === null) return false;
  if (typeof value === 'string') return isWellFormed(value) && !value.includes('\0');
  if (as !== 'date' && as !== 'local' && as !== 'instant') return true;
  const days = as === 'date' ? (value as number) : daysOf(value as Exact);
  if (days <= daysFromCivil(1, 1, 1) || days >= daysFromCivil(9999, 12, 31)) return false;
  if (as !== 'local' || type.kind === 'timestamp_ntz') return true;
  // Where the clocks change, local times are not in the order of the instants that they are read as.
  const offsets = [-2, -1, 0, 1, 2].map((away) => offsetAt(plusUnits(value as Exact, away, MICROS_PER_DAY), zone));
  return new Set(offsets).size === 1;
}

/** LIKE, and the functions that are a simple case of it. */
function match(
  { operand, how, text, escape }: ScanPredicate & { kind: 'Match' },
  scope: ConditionScope,
): Condition | undefined {
  const column = columnOf(operand, scope);
  if (column?.comparable !== 'text' || !isPortable(text, column.type, 'text', scope.zone)) return undefined;
  const pattern = patternOf(how, text, escape);
  if (pattern === undefined) return undefined;
  const { dialect } = scope;
  // What a backslash means depends on the server's settings.
  return (bind) => `${dialect.matchedColumn(dialect.quote(column.name))} LIKE ${bind(pattern)} ESCAPE '!'`;
}

function patternOf(how: MatchKind, text: string, escape: string): string | undefined {
  const plain = text.replace(/[!%_]/g, '!$&');
  switch (how) {
    case 'like':
      return text.includes(escape) ? undefined : text.replaceAll('!', '!!');
    case 'startswith':
      return `${plain}%`;
    case 'endswith':
      return `%${plain}`;
    case 'contains':
      return `%${plain}%`;
  }
}
