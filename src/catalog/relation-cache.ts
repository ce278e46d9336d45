import type { Relation } from '../plan/logical-plan.js';
import { listForOpening, localPath, STANDARD_INPUT, type ListedFile } from '../sources/files/listing.js';
import { loadSource } from '../sources/registry.js';
import type { OpenRequest, SourceContext } from '../sources/source.js';

interface Opening {
  readonly format: string;
  readonly request: OpenRequest;
  readonly detect: boolean;
}

interface Entry extends Opening {
  /** The files as they were when the relation was opened. */
  readonly fingerprint: string;
  readonly warnings: readonly string[];
  relation: Relation;
  /** The next attempt at the statement must get this very relation, even if the file has grown meanwhile. */
  pinned: boolean;
}

const MAX_ENTRIES = 128;

/** Keeps what was inferred about files for as long as they do not change. */
export class RelationCache {
  /** Least recently used first. */
  private readonly entries = new Map<string, Entry>();
  /** What each attempt at a statement has opened, so that two uses of one file agree. */
  private readonly attempts = new WeakMap<SourceContext, Map<string, Entry>>();

  async open(format: string, request: OpenRequest, context: SourceContext, detect = context.detect): Promise<Relation> {
    const { settings } = context;
    const opening = { format, request, detect };
    const key = JSON.stringify([format, { ...request, options: [...request.options] }, detect, [...settings.conf]]);
    const opened = this.openedBy(context);
    const entry = opened.get(key) ?? (await this.freshEntry(key, opening, context));
    opened.set(key, entry);
    for (const warning of entry.warnings) context.warn(warning);
    return entry.relation;
  }

  /** For an attempt that runs the plan which an earlier one analyzed. */
  carryOver(earlier: SourceContext, later: SourceContext): void {
    this.attempts.set(later, this.openedBy(earlier));
  }

  /** Takes the relation that a scan worked out when the data contradicted this one. */
  replace(key: string, relation: Relation): void {
    for (const entry of this.entries.values()) {
      if (entry.relation.key !== key) continue;
      entry.relation = relation;
      entry.pinned = true;
    }
  }

  /** Infers from all of the data the doubtful relations that this attempt inferred from a sample. Tells whether a schema changed. */
  async reopenExhaustively(context: SourceContext, isDoubtful: (relation: Relation) => boolean): Promise<boolean> {
    let changed = false;
    for (const [key, entry] of this.openedBy(context)) {
      if (entry.request.schema || entry.request.exhaustive || !isDoubtful(entry.relation)) continue;
      const thorough = await openEntry(
        { ...entry, request: { ...entry.request, exhaustive: true } },
        entry.fingerprint,
        context,
      );
      thorough.pinned = JSON.stringify(thorough.relation.schema) !== JSON.stringify(entry.relation.schema);
      changed ||= thorough.pinned;
      this.entries.set(key, thorough);
    }
    return changed;
  }

  /** Whether this attempt has used files whose columns were inferred, and so may turn out to be more. */
  hasInferred(context: SourceContext): boolean {
    return [...this.openedBy(context).values()].some(({ request }) => !request.schema);
  }

  clear(): void {
    this.entries.clear();
  }

  private openedBy(context: SourceContext): Map<string, Entry> {
    const opened = this.attempts.get(context) ?? new Map<string, Entry>();
    this.attempts.set(context, opened);
    return opened;
  }

  private async freshEntry(key: string, opening: Opening, context: SourceContext): Promise<Entry> {
    const { paths } = opening.request;
    const listed = listForOpening(
      paths.filter((path) => localPath(path) !== STANDARD_INPUT),
      context,
    );
    const fingerprint = fingerprintOf(listed);
    const known = this.entries.get(key);
    // Nothing tells whether a database's table has changed.
    const isCurrent = known && known.format !== 'jdbc' && (known.pinned || known.fingerprint === fingerprint);
    const entry = isCurrent ? known : await openEntry(opening, fingerprint, context, listed);
    entry.pinned = false;
    this.entries.delete(key);
    this.entries.set(key, entry);
    const [oldest] = this.entries.keys();
    if (this.entries.size > MAX_ENTRIES) this.entries.delete(oldest);
    return entry;
  }
}

async function openEntry(
  { format, request, detect }: Opening,
  fingerprint: string,
  context: SourceContext,
  listed: readonly ListedFile[] = [],
): Promise<Entry> {
  const warnings: string[] = [];
  const source = await loadSource(format);
  const relation = await source.open(request, {
    settings: context.settings,
    detect,
    listed: request.paths.length === 1 && listed.length > 0 ? listed : undefined,
    compile: context.compile,
    signal: context.signal,
    resource: (key, make) => context.resource(key, make),
    warn: (message) => warnings.push(message),
  });
  return { format, request, detect, fingerprint, warnings, relation, pinned: false };
}

function fingerprintOf(files: readonly ListedFile[]): string {
  return files.map(({ file }) => (file.isPipe ? file.path : `${file.path}\0${file.size}\0${file.modified}`)).join('\0');
}
