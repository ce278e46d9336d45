import { scaleOf } from '../../../values/numbers/decimal.js';
import type { Dialect } from '../dialect.js';
import { rowEstimate } from './catalogue.js';
import { connect } from './link.js';
import { columnType } from './types.js';
import { writes } from './writes.js';

const MOST_SCALE = 30;

export const mysql: Dialect = {
  passwordVariable: 'MYSQL_PWD',
  connect,
  // Strict mode makes an error of a value that would be cut to fit. EMPTY_STRING_IS_NULL would change bound values.
  // The timeouts allow for a slow reader or writer.
  sessionSettings: `SET NAMES utf8mb4; SET time_zone = '+00:00', sql_auto_is_null = 0, sql_select_limit = 18446744073709551615,
    sql_mode = concat(replace(@@sql_mode, 'EMPTY_STRING_IS_NULL', 'STRICT_ALL_TABLES'), if(length(@@sql_mode) > 0, ',', space(0)), 'STRICT_ALL_TABLES'), net_write_timeout = 86400, wait_timeout = 86400`,
  isMissingTable: (error) => (error as { code?: string }).code === 'ER_NO_SUCH_TABLE',
  estimateRows: async (query, _select, table) => table && rowEstimate(query, table),

  quote: (name) => `\`${name.replaceAll('`', '``')}\``,
  fold: (word) => word,
  marker: () => '?',
  comparedColumn(quoted, as, type) {
    if (as === 'boolean') return `(${quoted} <> 0)`;
    // Even the `_bin` collations ignore trailing spaces.
    if (as === 'text' || as === 'label') return `CAST(CONVERT(${quoted} USING utf8mb4) AS BINARY)`;
    // A quotient in a view has more places than it shows.
    return scaleOf(type) > 0 ? `CAST(${quoted} AS DECIMAL(65, ${scaleOf(type)}))` : quoted;
  },
  // Uncast, a number that is bound as text would be compared as a double.
  comparedValue(marker, as, type) {
    switch (as) {
      case 'boolean':
      case 'integer':
        return `CAST(${marker} AS SIGNED)`;
      case 'decimal':
        return `CAST(${marker} AS DECIMAL(65, ${scaleOf(type)}))`;
      case 'double':
        return `(${marker} + 0e0)`;
      case 'date':
        return `CAST(${marker} AS DATE)`;
      case 'local':
      case 'instant':
        return `CAST(${marker} AS DATETIME(6))`;
      default:
        return `CAST(${marker} AS BINARY)`;
    }
  },
  canCompare(value, as, type) {
    if (as === 'double') return Number.isFinite(Number(value));
    return scaleOf(type) <= MOST_SCALE;
  },
  // Text that the column's character set lacks would be an error.
  canLookUp: (text, as) => as === 'text' && /^[ -~]*$/.test(text),
  matchedColumn: (quoted) => `CONVERT(${quoted} USING utf8mb4) COLLATE utf8mb4_bin`,

  columnType,
  takesOffsets: false,
  begin: (level) => (level ? `SET TRANSACTION ISOLATION LEVEL ${level}; BEGIN` : 'BEGIN'),
  writes,
};
