/** One statement on its way to the server: as it was written, and with our own syntax translated. */
import { tokenize, type Token } from '../../grammar/tokens.js';
import type { EvalSettings } from '../config/eval-settings.js';
import { lowerCaseOptions } from '../config/options.js';
import { setting } from '../config/settings.js';
import { located, type SqlText } from '../errors/sql-error.js';
import type { Control } from '../session/attempt.js';
import type { ParseOptions } from '../syntax/parse.js';
import { substituteVariables } from '../syntax/substitution.js';
import type { SyntaxExpression } from '../syntax/tree/expressions.js';
import type { Statement } from '../syntax/tree/statements.js';
import { quoteName } from '../types/type-names.js';
import { cannotSend } from './cannot-send.js';
import { ServerError } from './connect/failures.js';
import { sql, type RemoteRelation } from './connect/relations.js';
import { holdsFiles } from './files/sharing.js';
import { SUBSTITUTION } from './settings.js';
import { argumentsOf } from './sql/parameters.js';
import { aliasToInline, qualifyEdits } from './sql/qualify.js';
import { likelyReferences, locationEdits, referencesIn, tryParse, type Reference } from './sql/references.js';
import { Rewrite, type Edit, type Range } from './sql/rewrite.js';
import { isOwnView, type FileView, type RemoteViews } from './views.js';

export interface RemoteRequest {
  readonly text: string;
  readonly parameters: ParseOptions['parameters'];
}

export class Translation {
  /** Absent for SQL that our parser does not know, which is sent all the same. */
  readonly statement: Statement | undefined;
  readonly tokens: readonly Token[];
  /** The files that the statement reads, once `sendFiles` has run. */
  readonly files = new Map<string, FileView>();
  private readonly source: SqlText;
  private readonly options: ParseOptions;
  private readonly edits: Edit[];
  private last: Rewrite | undefined;

  constructor(
    { text, parameters }: RemoteRequest,
    private readonly settings: EvalSettings,
  ) {
    const { conf } = settings;
    const substitutes = setting(settings, SUBSTITUTION);
    this.source = { text: substitutes ? substituteVariables(text, (name) => conf.get(name)) : text };
    this.options = { ...settings, conf: new Map(conf).set(SUBSTITUTION, 'false'), parameters };
    const tokens = tokenize(this.source.text);
    while (tokens.at(-1)?.key === ';') tokens.pop();
    this.tokens = tokens;
    this.statement = tryParse(this.source.text, this.options);
    this.edits = locationEdits(this.statement, tokens, this.options);
  }

  /** `names` are those of the session's JavaScript functions, in lower case. */
  refuseCalls(names: ReadonlyMap<string, unknown>): void {
    const { source, tokens } = this;
    const nameOf = ({ image }: Token): string => image.replace(/^`|`$/g, '').toLowerCase();
    const call = tokens.find(
      (token, index) => tokens[index + 1]?.key === '(' && tokens[index - 1]?.key !== '.' && names.has(nameOf(token)),
    );
    if (!call) return;
    const advice = 'Write it with CREATE TEMPORARY FUNCTION in SQL, or run the statement locally.';
    const span = { source, start: call.startOffset, end: call.end };
    throw cannotSend(
      'FUNCTION',
      `${call.image} is a JavaScript function, which the server cannot run. ${advice}`,
      span,
    );
  }

  /** Puts each file that the statement reads within the server's reach. */
  async sendFiles(views: RemoteViews, control: Control): Promise<void> {
    const { statement, source, tokens } = this;
    this.refuseDetectedTable();
    if (statement?.kind === 'ExecuteImmediate') await this.sendFilesInText(statement.text, views, control);
    const references = statement ? referencesIn(statement, tokens) : likelyReferences(source, tokens, this.options);
    for (const reference of references) {
      try {
        await this.sendFile(reference, views, control);
      } catch (error) {
        throw located(error, { source, start: reference.start, end: reference.end });
      }
    }
  }

  /** Calls `use` with the statement as a relation, or with its text from a token on after `lead`. */
  async send<T>(use: (relation: RemoteRelation) => Promise<T>, from = 0, lead = ''): Promise<T> {
    const { source, tokens } = this;
    const inlined = new Set<string>();
    const opening: Edit[] = from > 0 ? [{ start: 0, end: tokens[from].startOffset, pieces: [lead] }] : [];
    const whole: Range = { start: 0, end: tokens.at(-1)?.end ?? 0 };
    for (;;) {
      const qualifications = qualifyEdits(source, tokens, inlined);
      const rewrite = (this.last = new Rewrite(source, [...opening, ...this.edits, ...qualifications], whole));
      try {
        return await use(sql(rewrite.text, argumentsOf(rewrite, tokens, this.options.parameters)));
      } catch (error) {
        const alias = qualifications.length > 0 ? aliasToInline(error) : undefined;
        if (alias === undefined || inlined.has(alias)) throw this.locate(error);
        inlined.add(alias);
      }
    }
  }

  /** Points an error of the server's at the text that the user wrote. */
  locate(error: unknown): unknown {
    return error instanceof ServerError ? located(error, this.last?.spanOf(error.place)) : error;
  }

  private async sendFile(reference: Reference, views: RemoteViews, control: Control): Promise<void> {
    const { node, start, end } = reference;
    const view = views.viewOf(node);
    const need = this.needForInlining();
    if (view && need) {
      this.edits.push({ start, end, pieces: [await views.inline(view, need, control), this.aliasOf(reference)] });
      return;
    }
    for (const each of view ? [view] : node.kind === 'Table' ? views.viewsBeneath(node.name) : []) {
      const key = `${each.isGlobal} ${each.name}`;
      if (!this.files.has(key)) await views.send(each, control);
      this.files.set(key, each);
    }
    if (view && isOwnView(view))
      this.edits.push({ start, end, pieces: [` ${view.name}`, this.aliasOf(reference), ' '] });
  }

  /** The string of EXECUTE IMMEDIATE is sent as it is, so it can name a view but not a file. */
  private async sendFilesInText(text: SyntaxExpression, views: RemoteViews, control: Control): Promise<void> {
    if (text.kind !== 'Literal' || typeof text.value !== 'string') return;
    const inner = new Translation({ text: text.value, parameters: undefined }, this.settings);
    await inner.sendFiles(views, control);
    if (inner.edits.length === 0) return;
    const advice = 'Make a temporary view of the file first.';
    throw cannotSend('STATEMENT', `A path inside EXECUTE IMMEDIATE cannot be translated. ${advice}`, text.span);
  }

  /** What the statement does that a temporary view would get in the way of. */
  private needForInlining(): string | undefined {
    const { statement } = this;
    if (statement?.kind === 'CreateView' && statement.scope === 'persistent') return 'A persistent view';
    if (statement?.kind === 'CreateFunction' && !statement.temporary) return 'A persistent function';
    return this.tokens.some(({ image }) => /^`?_metadata`?$/i.test(image)) ? 'The _metadata column' : undefined;
  }

  /** Keeps the name by which the statement qualifies the reference's columns, if it does. */
  private aliasOf({ node, hasAlias }: Reference): string {
    const name = node.kind === 'File' ? node.path : node.name[node.name.length - 1];
    const spellings = [name, quoteName(name)].map((spelling) => spelling.toLowerCase());
    const qualifies = ({ image }: Token, index: number): boolean =>
      this.tokens[index + 1]?.key === '.' && spellings.includes(image.toLowerCase());
    return !hasAlias && this.tokens.some(qualifies) ? ` AS ${quoteName(name)}` : '';
  }

  /** Such a table is examined each time that it is read here, which the server's catalog cannot do. */
  private refuseDetectedTable(): void {
    const { statement, settings } = this;
    if (statement?.kind !== 'CreateTable' || statement.query || !/^(csv|json)$/i.test(statement.format ?? '')) return;
    const path = statement.location ?? lowerCaseOptions(statement.options).get('path');
    if (path === undefined || !setting(settings, 'flintql.detect') || !holdsFiles(path)) return;
    const advice = 'Use CREATE TEMPORARY VIEW ... USING, or SET flintql.detect = false and give the options.';
    throw cannotSend(
      'STATEMENT',
      `A table on the server would read ${path} without detection. ${advice}`,
      statement.span,
    );
  }
}
