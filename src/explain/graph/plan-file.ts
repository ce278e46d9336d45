/** What `--plan-out` writes. */
import { planPage } from './page.js';
import { planPicture } from './picture.js';
import { planGraph, type PlanRun } from './plan-graph.js';

const FORMATS = ['html', 'svg', 'json'] as const;

export type PlanFileFormat = (typeof FORMATS)[number];

export function planFileFormat(path: string): PlanFileFormat | undefined {
  return FORMATS.find((format) => path.toLowerCase().endsWith(`.${format}`));
}

export async function planFile(run: PlanRun, format: PlanFileFormat): Promise<string> {
  const graph = planGraph(run);
  if (format === 'json') return `${JSON.stringify(graph, undefined, 2)}\n`;
  const picture = await planPicture(graph, format === 'html');
  return `${(format === 'html' ? planPage(graph, picture) : picture).source}\n`;
}
