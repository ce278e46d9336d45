/** Finding and reading the files that a table's metadata names. That metadata is data: it may hold anything. */
import { posix } from 'node:path';
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { Corruption } from '../../columnar/varints.js';
import { flag } from '../../config/declaration.js';
import { invalidOption, OptionTable, type OptionMap } from '../../config/options.js';
import { shownPath } from '../../config/secrets.js';
import { TIME_TRAVEL_OPTIONS } from '../../config/time-travel.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import type { SourceContext } from '../../formats/context.js';
import { contentOf } from '../../formats/lines/byte-stream.js';
import { readAll } from '../../storage/reading.js';
import { schemeOf, storageOf } from '../../storage/registry.js';
import type { Storage, StoredFile } from '../../storage/storage.js';
import { parseTimestamp } from '../../values/datetime/text.js';
import { zoneOf } from '../../values/datetime/zone.js';
import { decodeUtf8 } from '../../values/utf8.js';
import { toExact } from '../../values/value.js';
import { checkOptions } from '../files/options.js';

export const LOGGED_OPTIONS = new OptionTable({
  /** Lets the metadata name files on another machine, or local ones in a table that is not. */
  followExternalPaths: flag(false),
});

export function checkTableOptions(format: string, own: OptionTable, options: OptionMap, context: SourceContext): void {
  checkOptions(format, [own, LOGGED_OPTIONS, TIME_TRAVEL_OPTIONS], options, context);
  const { versionAsOf, timestampAsOf } = TIME_TRAVEL_OPTIONS.all(options);
  if (versionAsOf !== undefined && timestampAsOf !== undefined)
    throw invalidOption('timestampAsOf', timestampAsOf, 'left out when a version is given');
}

/** The column and the fields inside it that these names lead through. */
export function fieldsAlong<F extends { readonly name: string; readonly parts: readonly F[] }>(
  columns: readonly F[],
  names: readonly string[],
): F[] {
  const path: F[] = [];
  for (const name of names) path.push((path.at(-1)?.parts ?? columns).find((each) => each.name === name) as F);
  return path;
}

const MOST_TEXT_BYTES = 500 << 20;

export function malformedTable(where: string, fault: string): SqlError {
  return new SqlError('MALFORMED_TABLE_METADATA', `Cannot read ${where}: ${fault}.`);
}

export function lackingFeature(table: string, feature: string): SqlError {
  return new SqlError(
    'UNSUPPORTED_FEATURE.TABLE_FEATURE',
    `The table ${table} uses ${feature}, which flintql cannot read.`,
  );
}

export function noSuchVersion(table: string, fault: string): SqlError {
  return new SqlError('TABLE_VERSION_NOT_FOUND', `${table} ${fault}.`);
}

/** Makes a named error of what JavaScript throws when the metadata lacks a member, or has one of another kind. */
export function asMalformed(where: string, error: unknown): unknown {
  if (error instanceof Corruption) return malformedTable(where, error.message);
  const isOfShape = error instanceof TypeError || error instanceof SyntaxError || error instanceof RangeError;
  return isOfShape ? malformedTable(where, 'its metadata is malformed') : error;
}

export async function readMetadataText(file: StoredFile): Promise<string> {
  if (!file.name.includes('.gz') && file.size <= MOST_TEXT_BYTES) return decodeUtf8(await readAll(file));
  const out = new ByteWriter();
  for await (const chunk of contentOf(file)) {
    if (out.size + chunk.length > MOST_TEXT_BYTES) throw malformedTable(file.name, 'it is too large');
    out.bytes(chunk);
  }
  return decodeUtf8(out.view());
}

/** As `JSON.parse`, but an integer beyond 2^53 is a `bigint`. */
export function parseExactJson(text: string): unknown {
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  const marked = text.replace(/"(?:[^"\\]+|\\.)*"|(?<![\d.eE+-])(-?\d{16,})(?![\d.eE])/g, (whole, digits?: string) =>
    digits ? `{"\\u0000":"${digits}"}` : whole,
  );
  return JSON.parse(marked, (_, value: Partial<Record<string, string>> | null) =>
    value?.['\0'] === undefined ? value : toExact(BigInt(value['\0'])),
  );
}

/** In microseconds. */
export function timeAsOf(text: string, { settings }: SourceContext): number {
  const micros = parseTimestamp(text, zoneOf(settings.timeZone));
  if (micros === undefined) throw invalidOption('timestampAsOf', text, 'a time such as 2024-05-01 12:00:00');
  return Number(micros);
}

/** `file:///a` is `/a`, and `s3a://` is `s3://`. */
export function plainPath(path: string): string {
  return path.replace(/^file:(\/\/(localhost(?=\/))?)?/i, '').replace(/^s3[an]:/i, 's3:');
}

function hostOf(path: string): string {
  const scheme = schemeOf(plainPath(path));
  return scheme === 'file' || scheme === 's3' ? scheme : path.split('/', 3).join('/');
}

export class TableFiles {
  private readonly describers = new Map<string, Awaited<ReturnType<Storage['describer']>>>();

  private constructor(
    readonly root: string,
    private readonly mayLeave: boolean,
    private readonly context: SourceContext,
  ) {}

  static async at(path: string, options: OptionMap, context: SourceContext): Promise<TableFiles> {
    if (shownPath(path) !== path) throw unsupported(`A query or a password in the URL of the table ${shownPath(path)}`);
    const root = (await storageOf(path)).absolute(path).replace(/\/+$/, '');
    return new TableFiles(root, LOGGED_OPTIONS.get(options, 'followExternalPaths'), context);
  }

  /** `relative` has no escapes. */
  inside(relative: string): string {
    const isWeb = this.root.startsWith('http');
    return `${this.root}/${isWeb ? relative.split('/').map(encodeURIComponent).join('/') : relative}`;
  }

  /** A table's author must not be able to send its reader, with the reader's keys, to an address of the author's choice. */
  outside(absolute: string): string {
    if (this.mayLeave || hostOf(absolute) === hostOf(this.root)) return plainPath(absolute);
    throw new SqlError(
      'UNSUPPORTED_FEATURE.EXTERNAL_PATH',
      `The table ${this.root} names the file ${shownPath(absolute)}, which lies in another storage. To read it, set followExternalPaths = true.`,
    );
  }

  /** Files whose sizes the metadata gives. They are not looked at until they are read. */
  async described(
    entries: readonly { readonly path: string; readonly size: number; readonly modified: number }[],
  ): Promise<StoredFile[]> {
    const files: StoredFile[] = [];
    for (const { path, size, modified } of entries) {
      if (!(Number.isSafeInteger(size) && size > 0))
        throw malformedTable(this.root, `it gives no size for ${shownPath(path)}`);
      const place = path.startsWith(`${this.root}/`)
        ? this.root
        : path.includes('://')
          ? path.split('/', 3).join('/')
          : '/';
      const describe = this.describers.get(place) ?? (await (await storageOf(place)).describer(place, this.context));
      this.describers.set(place, describe);
      files.push(describe(path, size, modified));
    }
    return files;
  }

  /** The files that lie right in a folder, or `undefined` if there is none. */
  async list(folder: string): Promise<StoredFile[] | undefined> {
    const listed = await (await storageOf(folder)).list(folder, this.context);
    return listed?.flatMap(({ file, folders }) => (folders.length === 0 && file.path !== folder ? file : []));
  }

  async find(path: string): Promise<StoredFile | undefined> {
    const listed = await (await storageOf(path)).list(path, this.context);
    return listed?.find(({ file }) => !file.isPipe && baseName(file) === posix.basename(path))?.file;
  }

  async require(path: string): Promise<StoredFile> {
    const file = await this.find(path);
    if (!file)
      throw new SqlError(
        'FAILED_READ_FILE.FILE_NOT_EXIST',
        `The table ${this.root} needs ${shownPath(path)}, which does not exist.`,
      );
    return file;
  }
}

export function baseName({ path }: StoredFile): string {
  return path.replace(/.*[/\\]/s, '');
}
