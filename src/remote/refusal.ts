import { SqlError, type Span } from '../errors/sql-error.js';

type Obstacle = 'FILE_CONTENT' | 'FILE_NOT_SHARED' | 'FUNCTION' | 'LOCAL_DATA' | 'PARAMETER' | 'STATEMENT';

export function cannotSend(obstacle: Obstacle, message: string, span?: Span): SqlError {
  return new SqlError(`CANNOT_SEND_TO_SERVER.${obstacle}`, message, span);
}
