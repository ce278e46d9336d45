/** The ways to split a file that are worth scoring, and how likely each is before any row has been looked at. */
import type { Dialect } from '../dialect.js';
import { isValueLike } from '../spellings.js';
import { findAlignment } from './alignment.js';
import { isComment, LOOK_BYTES, type Probe } from './probe.js';

export interface Splitting {
  readonly dialect: Pick<Dialect, 'separator' | 'alignment'>;
  readonly prior: number;
  /** Its characters are common in text, so only rows of one width, and only plain numbers, speak for it. */
  readonly isWeak?: boolean;
}

/** With no separator that text holds, so that nothing cuts a value short. */
export const ONE_COLUMN: Splitting = { dialect: { separator: '\x1c' }, prior: 0.5 };

const USUAL = new Map([
  ['\t', 1],
  [';', 0.95],
  ['|', 0.95],
  [',', 0.9],
]);
const RARE = ['\x01', '\x1f', '\x1e', '^', '~', '¦', '§'];
const PRIORS = {
  commaInNumbers: 0.4,
  commaInProse: 0.75,
  rare: 0.8,
  long: 0.86,
  longOfUsual: 1.1,
  aligned: 0.55,
  prose: 0.3,
};
const LINES = 64;

/** `mayWin` tells whether a splitting with this prior could still come close to the best so far. */
export async function* splittings(
  probe: Probe,
  start: number,
  mayWin: (prior: number) => boolean,
  isAligned?: boolean,
): AsyncGenerator<Splitting> {
  const lines = probe.lines(start, LINES);
  const text = lines.length > 0 ? lines.join('\n') : probe.raw(start, LOOK_BYTES);
  const by = (separator: string, prior: number, isWeak = false): Splitting => ({
    dialect: { separator },
    prior,
    isWeak,
  });
  for (const [separator, prior] of USUAL)
    if (text.includes(separator)) yield by(separator, separator === ',' ? (commaPrior(text) ?? prior) : prior);
  const long = longSeparator(lines);
  if (long)
    yield by(long, [...USUAL.keys()].some((usual) => long.includes(usual)) ? PRIORS.longOfUsual : PRIORS.long, true);
  const rare = mayWin(PRIORS.rare) ? await rareSeparator(lines) : undefined;
  if (rare) yield by(rare, PRIORS.rare);
  const hasGaps = mayWin(PRIORS.aligned) && /^ |\S( {2}| \t)/m.test(text);
  const alignment = hasGaps && isAligned !== false ? findAlignment(probe, start) : undefined;
  // Any text can be split into some words and the rest.
  if (alignment)
    yield {
      dialect: { separator: ' ', alignment },
      prior: alignment.mostFields ? PRIORS.prose : PRIORS.aligned,
      isWeak: true,
    };
  if (!mayWin(PRIORS.prose) || lines.length < (isComment(probe.raw(start, 2)) ? 2 : 3)) return;
  const hasDates = lines.slice(1).every((line) => /\d:\d|[a-z]/i.test(line) && isValueLike(line));
  if (!hasGaps && !hasDates && lines[1].includes(' ')) yield by(' ', PRIORS.prose, true);
  const hasTimes = lines.slice(1).every((line) => /(^|[ T[])\d\d?:\d\d\b/.test(line));
  if (!hasTimes && lines[1].includes(':')) yield by(':', PRIORS.prose, true);
}

function commaPrior(text: string): number | undefined {
  if (!/(^|\D),|,(\D|$)/.test(text)) return PRIORS.commaInNumbers;
  return /,\S|,$/m.test(text) ? undefined : PRIORS.commaInProse;
}

/** A run of marks, such as `::` or `|~|`, that all lines have, and whose usual separators never stand outside it. */
function longSeparator(lines: readonly string[]): string | undefined {
  const runs = lines.at(1)?.match(/[|:;,~^#@*!$%&\t]{2,}/g) ?? [];
  return runs
    .sort((a, b) => a.length - b.length)
    .find((run) => {
      const usual = [...USUAL.keys()].filter((separator) => run.includes(separator));
      const isAlone = (line: string): boolean =>
        line.includes(run) && !usual.some((mark) => line.replaceAll(run, '').includes(mark));
      // Several commas, semicolons or tabs are far more likely empty fields.
      return !/^([,;\t])\1+$/.test(run) && lines.every(isAlone);
    });
}

async function rareSeparator(lines: readonly string[]): Promise<string | undefined> {
  const delimitersToGuess = RARE.filter((separator) => lines.at(0)?.includes(separator));
  if (delimitersToGuess.length === 0) return undefined;
  const { default: papaparse } = await import('papaparse');
  const { meta } = papaparse.parse(lines.join('\n'), { delimitersToGuess, preview: 10 });
  return delimitersToGuess.includes(meta.delimiter) ? meta.delimiter : undefined;
}
