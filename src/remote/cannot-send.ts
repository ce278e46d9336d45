import { SqlError, type Span } from '../errors/sql-error.js';

type Subclass = 'FILE_CONTENT' | 'FILE_NOT_SHARED' | 'FUNCTION' | 'LOCAL_DATA' | 'PARAMETER' | 'STATEMENT';

export function cannotSend(subclass: Subclass, message: string, span?: Span): SqlError {
  return new SqlError(`CANNOT_SEND_TO_SERVER.${subclass}`, message, span);
}
