/** What was detected about CSV files, in terms of Spark's reader. */
import { csvFile, type CsvDetails } from '../../formats/csv/details.js';
import { fieldOf, type CsvLayout } from '../../formats/csv/dialect.js';
import type { DataFile } from '../../formats/data-file.js';
import { textOf } from '../../formats/lines/blocks.js';
import { WINDOWS_1252 } from '../../formats/lines/encoding.js';
import { layoutOf } from '../../formats/lines/sample.js';
import { field, isNumeric, STRING, type DataType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import type { DatetimeKind } from '../../values/datetime/record-formats.js';
import { decodeUtf8 } from '../../values/utf8.js';
import { filter, limit, offset, type RemoteRelation } from '../connect/relations.js';
import { cellSql, fromLatin1, textSql } from './cells.js';
import { groupBy, type FileGroup, type FileRelation } from './reading.js';

/**
 * The ways to read the files, best first. A cluster can share out a file only if no record spans lines, so that is
 * tried before each file is read as a whole. `rows` is the number of records that were found here.
 */
export async function* csvReadings(relation: FileRelation<CsvDetails>, rows: number): AsyncGenerator<FileGroup[]> {
  const { layout, table } = relation.details;
  const { details } = table;
  const shapes = [...groupBy(layout.files, (file) => layoutOf(details.layouts, file))];
  const groups = (isMultiLine: boolean): FileGroup[] =>
    shapes.map(([shape, files]) => groupOf(files, shape, details, isMultiLine));
  if (shapes.every(([{ encoding }]) => !/^utf-(16|32)/.test(encoding))) yield groups(false);
  yield groups(true);

  if (shapes.some(([shape]) => shape.repeatedHeader))
    yield groups(true).map((group, index) => ({ ...group, trim: (input) => withoutRepeats(input, shapes[index][0]) }));

  // A file that is read as a whole keeps its order, so title lines and a footer can be cut off by position.
  if (layout.files.length > 1) return;
  const [[shape, [file]]] = shapes;
  const skipped = await linesBefore(file, details, shape);
  if (skipped === Number(shape.hasHeader) && shape.end === undefined) return;
  const [group] = groups(true);
  const trim = (input: RemoteRelation): RemoteRelation => limit(withoutRepeats(offset(input, skipped), shape), rows);
  yield [{ ...group, options: { ...group.options, header: false }, trim }];
}

function groupOf(files: readonly DataFile[], layout: CsvLayout, details: CsvDetails, isMultiLine: boolean): FileGroup {
  const { dialect, encoding } = layout;
  const { formats, corruptColumn, cellOptions, mode } = details;
  const types = new Array<DataType>(layout.width).fill(STRING);
  const columns = formats.map((format, column) => {
    if (column === corruptColumn) return `c${layout.width}`;
    const position = fieldOf(layout, column - Number(corruptColumn >= 0 && column > corruptColumn));
    if (position < 0 || position >= layout.width) return `CAST(NULL AS ${typeSql(format.type)})`;
    const hasPattern = cellOptions.datetimes.patterns[format.type.kind as DatetimeKind] !== undefined;
    const isRespelled = format.isDetected ? !hasPattern : isNumeric(format.type) && format.decimalMark === ',';
    if (isRespelled || format.type.kind === 'string')
      return cellSql(encoding === WINDOWS_1252 ? fromLatin1(`c${position}`) : `c${position}`, format);
    types[position] = format.type;
    return `c${position}`;
  });
  const schema = [...types, ...(corruptColumn < 0 ? [] : [STRING])].map((type, at) => field(`_flintql_${at}`, type));
  const options = {
    header: layout.hasHeader,
    sep: dialect.separator.replaceAll('\\', '\\\\'),
    quote: dialect.quote,
    escape: dialect.escape,
    comment: dialect.comment || undefined,
    multiline: isMultiLine && (dialect.isMultiLine || encoding.startsWith('utf-16')),
    encoding: encoding === WINDOWS_1252 ? 'iso-8859-1' : encoding,
    ignoreleadingwhitespace: dialect.trimsStart,
    ignoretrailingwhitespace: dialect.trimsEnd,
    columnnameofcorruptrecord: `_flintql_${layout.width}`,
    enforceschema: true,
    // Otherwise whether a record is malformed would depend on the columns that a query reads.
    columnpruning: mode === 'PERMISSIVE' && corruptColumn < 0 ? undefined : false,
  };
  return { files, options, schema, columns };
}

function withoutRepeats(input: RemoteRelation, { repeatedHeader, dialect, width }: CsvLayout): RemoteRelation {
  if (!repeatedHeader) return input;
  const cells = Array.from({ length: width }, (_, position) => `CAST(c${position} AS STRING)`);
  const header = decodeUtf8(repeatedHeader)
    .replace(/\r$/, '')
    .replaceAll(dialect.quote, '')
    .replaceAll(dialect.separator, '');
  return filter(input, `concat_ws('', ${cells.join(', ')}) <> ${textSql(header)}`);
}

/** The lines before the first record, without those that Spark skips of its own accord. */
async function linesBefore(file: DataFile, details: CsvDetails, { start, dialect }: CsvLayout): Promise<number> {
  let heading = Buffer.alloc(0);
  for await (const chunk of textOf(csvFile(file, details))) {
    heading = Buffer.concat([heading, chunk]);
    if (heading.length >= start) break;
  }
  const lines = heading
    .toString('utf8', 0, start)
    .replace(/^\ufeff/, '')
    .split(/\r\n?|\n/);
  return lines.filter((line) => line !== '' && line[0] !== dialect.comment).length;
}
