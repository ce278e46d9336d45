import { located, type Span } from '../errors/sql-error.js';
import { compile } from './compile.js';

/** A block of the generated function. Names declared in it can be used while it is open. */
export interface Scope {
  open: boolean;
}

/** Collects the source of one function over a batch: a prologue, then a loop whose current row is `row`. */
export class CodeWriter {
  scope: Scope = { open: true };
  private readonly bindings: Record<string, unknown> = {};
  private readonly boundNames = new Map<unknown, string>();
  private readonly prologue: string[] = [];
  private readonly body: string[] = [];
  private readonly spans: (Span | undefined)[] = [undefined];
  private depth = 2;
  private lastName = 0;

  name(prefix: string): string {
    return `${prefix}${++this.lastName}`;
  }

  /** `hint` is one of our own words, to make the source readable and to keep different kernels' loops apart. */
  bind(value: unknown, hint = typeof value === 'function' ? value.name : ''): string {
    // A Map takes -0 for 0.
    const shareable = typeof value !== 'number';
    let name = shareable ? this.boundNames.get(value) : undefined;
    if (name === undefined) {
      name = this.name(`${/^[a-z]\w*$/i.test(hint) ? hint : 'k'}_`);
      this.bindings[name] = value;
      if (shareable) this.boundNames.set(value, name);
    }
    return name;
  }

  /** A constant that is computed once for each batch. */
  hoist(source: string, prefix = 'h'): string {
    const name = this.name(prefix);
    this.beforeLoop(`const ${name} = ${source};`);
    return name;
  }

  beforeLoop(source: string): void {
    this.prologue.push(`  ${source}`);
  }

  local(initial: string): string {
    const name = this.name('v');
    this.line(`let ${name} = ${initial};`);
    return name;
  }

  line(source: string): void {
    this.body.push('  '.repeat(Math.min(this.depth, 16)) + source);
  }

  /** Writes `head { ... }`. */
  block(head: string, writeBody: () => void, tail = ''): void {
    const outer = this.scope;
    this.line(`${head} {`);
    this.scope = { open: true };
    this.depth++;
    writeBody();
    this.depth--;
    this.scope.open = false;
    this.scope = outer;
    this.line(`}${tail}`);
  }

  /** Writes a block, whose body gets the statement that leaves it. */
  breakable(writeBody: (leave: string) => void): void {
    const label = this.name('b');
    this.block(`${label}:`, () => writeBody(`break ${label};`));
  }

  /** Errors thrown from here on point at this place in the SQL. */
  blame(span: Span | undefined): void {
    if (span) this.line(`site = ${this.spans.push(span) - 1};`);
  }

  finish<T>(params: string, epilogue = ''): T {
    const locate = this.bind((error: unknown, site: number) => located(error, this.spans[site]), 'locate');
    const guarded = ['  let site = 0;', '  try {', ...this.body, `  } catch (error) { throw ${locate}(error, site); }`];
    const lines = [`return (${params}) => {`, ...this.prologue, ...guarded, `  ${epilogue}`, '};'];
    return compile<T>(lines.join('\n'), this.bindings);
  }
}
