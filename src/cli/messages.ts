/** Errors and warnings, as standard error shows them. */
import type { Span, SqlError } from '../errors/sql-error.js';
import { escapeControls, styled } from '../output/terminal-text.js';
import { STDERR, usesColor, write } from './streams.js';

/** Where a statement's text began: in which script, and on which line of it. */
export interface Origin {
  readonly file?: string;
  readonly line: number;
}

/** The most characters shown on each side of a fault in a long line. */
const CONTEXT = 60;

export function showWarning(message: string): void {
  write(STDERR, `${styled('Warning:', 'yellow', usesColor(STDERR))} ${escapeControls(message)}\n`);
}

export function showError(error: SqlError, origin: Origin = { line: 1 }): void {
  const color = usesColor(STDERR);
  const heading = `${styled(`[${error.condition}]`, 'red', color)} ${escapeControls(error.message, '\n')} SQLSTATE: ${error.sqlState}\n`;
  write(STDERR, heading + (error.span ? excerpt(error.span, origin, color) : ''));
}

function excerpt({ source: { text }, start, end }: Span, origin: Origin, color: boolean): string {
  const lines = text.slice(0, start).split('\n');
  const visible = (part: string): string => escapeControls(part.replace(/[\t\r]/g, ' '));
  const lineEnd = (text.indexOf('\n', start) + 1 || text.length + 1) - 1;
  const markEnd = Math.min(end, lineEnd, start + CONTEXT);
  const lead = lines[lines.length - 1];
  const place = `${origin.file === undefined ? 'line ' : `${escapeControls(origin.file)}:`}${origin.line + lines.length - 1}: `;
  const before = place + (lead.length > CONTEXT ? '...' : '') + visible(lead.slice(-CONTEXT));
  const marked = visible(text.slice(start, markEnd));
  const after =
    visible(text.slice(markEnd, Math.min(lineEnd, markEnd + CONTEXT))) + (lineEnd > markEnd + CONTEXT ? '...' : '');
  const carets = styled('^'.repeat(Math.max(cellsOf(marked), 1)), 'red', color);
  return `${before}${marked}${after}\n${' '.repeat(cellsOf(before))}${carets}\n`;
}

/** East Asian characters and emoji take two cells, and accents none. */
function cellsOf(text: string): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/\P{M}/gu) + count(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu);
}
