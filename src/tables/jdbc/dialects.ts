import type { Dialect } from './dialect.js';
import { mysql } from './mysql/dialect.js';
import { postgres } from './postgres/dialect.js';
import type { Address } from './url.js';

export function dialectOf({ dialect }: Address): Dialect {
  return dialect === 'postgresql' ? postgres : mysql;
}
