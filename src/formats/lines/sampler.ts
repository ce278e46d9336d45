/** Sampling the files of a table, and working out its size from the samples. */
import type { OptionMap } from '../../config/options.js';
import type { SourceContext } from '../context.js';
import type { DataFile } from '../data-file.js';
import type { TextBlock } from './blocks.js';
import { SAMPLE_BYTES, sampleOf, type Sample } from './sample.js';

/** Where no record is looked at. */
const USUAL_RECORD_BYTES = 100;

export class Sampler {
  /** The expected bytes of text in the files so far. */
  bytes = 0;
  /** Every record has been looked at. */
  isWhole = true;
  private storedBytes = 0;
  private seenBytes = 0;
  private seenRecords = 0;

  constructor(
    private readonly options: OptionMap,
    private readonly context: SourceContext,
    private readonly hasRecord: (bytes: Uint8Array, file: DataFile) => boolean,
  ) {}

  /** The first file is sampled most. Once enough has been seen, a sample only has to show its file's layout. */
  async sample(file: DataFile): Promise<Sample> {
    const size = this.bytes === 0 ? SAMPLE_BYTES : SAMPLE_BYTES / (this.hasSeenEnough ? 64 : 8);
    const isEnough = (bytes: Uint8Array): boolean => this.hasRecord(bytes, file);
    const sample = await sampleOf(file, { size, options: this.options, isEnough }, this.context);
    const stored = file.isPipe ? sample.bytes.length : file.size;
    this.storedBytes += stored;
    this.bytes += stored * sample.expansion;
    return sample;
  }

  /** Notes the records that were looked at in a sample. */
  count(sample: Sample, { start, end }: TextBlock, records: number): void {
    this.isWhole &&= sample.isWhole;
    this.seenBytes += end - start;
    this.seenRecords += records;
  }

  /** Notes that none of a file's records were. */
  skip(): void {
    this.isWhole = false;
  }

  get hasSeenEnough(): boolean {
    return this.seenBytes > 2 * SAMPLE_BYTES;
  }

  get rows(): number {
    if (this.isWhole) return this.seenRecords;
    return Math.ceil(this.bytes / (this.seenRecords > 0 ? this.seenBytes / this.seenRecords : USUAL_RECORD_BYTES));
  }

  /** The bytes of text for each byte of a file. */
  get expansion(): number {
    return this.storedBytes > 0 ? this.bytes / this.storedBytes : 1;
  }
}
