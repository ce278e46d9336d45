/** The numbers of ORC's specification: its enumerations, and the fields of its messages. */

export const MAGIC = 'ORC';
export const CODECS = ['none', 'deflate', 'snappy', 'lzo', 'lz4', 'zstd', 'brotli'] as const;
export type OrcCodec = (typeof CODECS)[number];

// prettier-ignore
export const KINDS = [
  'boolean', 'tinyint', 'smallint', 'int', 'bigint', 'float', 'double', 'string', 'binary', 'timestamp', 'array', 'map',
  'struct', 'union', 'decimal', 'date', 'varchar', 'char', 'instant',
] as const;
export type OrcKind = (typeof KINDS)[number];

export const StreamKind = { present: 0, data: 1, length: 2, dictionary: 3, secondary: 5 };
export const ColumnEncoding = { direct: 0, dictionary: 1, directV2: 2, dictionaryV2: 3 };
export const PROLEPTIC_CALENDAR = 2;
/** Timestamps count their seconds from the start of 2015 in the writer's zone. */
export const LOCAL_EPOCH_MICROS = 1420070400e6;

export const POSTSCRIPT = {
  footerLength: 1,
  codec: 2,
  blockSize: 3,
  version: 4,
  metadataLength: 5,
  writerVersion: 6,
  magic: 8000,
};
export const FOOTER = {
  headerLength: 1,
  contentLength: 2,
  stripes: 3,
  types: 4,
  notes: 5,
  rows: 6,
  statistics: 7,
  indexStride: 8,
  writer: 9,
  encryption: 10,
  calendar: 11,
  software: 12,
};
export const STRIPE = { offset: 1, indexLength: 2, dataLength: 3, footerLength: 4, rows: 5 };
export const TYPE = { kind: 1, children: 2, names: 3, length: 4, precision: 5, scale: 6, attributes: 7 };
export const STRIPE_FOOTER = { streams: 1, encodings: 2, zone: 3 };
export const STREAM = { kind: 1, column: 2, length: 3 };
export const ENCODING = { kind: 1, dictionarySize: 2 };
export const PAIR = { key: 1, value: 2 };
export const STATISTICS = {
  count: 1,
  integer: 2,
  double: 3,
  string: 4,
  boolean: 5,
  decimal: 6,
  date: 7,
  binary: 8,
  timestamp: 9,
  hasNull: 10,
};
export const RANGE = { min: 1, max: 2, sum: 3, utcMin: 3, utcMax: 4, lowerBound: 4, upperBound: 5 };
/** The one field of the metadata, and of each stripe's entry in it. */
export const ITEMS = 1;
