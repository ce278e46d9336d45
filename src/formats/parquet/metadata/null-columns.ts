/** Columns that can hold only NULL, whose type other files may know better. */
import { childTypes, type DataType, INT, VOID, withChildTypes } from '../../../types/data-type.js';
import type { Shape } from './shape.js';

/** A file's type with VOID for the leaves that can hold only NULL. Spark calls those INT, but any type would do. */
export function openType(shape: Shape): DataType {
  if (shape.kind === 'leaf') return shape.meaning === 'null' ? VOID : shape.type;
  const parts = shape.kind === 'struct' ? shape.children : shape.kind === 'list' ? [shape.element] : [];
  const types = shape.type.kind === 'map' ? childTypes(openType(parts[0])) : parts.map(openType);
  return withChildTypes(shape.type, types);
}

/** Puts back INT where no file had a better type. */
export function closeType(open: DataType): DataType {
  return open.kind === 'void' ? INT : withChildTypes(open, childTypes(open).map(closeType));
}
