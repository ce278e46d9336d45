/** The files in `_delta_log`, and replaying those that make up one version. */
import type { SourceContext } from '../../formats/context.js';
import { unescapePath } from '../../storage/local/paths.js';
import { inParallel } from '../../storage/read-ahead.js';
import type { StoredFile } from '../../storage/storage.js';
import { baseName, malformedTable, type TableFiles } from '../logged/metadata-files.js';
import { DELTA_LOG } from '../logged/recognize.js';
import { readActions, type Action, type FileAction, type Metadata, type Protocol } from './actions.js';

export interface TableState {
  readonly protocol: Protocol;
  readonly metadata: Metadata;
  readonly files: readonly FileAction[];
}

const LOG_FILE =
  /^(\d{20})\.(?:(json)|(\d{20})\.compacted\.json|checkpoint(?:\.\d{10}\.(\d{10})|\.([\da-f-]{36}))?\.(?:parquet|json))$/;

export class DeltaLog {
  /** By version, in rising order. */
  readonly commits = new Map<number, StoredFile>();
  /** Only the complete ones. */
  private readonly checkpoints = new Map<number, StoredFile[]>();
  private readonly compactions: { readonly first: number; readonly last: number; readonly file: StoredFile }[] = [];

  constructor(
    private readonly table: TableFiles,
    files: readonly StoredFile[],
  ) {
    const parts = new Map<string, StoredFile[]>();
    for (const file of files) {
      const [, digits, isCommit, last, count = '1', id = ''] = (LOG_FILE.exec(baseName(file)) ?? []) as readonly (
        string | undefined
      )[];
      const version = Number(digits);
      if (isCommit) this.commits.set(version, file);
      else if (last) this.compactions.push({ first: version, last: Number(last), file });
      else if (digits && file.size > 0) {
        const key = [version, count, id].join();
        const found = [...(parts.get(key) ?? []), file];
        parts.set(key, found);
        if (found.length === Number(count)) this.checkpoints.set(version, found);
      }
    }
  }

  /** -1 if there is none. */
  get latest(): number {
    return [...this.commits.keys(), ...this.checkpoints.keys()].reduce((a, b) => Math.max(a, b), -1);
  }

  /** The first version that the log can still give. */
  get earliest(): number {
    return this.commits.has(0) ? 0 : [...this.checkpoints.keys()].reduce((a, b) => Math.min(a, b), Infinity);
  }

  async stateAt(version: number, context: SourceContext): Promise<TableState> {
    const start = [...this.checkpoints.keys()].findLast((each) => each <= version) ?? -1;
    const logFiles = [...(this.checkpoints.get(start) ?? []), ...this.changesBetween(start + 1, version)];
    let [protocol, metadata]: [Protocol?, Metadata?] = [];
    const files = new Map<string, FileAction>();
    for await (const actions of inParallel(logFiles, (file) => this.actionsWithSidecars(file, context))) {
      context.signal?.throwIfAborted();
      // The actions of one commit have no order, and a file may come back with another deletion vector.
      for (const { remove } of actions) if (remove) files.delete(keyOf(remove));
      for (const action of actions) {
        if (action.add) files.set(keyOf(action.add), action.add);
        protocol = action.protocol ?? protocol;
        metadata = action.metaData ?? metadata;
      }
    }
    if (!protocol || !metadata) throw malformedTable(this.table.root, 'its log has no protocol, or no schema');
    return { protocol, metadata, files: [...files.values()] };
  }

  private changesBetween(first: number, last: number): StoredFile[] {
    const files: StoredFile[] = [];
    for (let next = first; next <= last;) {
      const compaction = this.commits.has(next)
        ? undefined
        : this.compactions.findLast((each) => each.first === next && each.last >= next && each.last <= last);
      const file = compaction?.file ?? this.commits.get(next);
      if (!file) throw malformedTable(this.table.root, `version ${next} is missing from its log`);
      if (file.size === 0) throw malformedTable(file.name, 'it is empty');
      files.push(file);
      next = (compaction?.last ?? next) + 1;
    }
    return files;
  }

  private async actionsWithSidecars(file: StoredFile, context: SourceContext): Promise<Action[]> {
    const actions = await readActions(file, context);
    const names = actions.flatMap(({ sidecar }) => (sidecar ? unescapePath(sidecar.path).replace(/.*\//s, '') : []));
    const read = async (name: string): Promise<Action[]> =>
      readActions(await this.table.require(this.table.inside(`${DELTA_LOG}/_sidecars/${name}`)), context);
    const lists = [actions];
    for await (const more of inParallel(names, read)) lists.push(more);
    return lists.length === 1 ? actions : lists.flat();
  }
}

function keyOf({ path }: FileAction): string {
  return path.includes('%') ? unescapePath(path) : path;
}
