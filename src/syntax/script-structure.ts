/** Finds the blocks, branches, loops and handlers of a script. The grammar parses what lies between them. */
import { MAX_NESTING } from '../../grammar/parser.js';
import type { Token } from '../../grammar/tokens.js';
import type { Condition } from '../errors/catalogue.js';
import type { SqlText } from '../errors/sql-error.js';
import { addIfNew } from '../values/first-seen.js';
import { ScriptTokens } from './script-tokens.js';
import type { Block, Branching, Fragment, Handler, Loop, RowLoop, ScriptStep } from './tree/scripts.js';

const BODY_ENDS = ['END', 'ELSE', 'ELSEIF', 'WHEN', 'UNTIL', ''];
export const CATCH_ALLS = ['SQLEXCEPTION', 'NOT FOUND'];

/** `BEGIN;` and `BEGIN TRANSACTION` belong to other systems. */
export function startsScript(tokens: readonly Token[], at = 0): boolean {
  return tokens.at(at)?.key === 'BEGIN' && ![';', 'TRANSACTION', 'WORK'].includes(tokens.at(at + 1)?.key ?? '');
}

export class ScriptReader {
  readonly tokens: ScriptTokens;
  /** The names that DECLARE ... CONDITION has given. */
  readonly conditions = new Set<string>();
  readonly handlers: Handler[] = [];
  readonly fragments: { readonly text: Fragment; readonly isExpression: boolean }[] = [];
  /** The labels and FOR variables around the current place. */
  private enclosing: readonly { readonly name: string; readonly of: 'block' | 'loop' | 'row' }[] = [];
  private depth = 0;

  constructor(source: SqlText, tokens: readonly Token[], first: number) {
    this.tokens = new ScriptTokens(source, tokens, first);
  }

  block(label?: string): Block {
    const { tokens } = this;
    tokens.expect('BEGIN');
    tokens.take('NOT', 'ATOMIC');
    const [body, handlers, conditions]: [ScriptStep[], Handler[], Set<string>] = [[], [], new Set()];
    while (tokens.key() === 'DECLARE') {
      if (tokens.key(2) === 'HANDLER') handlers.push(this.handler(handlers));
      else if (handlers.length > 0) break;
      else if (tokens.key(2) === 'CONDITION') this.condition(conditions);
      else body.push(this.statement());
      tokens.expect(';');
    }
    if (!BODY_ENDS.includes(tokens.key())) body.push(...this.body('ONLY_AT_BEGINNING'));
    tokens.expect('END');
    return { kind: 'Block', label, handlers, body };
  }

  private body(misplacedVariable = 'NOT_ALLOWED_IN_SCOPE'): ScriptStep[] {
    const { tokens } = this;
    const steps: ScriptStep[] = [];
    do {
      if (tokens.key() === 'DECLARE') {
        const condition: Condition =
          tokens.key(2) === 'HANDLER'
            ? 'INVALID_HANDLER_DECLARATION.WRONG_PLACE_OF_DECLARATION'
            : tokens.key(2) === 'CONDITION'
              ? 'INVALID_ERROR_CONDITION_DECLARATION.NOT_AT_START_OF_COMPOUND_STATEMENT'
              : `INVALID_VARIABLE_DECLARATION.${misplacedVariable}`;
        throw tokens.error(
          condition,
          'Declare variables and conditions straight after BEGIN, and handlers after them.',
          0,
        );
      }
      if (BODY_ENDS.includes(tokens.key())) throw tokens.unexpected('a statement');
      steps.push(this.step());
      tokens.expect(';');
    } while (!BODY_ENDS.includes(tokens.key()));
    return steps;
  }

  private step(): ScriptStep {
    const { tokens, enclosing } = this;
    if (++this.depth > MAX_NESTING)
      throw tokens.error('NESTING_TOO_DEEP', `The script nests more than ${MAX_NESTING} levels deep.`);
    const label = tokens.key(1) === ':' ? this.newName(tokens.key(2) === 'BEGIN' ? 'block' : 'loop') : undefined;
    if (label !== undefined) tokens.expect(':');
    const labelled = tokens.key() === 'BEGIN' ? this.block(label) : this.loop(label);
    if (!labelled && label !== undefined) throw tokens.unexpected('BEGIN or a loop');
    if (labelled && tokens.key() !== ';' && tokens.name() !== label) {
      throw label === undefined
        ? tokens.error('END_LABEL_WITHOUT_BEGIN_LABEL', 'There is a label at the end, and none at the start.')
        : tokens.error('LABELS_MISMATCH', `The label at the start is ${label}.`);
    }
    const step = labelled ?? this.branching() ?? this.jump() ?? this.statement();
    this.enclosing = enclosing;
    this.depth--;
    return step;
  }

  private newName(of: 'block' | 'loop' | 'row'): string {
    const name = this.tokens.name();
    if (name === 'session' || name.startsWith('sys'))
      throw this.tokens.error('LABEL_OR_FOR_VARIABLE_NAME_FORBIDDEN', 'A label cannot be session, or start with sys.');
    if (this.enclosing.some((each) => each.name === name))
      throw this.tokens.error(
        'LABEL_OR_FOR_VARIABLE_ALREADY_EXISTS',
        `An enclosing block or loop already has the name ${name}.`,
      );
    this.enclosing = [...this.enclosing, { name, of }];
    return name;
  }

  private fragment(before: string, isExpression: boolean): Fragment {
    const text = this.tokens.fragmentBefore(before);
    this.fragments.push({ text, isExpression });
    return text;
  }

  private statement(): ScriptStep {
    return { kind: 'Statement', text: this.fragment(';', false) };
  }

  private loop(label: string | undefined): Loop | RowLoop | undefined {
    const { tokens } = this;
    const keyword = ['WHILE', 'REPEAT', 'LOOP', 'FOR'].find((each) => tokens.take(each));
    if (keyword === undefined) return undefined;
    const variable = keyword === 'FOR' && tokens.key(1) === 'AS' ? this.newName('row') : undefined;
    if (variable !== undefined) tokens.expect('AS');
    const head = keyword === 'WHILE' || keyword === 'FOR' ? this.fragment('DO', keyword === 'WHILE') : undefined;
    if (head) tokens.expect('DO');
    const body = this.body();
    if (keyword === 'REPEAT') tokens.expect('UNTIL');
    const until = keyword === 'REPEAT' ? this.fragment('END', true) : undefined;
    tokens.expect('END', keyword);
    return head && keyword === 'FOR'
      ? { kind: 'RowLoop', label, variable, query: head, body }
      : { kind: 'Loop', label, while: head, until, body };
  }

  private branching(): Branching | undefined {
    const { tokens } = this;
    const keyword = ['IF', 'CASE'].find((each) => tokens.take(each));
    if (keyword === undefined) return undefined;
    const subject = keyword === 'CASE' && tokens.key() !== 'WHEN' ? this.fragment('WHEN', true) : undefined;
    if (keyword === 'CASE') tokens.expect('WHEN');
    const branches = [];
    do {
      const test = this.fragment('THEN', true);
      tokens.expect('THEN');
      branches.push({ test, body: this.body() });
    } while (tokens.take(keyword === 'IF' ? 'ELSEIF' : 'WHEN'));
    const otherwise = tokens.take('ELSE') ? this.body() : [];
    tokens.expect('END', keyword);
    return { kind: 'Branching', subject, branches, otherwise };
  }

  private jump(): ScriptStep | undefined {
    const { tokens } = this;
    const kind = tokens.take('LEAVE') ? 'Leave' : tokens.take('ITERATE') ? 'Iterate' : undefined;
    if (!kind) return undefined;
    const label = tokens.name();
    const target = this.enclosing.find(({ name, of }) => name === label && of !== 'row');
    if (!target)
      throw tokens.error('INVALID_LABEL_USAGE.DOES_NOT_EXIST', `No enclosing block or loop has the label ${label}.`);
    if (kind === 'Iterate' && target.of === 'block')
      throw tokens.error('INVALID_LABEL_USAGE.ITERATE_IN_COMPOUND', `ITERATE needs a loop, and ${label} is a block.`);
    return { kind, label };
  }

  private condition(declared: Set<string>): void {
    const { tokens } = this;
    tokens.expect('DECLARE');
    const name = tokens.name().toUpperCase();
    if (!addIfNew(declared, name))
      throw tokens.error('DUPLICATE_CONDITION_IN_SCOPE', `The condition ${name} is declared twice.`);
    this.conditions.add(name);
    tokens.expect('CONDITION');
    if (tokens.take('FOR', 'SQLSTATE')) this.state();
  }

  private state(): string {
    this.tokens.take('VALUE');
    const state = this.tokens.string().toUpperCase();
    if (/^(?!00|01|XX)[A-Z\d]{5}$/.test(state)) return state;
    throw this.tokens.error(
      'INVALID_SQLSTATE',
      'A SQLSTATE is five letters or digits, and does not start with 00, 01 or XX.',
    );
  }

  private handler(earlier: readonly Handler[]): Handler {
    const { tokens } = this;
    tokens.expect('DECLARE');
    const continues = tokens.take('CONTINUE');
    tokens.expect(...(continues ? [] : ['EXIT']), 'HANDLER', 'FOR');
    const [names, states]: string[][] = [[], []];
    do {
      const isState = tokens.take('SQLSTATE');
      let value = isState ? this.state() : tokens.take('NOT', 'FOUND') ? 'NOT FOUND' : tokens.name().toUpperCase();
      while (tokens.take('.')) value += `.${tokens.name().toUpperCase()}`;
      if ((isState ? states : names).includes(value))
        throw tokens.error(
          'INVALID_HANDLER_DECLARATION.DUPLICATE_CONDITION_IN_HANDLER_DECLARATION',
          `${value} is listed twice.`,
        );
      if (earlier.some((each) => (isState ? each.states : each.names).includes(value)))
        throw tokens.error(
          `DUPLICATE_EXCEPTION_HANDLER.${isState ? 'SQLSTATE' : 'CONDITION'}`,
          `This block already has a handler for ${value}.`,
        );
      (isState ? states : names).push(value);
    } while (tokens.take(','));
    const general = names.filter((name) => CATCH_ALLS.includes(name)).length;
    if (general > 0 && general < names.length + states.length)
      throw tokens.error(
        'INVALID_HANDLER_DECLARATION.INVALID_CONDITION_COMBINATION',
        'SQLEXCEPTION and NOT FOUND need a handler without other conditions.',
      );
    const handler = { continues, names, states, body: tokens.key() === 'BEGIN' ? this.step() : this.statement() };
    this.handlers.push(handler);
    return handler;
  }
}
