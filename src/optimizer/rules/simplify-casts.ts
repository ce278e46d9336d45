import { isNested, sameType } from '../../types/data-type.js';
import { expressionRule } from '../rule.js';

/** Drops a cast to the type that the value already has. */
export const simplifyCasts = expressionRule('SimplifyCasts', 'Cast', (cast) => {
  const { child, type } = cast;
  // A cast to CHAR or VARCHAR can check lengths, and one to a nested type can change what may be NULL inside it.
  const changesMore = isNested(type) || (type.kind === 'string' && type.declared !== undefined);
  return !changesMore && sameType(child.type, type) ? child : cast;
});
