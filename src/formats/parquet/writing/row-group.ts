/** What both encoders share. In a chunk's notes, offsets count from the start of the chunk. */
import type { RowGroup } from '../metadata/structures.js';

export const ROW_GROUP_ROWS = 1 << 17;

/** What Spark puts before `.parquet` in a part file's name. */
export const CODEC_ENDINGS = {
  none: '',
  snappy: '.snappy',
  gzip: '.gz',
  brotli: '.br',
  lz4: '.lz4hadoop',
  lz4_raw: '.lz4raw',
  zstd: '.zstd',
} as const;

export type CodecName = keyof typeof CODEC_ENDINGS;

export function moveRowGroup(group: RowGroup, by: number): RowGroup {
  const columns = group.columns.map(({ metadata }) => ({
    offset: 0,
    metadata: metadata && {
      ...metadata,
      dataOffset: metadata.dataOffset + by,
      dictionaryOffset: metadata.dictionaryOffset === undefined ? undefined : metadata.dictionaryOffset + by,
    },
  }));
  return { ...group, columns };
}
