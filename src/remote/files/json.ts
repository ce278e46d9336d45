/** What was detected about JSON files, in terms of Spark's reader. */
import type { JsonDetails } from '../../formats/json/open.js';
import { UTF8 } from '../../formats/lines/encoding.js';
import { layoutOf } from '../../formats/lines/sample.js';
import { groupBy, type FileGroup, type FileRelation } from './reading.js';

export function jsonReading({ details: { layout, table } }: FileRelation<JsonDetails>): FileGroup[] {
  const { layouts, options } = table.details;
  const groups = groupBy(layout.files, (file) => {
    const { records, encoding } = layoutOf(layouts, file);
    return `${records === 'lines'} ${encoding}`;
  });
  return [...groups.values()].map((files) => {
    const { records, encoding } = layoutOf(layouts, files[0]);
    const isWideLines = records === 'lines' && /^utf-(16|32)/.test(encoding);
    return {
      files,
      schema: table.schema,
      options: {
        multiline: records !== 'lines',
        allowcomments: options.allowComments,
        // Left to itself, Spark finds the Unicode encodings of a whole file, and skips the byte-order mark.
        encoding: encoding === UTF8 || (records !== 'lines' && encoding.startsWith('utf-')) ? undefined : encoding,
        ...(isWideLines && { linesep: '\n' }),
      },
    };
  });
}
