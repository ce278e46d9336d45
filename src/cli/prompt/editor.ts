/** Reads one entry at a time from the terminal, with the usual Emacs keys. Node's readline edits only one line. */
import stringWidth from 'string-width';
import { countText, escapeControls } from '../../output/terminal-text.js';
import { STDOUT, write } from '../streams.js';
import type { Completions } from './completer.js';
import { Draft } from './draft.js';
import type { History } from './history.js';
import { Keyboard, type Input } from './keyboard.js';
import { Screen, terminalWidth } from './screen.js';

export interface Language {
  isComplete(text: string): boolean;
  complete(text: string, cursor: number): Promise<Completions>;
}

type Edit = (draft: Draft) => unknown;

const EDITS: readonly (readonly [keys: string, edit: Edit])[] = [
  ['left ctrl-b', (draft) => (draft.cursor = draft.previousCharacter)],
  ['right ctrl-f', (draft) => (draft.cursor = draft.nextCharacter)],
  ['ctrl-left alt-left alt-b', (draft) => (draft.cursor = draft.previousWord)],
  ['ctrl-right alt-right alt-f', (draft) => (draft.cursor = draft.nextWord)],
  ['home ctrl-a', (draft) => (draft.cursor = draft.lineStart)],
  ['end ctrl-e', (draft) => (draft.cursor = draft.lineEnd)],
  ['backspace ctrl-h', (draft) => draft.replace('', draft.previousCharacter)],
  ['delete ctrl-d', (draft) => draft.replace('', draft.nextCharacter)],
  ['ctrl-w alt-backspace', (draft) => draft.cut(draft.previousWord)],
  ['alt-d', (draft) => draft.cut(draft.nextWord)],
  ['ctrl-u', (draft) => draft.cut(draft.lineStart)],
  ['ctrl-k', (draft) => draft.cut(Math.max(draft.lineEnd, draft.nextCharacter))],
  ['ctrl-y', (draft) => draft.paste()],
  ['enter alt-enter', (draft) => draft.replace('\n')],
];

const MOST_LISTED = 60;

export class Editor {
  private readonly keyboard = new Keyboard();
  private readonly screen = new Screen();
  private readonly draft = new Draft();
  /** The history with this entry's edits, then the new entry. */
  private versions: string[] = [];
  private version = 0;

  constructor(
    private readonly history: History,
    private readonly language: Language,
  ) {}

  /** `undefined` at the end of input. */
  async read(): Promise<string | undefined> {
    const { draft, keyboard, screen } = this;
    this.startEntry();
    keyboard.capture();
    try {
      for (;;) {
        if (!keyboard.isBehind) screen.draw(draft.text, draft.cursor);
        let input = await keyboard.next();
        if ('key' in input && input.key === 'ctrl-r') input = await this.search();
        if ('text' in input) {
          draft.replace(input.text);
        } else if (input.key === 'hangup' || (input.key === 'ctrl-d' && draft.text === '')) {
          screen.commit(draft.text);
          return undefined;
        } else if (input.key === 'enter' && this.language.isComplete(draft.text)) {
          screen.commit(draft.text.trimEnd());
          return draft.text.trim();
        } else {
          await this.press(input.key);
        }
      }
    } finally {
      keyboard.release();
    }
  }

  private startEntry(): void {
    this.draft.set('');
    this.versions = [...this.history.entries, ''];
    this.version = this.versions.length - 1;
  }

  private async press(key: string): Promise<unknown> {
    const { draft, keyboard, screen } = this;
    switch (key) {
      case 'up':
      case 'ctrl-p':
        return draft.changeLine(-1) || this.recall(this.version - 1);
      case 'down':
      case 'ctrl-n':
        return draft.changeLine(1) || this.recall(this.version + 1);
      case 'tab':
        return keyboard.isBehind || /(^|\n)\s*$/.test(draft.before) ? draft.replace('\t') : this.complete();
      case 'ctrl-c':
        screen.commit(draft.text, '^C');
        return this.startEntry();
      case 'ctrl-l':
        return screen.clear();
      case 'ctrl-z':
        screen.commit(draft.text);
        keyboard.release();
        process.kill(process.pid, 'SIGTSTP');
        return keyboard.capture();
      default:
        return EDITS.find(([keys]) => keys.split(' ').includes(key))?.[1](draft);
    }
  }

  private recall(version: number): void {
    if (version < 0 || version >= this.versions.length) return;
    this.versions[this.version] = this.draft.text;
    this.version = version;
    this.draft.set(this.versions[version]);
  }

  /** Ctrl-R. Gives the key that ended the search, which then acts on what was found. */
  private async search(): Promise<Input> {
    const { draft, keyboard, screen } = this;
    const original = this.version;
    let wanted = '';
    let found = true;
    for (;;) {
      const shown = escapeControls(wanted).slice(-20);
      screen.draw(draft.text, draft.cursor, `${found ? 'search' : 'no match'} '${shown}'> `);
      const input = await keyboard.next();
      let from = this.version;
      if ('text' in input) wanted += input.text.toLowerCase();
      else if (input.key === 'ctrl-r') from--;
      else if (input.key === 'backspace') [wanted, from] = [wanted.slice(0, -1), original];
      else {
        if (input.key === 'ctrl-g') this.recall(original);
        return input;
      }
      const version = this.versions.findLastIndex(
        (text, index) => index <= from && text.toLowerCase().includes(wanted),
      );
      found = version >= 0;
      this.recall(version);
      if (found) draft.cursor = Math.max(draft.text.toLowerCase().indexOf(wanted), 0);
    }
  }

  private async complete(): Promise<void> {
    const { draft } = this;
    const { start, candidates } = await this.language.complete(draft.text, draft.cursor);
    if (candidates.length === 0) return;
    const shared = candidates.reduce(sharedStart);
    if (candidates.length === 1 || shared.length > draft.cursor - start) return draft.replace(shared, start);
    this.screen.commit(draft.text);
    write(STDOUT, inColumns(candidates.slice(0, MOST_LISTED).map((each) => escapeControls(each))));
    if (candidates.length > MOST_LISTED) write(STDOUT, `and ${countText(candidates.length - MOST_LISTED, 'other')}\n`);
  }
}

function sharedStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length].toLowerCase() === b[length]?.toLowerCase()) length++;
  return a.slice(0, length);
}

function inColumns(words: readonly string[]): string {
  const width = Math.max(...words.map((word) => stringWidth(word))) + 2;
  const perRow = Math.max(Math.floor(terminalWidth() / width), 1);
  const endsRow = (index: number): boolean => (index + 1) % perRow === 0 || index === words.length - 1;
  return words.map((word, index) => word + (endsRow(index) ? '\n' : ' '.repeat(width - stringWidth(word)))).join('');
}
