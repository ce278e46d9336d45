import { nearestNames } from '../../errors/nearest.js';
import { SqlError, type Span } from '../../errors/sql-error.js';
import type { Attribute } from '../../plan/attributes.js';
import { quoteIfNeeded } from '../../types/type-names.js';
import { dotted } from './spelling.js';

/** Keeps the name's parts, so that a source that sampled its schema can look for the name in the whole file. */
export class UnresolvedColumnError extends SqlError {
  constructor(
    readonly parts: readonly string[],
    candidates: readonly Attribute[],
    span?: Span,
  ) {
    const nearest = nearestNames(
      parts.join('.'),
      candidates.map(({ qualifier, column }) =>
        [...(parts.length > 1 ? qualifier.slice(-1) : []), column.name].map(quoteIfNeeded).join('.'),
      ),
    );
    super(
      `UNRESOLVED_COLUMN.${nearest.length > 0 ? 'WITH' : 'WITHOUT'}_SUGGESTION`,
      `There is no column ${dotted(parts)} here.${nearest.length > 0 ? ` Nearest: ${nearest.join(', ')}.` : ''}`,
      span,
    );
  }
}
