export const TEXT_FORMATS = ['table', 'csv', 'tsv', 'json', 'jsonl', 'markdown', 'vertical', 'show', 'hive'] as const;

export type TextFormat = (typeof TEXT_FORMATS)[number];

export function isTextFormat(name: string): name is TextFormat {
  return (TEXT_FORMATS as readonly string[]).includes(name);
}
