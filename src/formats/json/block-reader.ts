/** From blocks of JSON to batches: runs of ordinary records through the scanner, and the others one by one. */
import { BatchBuilder } from '../../columnar/batches.js';
import type { Batch } from '../../columnar/vector.js';
import { field, sameType, STRING, structType, type DataType, type StructType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { zoneOf } from '../../values/datetime/zone.js';
import { jsonConverter } from '../../values/json/convert.js';
import { finishJsonType, inferJsonType, mergeJsonTypes } from '../../values/json/infer.js';
import type { JsonNode, JsonObject } from '../../values/json/node.js';
import { compactJson } from '../../values/json/text.js';
import type { Value } from '../../values/value.js';
import type { ReadContext } from '../context.js';
import type { DataFile } from '../data-file.js';
import type { TextBlock, TextFile } from '../lines/blocks.js';
import { excerpt, type IssueLog, type ParseMode } from '../lines/issues.js';
import type { BlockReader, StrayBytes } from '../lines/piece-reader.js';
import { layoutOf } from '../lines/sample.js';
import { Scanner } from '../lines/scanner.js';
import type { FileScan } from '../reader.js';
import { ColumnTree, suitsKernel, wantsAllOf } from './column-tree.js';
import { jsonFile, type JsonDetails } from './open.js';
import { closesArray, RecordCursor, type JsonRecord } from './records.js';

/** A run of ordinary records that is shorter than this joins the batch of the unusual ones around it. */
const SHORT_RUN = 64;

export class JsonBlockReader implements BlockReader {
  readonly scanner: Scanner;
  readonly mode: ParseMode;
  readonly strayBytes: StrayBytes;
  private readonly details: JsonDetails;
  private readonly batchRows: number;
  private readonly wanted: StructType;
  private readonly tree: ColumnTree | undefined;
  private readonly convert: ReturnType<typeof jsonConverter>;
  private readonly builder: BatchBuilder;
  /** The position in the output of the column for malformed records, or -1. */
  private readonly corruptPosition: number;

  constructor({ table, output, ordinals }: FileScan<JsonDetails>, { batchRows }: ReadContext) {
    const { options, shape, isSampled, corruptName, mode, strayBytes } = (this.details = table.details);
    this.mode = mode;
    this.strayBytes = strayBytes;
    this.batchRows = batchRows;
    this.scanner = new Scanner(zoneOf(options.formats.timeZone));
    const wanted = (this.wanted = structType(
      output.map(({ type }, at) => field(table.schema[ordinals[at]].name, type)),
    ));
    const watches = isSampled ? 'wanted' : 'nothing';
    this.tree = suitsKernel(wanted)
      ? new ColumnTree(this.scanner, { wanted, shape, watches, options, mostRows: batchRows })
      : undefined;
    this.convert = jsonConverter(wanted, options);
    this.builder = new BatchBuilder(output.map(({ type }) => type));
    this.corruptPosition = wanted.fields.findIndex(({ name, type }) => name === corruptName && type.kind === 'string');
  }

  textOf(file: DataFile): TextFile {
    return jsonFile(file, this.details);
  }

  *read(block: TextBlock, file: DataFile, log: IssueLog): Generator<Batch, void> {
    const { scanner, builder, tree, details } = this;
    const layout = layoutOf(details.layouts, file);
    const cursor = new RecordCursor(scanner, block, layout, details.options, details.isDetected);
    builder.reset();
    let isLastFaulty = false;
    while (!cursor.isDone) {
      const count = layout.cellNames ? 0 : (tree?.read(cursor.at, block.end, layout.records !== 'lines') ?? 0);
      if (tree && count > 0) {
        cursor.at = scanner.calls.stoppedAt();
        isLastFaulty = false;
        const isOwnBatch = count >= Math.min(SHORT_RUN, tree.capacity) || (cursor.isDone && builder.length === 0);
        if (isOwnBatch || builder.length + count > this.batchRows) yield* this.flush();
        if (isOwnBatch) yield tree.batch(count);
        else builder.appendBatch(tree.batch(count));
        continue;
      }
      const record = cursor.next();
      if (record) this.addRecord(record, file, log);
      if (record) isLastFaulty = record.fault !== undefined;
      if (log.isStopped) return;
      if (builder.length >= this.batchRows) yield* this.flush();
    }
    if (cursor.isMiscut) return log.note('boundary', cursor.at, () => 'a record runs on for very long');
    if (layout.records === 'array' && block.isLast && !isLastFaulty && !closesArray(scanner, block)) {
      log.malformed(block.end, () => 'the array is never closed, so the file may be cut off');
    }
    if (!log.isStopped) yield* this.flush();
  }

  private *flush(): Generator<Batch, void> {
    if (this.builder.length > 0) yield this.builder.build();
    this.builder.reset();
  }

  private addRecord({ start, text, rows, fault }: JsonRecord, file: DataFile, log: IssueLog): void {
    const { corruptName, isSampled } = this.details;
    if (fault !== undefined) {
      if (!log.malformed(start, () => fault)) return;
      // A pipe cannot be read again for the sake of one more column.
      const lacksColumn = isSampled && !file.isPipe && this.changeBy(structType([field(corruptName, STRING)]));
      if (lacksColumn) log.note('type', start, () => fault);
      return this.addRow(
        this.wanted.fields.map(() => null),
        text,
      );
    }
    for (const row of rows) {
      const change = isSampled && this.changeBy(inferJsonType(row, this.details.options));
      if (change) return log.note('type', start, () => `${change}, unlike in the records before. Give a schema`);
      const { values, mismatch } = this.valuesOf(row);
      if (!mismatch) this.addRow(values, undefined);
      else if (log.malformed(start, () => mismatch)) this.addRow(values, text);
    }
  }

  private valuesOf(row: JsonObject): { values: Value[]; mismatch: string | undefined } {
    let mismatch: string | undefined;
    const values = this.convert(row, (node: JsonNode, type) => {
      // Inference takes an empty string for no value, so it should not then count as a wrong one.
      if (node !== '' || !this.details.isDetected) mismatch ??= `${excerpt(compactJson(node))} is no ${typeSql(type)}`;
    });
    return { values: values as Value[], mismatch };
  }

  private addRow(values: Value[], corruptText: string | undefined): void {
    if (corruptText !== undefined && this.corruptPosition >= 0) values[this.corruptPosition] = corruptText;
    this.builder.columns.forEach((column, position) => column.append(values[position]));
    this.builder.length++;
  }

  /** How a record of this type would change what the query reads, if it would. */
  private changeBy(type: DataType): string | undefined {
    return this.changeIn(this.wanted, this.details.shape, type, '');
  }

  private changeIn(wanted: DataType, shape: DataType, seen: DataType, path: string): string | undefined {
    const settled = (type: DataType): DataType => finishJsonType(type, this.details.options);
    if (wanted.kind === 'array' && shape.kind === 'array' && seen.kind === 'array') {
      return this.changeIn(wanted.element, shape.element, seen.element, path);
    }
    if (wanted.kind !== 'struct' || shape.kind !== 'struct' || seen.kind !== 'struct') {
      const merged = mergeJsonTypes(shape, seen);
      return merged === shape || sameType(settled(merged), settled(shape))
        ? undefined
        : `${path} is a ${typeSql(settled(seen))}`;
    }
    for (const { name, type } of seen.fields) {
      const inner = path === '' ? name : `${path}.${name}`;
      const known = shape.fields.find((each) => each.name === name)?.type;
      const read = wanted.fields.find((each) => each.name === name)?.type;
      const change = read && known && this.changeIn(read, known, type, inner);
      if (change) return change;
      const isColumn = (): boolean => !sameType(settled(structType([field(name, type)])), structType([]));
      if (!read && wantsAllOf(wanted, shape) && isColumn()) return `there is a key ${inner}`;
    }
    return undefined;
  }
}
