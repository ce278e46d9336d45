import { type Token, tokenize } from '../../grammar/tokens.js';
import { SqlError } from '../errors/sql-error.js';
import { ScriptReader, startsScript } from './script-structure.js';

export interface ScriptStatement {
  /** From the first token to the last, without the semicolon. */
  readonly text: string;
  /** The offset of the text in the script. */
  readonly start: number;
}

export interface Script {
  readonly statements: readonly ScriptStatement[];
  /** The last statement has no semicolon yet, or a quote, comment or block is still open. */
  readonly unfinished: boolean;
}

/** Cuts at the semicolons that are outside quotes, comments and `BEGIN ... END`, and drops empty statements. */
export function splitStatements(script: string): Script {
  const statements: ScriptStatement[] = [];
  let start: number | undefined;
  let end = 0;
  let isOpen = false;
  const finish = (): void => {
    if (start !== undefined) statements.push({ text: script.slice(start, end), start });
    start = undefined;
  };
  const tokens = tokenize(script);
  for (let at = 0; at < tokens.length; at++) {
    const isFirst = start === undefined;
    if (tokens[at].key === ';') finish();
    else start ??= tokens[at].startOffset;
    if (isFirst && startsScript(tokens, at)) {
      const block = endOfBlock(script, tokens, at);
      at = block.last;
      isOpen = block.isOpen;
    }
    end = tokens[at].end;
  }
  const unfinished = start !== undefined && (isOpen || tokens[tokens.length - 1].key !== ';');
  finish();
  return { statements, unfinished };
}

/** A block with a fault takes all the rest, so that nothing inside it runs by itself. */
function endOfBlock(text: string, tokens: readonly Token[], first: number): { last: number; isOpen: boolean } {
  const reader = new ScriptReader({ text }, tokens, first);
  try {
    reader.block();
    return { last: reader.tokens.at - 1, isOpen: false };
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    return { last: tokens.length - 1, isOpen: reader.tokens.isExhausted };
  }
}
