import { batchOf } from '../../columnar/batches.js';
import { readValue } from '../../columnar/read.js';
import { type Batch, bytesVector, type BytesVector } from '../../columnar/vector.js';
import { parsingKernel } from '../../functions/variant/kernels.js';
import { STRING, VARIANT } from '../../types/data-type.js';
import { JsonArray } from '../../values/json/node.js';
import { tryReadJson } from '../../values/json/reader.js';
import type { Value } from '../../values/value.js';
import { parseVariant } from '../../values/variant/json.js';
import type { ReadContext } from '../context.js';
import type { DataFile } from '../data-file.js';
import type { TextBlock, TextFile } from '../lines/blocks.js';
import type { IssueLog } from '../lines/issues.js';
import { excerpt, type ParseMode } from '../lines/issues.js';
import type { BlockReader, StrayBytes } from '../lines/piece-reader.js';
import { layoutOf } from '../lines/sample.js';
import { Scanner } from '../lines/scanner.js';
import type { FileScan } from '../reader.js';
import { type JsonDetails, jsonFile } from './open.js';
import { closesArray, RecordCursor } from './records.js';

/** With the option `singleVariantColumn`, each record is one VARIANT, whatever it holds. */
export class VariantBlockReader implements BlockReader {
  readonly scanner = new Scanner();
  readonly mode: ParseMode;
  readonly strayBytes: StrayBytes;
  private readonly details: JsonDetails;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly declined: number[] = [];
  private readonly parse = parsingKernel({ decline: (row) => void this.declined.push(row) });

  constructor(
    private readonly scan: FileScan<JsonDetails>,
    { batchRows }: ReadContext,
  ) {
    ({ mode: this.mode, strayBytes: this.strayBytes } = this.details = scan.table.details);
    [this.starts, this.ends] = [new Int32Array(batchRows), new Int32Array(batchRows)];
  }

  textOf(file: DataFile): TextFile {
    return jsonFile(file, this.details);
  }

  *read(block: TextBlock, file: DataFile, log: IssueLog): Generator<Batch, void> {
    const { scanner, details, starts, ends } = this;
    const layout = layoutOf(details.layouts, file);
    const cursor = new RecordCursor(scanner, block, layout, details.options, details.isDetected);
    while (!cursor.isDone) {
      let count = 0;
      for (let start; count < starts.length && (start = cursor.skip()) !== undefined; count++) {
        starts[count] = start;
        ends[count] = cursor.at;
      }
      if (cursor.isMiscut) return log.note('boundary', cursor.at, () => 'a record runs on for very long');
      const batch = this.batchOf(bytesVector(count, null, scanner.bytes, starts, ends), log);
      if (log.isStopped) return;
      if (batch.length > 0) yield batch;
    }
    if (layout.records === 'array' && block.isLast && !closesArray(scanner, block))
      log.malformed(block.end, () => 'the array is never closed, so the file may be cut off');
  }

  private batchOf(texts: BytesVector, log: IssueLog): Batch {
    const types = this.scan.output.map(({ type }) => type);
    this.declined.length = 0;
    const parsed = texts.length > 0 ? this.parse([texts], texts.length) : undefined;
    if (parsed && this.declined.length === 0 && types.every(({ kind }) => kind === 'variant'))
      return { length: texts.length, columns: types.map(() => parsed) };
    const rows: Value[][] = [];
    for (let row = 0; row < texts.length && !log.isStopped; row++) {
      const known = parsed && readValue(parsed, row, VARIANT);
      const text = known ? null : (readValue(texts, row, STRING) as string);
      const variant = text === null ? known : this.variantOf(text);
      if (
        variant ||
        log.malformed(texts.starts[row], () => `${excerpt(text ?? '')} is not one JSON value, or has a key twice`)
      )
        rows.push(types.map(({ kind }) => (kind === 'variant' ? (variant ?? null) : variant ? null : text)));
    }
    return batchOf(types, rows);
  }

  /** Spark passes over what follows the first value of a line. */
  private variantOf(text: string): Uint8Array | undefined {
    const { options, isDetected } = this.details;
    const line = isDetected ? tryReadJson(`[${text.replace(/,\s*$/, '')}\n]`, options) : undefined;
    return !isDetected || (line instanceof JsonArray && line.items.length === 1)
      ? parseVariant(text, options)
      : undefined;
  }
}
