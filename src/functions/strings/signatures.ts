/** Pieces that many string functions' signatures share. */
import { BINARY, STRING, type DataType } from '../../types/data-type.js';
import { oneOf } from '../../types/type-class.js';
import type { CallSite } from '../definition.js';

export const TEXT_OR_BYTES = oneOf(STRING, BINARY);

/** Never fails, and gives NULL only for a NULL. */
export const PLAIN = { nullable: 'inputs', total: true } as const;

export const likeFirst = ({ types }: CallSite): DataType => (types[0].kind === 'binary' ? BINARY : STRING);
