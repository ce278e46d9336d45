import { type EntryRule, parseTokens } from '../../grammar/index.js';
import type { ParseNode } from '../../grammar/parse-node.js';
import { createSyntheticToken, pairParentheses, type Token, tokenize } from '../../grammar/tokens.js';
import { setting } from '../config/settings.js';
import { type Span, SqlError } from '../errors/sql-error.js';
import type { DataType, Schema } from '../types/data-type.js';
import { quoteName } from '../types/type-names.js';
import type { BuildContext, ParseOptions } from './build/context.js';
import { buildExpression, buildNamedExpression } from './build/expressions.js';
import { buildNames } from './build/names.js';
import { buildStatement } from './build/statements.js';
import { buildFields, buildType } from './build/types.js';
import { refusalOf } from './refusals.js';
import { startsScript } from './script-structure.js';
import { substituteVariables } from './substitution.js';
import { checkTokens, syntaxError } from './syntax-errors.js';
import type { SyntaxExpression } from './tree/expressions.js';
import type { Fragment } from './tree/scripts.js';
import type { Statement } from './tree/statements.js';

export type { ParseOptions };

/** One statement; semicolons after it are ignored, and `${name}` is replaced first. A session's `EvalSettings` will do as options. */
export function parseStatement(text: string, options: ParseOptions = {}): Statement {
  const { conf } = options;
  const literally = options.fragment || !setting(options, 'spark.sql.variable.substitute');
  const whole = literally ? text : substituteVariables(text, (name) => conf?.get(name));
  if (!options.fragment && /begin/i.test(whole) && startsScript(tokenize(whole)))
    return { kind: 'Script', source: { text: whole }, parameters: options.parameters };
  return parse(whole, options, 'statement', buildStatement);
}

/** An expression, perhaps with an alias. */
export function parseExpression(text: string, options: ParseOptions = {}): SyntaxExpression {
  return parse(text, options, 'namedExpression', buildNamedExpression);
}

export function parseDataType(text: string, options: ParseOptions = {}): DataType {
  return parse(text, options, 'type', buildType);
}

/** `a INT, b STRING` gives a struct; a type, such as `ARRAY<INT>`, gives itself. */
export function parseSchema(text: string, options: ParseOptions = {}): DataType {
  let fields: Schema;
  try {
    fields = parse(text, options, 'fields', buildFields);
  } catch (fieldsError) {
    if (!(fieldsError instanceof SqlError)) throw fieldsError;
    try {
      return parseDataType(text, options);
    } catch (typeError) {
      // Whichever reading got further is the one that was meant, but Spark always reports a syntax error.
      const further = typeError instanceof SqlError && (typeError.span?.end ?? 0) > (fieldsError.span?.end ?? 0);
      const { message, span } = further ? typeError : fieldsError;
      throw new SqlError('PARSE_SYNTAX_ERROR', message, span);
    }
  }
  return { kind: 'struct', fields };
}

export function parseMultipartName(text: string, options: ParseOptions = {}): string[] {
  return parse(text, options, 'multipartName', (_, node) => buildNames(node));
}

function parse<Tree>(
  text: string,
  options: ParseOptions,
  rule: EntryRule,
  build: (context: BuildContext, node: ParseNode) => Tree,
): Tree {
  let tokens = tokenize(text);
  while (rule === 'statement' && tokens.at(-1)?.key === ';') tokens.pop();
  if (options.ansi !== false && setting(options, 'spark.sql.ansi.doubleQuotedIdentifiers')) {
    tokens = tokens.map((token) =>
      token.key === 'string' && token.image[0] === '"'
        ? createSyntheticToken('quotedName', token.image, token.startOffset, token.end)
        : token,
    );
  }
  const markers = new Map(tokens.filter(({ key }) => key === '?').map((token, index) => [token.startOffset, index]));
  const context: BuildContext = {
    source: { text },
    options: options.fragment ? { ...options, fragment: undefined } : options,
    markers,
  };
  if (options.fragment) tokens = tokensOf(options.fragment, tokens);
  checkTokens(context.source, tokens);

  tokens = expandIdentifierClauses(context, tokens);
  const result = parseTokens(rule, tokens);
  if ('failure' in result)
    throw (rule === 'statement' && refusalOf(context.source, tokens)) || syntaxError(context.source, tokens, result);
  return build(context, result.node);
}

/** In a script, SET means SET VAR. */
function tokensOf({ start, end }: Fragment, all: readonly Token[]): Token[] {
  const tokens = all.filter((token) => token.startOffset >= start && token.end <= end);
  const [first] = tokens;
  return first.key === 'SET'
    ? tokens.toSpliced(1, 0, createSyntheticToken('word', 'VAR', first.end, first.end))
    : tokens;
}

/** Replaces each `IDENTIFIER(...)` with the name that it spells, so that it works wherever a name does. */
function expandIdentifierClauses(context: BuildContext, tokens: Token[]): Token[] {
  if (!tokens.some(({ key }) => key === 'IDENTIFIER')) return tokens;
  const expanded: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const length =
      tokens[index].key === 'IDENTIFIER' && tokens[index - 1]?.key !== ':'
        ? tokens.at(index + 1)?.closesAfter
        : undefined;
    const argument =
      length === undefined ? undefined : parseTokens('expression', tokens.slice(index + 2, index + 1 + length));
    if (argument && 'failure' in argument && argument.failure === 'tooDeep')
      throw syntaxError(context.source, tokens, argument);
    if (length === undefined || !argument || 'failure' in argument) {
      expanded.push(tokens[index]);
      continue;
    }
    const span = { source: context.source, start: tokens[index].startOffset, end: tokens[index + 1 + length].end };
    spelledName(context, buildExpression(context, argument.node), span).forEach((part, position) => {
      if (position > 0) expanded.push(createSyntheticToken('symbol', '.', span.start, span.end));
      expanded.push(createSyntheticToken('quotedName', quoteName(part), span.start, span.end));
    });
    index += length + 1;
  }
  return pairParentheses(expanded);
}

function spelledName({ options }: BuildContext, argument: SyntaxExpression, span: Span): string[] {
  const text =
    argument.kind === 'Literal' && typeof argument.value === 'string'
      ? argument.value
      : options.constantText?.(argument);
  if (text === undefined)
    throw new SqlError('NOT_A_CONSTANT_STRING.NOT_CONSTANT', 'IDENTIFIER needs a string literal here.', span);
  return parseMultipartName(text, options);
}
