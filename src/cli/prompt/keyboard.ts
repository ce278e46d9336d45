import { emitKeypressEvents, type Key } from 'node:readline';
import { STDOUT, write } from '../streams.js';

/** A named key, such as `ctrl-a` or `up`, or text that was typed or pasted. */
export type Input = { readonly key: string } | { readonly text: string };

/** Keys in the order pressed, including those that arrived while a statement ran. */
export class Keyboard {
  private readonly queue: Input[] = [];
  private wake: (() => void) | undefined;
  private pasted: string | undefined;
  private afterReturn = false;

  constructor() {
    emitKeypressEvents(process.stdin);
    process.stdin.on('keypress', (text: string | undefined, key: Key) => this.receive(text, key));
    for (const event of ['end', 'error']) process.stdin.on(event, () => this.push({ key: 'hangup' }));
    process.stdout.on('resize', () => this.push({ key: 'resize' }));
    process.on('exit', () => this.release());
  }

  /** More input is already here, as when text is pasted into a terminal that does not mark pastes. */
  get isBehind(): boolean {
    return this.queue.length > 0;
  }

  /** Takes keys one by one, and asks the terminal to mark pastes. */
  capture(): void {
    process.stdin.setRawMode(true).resume();
    write(STDOUT, '\x1b[?2004h');
  }

  /** Gives the terminal its usual behaviour back, so that Ctrl-C is a signal again. */
  release(): void {
    if (!process.stdin.isRaw) return;
    process.stdin.setRawMode(false).pause();
    write(STDOUT, '\x1b[?2004l');
  }

  async next(): Promise<Input> {
    for (;;) {
      const input = this.queue.shift();
      if (input) return input;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  private receive(text: string | undefined, { name, ctrl, meta, sequence = '' }: Key): void {
    const endsCrLf = this.afterReturn && sequence === '\n';
    this.afterReturn = sequence === '\r';
    if (endsCrLf) return;
    if (name === 'paste-start') {
      this.pasted = '';
    } else if (name === 'paste-end') {
      this.push({ text: this.pasted ?? '' });
      this.pasted = undefined;
    } else if (this.pasted !== undefined) {
      this.pasted += sequence.replace('\r', '\n');
    } else if (text !== undefined && !ctrl && !meta && !/\p{Cc}/u.test(text)) {
      this.push({ text });
    } else {
      this.push({ key: `${ctrl ? 'ctrl-' : ''}${meta ? 'alt-' : ''}${name === 'return' ? 'enter' : name}` });
    }
  }

  private push(input: Input): void {
    this.queue.push(input);
    this.wake?.();
  }
}
