/** Expanding a glob on the local disk, a folder at a time. */
import { existsSync, readdirSync, type Dirent } from 'node:fs';
import { join, parse, sep } from 'node:path';
import { expandBraces, isHiddenName, segmentExpression } from '../glob.js';

/** The existing paths that match, in order. */
export function expandGlob(pattern: string): string[] {
  const matches = expandBraces(pattern).flatMap((choice) => {
    const { root } = parse(choice);
    const segments = choice.slice(root.length).split(sep === '/' ? '/' : /[\\/]/);
    return segments.filter(Boolean).reduce((paths, segment) => paths.flatMap(step(segment)), [root || '.']);
  });
  return [...new Set(matches)].sort();
}

function step(segment: string): (folder: string) => string[] {
  if (segment === '**') return foldersUnder;
  const expression = segmentExpression(segment);
  const wantsHidden = isHiddenName(segment);
  return (folder) => {
    if (existsSync(folder + sep + segment)) return [join(folder, segment)];
    return entriesOf(folder)
      .filter(({ name }) => expression.test(name) && (wantsHidden || !isHiddenName(name)))
      .map(({ name }) => join(folder, name));
  };
}

function foldersUnder(folder: string): string[] {
  const children = entriesOf(folder).filter((entry) => entry.isDirectory() && !isHiddenName(entry.name));
  return [folder, ...children.flatMap(({ name }) => foldersUnder(join(folder, name)))];
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOTDIR') return [];
    throw error;
  }
}
