export { SqlError } from '../errors/sql-error.js';
export type { TextFormat } from '../output/formats.js';
export type { DataFrame } from './data-frame.js';
export { Session, type SessionOptions } from './session.js';
