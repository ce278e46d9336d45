/** ROW FORMAT DELIMITED: each level of nesting has a separator of its own. */
import type { EvalSettings } from '../../config/eval-settings.js';
import type { OptionMap } from '../../config/options.js';
import { unsupported } from '../../errors/sql-error.js';
import { type DataType, isNested, type Schema, STRING, structType } from '../../types/data-type.js';
import { valueCaster } from '../../values/cast/caster.js';
import { addIfNew } from '../../values/first-seen.js';
import { textFormatter } from '../../values/format.js';
import { setKey } from '../../values/ordering.js';
import { charactersOf, encodeUtf8 } from '../../values/utf8.js';
import type { MapValue, Value } from '../../values/value.js';
import { HIVE_OPTIONS, type Serde } from './serde.js';

/** For the levels below the three that can be set. Tabs, line breaks and ESC are passed over. */
const DEEPER_SEPARATORS = [
  ...'\x04\x05\x06\x07\x08\x0b\x0e\x0f\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1a\x1c\x1d\x1e\x1f',
];

/** Hive is stricter than a cast: text in any other form is NULL. */
const INTEGER = /^[+-]?\d+(\.\d*)?$/;
const DATE_AND_TIME = /^\d{4}-\d\d?-\d\d? \d\d?:\d\d?:\d\d?(\.\d{1,9})?$/;
const FORMS: Partial<Record<DataType['kind'], RegExp>> = {
  tinyint: INTEGER,
  smallint: INTEGER,
  int: INTEGER,
  bigint: INTEGER,
  boolean: /^(true|false)$/i,
  date: /^\d{4}-\d\d?-\d\d?$/,
  timestamp: DATE_AND_TIME,
  timestamp_ntz: DATE_AND_TIME,
};

type Reader = (text: string) => Value;
type Writer = (value: Value) => string;

export function scalarReader(type: DataType, settings: EvalSettings): Reader {
  if (type.kind === 'binary')
    return (text) => (/^[\w+/=\s-]*$/.test(text) ? new Uint8Array(Buffer.from(text, 'base64')) : encodeUtf8(text));
  if (type.kind === 'string') {
    const most = type.declared?.length ?? Infinity;
    return (text) => (text.length > most ? charactersOf(text).slice(0, most).join('') : text);
  }
  const cast = valueCaster(STRING, type, 'legacy', settings) as Reader;
  const form = FORMS[type.kind];
  return form ? (text) => (form.test(text) ? cast(text) : null) : cast;
}

/** A number stands for the character of that code. */
function characterOf(text: string): string {
  return /^\d{1,3}$/.test(text) && Number(text) < 128 ? String.fromCharCode(Number(text)) : text.slice(0, 1);
}

export class DelimitedSerde implements Serde {
  private readonly separators: readonly string[];
  private readonly escape: string | undefined;
  private readonly nullText: string;

  constructor(
    options: OptionMap,
    private readonly settings: EvalSettings,
  ) {
    const given = HIVE_OPTIONS.all(options);
    this.separators = [
      (given.serde === 'MULTIDELIMITED' ? given['field.delim'] : characterOf(given['field.delim'])) || '\x01',
      characterOf(given['collection.delim']) || '\x02',
      characterOf(given['mapkey.delim']) || '\x03',
      ...DEEPER_SEPARATORS,
    ];
    this.escape = given['escape.delim'] === undefined ? undefined : characterOf(given['escape.delim']) || '\\';
    this.nullText = given['serialization.null.format'];
  }

  split(line: string): string[] {
    return this.cut(line, this.separators[0]);
  }

  fieldReader(type: DataType, level = 1): Reader {
    const read = this.presentReader(type, level);
    return (text) => (text === this.nullText ? null : read(text));
  }

  rowWriter(schema: Schema): Writer {
    return this.writer(structType(schema), 0);
  }

  private separator(level: number): string {
    if (level < this.separators.length) return this.separators[level];
    throw unsupported(`Delimited text with more than ${this.separators.length} levels of nesting`);
  }

  /** The parts keep their escapes, which inner levels still need. */
  private cut(text: string, separator: string): string[] {
    if (this.escape === undefined || !text.includes(this.escape)) return text.split(separator);
    const parts: string[] = [];
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      if (text[at] === this.escape) at++;
      else if (text.startsWith(separator, at)) {
        parts.push(text.slice(start, at));
        start = at + separator.length;
        at = start - 1;
      }
    }
    return [...parts, text.slice(start)];
  }

  private unescaped(text: string): string {
    if (this.escape === undefined || !text.includes(this.escape)) return text;
    let plain = '';
    for (let at = 0; at < text.length; at++)
      plain += text[text[at] === this.escape && at + 1 < text.length ? ++at : at];
    return plain;
  }

  private presentReader(type: DataType, level: number): Reader {
    if (!isNested(type)) {
      const read = scalarReader(type, this.settings);
      return type.kind === 'string' ? (text) => read(this.unescaped(text)) : read;
    }
    const separator = this.separator(level);
    const items = (text: string): string[] => (text === '' ? [] : this.cut(text, separator));
    switch (type.kind) {
      case 'array': {
        const read = this.fieldReader(type.element, level + 1);
        return (text) => items(text).map(read);
      }
      case 'struct': {
        const readers = type.fields.map((each) => this.fieldReader(each.type, level + 1));
        return (text) => {
          const parts = this.cut(text, separator);
          return readers.map((read, index) => (index < parts.length ? read(parts[index]) : null));
        };
      }
      case 'map': {
        const mark = this.separator(level + 1);
        const [readKey, readValue] = [type.key, type.value].map((each) => this.fieldReader(each, level + 2));
        return (text) => {
          const [keys, values]: Value[][] = [[], []];
          const seen = new Set<unknown>();
          for (const entry of items(text)) {
            const [name, ...rest] = this.cut(entry, mark);
            const key = readKey(name);
            if (key === null || !addIfNew(seen, setKey(key))) continue;
            keys.push(key);
            values.push(rest.length > 0 ? readValue(rest.join(mark)) : null);
          }
          return { keys, values };
        };
      }
    }
  }

  private writer(type: DataType, level: number): Writer {
    const write = this.presentWriter(type, level);
    return (value) => (value === null ? this.nullText : write(value));
  }

  private presentWriter(type: DataType, level: number): Writer {
    if (type.kind === 'binary') return (value) => Buffer.from(value as Uint8Array).toString('base64');
    const { escape } = this;
    if (type.kind === 'string' && escape !== undefined) {
      const marked = new Set([escape, ...this.separators]);
      return (value) => Array.from(value as string, (each) => (marked.has(each) ? escape + each : each)).join('');
    }
    if (!isNested(type)) return textFormatter(type, this.settings) as Writer;
    const separator = this.separator(level);
    switch (type.kind) {
      case 'array': {
        const write = this.writer(type.element, level + 1);
        return (value) => (value as Value[]).map(write).join(separator);
      }
      case 'struct': {
        const writers = type.fields.map((each) => this.writer(each.type, level + 1));
        return (value) => writers.map((write, index) => write((value as Value[])[index])).join(separator);
      }
      case 'map': {
        const mark = this.separator(level + 1);
        const [writeKey, writeValue] = [type.key, type.value].map((each) => this.writer(each, level + 2));
        return (value) => {
          const { keys, values } = value as MapValue;
          return keys.map((key, index) => writeKey(key) + mark + writeValue(values[index])).join(separator);
        };
      }
    }
  }
}
