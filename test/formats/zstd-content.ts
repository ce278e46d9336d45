/** What the files in `fixtures/zstd` hold. Run by itself, this writes them again with the `zstd` command. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const lines = (count: number, lineOf: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${lineOf(index)}\n`).join('');
const noise = lines(100, (index) => createHash('sha256').update(String(index)).digest('base64'));

/** The flags for each file, and its content. */
export const CONTENTS = {
  'rows.zst': [
    ['-19', '--check'],
    lines(9000, (index) => `${index},${(index * index) % 977},row ${index % 13}`) + noise,
  ],
  'long.zst': [
    ['--long=24', '--check'],
    noise + 'filler\n'.repeat(2_000_000) + noise + 'other\n'.repeat(2_000_000) + noise,
  ],
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, [flags, input]] of Object.entries(CONTENTS))
    writeFileSync(new URL(`../../fixtures/zstd/${name}`, import.meta.url), execFileSync('zstd', flags, { input }));
}
