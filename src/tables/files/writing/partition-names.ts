/** Folder names for partition values, as Hive and Spark spell them. */
import type { EvalSettings } from '../../../config/eval-settings.js';
import type { Field } from '../../../types/data-type.js';
import { textFormatter } from '../../../values/format.js';
import type { Value } from '../../../values/value.js';
import { NULL_PARTITION } from '../partitions.js';

const ESCAPED = '"#%\'*/:=?\\\x7f{[]^';

/** With its slashes escaped and a `=` in its name, a folder cannot lie outside its parent. */
function escapeName(text: string): string {
  const escape = (character: string): string =>
    character < ' ' || ESCAPED.includes(character)
      ? `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`
      : character;
  return Array.from(text, escape).join('');
}

/** Gives `name=value` for each value of a column. */
export function partitionNamer({ name, type }: Field, settings: EvalSettings): (value: Value) => string {
  const format = textFormatter(type, settings) as (value: Value) => string;
  // A name that starts with a dot would be hidden from readers.
  const prefix = `${escapeName(name).replace(/^\./, '%2E')}=`;
  return (value) => prefix + (value === null ? NULL_PARTITION : escapeName(format(value)) || NULL_PARTITION);
}
