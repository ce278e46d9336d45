/** Draws the statement that is being typed. It wraps lines itself, so that it always knows where the cursor is. */
import stringWidth from 'string-width';
import { escapeControls, styled, type Style } from '../../output/terminal-text.js';
import { STDOUT, usesColor, write } from '../streams.js';
import { highlight } from './highlight.js';

export const PROMPT = 'flintql> ';
const CONTINUATION = '      -> ';

export function terminalWidth(): number {
  return process.stdout.columns || 80;
}

export class Screen {
  private readonly color = usesColor(STDOUT);
  /** How many rows the cursor is below the first that was drawn. */
  private cursorRow = 0;

  draw(text: string, cursor: number, prompt = PROMPT): void {
    const { rows, row, column } = this.layOut(text, cursor, prompt);
    // Rows that have scrolled off cannot be drawn again, so a tall statement shows the part around the cursor.
    const height = Math.max((process.stdout.rows || 24) - 1, 1);
    const first = Math.max(Math.min(row - (height >> 1), rows.length - height), 0);
    const shown = rows.slice(first, first + height);
    write(
      STDOUT,
      `${this.erase()}${shown.join('\r\n')}${move(shown.length - 1 - (row - first), 'A')}\r${move(column, 'C')}`,
    );
    this.cursorRow = row - first;
  }

  /** Leaves the whole text on the screen, and moves below it. */
  commit(text: string, suffix = ''): void {
    write(STDOUT, `${this.erase()}${this.layOut(text, 0, PROMPT).rows.join('\r\n')}${suffix}\r\n`);
    this.cursorRow = 0;
  }

  clear(): void {
    write(STDOUT, '\x1b[H\x1b[2J');
    this.cursorRow = 0;
  }

  private erase(): string {
    return `${move(this.cursorRow, 'A')}\r\x1b[J`;
  }

  private layOut(text: string, cursor: number, prompt: string): { rows: string[]; row: number; column: number } {
    const styles = this.color ? highlight(text) : [];
    const width = terminalWidth();
    const rows: string[] = [];
    let [line, run, used] = [styled(prompt, 'cyan', this.color), '', stringWidth(prompt)];
    let style: Style | undefined;
    let place = { row: 0, column: 0 };
    const endRun = (): void => {
      line += style ? styled(run, style, true) : run;
      run = '';
    };
    const endRow = (lead: string): void => {
      endRun();
      rows.push(line);
      [line, used] = [styled(lead, 'dim', this.color), lead.length];
    };
    let at = 0;
    for (const character of `${text}\n`) {
      const shown = character === '\n' ? '' : character === '\t' ? '  ' : escapeControls(character);
      const cells = character < '\x7f' ? shown.length : stringWidth(shown);
      if (used + cells >= width && cells > 0) endRow('');
      if (at === cursor) place = { row: rows.length, column: used };
      if (styles[at] !== style) endRun();
      style = styles[at];
      run += shown;
      used += cells;
      if (character === '\n') endRow(CONTINUATION);
      at += character.length;
    }
    return { rows, ...place };
  }
}

function move(count: number, direction: 'A' | 'C'): string {
  return count > 0 ? `\x1b[${count}${direction}` : '';
}
