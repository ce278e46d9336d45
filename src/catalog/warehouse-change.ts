/** One change to a warehouse's records and data folders, which readers see whole or not at all. */
import { dirname, join, sep } from 'node:path';
import { exclusively, type Move } from '../storage/local/commit.js';
import { existsLocally } from '../storage/local/paths.js';
import { changeFiles, writeRecord } from '../storage/local/record-files.js';
import { StagingFolder } from '../storage/local/staging-folder.js';

export class WarehouseChange {
  private readonly moves: Move[] = [];
  /** By parent folder. */
  private readonly stagings = new Map<string, StagingFolder>();

  private constructor(private readonly catalogFolder: string) {}

  /** Runs `plan` while no other process can change the warehouse, and then commits what it has asked for. */
  static make<T>(catalogFolder: string, plan: (change: WarehouseChange) => T): T {
    const change = new WarehouseChange(catalogFolder);
    return changeFiles(catalogFolder, () => {
      try {
        return exclusively({ root: catalogFolder, isTrusted: true }, (commit) => {
          const result = plan(change);
          if (change.moves.length > 0) commit(change.moves);
          return result;
        });
      } finally {
        for (const staging of change.stagings.values()) staging.discard();
      }
    });
  }

  addRecord(path: string, record: object): void {
    const staged = join(this.stagingIn(this.catalogFolder).result, `${this.moves.length}.json`);
    writeRecord(staged, record);
    this.rename(staged, path);
  }

  addFolder(path: string, staging: StagingFolder): void {
    staging.servesCommitIn(this.catalogFolder);
    this.rename(staging.result, path);
  }

  remove(path: string): void {
    const parent = path.startsWith(this.catalogFolder + sep) ? this.catalogFolder : dirname(path);
    if (existsLocally(path)) this.moves.push(this.stagingIn(parent).retire(path));
  }

  rename(from: string, to: string): void {
    this.moves.push([from, to]);
  }

  private stagingIn(parent: string): StagingFolder {
    const staging = this.stagings.get(parent) ?? new StagingFolder(parent);
    if (!this.stagings.has(parent)) staging.servesCommitIn(this.catalogFolder);
    this.stagings.set(parent, staging);
    return staging;
  }
}
