/** Structs as indented XML. */
import type { EvalSettings } from '../../config/eval-settings.js';
import type { OptionMap } from '../../config/options.js';
import { XML_OPTIONS } from '../../config/record-options.js';
import { SqlError } from '../../errors/sql-error.js';
import type { DataType } from '../../types/data-type.js';
import { arrayType, mapType, STRING, VARIANT } from '../../types/data-type.js';
import { quoteText } from '../../values/cast/conversion.js';
import { textFormatter } from '../../values/format.js';
import type { MapValue, Value } from '../../values/value.js';
import { VariantNode } from '../../values/variant/layout.js';
import { fieldWriter } from './field-text.js';

interface Member {
  readonly name: string;
  readonly type: DataType;
  readonly value: Value;
}

const ENTITIES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['"', '&quot;'],
  ['\t', '&#x9;'],
  ['\n', '&#xa;'],
  ['\r', '&#xd;'],
]);

const escaped = (text: string, special: RegExp): string => text.replace(special, (mark) => ENTITIES.get(mark) ?? mark);
const IN_TEXT = /[&<]|(?<=\]\])>/g;
const IN_ATTRIBUTE = /[&<"\t\n\r]/g;

export class XmlWriting {
  private readonly given: ReturnType<typeof XML_OPTIONS.all>;
  private readonly writers = new Map<DataType, (value: Value) => string>();

  constructor(
    private readonly options: OptionMap,
    private readonly settings: EvalSettings,
  ) {
    this.given = XML_OPTIONS.all(options);
  }

  /** Without indentation, a row is one line with its line break. */
  row(type: DataType, value: Value): string {
    const member = opened({ name: this.given.rowTag, type, value });
    return this.given.indent === '' ? `${this.element(member, '')}\n` : this.element(member, '\n');
  }

  /** `lead` is the line break and the indentation before the element. */
  private element(member: Member, lead: string): string {
    const name = checkedName(member.name);
    const members = this.membersOf(member);
    if (!members) return `<${name}>${escaped(this.textOf(member), IN_TEXT)}</${name}>`;
    const { attributePrefix, valueTag } = this.given;
    const innerLead = lead + this.given.indent;
    let [attributes, body, hasElements] = ['', '', false];
    for (const each of members.filter(({ value }) => value !== null || this.given.nullValue !== undefined)) {
      if (each.name !== valueTag && attributePrefix !== '' && each.name.startsWith(attributePrefix)) {
        attributes += ` ${checkedName(each.name.slice(attributePrefix.length))}="${escaped(this.textOf(each), IN_ATTRIBUTE)}"`;
      } else {
        const isText = each.name === valueTag;
        hasElements ||= !isText;
        body += isText ? escaped(this.textOf(each), IN_TEXT) : innerLead + this.element(each, innerLead);
      }
    }
    return body === ''
      ? `<${name}${attributes}/>`
      : `<${name}${attributes}>${body}${hasElements ? lead : ''}</${name}>`;
  }

  /** A member that is an array is repeated, once for each of its elements. */
  private membersOf({ type, value }: Member): Member[] | undefined {
    if (value === null) return undefined;
    const items = value as readonly Value[];
    if (type.kind === 'array') {
      return items.map((item) =>
        opened({
          name: this.given.arrayElementName,
          type: type.element,
          value: item,
        }),
      );
    }
    if (type.kind === 'struct')
      return type.fields.flatMap((field, index) => repeated({ ...field, value: items[index] }));
    if (type.kind !== 'map') return undefined;
    const { keys, values } = value as MapValue;
    const nameOf = textFormatter(type.key, this.settings);
    return keys.flatMap((key, index) => repeated({ name: nameOf(key), type: type.value, value: values[index] }));
  }

  private textOf({ type, value }: Member): string {
    if (value === null) return this.given.nullValue ?? '';
    const write = this.writers.get(type) ?? fieldWriter(type, this.options, this.settings);
    this.writers.set(type, write);
    return write(value);
  }
}

function checkedName(name: string): string {
  if (/^[A-Za-z_:\u00c0-\uffff][\w:.\u00b7\u00c0-\uffff-]*$/.test(name)) return name;
  throw new SqlError('INVALID_PARAMETER_VALUE.XML', `${quoteText(name)} cannot name an XML element or attribute.`);
}

/** One level of a VARIANT, as a value of an ordinary type. */
function opened(member: Member): Member {
  if (member.type.kind !== 'variant' || member.value === null) return member;
  const node = new VariantNode(member.value as Uint8Array);
  const values = node.children().map((child) => (child.isNull ? null : child.toValue()));
  if (node.isArray) return { ...member, type: arrayType(VARIANT), value: values };
  if (!node.isObject) return { ...member, ...node.scalar() };
  return { ...member, type: mapType(STRING, VARIANT), value: { keys: values.map((_, at) => node.key(at)), values } };
}

function repeated(given: Member): Member[] {
  const member = opened(given);
  const { name, type, value } = member;
  if (type.kind !== 'array' || value === null) return [member];
  return (value as readonly Value[]).map((item) => opened({ name, type: type.element, value: item }));
}
