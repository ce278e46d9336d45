/** The provider around a file format: listing, partitions, pruning, `_metadata`, pipes, and packing small files. */
import type { SourceContext } from '../../formats/context.js';
import type { FilePiece } from '../../formats/data-file.js';
import type { FileFormat } from '../../formats/format.js';
import { loadWriter } from '../../formats/writer.js';
import { listFiles } from '../../storage/reading.js';
import type { ListedFile } from '../../storage/storage.js';
import type { OpenRequest, TableProvider } from '../provider.js';
import { checkOptions } from './options.js';
import { discoverFiles } from './partitions.js';
import { type FileDetails, openFileSet } from './relation.js';
import { type FileSplit, planScan, splitReader } from './scanning.js';

export function fileProvider(format: FileFormat): TableProvider<FileDetails<unknown>, FileSplit<FilePiece>, unknown[]> {
  const list = (request: OpenRequest, context: SourceContext): Promise<readonly ListedFile[]> =>
    listFiles(request.paths, context, request.partitionColumns !== undefined);
  return {
    hasFiles: true,

    async snapshot(request, context) {
      const listed = request.listed ?? (await list(request, context));
      // Standard input and pipes are spooled, so what they hold never changes.
      const versions = listed.map(({ file, folders }) =>
        file.isPipe || file.descriptor === 0
          ? file.path
          : `${file.path}\0${file.size}\0${file.version}\0${folders.join('/')}`,
      );
      return { version: versions.join('\0'), request: { ...request, listed } };
    },

    async open({ listed, ...request }, context) {
      checkOptions(format.name, (await format.loadReader()).options, request.options, context);
      const found = discoverFiles(format, listed ?? (await list(request, context)), request, context);
      return openFileSet(format, found, request, context);
    },

    scan: async (scan, context) => planScan(await format.loadReader(), scan, context),
    reader: async (scan, context) => splitReader(await format.loadReader(), scan, context),
    preload: () => format.loadReader(),

    async describe({ details: { layout, table } }) {
      return [['Files', String(layout.files.length)], ...((await format.loadReader()).describe?.(table) ?? [])];
    },

    async define(schema, options, { settings }) {
      (await loadWriter(format.name)).extension({ format: format.name, schema, options, settings });
      return options;
    },

    write: async (rows, request, context) =>
      (await import('./writing/write.js')).writeFiles(format, rows, request, context),
  };
}
