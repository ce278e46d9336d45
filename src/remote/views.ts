/** The server's temporary views that stand for files, and the changes to a statement that make it use them. */
import { createHash } from 'node:crypto';
import type { SourceView } from '../catalog/catalog.js';
import { foldCase, GLOBAL_DATABASE } from '../catalog/names.js';
import { lowerCaseOptions } from '../config/options.js';
import { setting } from '../config/settings.js';
import type { Control } from '../session/attempt.js';
import type { Runtime } from '../session/runtime.js';
import type { File, Table } from '../syntax/tree/queries.js';
import type { MultipartName } from '../syntax/tree/statements.js';
import { quoteName } from '../types/type-names.js';
import { cannotSend } from './cannot-send.js';
import type { ConnectClient } from './connect/client.js';
import { executeCommand } from './connect/execute.js';
import type { RemoteRelation } from './connect/relations.js';
import { type FileRequest, fileRequestOf, holdsFiles, isExaminedFormat, RemoteFiles } from './files/sharing.js';
import { hasScheme, readablePath, withClause } from './sql/references.js';

/** The start of the names of the views that the user did not ask for. */
export const OWN_VIEW_PREFIX = '_flintql_';

export interface FileView {
  readonly name: string;
  readonly isGlobal: boolean;
  readonly source: SourceView;
}

export class RemoteViews {
  private readonly files: RemoteFiles;
  /** What each view was last made from, by `keyOf` its name. */
  private readonly sent = new Map<string, { readonly source: SourceView; readonly input: RemoteRelation }>();
  /** The files beneath each of the user's views. Spark lists a view's files only once, and we do for each statement. */
  private readonly beneath = new Map<string, readonly FileView[]>();

  constructor(
    private readonly runtime: Runtime,
    private readonly client: ConnectClient,
  ) {
    this.files = new RemoteFiles(runtime, client);
  }

  /** `undefined` for a name that is the server's to resolve. */
  viewOf(node: Table | File): FileView | undefined {
    const options = lowerCaseOptions(node.options ?? []);
    if (node.kind === 'File') return ownView({ kind: 'source', options: options.set('path', node.path) });
    const { catalog } = this.runtime;
    const located = catalog.locateTemporary(node.name, catalog.settings.snapshot());
    if (!located) {
      const [format, path] = node.name;
      if (path !== undefined) this.refuseCustomSource(format);
      // `json.events` may also be a table in one of the server's databases.
      const isFile = node.name.length === 2 && isExaminedFormat(format) && (/\W/.test(path) || holdsFiles(path));
      return isFile ? ownView({ kind: 'source', format, options: options.set('path', path) }) : undefined;
    }
    const { name, global, view } = located;
    if (view.kind !== 'source') {
      const advice = 'Define it with CREATE TEMPORARY VIEW, or write its rows where the server can read them.';
      throw cannotSend('LOCAL_DATA', `The view ${name} was made from a DataFrame, and exists only here. ${advice}`);
    }
    if (options.size === 0) return { name, isGlobal: global, source: view };
    return ownView({ ...view, options: lowerCaseOptions(view.options, options) });
  }

  refuseCustomSource(format: string): void {
    if (!this.runtime.catalog.customSources.has(format.toLowerCase())) return;
    throw cannotSend(
      'LOCAL_DATA',
      `The data source ${format} is JavaScript, which runs only here. Use session.read for it.`,
    );
  }

  viewsBeneath(name: MultipartName): readonly FileView[] {
    return this.beneath.get(this.keyOf(name)) ?? [];
  }

  /** Notes that a name now means a query over these views, or nothing. */
  redefine(name: MultipartName, beneath: readonly FileView[] = []): void {
    const { catalog } = this.runtime;
    const located = catalog.locateTemporary(name, catalog.settings.snapshot());
    if (located) catalog.dropTemporaryView(located);
    const key = this.keyOf(name);
    this.sent.delete(key);
    this.beneath.set(key, beneath);
    for (const [other, views] of this.beneath) {
      const kept = views.filter((view) => this.keyOf(nameOf(view)) !== key);
      if (kept.length < views.length) this.beneath.set(other, [...kept, ...beneath]);
    }
  }

  /** Makes the view on the server, unless it is there and up to date. */
  async send(view: FileView, control: Control, replace = true): Promise<void> {
    const request = await this.requestOf(view, control);
    const key = this.keyOf(nameOf(view));
    // The user's own view of the cluster's files is Spark's to cache and to refresh.
    if (replace && !request.isHere && !isOwnView(view) && this.sent.get(key)?.source === view.source) return;
    const input = await this.files.relationOf(request, control);
    if (replace && this.sent.get(key)?.input === input) return;
    const createView = { input, name: quoteName(view.name), isGlobal: view.isGlobal, replace };
    await executeCommand(this.client, { createView }, control.signal);
    if (!this.sent.has(key)) this.warnIfUnseen(request);
    this.sent.set(key, { source: view.source, input });
  }

  /** The reference in Spark's own syntax, for where no temporary view will do. `need` says where that is. */
  async inline(view: FileView, need: string, control: Control): Promise<string> {
    const request = await this.requestOf(view, control);
    const { format, path, options, schema, isDetected } = request;
    if (isDetected || schema) {
      const advice = 'Use Parquet, or --spark-defaults with explicit options.';
      throw cannotSend(
        'STATEMENT',
        `${need} cannot be combined on the server with what was found out about ${path}. ${advice}`,
      );
    }
    this.warnIfUnseen(request);
    return `${format}.${quoteName(readablePath(path))}${withClause(options)}`;
  }

  private requestOf({ source }: FileView, control: Control): Promise<FileRequest> {
    return this.runtime.retrying((attempt) => fileRequestOf(source, attempt), control);
  }

  private warnIfUnseen({ format, path, isHere, options, schema }: FileRequest): void {
    const detects = setting(this.runtime.catalog.settings, 'flintql.detect');
    if (isHere || format !== 'csv' || !detects || schema || options.has('header')) return;
    const shown = hasScheme(path) ? path.replace(/\/\/[^/]*@/, '//') : path;
    this.runtime.onWarning(
      `Only the server can see ${shown}, so nothing was detected. Give options such as header and inferSchema.`,
    );
  }

  private keyOf(name: MultipartName): string {
    const settings = this.runtime.catalog.settings.snapshot();
    return JSON.stringify(name.map((part) => foldCase(part, settings)));
  }
}

export function isOwnView({ name }: FileView): boolean {
  return name.startsWith(OWN_VIEW_PREFIX);
}

export function nameOf({ name, isGlobal }: Pick<FileView, 'name' | 'isGlobal'>): string[] {
  return isGlobal ? [GLOBAL_DATABASE, name] : [name];
}

/** Named after what it reads, so that clients which share a session agree. */
function ownView(source: SourceView): FileView {
  const identity = JSON.stringify([process.cwd(), source.format, [...source.options], source.schema]);
  const name = OWN_VIEW_PREFIX + createHash('sha256').update(identity).digest('hex').slice(0, 12);
  return { name, isGlobal: false, source };
}
