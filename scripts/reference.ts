// The pages of docs/ and the declarations that come from definitions in the code. `npm run docs` writes them, and a test keeps them current.
import { writeFileSync } from 'node:fs';
import { SETTINGS } from '../src/config/settings.js';
import { CONDITIONS } from '../src/errors/catalogue.js';
import { usageOf } from '../src/functions/arguments.js';
import type { FunctionDefinition } from '../src/functions/definition.js';
import { FAMILIES } from '../src/functions/families.js';
import { functionTypes } from './function-types.js';
import { syntaxDiagrams } from './recorded-grammar.js';

const NOTICE = '<!-- Written by `npm run docs` from the definitions in src/. -->';

function entry({ name, aliases = [], summary, signatures, examples }: FunctionDefinition): string {
  const forms = /^\w+$/.test(name) ? [...new Set(signatures.map((signature) => usageOf(name, signature)))] : [];
  const also = aliases.length > 0 ? ` Also named ${aliases.map((alias) => `\`${alias}\``).join(', ')}.` : '';
  const shown = examples.map(({ sql, result }) => `${sql}\n${result.replace(/^/gm, '-- ').replace(/ +$/gm, '')}`);
  return `### \`${name}\`\n\n${forms.map((form) => `\`${form}\``).join(' or ')}\n\n${summary}${also}\n\n\`\`\`sql\n${shown.join('\n')}\n\`\`\``;
}

function functionsPage(): string {
  const families = Object.entries(FAMILIES).map(([family, definitions]) => {
    const listed = definitions.filter(({ internal }) => !internal).sort((a, b) => (a.name < b.name ? -1 : 1));
    return `## ${family}\n\n${listed.map(entry).join('\n\n')}`;
  });
  const contents = Object.keys(FAMILIES).map(
    (family) => `[${family}](#${family.toLowerCase().replaceAll(',', '').replaceAll(' ', '-')})`,
  );
  const lead =
    '`DESCRIBE FUNCTION EXTENDED name` shows the same at the prompt. Results are as `spark-sql` prints them, in UTC.';
  return [NOTICE, '# Functions', lead, contents.join(' · '), ...families].join('\n\n').replace(/\n{3,}/g, '\n\n');
}

function errorsPage(): string {
  const rows = Object.entries(CONDITIONS).map(
    ([name, [state, meaning]]) => `| \`${name}\` | ${state} | ${meaning.replaceAll('|', '\\|')} |`,
  );
  const lead =
    "An error's condition is Spark's name for it, where Spark has one. A subclass may follow after a dot. The library's errors have both, as `condition` and `sqlState`.";
  return [
    NOTICE,
    '# Error conditions',
    lead,
    ['| Condition | SQLSTATE | Meaning |', '| --- | --- | --- |', ...rows.sort()].join('\n'),
  ].join('\n\n');
}

function settingsPage(): string {
  const rows = [...SETTINGS]
    .filter(([, { meaning }]) => meaning)
    .map(
      ([name, setting]) =>
        `| \`${name}\` | ${String(setting.default ?? '').replace(/.+/, '`$&`')} | ${setting.meaning} |`,
    );
  const lead =
    'Change one with `--conf name=value` or with [SET](statements.md). `SET -v` shows this list with the current values.';
  return [
    NOTICE,
    '# Settings',
    lead,
    ['| Setting | Default | Meaning |', '| --- | --- | --- |', ...rows].join('\n'),
  ].join('\n\n');
}

export function referencePages(): Map<string, string> {
  return new Map([
    ['docs/functions.md', `${functionsPage()}\n`],
    ['docs/errors.md', `${errorsPage()}\n`],
    ['docs/settings.md', `${settingsPage()}\n`],
    ['docs/syntax.html', syntaxDiagrams()],
    ['src/api/built-in-functions.ts', functionTypes()],
  ]);
}

if (process.argv[1] === import.meta.filename) for (const [path, text] of referencePages()) writeFileSync(path, text);
