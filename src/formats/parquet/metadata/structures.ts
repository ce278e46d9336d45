/** The parts of Parquet's metadata that are used here, with the field ids that the format gives them. */
import { binary, bool, i32, i64, i8, type Layout, list, struct, text } from './thrift.js';

export const Physical = {
  boolean: 0,
  int32: 1,
  int64: 2,
  int96: 3,
  float: 4,
  double: 5,
  byteArray: 6,
  fixedLength: 7,
} as const;

export const Repetition = { required: 0, optional: 1, repeated: 2 } as const;

/** The annotations of older files, which newer ones repeat beside `LogicalType`. */
export const Converted = {
  utf8: 0,
  map: 1,
  mapKeyValue: 2,
  list: 3,
  enum: 4,
  decimal: 5,
  date: 6,
  timeMillis: 7,
  timeMicros: 8,
  timestampMillis: 9,
  timestampMicros: 10,
  uint8: 11,
  uint64: 14,
  int8: 15,
  int16: 16,
  int64: 18,
  json: 19,
  interval: 21,
} as const;

export const ValueEncoding = {
  plain: 0,
  plainDictionary: 2,
  rle: 3,
  bitPacked: 4,
  deltaBinaryPacked: 5,
  deltaLengthByteArray: 6,
  deltaByteArray: 7,
  rleDictionary: 8,
  byteStreamSplit: 9,
} as const;

export const Codec = { none: 0, snappy: 1, gzip: 2, lzo: 3, brotli: 4, lz4: 5, zstd: 6, lz4_raw: 7 } as const;

export const PageType = { data: 0, dictionary: 2, dataV2: 3 } as const;

const marker = struct<object>({});

export interface TimeType {
  readonly isAdjustedToUtc: boolean;
  readonly unit: { readonly millis?: object; readonly micros?: object; readonly nanos?: object };
}

const timeType = struct<TimeType>({
  isAdjustedToUtc: [1, bool, 'required'],
  unit: [2, struct<TimeType['unit']>({ millis: [1, marker], micros: [2, marker], nanos: [3, marker] }), 'required'],
});

/** At most one property is present. */
export interface LogicalType {
  readonly string?: object;
  readonly map?: object;
  readonly list?: object;
  readonly enum?: object;
  readonly decimal?: { readonly scale: number; readonly precision: number };
  readonly date?: object;
  readonly time?: TimeType;
  readonly timestamp?: TimeType;
  readonly integer?: { readonly bits: number; readonly isSigned: boolean };
  readonly alwaysNull?: object;
  readonly json?: object;
  readonly uuid?: object;
  readonly float16?: object;
  readonly variant?: object;
}

const logicalType = struct<LogicalType>({
  string: [1, marker],
  map: [2, marker],
  list: [3, marker],
  enum: [4, marker],
  decimal: [5, struct({ scale: [1, i32, 'required'], precision: [2, i32, 'required'] })],
  date: [6, marker],
  time: [7, timeType],
  timestamp: [8, timeType],
  integer: [10, struct({ bits: [1, i8, 'required'], isSigned: [2, bool, 'required'] })],
  alwaysNull: [11, marker],
  json: [12, marker],
  uuid: [14, marker],
  float16: [15, marker],
  variant: [16, struct<{ version?: number }>({ version: [1, i8] })],
});

/** A node of the schema, which is listed depth first. */
export interface SchemaElement {
  readonly physical?: number;
  readonly typeLength?: number;
  readonly repetition?: number;
  readonly name: string;
  readonly childCount?: number;
  readonly converted?: number;
  readonly scale?: number;
  readonly precision?: number;
  readonly id?: number;
  readonly logical?: LogicalType;
}

const schemaElement = struct<SchemaElement>({
  physical: [1, i32],
  typeLength: [2, i32],
  repetition: [3, i32],
  name: [4, text, 'required'],
  childCount: [5, i32],
  converted: [6, i32],
  scale: [7, i32],
  precision: [8, i32],
  id: [9, i32],
  logical: [10, logicalType],
});

export interface Statistics {
  /** The first two were ordered as signed values, whatever the type. */
  readonly oldMax?: Uint8Array;
  readonly oldMin?: Uint8Array;
  readonly nullCount?: number;
  readonly distinctCount?: number;
  readonly max?: Uint8Array;
  readonly min?: Uint8Array;
}

const statistics = struct<Statistics>({
  oldMax: [1, binary],
  oldMin: [2, binary],
  nullCount: [3, i64],
  distinctCount: [4, i64],
  max: [5, binary],
  min: [6, binary],
});

export interface ColumnMetadata {
  readonly physical: number;
  readonly encodings: readonly number[];
  readonly path: readonly string[];
  readonly codec: number;
  readonly valueCount: number;
  readonly uncompressedSize: number;
  readonly compressedSize: number;
  readonly dataOffset: number;
  readonly dictionaryOffset?: number;
  readonly statistics?: Statistics;
}

const columnMetadata = struct<ColumnMetadata>({
  physical: [1, i32, 'required'],
  encodings: [2, list(i32), 'required'],
  path: [3, list(text), 'required'],
  codec: [4, i32, 'required'],
  valueCount: [5, i64, 'required'],
  uncompressedSize: [6, i64, 'required'],
  compressedSize: [7, i64, 'required'],
  dataOffset: [9, i64, 'required'],
  dictionaryOffset: [11, i64],
  statistics: [12, statistics],
});

export interface ColumnChunk {
  readonly otherFile?: string;
  readonly offset?: number;
  readonly metadata?: ColumnMetadata;
  readonly encryption?: object;
}

export interface RowGroup {
  readonly columns: readonly ColumnChunk[];
  readonly uncompressedSize: number;
  readonly rows: number;
}

const rowGroup = struct<RowGroup>({
  columns: [
    1,
    list(
      struct<ColumnChunk>({
        otherFile: [1, text],
        offset: [2, i64],
        metadata: [3, columnMetadata],
        encryption: [8, marker],
      }),
    ),
    'required',
  ],
  uncompressedSize: [2, i64, 'required'],
  rows: [3, i64, 'required'],
});

export interface Property {
  readonly key: string;
  readonly value?: string;
}

export interface ColumnOrder {
  readonly byType?: object;
}

export interface FileMetadata {
  readonly version: number;
  readonly schema: readonly SchemaElement[];
  readonly rows: number;
  readonly rowGroups: readonly RowGroup[];
  readonly properties?: readonly Property[];
  readonly createdBy?: string;
  readonly columnOrders?: readonly ColumnOrder[];
}

export const FILE_METADATA: Layout<FileMetadata> = struct<FileMetadata>({
  version: [1, i32, 'required'],
  schema: [2, list(schemaElement), 'required'],
  rows: [3, i64, 'required'],
  rowGroups: [4, list(rowGroup), 'required'],
  properties: [5, list(struct<Property>({ key: [1, text, 'required'], value: [2, text] }))],
  createdBy: [6, text],
  columnOrders: [7, list(struct<ColumnOrder>({ byType: [1, marker] }))],
});

interface DataPage {
  readonly valueCount: number;
  readonly encoding: number;
  readonly definitionEncoding: number;
  readonly repetitionEncoding: number;
}

interface DictionaryPage {
  readonly valueCount: number;
  readonly encoding: number;
}

/** Its levels come first, and are never compressed. */
interface DataPageV2 {
  readonly valueCount: number;
  readonly encoding: number;
  readonly definitionSize: number;
  readonly repetitionSize: number;
  readonly isCompressed?: boolean;
}

export interface PageHeader {
  readonly type: number;
  readonly uncompressedSize: number;
  readonly compressedSize: number;
  readonly checksum?: number;
  readonly data?: DataPage;
  readonly dictionary?: DictionaryPage;
  readonly dataV2?: DataPageV2;
}

export const PAGE_HEADER: Layout<PageHeader> = struct<PageHeader>({
  type: [1, i32, 'required'],
  uncompressedSize: [2, i32, 'required'],
  compressedSize: [3, i32, 'required'],
  checksum: [4, i32],
  data: [
    5,
    struct<DataPage>({
      valueCount: [1, i32, 'required'],
      encoding: [2, i32, 'required'],
      definitionEncoding: [3, i32, 'required'],
      repetitionEncoding: [4, i32, 'required'],
    }),
  ],
  dictionary: [7, struct<DictionaryPage>({ valueCount: [1, i32, 'required'], encoding: [2, i32, 'required'] })],
  dataV2: [
    8,
    struct<DataPageV2>({
      valueCount: [1, i32, 'required'],
      encoding: [4, i32, 'required'],
      definitionSize: [5, i32, 'required'],
      repetitionSize: [6, i32, 'required'],
      isCompressed: [7, bool],
    }),
  ],
});
