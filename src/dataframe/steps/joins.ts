import { SqlError } from '../../errors/sql-error.js';
import type { JoinType } from '../../syntax/tree/queries.js';
import { listOf, requireText } from '../arguments.js';
import { Column, operandOf } from '../column.js';
import type { Recipe } from '../step.js';

const JOIN_TYPES = new Map<string, JoinType>([
  ['inner', 'inner'],
  ['cross', 'cross'],
  ['left', 'left'],
  ['leftouter', 'left'],
  ['right', 'right'],
  ['rightouter', 'right'],
  ['full', 'full'],
  ['fullouter', 'full'],
  ['outer', 'full'],
  ['semi', 'semi'],
  ['leftsemi', 'semi'],
  ['anti', 'anti'],
  ['leftanti', 'anti'],
]);

export function join(on: Column | string | readonly string[] | undefined, how: string): Recipe {
  const type = JOIN_TYPES.get(requireText('The type of a join', how).toLowerCase().replaceAll('_', ''));
  if (!type) {
    throw new SqlError(
      'UNSUPPORTED_JOIN_TYPE',
      `There is no join of type '${how}'. Use inner, left, right, full, semi, anti or cross.`,
    );
  }
  const using =
    on === undefined || on instanceof Column ? undefined : listOf(on).map((key) => requireText('A key', key));
  return {
    build(context) {
      const [left, right] = context.inputs;
      return { kind: 'Join', type, left, right, using, on: on instanceof Column ? operandOf(on, context) : undefined };
    },
  };
}

export function setOperation(kind: 'Union' | 'Intersect' | 'Except', all: boolean): Recipe {
  return {
    positional: true,
    build: ({ inputs }) =>
      kind === 'Union' ? { kind, all, inputs } : { kind, all, left: inputs[0], right: inputs[1] },
  };
}
