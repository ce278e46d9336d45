/** The columns of a table, as its files are added. With detection, headers are matched by name. */
import { SqlError } from '../../errors/sql-error.js';
import { nameFinder } from '../columns.js';
import type { SourceContext } from '../context.js';
import type { DataFile } from '../data-file.js';
import type { Sample } from '../lines/sample.js';
import type { Scanner } from '../lines/scanner.js';
import type { FileRequest } from '../reader.js';
import type { CsvLayout } from './dialect.js';
import { hasShape, shapeOf, type FileShape } from './layout.js';
import { CSV_FILE_OPTIONS } from './options.js';

export class Columns {
  /** By path. */
  readonly layouts = new Map<string, CsvLayout>();
  /** Those of the first file that had any. */
  doubts: readonly string[] = [];
  names: readonly string[];
  /** Of the first file that is not empty. */
  first: FileShape | undefined;
  /** The names as the headers have them, before repeated ones were numbered. */
  private written: string[] = [];
  private last: { readonly shape: FileShape; readonly layout: CsvLayout } | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly request: FileRequest,
    private readonly context: SourceContext,
  ) {
    this.names = request.schema?.map(({ name }) => name) ?? [];
  }

  async add(sample: Sample): Promise<void> {
    const { scanner, request, context } = this;
    if (!this.last || !hasShape(sample, this.last.shape)) {
      const shape = await shapeOf(scanner, sample, request, context.detect, this.first);
      this.checkWidth(shape, sample.file);
      this.last = { shape, layout: this.match(shape, sample.file) };
      if (this.doubts.length === 0) this.doubts = shape.doubts;
      if (shape.layout.width > 0) this.first ??= shape;
    }
    this.layouts.set(sample.file.path, this.last.layout);
  }

  private checkWidth({ layout }: FileShape, file: DataFile): void {
    const limit = CSV_FILE_OPTIONS.get(this.request.options, 'maxColumns');
    if (layout.width <= limit) return;
    throw new SqlError(
      'FAILED_READ_FILE.NO_HINT',
      `${file.name} has ${layout.width} columns, but maxColumns is ${limit}.`,
    );
  }

  /** Adds the columns that are new, and says which field holds each. */
  private match(shape: FileShape, file: DataFile): CsvLayout {
    const { options, schema } = this.request;
    const { detect, settings } = this.context;
    const own = columnNames(shape, settings.caseSensitive);
    const findOwn = nameFinder(own, settings.caseSensitive);
    const isFirst = !schema && !this.first;
    if (isFirst) [this.names, this.written] = [own, own.map((name, field) => shape.names?.[field] || name)];
    if (
      shape.names &&
      !CSV_FILE_OPTIONS.get(options, 'enforceSchema') &&
      this.names.some((name, at) => findOwn(name) !== at)
    ) {
      throw new SqlError('FAILED_READ_FILE.NO_HINT', `The header of ${file.name} is not ${this.names.join(', ')}.`);
    }

    const hasNames = schema
      ? this.names.every((name) => findOwn(name) >= 0)
      : isFirst || this.first?.names !== undefined;
    if (detect && shape.names && hasNames) {
      return { ...shape.layout, fields: schema ? this.names.map(findOwn) : this.matchWritten(shape.names, own) };
    }
    if (detect && !schema && !this.first?.names) this.names = [...this.names, ...own.slice(this.names.length)];
    return { ...shape.layout, width: this.names.length, fields: this.names.map((_, position) => position) };
  }

  /** By the exact name first, and repeated names in their order, since the numbers that they get differ from file to file. */
  private matchWritten(header: readonly string[], own: readonly string[]): number[] {
    const written = own.map((name, field) => header[field] || name);
    const fields = this.written.map(() => -1);
    const open = new Set(written.keys());
    for (const fold of [
      (name: string): string => name,
      (name: string): string => (this.context.settings.caseSensitive ? name : name.toLowerCase()),
    ]) {
      const byName = new Map<string, number[]>();
      for (const field of open) byName.set(fold(written[field]), [...(byName.get(fold(written[field])) ?? []), field]);
      this.written.forEach((name, column) =>
        open.delete(fields[column] < 0 ? (fields[column] = byName.get(fold(name))?.shift() ?? -1) : -1),
      );
    }
    const taken = new Set(this.names.map((name) => name.toLowerCase()));
    const added = [...open].map((field) =>
      taken.has(own[field].toLowerCase()) && !this.context.settings.caseSensitive
        ? `${own[field]}_${field}`
        : own[field],
    );
    this.names = [...this.names, ...added];
    this.written = [...this.written, ...[...open].map((field) => written[field])];
    return [...fields, ...open];
  }
}

/** An empty name becomes `_c` and its position, and a repeated one gains its position. */
function columnNames({ names, layout }: FileShape, caseSensitive: boolean): string[] {
  const fold = (name: string): string => (caseSensitive ? name : name.toLowerCase());
  const written = names ?? new Array<string>(layout.width).fill('');
  const counts = new Map<string, number>();
  for (const name of written) counts.set(fold(name), (counts.get(fold(name)) ?? 0) + 1);
  return written.map((name, position) => {
    if (name !== '' && counts.get(fold(name)) === 1) return name;
    let made = `${name || '_c'}${position}`;
    while (counts.has(fold(made))) made += '_';
    counts.set(fold(made), 0);
    return made;
  });
}
