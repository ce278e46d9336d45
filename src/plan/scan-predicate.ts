/** Filters in the one simple form that statistics, databases, custom sources and EXPLAIN all act on. */
import { isIntegral, type DataType } from '../types/data-type.js';
import { isExactWidening } from '../values/cast/rules.js';
import { TRUE } from './build.js';
import type { Column, CompareOperator, Expression, GetField, Literal } from './expression.js';
import { MIRRORED } from './mirrored.js';

/** A column, or a field inside one, perhaps under casts that change no value. */
export interface Operand {
  readonly column: Column;
  /** From the column inwards. */
  readonly path: readonly GetField[];
  /** The type before the casts, and after them. Literals have the second. */
  readonly storedType: DataType;
  readonly type: DataType;
}

export type MatchKind = 'like' | 'startswith' | 'endswith' | 'contains';

/** True, false and NULL for the same rows as its filter. The column is always on the left. */
export type ScanPredicate =
  | { readonly kind: 'Compare'; readonly operand: Operand; readonly operator: CompareOperator; readonly value: Literal }
  | { readonly kind: 'In'; readonly operand: Operand; readonly values: readonly Literal[] }
  | { readonly kind: 'IsNull' | 'IsNotNull'; readonly operand: Operand }
  | {
      readonly kind: 'Match';
      readonly operand: Operand;
      readonly how: MatchKind;
      readonly text: string;
      readonly escape: string;
    }
  | { readonly kind: 'Not'; readonly child: ScanPredicate }
  | { readonly kind: 'And' | 'Or'; readonly terms: readonly ScanPredicate[] }
  // Anything else, which may have any value for any row.
  | { readonly kind: 'Opaque' };

const OPAQUE: ScanPredicate = { kind: 'Opaque' };
const MATCH_KINDS: readonly MatchKind[] = ['like', 'startswith', 'endswith', 'contains'];

export function predicateOf(filter: Expression): ScanPredicate {
  const on = (node: Expression, make: (operand: Operand) => ScanPredicate): ScanPredicate => {
    const operand = operandOf(node);
    return operand ? make(operand) : OPAQUE;
  };
  switch (filter.kind) {
    case 'And':
    case 'Or':
      return { kind: filter.kind, terms: filter.terms.map(predicateOf) };
    case 'Not':
      return { kind: 'Not', child: predicateOf(filter.child) };
    case 'IsNull':
    case 'IsNotNull': {
      const { kind } = filter;
      return on(filter.child, (operand) => ({ kind, operand }));
    }
    case 'Compare': {
      const isMirrored = filter.left.kind === 'Literal';
      const [side, value] = isMirrored ? [filter.right, filter.left] : [filter.left, filter.right];
      const operator = isMirrored ? MIRRORED[filter.operator] : filter.operator;
      return value.kind === 'Literal' ? on(side, (operand) => ({ kind: 'Compare', operand, operator, value })) : OPAQUE;
    }
    case 'In': {
      const values = filter.list.filter((item) => item.kind === 'Literal');
      return values.length === filter.list.length
        ? on(filter.value, (operand) => ({ kind: 'In', operand, values }))
        : OPAQUE;
    }
    case 'Call': {
      const how = MATCH_KINDS.find((name) => name === filter.name);
      const [text, escape = '\\'] = filter.args.slice(1).map((arg) => (arg.kind === 'Literal' ? arg.value : null));
      if (!how || typeof text !== 'string' || typeof escape !== 'string') return OPAQUE;
      return on(filter.args[0], (operand) => ({ kind: 'Match', operand, how, text, escape }));
    }
    default:
      return on(filter, (operand) => ({ kind: 'Compare', operand, operator: '=', value: TRUE }));
  }
}

function operandOf(node: Expression): Operand | undefined {
  const { type } = node;
  if (node.kind === 'Column') return { column: node, path: [], storedType: type, type };
  if (node.kind !== 'GetField' && node.kind !== 'Cast') return undefined;
  const inner = operandOf(node.child);
  if (node.kind === 'GetField')
    return inner && { column: inner.column, path: [...inner.path, node], storedType: type, type };
  return inner && keepsValues(inner.type, type) ? { ...inner, type } : undefined;
}

function keepsValues(from: DataType, to: DataType): boolean {
  if (to.kind === 'double') return from.kind === 'float' || (isIntegral(from) && from.kind !== 'bigint');
  return isExactWidening(from, to);
}
