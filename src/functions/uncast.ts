import { accepts, describeExpected, typeClass, type Expected, type TypeClass } from '../types/type-class.js';

/** Takes what `expected` accepts as it stands, and an untyped NULL. Spark casts nothing else for such a parameter. */
export function uncast(expected: Expected): TypeClass {
  return typeClass(describeExpected(expected), (type) => type.kind === 'void' || accepts(expected, type));
}
