/**
 * The notation of the rules.
 *
 * | Written                      | Matches                                      |
 * | ---------------------------- | -------------------------------------------- |
 * | `'SELECT'`, `'('`            | that keyword or symbol                       |
 * | `'name'`                     | any word, or a name in backquotes            |
 * | `'string'`, `'number'`       | a literal                                    |
 * | `'anything'`                 | any one token                                |
 * | any other lower-case word    | the rule of that name                        |
 * | `[a, b]`                     | a, then b                                    |
 *
 * A choice takes the first alternative that fits the next two tokens. Where two are not enough, `when` adds a guard.
 */
import type { Token } from './tokens.js';

/** Whether to enter a production that would start at `tokens[at]`. */
export type Guard = (tokens: readonly Token[], at: number) => boolean;

export interface Repetition {
  readonly kind: 'optional' | 'many';
  readonly body: Production;
}

export interface Choice {
  readonly kind: 'choice';
  readonly alternatives: readonly Production[];
}

/** Has effect as an alternative of a choice, or as the whole body of a repetition. */
export interface Guarded {
  readonly kind: 'guarded';
  readonly guard: Guard;
  readonly body: Production;
}

export type Production = string | Production[] | Repetition | Choice | Guarded;

export type Rules = Readonly<Record<string, Production>>;

const sequence = (items: Production[]): Production => (items.length === 1 ? items[0] : items);

export function optional(...items: Production[]): Repetition {
  return { kind: 'optional', body: sequence(items) };
}

export function many(...items: Production[]): Repetition {
  return { kind: 'many', body: sequence(items) };
}

export function oneOf(...alternatives: Production[]): Choice {
  return { kind: 'choice', alternatives };
}

export function anyOf(...alternatives: Production[]): Repetition {
  return optional(oneOf(...alternatives));
}

export function when(guard: Guard, ...items: Production[]): Guarded {
  return { kind: 'guarded', guard, body: sequence(items) };
}

/** One or more, with commas between. */
export function list(...items: Production[]): Production {
  return [...items, many(',', ...items)];
}

export function parenthesized(...items: Production[]): Production {
  return ['(', ...items, ')'];
}

export function partsOf(production: Exclude<Production, string>): readonly Production[] {
  if (Array.isArray(production)) return production;
  return production.kind === 'choice' ? production.alternatives : [production.body];
}

export function alternativesOf(production: Production): readonly Production[] {
  return typeof production === 'object' && 'alternatives' in production ? production.alternatives : [production];
}

export function matchesTerminal(terminal: string, token: Token | undefined): boolean {
  if (token === undefined) return false;
  if (terminal === 'name') return token.tokenClass === 'word' || token.tokenClass === 'quotedName';
  return terminal === token.key || terminal === 'anything';
}
