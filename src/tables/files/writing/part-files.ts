/** Dealing a result out to part files. */
import { join } from 'node:path';
import { BatchGatherer } from '../../../columnar/gather.js';
import { readValue } from '../../../columnar/read.js';
import type { Batch } from '../../../columnar/vector.js';
import type { Chunk, Encoder, Encoding, FileWriter } from '../../../formats/writer.js';
import type { OutputStream } from '../../../storage/storage.js';
import type { Field } from '../../../types/data-type.js';
import { setKey } from '../../../values/ordering.js';
import { OutputFile } from './output-file.js';
import { partitionNamer } from './partition-names.js';

/** With more values than this waiting in the encoders of many partitions, they are all written out. */
const MOST_WAITING_VALUES = 4 << 20;

let lastTime = 0;

/** Shaped as a UUID, and rising with time, so that a table's files are listed in the order of their inserts. */
export function newWriteId(): string {
  lastTime = Math.max(lastTime + 1, Date.now());
  const hex = (value: number, digits: number): string => Math.floor(value).toString(16).padStart(digits, '0');
  const digits = hex(lastTime, 12) + hex(process.pid, 8) + hex(Math.random() * 2 ** 48, 12);
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** The part files of one write. */
export class PartFiles {
  private count = 0;
  private readonly ending: string;

  constructor(
    private readonly create: (name: string) => OutputStream,
    readonly writer: FileWriter,
    readonly encoding: Encoding,
  ) {
    this.ending = `${newWriteId()}-c000${writer.extension(encoding)}`;
  }

  async open(folder: string): Promise<OutputFile> {
    const name = join(folder, `part-${String(this.count++).padStart(5, '0')}-${this.ending}`);
    return OutputFile.start(this.create(name), await this.writer.assembler(this.encoding));
  }
}

/** Chunks in order, in files of about `fileBytes`. No rows still make one file, which keeps the schema. */
export async function writeChunks(parts: PartFiles, chunks: AsyncIterable<Chunk>, fileBytes: number): Promise<void> {
  let file = await parts.open('');
  for await (const chunk of chunks) {
    if (file.bytes >= fileBytes) {
      await file.end();
      file = await parts.open('');
    }
    await file.append(chunk);
  }
  await file.end();
}

export interface Routing {
  /** The partition columns, with their positions in a batch. The other columns go into the files. */
  readonly partitions: readonly { readonly field: Field; readonly position: number }[];
  /** Rows go to this many files of each folder in turn. */
  readonly lanes: number;
  readonly rowsPerFile: number;
}

/** The rows that go to one folder and lane, and so to one file after another. */
interface Route {
  readonly folder: string;
  fileRows: number;
  file?: OutputFile;
  encoder?: Encoder;
  /** The rows of the current batch. */
  rows: number[];
}

interface Folder {
  readonly path: string;
  readonly children: Map<unknown, Folder>;
  readonly routes: Route[];
  turn: number;
}

/** Sends each row to the file that its partition values, its turn and the limit on rows decide. */
export class RowRouter {
  private readonly top: Folder = { path: '', children: new Map(), routes: [], turn: 0 };
  private readonly routes: Route[] = [];
  private readonly gatherer = new BatchGatherer();
  private readonly namers: readonly ReturnType<typeof partitionNamer>[];
  private waitingValues = 0;

  constructor(
    private readonly parts: PartFiles,
    private readonly routing: Routing,
  ) {
    this.namers = routing.partitions.map(({ field }) => partitionNamer(field, parts.encoding.settings));
  }

  async add(batch: Batch): Promise<void> {
    const used: Route[] = [];
    for (let row = 0; row < batch.length; row++) {
      const route = this.routeOf(batch, row);
      if (route.rows.push(row) === 1) used.push(route);
    }
    const isData = (_: unknown, index: number): boolean =>
      this.routing.partitions.every(({ position }) => position !== index);
    const data = { length: batch.length, columns: batch.columns.filter(isData) };
    for (const route of used) await this.send(route, data, Int32Array.from(route.rows.splice(0)));
    this.waitingValues += data.length * data.columns.length;
    if (this.waitingValues < MOST_WAITING_VALUES) return;
    this.waitingValues = 0;
    for (const route of this.routes) {
      await flush(route);
      route.encoder = undefined;
    }
  }

  async end(): Promise<void> {
    for (const route of this.routes) await this.closeFile(route);
    if (this.routes.length === 0 && this.namers.length === 0) await (await this.parts.open('')).end();
  }

  private routeOf(batch: Batch, row: number): Route {
    const { partitions, lanes } = this.routing;
    let folder = this.top;
    for (let level = 0; level < partitions.length; level++) {
      const value = readValue(batch.columns[partitions[level].position], row, partitions[level].field.type);
      // NULL and the empty string share a folder.
      const key = value === '' || (value instanceof Uint8Array && value.length === 0) ? null : setKey(value);
      let child = folder.children.get(key);
      if (!child) {
        child = { path: join(folder.path, this.namers[level](value)), children: new Map(), routes: [], turn: 0 };
        folder.children.set(key, child);
      }
      folder = child;
    }
    const lane = folder.turn++ % lanes;
    if (lane === folder.routes.length) {
      folder.routes.push({ folder: folder.path, fileRows: 0, rows: [] });
      this.routes.push(folder.routes[lane]);
    }
    return folder.routes[lane];
  }

  private async send(route: Route, data: Batch, rows: Int32Array): Promise<void> {
    for (let done = 0; done < rows.length;) {
      const count = Math.min(rows.length - done, this.routing.rowsPerFile - route.fileRows);
      route.file ??= await this.parts.open(route.folder);
      route.encoder ??= await this.parts.writer.encoder(this.parts.encoding);
      if (route.encoder.add(this.gatherer.take(data, rows.subarray(done), count))) await flush(route);
      done += count;
      route.fileRows += count;
      if (route.fileRows === this.routing.rowsPerFile) await this.closeFile(route);
    }
  }

  private async closeFile(route: Route): Promise<void> {
    await flush(route);
    await route.file?.end();
    route.file = undefined;
    route.fileRows = 0;
  }
}

async function flush({ encoder, file }: Route): Promise<void> {
  const chunk = encoder?.flush();
  if (chunk) await file?.append(chunk);
}
