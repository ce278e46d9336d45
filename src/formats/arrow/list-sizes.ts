/**
 * apache-arrow believes the list sizes in its FlatBuffers metadata, and a corrupt one makes it fill the heap. These
 * checks throw a RangeError first. The numbers are positions of fields in the tables of Arrow's schema files.
 */
const [SCHEMA_MESSAGE, DICTIONARY_MESSAGE, BATCH_MESSAGE] = [1, 2, 3];

export function checkMessage(bytes: Uint8Array): void {
  const tables = new Tables(bytes);
  const message = tables.follow(0);
  const kind = bytes[tables.field(message, 1)];
  const header = tables.child(message, 2);
  tables.list(message, 4);
  if (kind === SCHEMA_MESSAGE) checkSchema(tables, header);
  else if (kind === BATCH_MESSAGE || kind === DICTIONARY_MESSAGE) {
    const batch = kind === BATCH_MESSAGE ? header : tables.child(header, 1);
    for (const position of [1, 2, 4]) tables.list(batch, position);
  }
}

export function checkFooter(bytes: Uint8Array): void {
  const tables = new Tables(bytes);
  const footer = tables.follow(0);
  checkSchema(tables, tables.child(footer, 1));
  for (const position of [2, 3]) tables.list(footer, position);
}

function checkSchema(tables: Tables, schema: number): void {
  // The library would not look.
  if (tables.isSet(schema, 0)) throw new RangeError('it was written on a big-endian machine');
  tables.list(schema, 2);
  const fields = tables.list(schema, 1);
  for (const slot of fields) {
    const field = tables.follow(slot);
    tables.list(field, 6);
    for (const child of tables.list(field, 5)) fields.push(child);
  }
}

class Tables {
  private readonly view: DataView;
  /** Sound metadata has fewer items than bytes. */
  private itemsLeft: number;

  constructor(bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.itemsLeft = bytes.length;
  }

  follow(slot: number): number {
    return slot + this.view.getUint32(slot, true);
  }

  /** Where a field of a table lies, or -1 if it is absent. */
  field(table: number, position: number): number {
    const layout = table - this.view.getInt32(table, true);
    const entry = 4 + 2 * position;
    const offset = entry < this.view.getInt16(layout, true) ? this.view.getInt16(layout + entry, true) : 0;
    if (offset < 0) throw new RangeError('its metadata is malformed');
    return offset === 0 ? -1 : table + offset;
  }

  isSet(table: number, position: number): boolean {
    const at = this.field(table, position);
    return at >= 0 && this.view.getUint8(at) !== 0;
  }

  child(table: number, position: number): number {
    return this.follow(this.field(table, position));
  }

  /** The slots of a list's items, if those are tables. */
  list(table: number, position: number): number[] {
    if (this.field(table, position) < 0) return [];
    const start = this.child(table, position);
    const length = this.view.getUint32(start, true);
    this.itemsLeft -= length;
    if (this.itemsLeft < 0) throw new RangeError('its metadata is malformed');
    return Array.from({ length }, (_, index) => start + 4 + 4 * index);
  }
}
