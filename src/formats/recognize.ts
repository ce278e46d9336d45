/** Telling the format of a path that came without one. */
import type { ListedFile, StorageContext } from '../storage/storage.js';
import { decodeLatin1 } from '../values/utf8.js';
import { csv } from './csv/format.js';
import type { FileFormat } from './format.js';
import { contentOf } from './lines/byte-stream.js';
import { FILE_FORMATS, formatOfMagic, formatOfName } from './registry.js';

const DOCUMENT = /\.(md|html?|pdf|xlsx?|docx?|png|jpe?g|zip|xml|ya?ml|py|sql|sh)$|(^|[\\/])(README|LICENSE)[^\\/]*$/i;

/** What exports and transfers leave beside their data. */
const SIDE_FILE =
  /(\.(meta|crc|md5|sha\d*(sum)?|checksum|done|ok|success|lock|swp|ctl|idx|schema|avsc)|manifest|metadata)$/i;

export function isSideFile(name: string): boolean {
  return SIDE_FILE.test(name);
}

/** Whether a name shows a file to be something other than data of this format. */
export function isOtherThan(format: FileFormat, name: string): boolean {
  const named = formatOfName(name);
  return named ? named !== format : DOCUMENT.test(name) || isSideFile(name);
}

/** By the names of the files at the path, or else by their first bytes. Any text can be read as CSV. */
export async function recognizeFormat(
  path: string,
  listed: readonly ListedFile[],
  context: StorageContext,
): Promise<FileFormat> {
  const files = listed.map(({ file }) => file);
  const named = formatOfName(files.find(({ name }) => formatOfName(name))?.name ?? path);
  const first = files.find((file) => file.isPipe || (file.size > 0 && (files.length === 1 || !isSideFile(file.name))));
  if (named || !first) return named ?? csv;

  for await (const chunk of contentOf(first, context)) {
    const head = decodeLatin1(chunk.subarray(0, 4096));
    const text = head.replaceAll('\0', '').replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/, '');
    if (text !== '')
      return formatOfMagic(head) ?? FILE_FORMATS.find(({ opening }) => opening && opensWith(text, opening)) ?? csv;
  }
  return csv;
}

/** At its start, or on most of its lines, as a log does whose records follow a banner. */
function opensWith(text: string, opening: RegExp): boolean {
  const lines = text.split(/[\r\n]+/).filter((line) => line.length > 2);
  return (
    opening.test(text) || (lines.length > 2 && 2 * lines.filter((line) => opening.test(line)).length > lines.length)
  );
}
