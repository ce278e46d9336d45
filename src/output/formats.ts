/** The names that `--format` takes. */
import type { OutputForm } from '../formats/format.js';
import { FILE_FORMATS } from '../formats/registry.js';
import { TEXT_FORMATS } from './text-formats.js';

export interface FileOutput extends OutputForm {
  readonly format: string;
}

/** Those that are also files, which `-o` can write. */
export const FILE_OUTPUTS: readonly FileOutput[] = FILE_FORMATS.flatMap(({ name: format, outputs }) =>
  outputs.map((output) => ({ ...output, format })),
);

export const FORMATS = [...new Set([...TEXT_FORMATS, ...FILE_OUTPUTS.map(({ name }) => name)])];

export function findFileOutput(name: string): FileOutput | undefined {
  return FILE_OUTPUTS.find((output) => output.name === name);
}

export function writerOptions({ options = {} }: FileOutput, header = true): Map<string, string> {
  return new Map(Object.entries('header' in options ? { ...options, header: String(header) } : options));
}
