/**
 * The structure of `BEGIN ... END`. Statements and conditions stay stretches of text, and are parsed each time that
 * they run, since `IDENTIFIER(v)` in them depends on the variables of that moment.
 */

export interface Fragment {
  readonly start: number;
  readonly end: number;
}

export interface Handler {
  readonly continues: boolean;
  /** In upper case. SQLEXCEPTION and NOT FOUND count as names. */
  readonly names: readonly string[];
  readonly states: readonly string[];
  readonly body: ScriptStep;
}

export interface Block {
  readonly kind: 'Block';
  readonly label?: string;
  readonly handlers: readonly Handler[];
  readonly body: readonly ScriptStep[];
}

/** IF or CASE. With a subject, each test is a value to compare it with. */
export interface Branching {
  readonly kind: 'Branching';
  readonly subject?: Fragment;
  readonly branches: readonly { readonly test: Fragment; readonly body: readonly ScriptStep[] }[];
  readonly otherwise: readonly ScriptStep[];
}

/** WHILE, REPEAT or LOOP. */
export interface Loop {
  readonly kind: 'Loop';
  readonly label?: string;
  readonly while?: Fragment;
  readonly until?: Fragment;
  readonly body: readonly ScriptStep[];
}

export interface RowLoop {
  readonly kind: 'RowLoop';
  readonly label?: string;
  readonly variable?: string;
  readonly query: Fragment;
  readonly body: readonly ScriptStep[];
}

export type ScriptStep =
  | Block
  | Branching
  | Loop
  | RowLoop
  | { readonly kind: 'Leave' | 'Iterate'; readonly label: string }
  | { readonly kind: 'Statement'; readonly text: Fragment };
