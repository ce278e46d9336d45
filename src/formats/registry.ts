import { arrow } from './arrow/format.js';
import { avro } from './avro/format.js';
import { csv } from './csv/format.js';
import type { FileFormat } from './format.js';
import { hive } from './hive/format.js';
import { json } from './json/format.js';
import { orc } from './orc/format.js';
import { parquet } from './parquet/format.js';
import { text } from './text/format.js';
import { xml } from './xml/format.js';

export const FILE_FORMATS: readonly FileFormat[] = [csv, json, text, parquet, arrow, orc, avro, xml, hive];

export function findFileFormat(name: string): FileFormat | undefined {
  return FILE_FORMATS.find((format) => format.name === name.toLowerCase());
}

/** By its ending, which that of a compression may follow. */
export function formatOfName(name: string): FileFormat | undefined {
  const ending = /\.(\w+?)(?:\.(?:gz|gzip|zst|zstd|deflate|bz2|xz))?$/.exec(name.toLowerCase())?.[1] ?? '';
  return FILE_FORMATS.find(({ endings }) => endings.includes(ending));
}

/** `head` has one character for each of a file's first bytes. */
export function formatOfMagic(head: string): FileFormat | undefined {
  return FILE_FORMATS.find(({ magic = [] }) => magic.some((start) => head.startsWith(start)));
}
