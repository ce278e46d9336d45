/**
 * SQL that turns the text of a CSV cell into the value that detection reads it as.
 *
 * The whole file has been checked, so a cell is a value in its column's spelling or else a marker such as `NA`. These
 * expressions therefore need not tell good text from bad: they only respell it, and `try_cast` makes NULL of a marker.
 */
import type { CellFormat } from '../../formats/csv/cell-format.js';
import type { DateOrder } from '../../formats/csv/spellings.js';
import { transcoder, WINDOWS_1252 } from '../../formats/lines/encoding.js';
import { isNumeric } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { MONTH_NAMES } from '../../values/datetime/calendar.js';
import { decodeLatin1, decodeUtf8 } from '../../values/utf8.js';

const GROUP_MARKS = "'’\u00a0\u202f ";

/** A pattern for the date at the start of a cell, and the groups of its year, month and day. */
const DATES: Readonly<Record<Exclude<DateOrder, 'named'>, readonly [pattern: string, order: string]>> = {
  iso: [String.raw`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)`, '$1-$2-$3'],
  dayFirst: [String.raw`^(\d\d?)[-/.](\d\d?)[-/.](\d{4})`, '$3-$2-$1'],
  monthFirst: [String.raw`^(\d\d?)[-/.](\d\d?)[-/.](\d{4})`, '$3-$1-$2'],
};

/** Any text as an expression, with nothing in it that a parser could take for more than text. */
export function textSql(text: string): string {
  return `CAST(X'${Buffer.from(text).toString('hex')}' AS STRING)`;
}

/** Spark has no Windows-1252, which differs from ISO-8859-1 only in one range. */
export function fromLatin1(cell: string): string {
  const bytes = Uint8Array.from({ length: 0x20 }, (_, index) => 0x80 + index);
  return `translate(${cell}, ${textSql(decodeLatin1(bytes))}, ${textSql(decodeUtf8(transcoder(WINDOWS_1252)(bytes)))})`;
}

export function cellSql(cell: string, { type, decimalMark, dateOrder }: CellFormat): string {
  if (type.kind === 'string') return cell;
  // A bare TIMESTAMP may be set to mean the kind without a zone.
  const cast = (text: string): string =>
    `try_cast(${text} AS ${type.kind === 'timestamp' ? 'TIMESTAMP_LTZ' : typeSql(type)})`;
  if (isNumeric(type)) {
    const [from, to] = decimalMark === ',' ? ['\u2212,.', '-.'] : ['\u2212,', '-'];
    const respelled = cast(`translate(${cell}, ${textSql(from + GROUP_MARKS)}, '${to}')`);
    return decimalMark === ',' ? respelled : `coalesce(${cast(cell)}, ${respelled})`;
  }
  if (!dateOrder) return cast(cell);
  const date = isoDate(`trim(${cell})`, dateOrder);
  const respelled = cast(type.kind === 'date' ? date : `concat(${date}, ${isoTime(`trim(${cell})`)})`);
  return dateOrder === 'iso' ? `coalesce(${cast(cell)}, ${respelled})` : respelled;
}

function isoDate(cell: string, order: DateOrder): string {
  if (order !== 'named') return `regexp_replace(${cell}, r'${DATES[order][0]}.*', '${DATES[order][1]}')`;
  const months = MONTH_NAMES.map((name) => `'${name.slice(0, 3).toLowerCase()}'`).join(', ');
  const month = `array_position(array(${months}), lower(${extract(cell, '([A-Za-z]{3})')}))`;
  return `concat_ws('-', ${extract(cell, String.raw`(\d{4})`)}, CAST(${month} AS STRING), ${extract(cell, String.raw`(\d\d?)`)})`;
}

/** With a space before it, or empty if the cell has no time. */
function isoTime(cell: string): string {
  const hours = `try_cast(${extract(cell, String.raw`[ T](\d\d?):`)} AS INT)`;
  const half = `lower(${extract(cell, String.raw`\d ?([AaPp])[Mm]`)})`;
  const hour = `CASE ${half} WHEN 'a' THEN ${hours} % 12 WHEN 'p' THEN ${hours} % 12 + 12 ELSE ${hours} END`;
  const minutes = extract(cell, String.raw`(:\d\d)`);
  const seconds = `coalesce(nullif(replace(${extract(cell, String.raw`^[^:]*:\d\d(:[\d.,]+)`)}, ',', '.'), ''), ':00')`;
  const zone = extract(cell, String.raw`:.*?(Z|UTC|GMT|[+-][\d:]+)$`);
  return `coalesce(concat(' ', CAST(${hour} AS STRING), ${minutes}, ${seconds}, ${zone}), '')`;
}

function extract(cell: string, pattern: string): string {
  return `regexp_extract(${cell}, r'${pattern}')`;
}
