import { tokenize } from '../../grammar/tokens.js';

export interface ScriptStatement {
  /** From the first token to the last, without the semicolon. */
  readonly text: string;
  /** The offset of the text in the script. */
  readonly start: number;
}

export interface Script {
  readonly statements: readonly ScriptStatement[];
  /** The last statement has no semicolon yet, or a quote or comment is still open. */
  readonly unfinished: boolean;
}

/** Cuts at the semicolons that are outside quotes and comments, and drops empty statements. */
export function splitStatements(script: string): Script {
  const statements: ScriptStatement[] = [];
  let start: number | undefined;
  let end = 0;
  const finish = (): void => {
    if (start !== undefined) statements.push({ text: script.slice(start, end), start });
    start = undefined;
  };
  for (const token of tokenize(script)) {
    if (token.key === ';') finish();
    else start ??= token.startOffset;
    end = token.end;
  }
  const unfinished = start !== undefined;
  finish();
  return { statements, unfinished };
}
