/** XML elements as typed values, and the inference of their types. Attributes and loose text are members too. */
import type { Element, Node } from '@xmldom/xmldom';
import type { EvalSettings } from '../../config/eval-settings.js';
import type { OptionMap } from '../../config/options.js';
import { XML_OPTIONS } from '../../config/record-options.js';
import {
  arrayType,
  BIGINT,
  type DataType,
  field,
  isDatetime,
  isFloating,
  STRING,
  TIMESTAMP,
  VOID,
} from '../../types/data-type.js';
import { mergeFields, mergeJsonTypes } from '../../values/json/infer.js';
import type { Value } from '../../values/value.js';
import type { VariantBuilder } from '../../values/variant/builder.js';
import { buildVariant } from '../../values/variant/builder.js';
import { wholeRecordReader } from './arguments.js';
import { fieldReader, fieldTyper, integerTypeOf, typedText } from './field-text.js';

type Content = Element | string;

/** Reading stops at the first text that does not fit. As in Spark, what came before it is kept. */
export interface Faults {
  found: boolean;
}

type Converter = (content: Content, faults: Faults) => Value;

const isElement = (node: Node): node is Element => node.nodeType === node.ELEMENT_NODE;
const isText = (node: Node): boolean => node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE;

export class XmlReading {
  private readonly given: ReturnType<typeof XML_OPTIONS.all>;

  constructor(
    private readonly options: OptionMap,
    private readonly settings: EvalSettings,
  ) {
    this.given = XML_OPTIONS.all(options);
  }

  converter(type: DataType): Converter {
    if (type.kind === 'variant') return this.variantConverter();
    if (type.kind === 'struct') {
      const converters = type.fields.map((each) => this.memberConverter(each.type));
      const positions = new Map(type.fields.map(({ name }, index) => [name, index]));
      return (content, faults) => {
        const row = new Array<Value>(converters.length).fill(null);
        for (const [name, contents] of this.membersOf(content)) {
          const position = positions.get(name);
          if (position === undefined) continue;
          row[position] = converters[position](contents, faults);
          if (faults.found) break;
        }
        return row;
      };
    }
    if (type.kind === 'map' || type.kind === 'array') {
      const convert = this.memberConverter(type.kind === 'map' ? type.value : type);
      return (content, faults) => {
        const members = this.membersOf(content);
        if (type.kind === 'array') return convert([...members.values()].flat(), faults);
        return { keys: [...members.keys()], values: [...members.values()].map((each) => convert(each, faults)) };
      };
    }
    const read = fieldReader(type, this.options, this.settings);
    return (content, faults) => {
      const text = this.textOf(content);
      if (text === this.given.nullValue || (text === '' && type.kind !== 'string')) return null;
      const value =
        type.kind === 'boolean' && (text === '1' || text === '0')
          ? text === '1'
          : read(isFloating(type) ? text.replaceAll(',', '') : text);
      faults.found ||= value === undefined;
      return value ?? null;
    };
  }

  /** As `converter`, but heeds the option `singleVariantColumn`. */
  rowConverter(type: DataType): Converter {
    const convert = this.variantConverter();
    const whole = wholeRecordReader(type, this.options, (row: Content) => convert(row, { found: false }));
    return whole ? (row) => whole(row) ?? null : this.converter(type);
  }

  /** The type of an element as a row: always a struct. VOID stands for an empty element. */
  rowType(element: Element): DataType {
    const typeOfText = fieldTyper((text) => integerTypeOf(text) && BIGINT, this.options, this.settings);
    const typeOf = (content: Content): DataType => {
      const members = this.membersOf(content);
      if (
        typeof content !== 'string' &&
        [...members].some(([name, { length }]) => name !== this.given.valueTag || length > 1)
      )
        return structOf(members);
      const text = this.textOf(content);
      const type =
        text === '' || text === this.given.nullValue ? VOID : this.given.inferSchema ? typeOfText(text) : STRING;
      return type.kind === 'double' && !/[\d.]$/.test(text) ? STRING : type;
    };
    const structOf = (members: Map<string, Content[]>): DataType => {
      const fields = [...members].map(([name, contents]) => {
        const type = contents.map(typeOf).reduce(this.mergeTypes);
        return field(name, contents.length > 1 ? arrayType(type) : type);
      });
      return mergeFields(fields, this.mergeTypes);
    };
    return structOf(this.membersOf(element));
  }

  /** As for JSON, but an element that comes once here and several times there is an array, and bare text may join attributes. */
  readonly mergeTypes = (a: DataType, b: DataType): DataType => {
    if (a.kind === 'void' || b.kind === 'void') return a.kind === 'void' ? b : a;
    if (a.kind === 'array' || b.kind === 'array')
      return arrayType(this.mergeTypes(a.kind === 'array' ? a.element : a, b.kind === 'array' ? b.element : b));
    if (isDatetime(a) && isDatetime(b) && a.kind !== b.kind) return TIMESTAMP;
    const { valueTag } = this.given;
    const hasText = [a, b].some((type) => type.kind === 'struct' && type.fields.some(({ name }) => name === valueTag));
    if (!hasText && (a.kind !== 'struct' || b.kind !== 'struct')) return mergeJsonTypes(a, b);
    return mergeFields(
      [a, b].flatMap((type) => (type.kind === 'struct' ? type.fields : field(valueTag, type))),
      this.mergeTypes,
    );
  };

  private variantConverter(): Converter {
    const typed = typedText(this.options, this.settings);
    const write = (content: Content, builder: VariantBuilder): void => {
      const members = [...this.membersOf(content)];
      if (members.every(([name, { length }]) => name === this.given.valueTag && length === 1)) {
        const text = this.textOf(content);
        return text === '' || text === this.given.nullValue ? builder.value(null, VOID) : builder.value(...typed(text));
      }
      builder.object(
        members.map(([name]) => name),
        (at) => {
          const [, contents] = members[at];
          if (contents.length === 1) write(contents[0], builder);
          else builder.array(contents, (each) => write(each, builder));
        },
      );
    };
    return (content) => buildVariant((builder) => write(content, builder));
  }

  /** For all the members of one name. An array takes them all, and any other type the last. */
  private memberConverter(type: DataType): (contents: readonly Content[], faults: Faults) => Value {
    const convert = this.converter(type.kind === 'array' ? type.element : type);
    return (contents, faults) => {
      const values: Value[] = [];
      for (const content of contents) {
        const value = convert(content, faults);
        if (faults.found) return type.kind === 'array' && values.length > 0 ? values : null;
        values.push(value);
      }
      return type.kind === 'array' ? values : (values.at(-1) ?? null);
    };
  }

  private membersOf(content: Content): Map<string, Content[]> {
    const { attributePrefix, valueTag } = this.given;
    if (typeof content === 'string') return new Map([[valueTag, [content]]]);
    const members = new Map<string, Content[]>();
    const add = (name: string, member: Content): unknown =>
      members.get(name)?.push(member) ?? members.set(name, [member]);
    for (const { name, value } of this.given.excludeAttribute ? [] : content.attributes)
      add(attributePrefix + this.nameOf(name), value);
    // Text and CDATA join, but a comment parts them.
    let text = '';
    for (const child of [...content.childNodes, undefined]) {
      if (child && isText(child)) text += child.nodeValue;
      else {
        if (text.trim()) add(valueTag, text);
        if (child && isElement(child)) add(this.nameOf(child.tagName), child);
        text = '';
      }
    }
    return members;
  }

  private nameOf(written: string): string {
    return this.given.ignoreNamespace ? written.slice(written.indexOf(':') + 1) : written;
  }

  private textOf(content: Content): string {
    const text =
      typeof content === 'string'
        ? content
        : Array.from(content.childNodes, (child) =>
            isElement(child) ? child.toString() : isText(child) ? child.nodeValue : '',
          ).join('');
    return this.given.ignoreSurroundingSpaces ? text.trim() : text;
  }
}
