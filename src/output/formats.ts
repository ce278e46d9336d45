export const TEXT_FORMATS = ['table', 'csv', 'tsv', 'json', 'jsonl', 'markdown', 'vertical', 'show', 'hive'] as const;
export const FORMATS = [...TEXT_FORMATS, 'parquet', 'arrow'] as const;

export type TextFormat = (typeof TEXT_FORMATS)[number];
export type Format = (typeof FORMATS)[number];

export function isTextFormat(name: string): name is TextFormat {
  return (TEXT_FORMATS as readonly string[]).includes(name);
}
