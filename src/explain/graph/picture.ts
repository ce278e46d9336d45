/** The plan graph as SVG. Rows flow downwards, as on Spark's SQL page, along edges as thick as they are many. */
import { countText } from '../quantities.js';
import { markup, type Markup } from './markup.js';
import type { GraphEdge, GraphNode, PlanGraph } from './plan-graph.js';

interface Point {
  readonly x: number;
  readonly y: number;
}

/** In pixels, for a 12-pixel monospaced font. */
const CHARACTER_WIDTH = 7.3;
const LINE_HEIGHT = 16;
const PADDING = 10;
const THICKEST_EDGE = 12;
const LONGEST_LINE = 42;
const MOST_DETAIL_LINES = 3;

const STYLE = markup`
.plan text { font: 12px ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace; fill: #1c2733 }
.plan .node rect { fill: #e8f2fd; stroke: #5b8fc7 }
.plan .source rect { fill: #e9f6ec; stroke: #58a06b }
.plan .slowest rect { fill: #fdeee2; stroke: #d9641e; stroke-width: 2 }
.plan .name { font-weight: bold }
.plan .figures, .plan .edge text { fill: #52606d }
.plan .edge text { paint-order: stroke; stroke: #fff; stroke-width: 3 }
.plan .edge path { fill: none; stroke: #a5b4c3 }
.plan .subquery path { stroke-dasharray: 5 4 }`;

const HIDDEN_DETAILS = new Set(['Output', 'Build side', 'PushedFilters']);

/** Column ids and empty lists are left to the full details. A path is told by its end. */
function summaryOf({ details }: GraphNode): string[] {
  const shown = details.filter(([heading, text]) => !HIDDEN_DETAILS.has(heading) && text !== '[]');
  shown.sort(([a], [b]) => Number(b === 'Location') - Number(a === 'Location'));
  return shown.slice(0, MOST_DETAIL_LINES).map(([heading, text]) => {
    const characters = [...text.replace(/#\d+L?/g, '')];
    if (characters.length <= LONGEST_LINE) return characters.join('');
    const kept = LONGEST_LINE - 1;
    return heading === 'Location' ? `…${characters.slice(-kept).join('')}` : `${characters.slice(0, kept).join('')}…`;
  });
}

function linesOf(node: GraphNode): { style: string; text: string }[] {
  const figures = node.figures.filter(([name]) => name === 'time' || name === 'memory' || name === 'spilled');
  return [
    { style: 'name', text: `(${node.id}) ${node.name}` },
    ...summaryOf(node).map((text) => ({ style: 'detail', text })),
    ...(figures.length > 0 ? [{ style: 'figures', text: figures.map((figure) => figure.join(' ')).join(', ') }] : []),
  ];
}

function edgeLabel({ rows, role }: GraphEdge, measured: boolean): string {
  return `${measured ? '' : '~'}${countText(rows)} ${rows === 1 ? 'row' : 'rows'}${role === 'input' ? '' : ` (${role})`}`;
}

/** With `linked`, each node is a link to the element `node-ID` of the page around the picture. */
export async function planPicture(graph: PlanGraph, linked: boolean): Promise<Markup> {
  const { graphlib, layout } = await import('@dagrejs/dagre');
  const placed = new graphlib.Graph();
  placed.setGraph({ nodesep: 24, ranksep: 26, marginx: PADDING, marginy: PADDING });
  for (const node of graph.nodes) {
    const lines = linesOf(node);
    const width = Math.max(...lines.map(({ text }) => text.length)) * CHARACTER_WIDTH + 2 * PADDING;
    placed.setNode(String(node.id), { width, height: lines.length * LINE_HEIGHT + PADDING });
  }
  for (const edge of graph.edges) {
    const width = edgeLabel(edge, graph.measured).length * CHARACTER_WIDTH;
    placed.setEdge(String(edge.from), String(edge.to), {
      width,
      height: LINE_HEIGHT,
      labelpos: 'r',
      labeloffset: THICKEST_EDGE,
    });
  }
  layout(placed);

  const mostRows = graph.edges.reduce((most, { rows }) => Math.max(most, rows), 1);
  const edges = graph.edges.map((edge) => {
    const { points, x, y } = placed.edge(String(edge.from), String(edge.to));
    const thickness = 1 + (THICKEST_EDGE - 1) * Math.cbrt(edge.rows / mostRows);
    return markup`<g class="edge ${edge.role}"><path d="${curveThrough(points)}" stroke-width="${thickness.toFixed(1)}"/>
<text x="${Math.round(x)}" y="${Math.round(y) + 4}" text-anchor="middle">${edgeLabel(edge, graph.measured)}</text></g>`;
  });
  const targets = new Set(graph.edges.map(({ to }) => to));
  const nodes = graph.nodes.map((node) => {
    const box = drawNode(node, placed.node(String(node.id)), !targets.has(node.id));
    return linked ? markup`<a href="#node-${node.id}">${box}</a>` : box;
  });
  const [width, height] = [placed.graph().width, placed.graph().height].map(Math.ceil);
  return markup`<svg xmlns="http://www.w3.org/2000/svg" class="plan" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<style>${STYLE}</style>
<rect width="100%" height="100%" fill="#fff"/>
${edges}
${nodes}
</svg>`;
}

function drawNode(node: GraphNode, box: Point & { width: number; height: number }, isSource: boolean): Markup {
  const [left, top] = [box.x - box.width / 2, box.y - box.height / 2].map(Math.round);
  const texts = linesOf(node).map(
    ({ style, text }, index) =>
      markup`<text class="${style}" x="${PADDING}" y="${(index + 1) * LINE_HEIGHT + 1}">${text}</text>`,
  );
  const tooltip = [...node.details, ...node.figures].map((detail) => detail.join(': ')).join('\n');
  return markup`<g class="node ${node.slowest ? 'slowest' : isSource ? 'source' : ''}" transform="translate(${left} ${top})">
<title>${tooltip}</title><rect width="${Math.ceil(box.width)}" height="${box.height}" rx="5"/>${texts}</g>`;
}

/** Starts and ends on the outer points, and bends at those between. */
function curveThrough(points: readonly Point[]): string {
  const at = ({ x, y }: Point): string => `${Math.round(x)} ${Math.round(y)}`;
  const bends = points.slice(1, -1).map((point, index) => {
    const next = points[index + 2];
    return `Q${at(point)} ${at({ x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 })}`;
  });
  return `M${at(points[0])}${bends.join('')}L${at(points[points.length - 1])}`;
}
