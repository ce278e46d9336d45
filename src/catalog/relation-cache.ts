/** Keeps what was inferred about tables for as long as they do not change. */
import { refuseTimeTravel } from '../config/time-travel.js';
import type { SourceContext } from '../formats/context.js';
import type { Relation } from '../plan/logical-plan.js';
import type { OpenRequest } from '../tables/provider.js';
import { loadProvider } from '../tables/registry.js';

interface Opening {
  readonly format: string;
  readonly request: OpenRequest;
  readonly detect: boolean;
}

interface Entry extends Opening {
  /** That of the provider's snapshot. Without one, nothing tells whether the table has changed. */
  readonly version: string | undefined;
  readonly warnings: readonly string[];
  relation: Relation;
  /** The next attempt at the statement must get this very relation, even if the file has grown meanwhile. */
  pinned: boolean;
}

const MAX_ENTRIES = 128;

export class RelationCache {
  /** Least recently used first. */
  private readonly entries = new Map<string, Entry>();

  async current(key: string, opening: Opening, context: SourceContext): Promise<Entry> {
    const snapshot = await (await loadProvider(opening.format)).snapshot?.(opening.request, context);
    const known = this.entries.get(key);
    const isCurrent = known && snapshot && (known.pinned || known.version === snapshot.version);
    const entry = isCurrent ? known : await openEntry({ ...opening, ...snapshot }, snapshot?.version, context);
    entry.pinned = false;
    this.keep(key, entry);
    return entry;
  }

  keep(key: string, entry: Entry): void {
    this.entries.delete(key);
    this.entries.set(key, entry);
    const [oldest] = this.entries.keys();
    if (this.entries.size > MAX_ENTRIES) this.entries.delete(oldest);
  }

  /** Takes the relation that a scan worked out when the data contradicted this one. */
  replace(key: string, relation: Relation): void {
    for (const entry of this.entries.values()) {
      if (entry.relation.key !== key) continue;
      entry.relation = relation;
      entry.pinned = true;
    }
  }

  clear(): void {
    this.entries.clear();
  }
}

/** What one attempt at a statement has opened, so that two uses of one file agree. */
export class OpenedRelations {
  private opened = new Map<string, Entry>();

  constructor(
    private readonly cache: RelationCache,
    private readonly context: SourceContext,
  ) {}

  async open(format: string, request: OpenRequest, detect = this.context.detect): Promise<Relation> {
    const { context } = this;
    const identity = { ...request, listed: undefined, options: [...request.options] };
    const key = JSON.stringify([format, identity, detect, [...context.settings.conf]]);
    const entry = this.opened.get(key) ?? (await this.cache.current(key, { format, request, detect }, context));
    this.opened.set(key, entry);
    for (const warning of entry.warnings) context.warn(warning);
    return entry.relation;
  }

  /** For an attempt that runs the plan which an earlier one analyzed. */
  takeOver(earlier: OpenedRelations): void {
    this.opened = earlier.opened;
  }

  /** Infers from all of the data the doubtful relations that came from a sample. Tells whether a schema changed. */
  async reopenExhaustively(isDoubtful: (relation: Relation) => boolean): Promise<boolean> {
    let changed = false;
    for (const [key, entry] of this.opened) {
      if (entry.request.schema || entry.request.exhaustive || !isDoubtful(entry.relation)) continue;
      const request = { ...entry.request, exhaustive: true };
      const thorough = await openEntry({ ...entry, request }, entry.version, this.context);
      thorough.pinned = JSON.stringify(thorough.relation.schema) !== JSON.stringify(entry.relation.schema);
      changed ||= thorough.pinned;
      this.cache.keep(key, thorough);
    }
    return changed;
  }

  /** For the message about a name that could not be resolved. */
  adviceOn(name: string): string {
    const isInPath = [...this.opened.values()].some(({ relation }) =>
      relation.folderColumns?.some((each) => each.toLowerCase() === name.toLowerCase()),
    );
    return isInPath
      ? ' A folder in the path has that name: read the folder above it, or give that as the option basePath.'
      : '';
  }

  get paths(): string[] {
    return [...this.opened.values()].flatMap(({ request }) => request.paths);
  }

  /** Whether some columns were inferred, and so may turn out to be more. */
  get hasInferred(): boolean {
    return [...this.opened.values()].some(({ request }) => !request.schema);
  }
}

async function openEntry(
  { format, request, detect }: Opening,
  version: string | undefined,
  context: SourceContext,
): Promise<Entry> {
  const warnings: string[] = [];
  const provider = await loadProvider(format);
  if (!provider.history) refuseTimeTravel(request.options, `A table of the format ${format}`);
  const relation = await provider.open(request, { ...context, detect, warn: (message) => warnings.push(message) });
  return { format, request, detect, version, warnings, relation, pinned: false };
}
