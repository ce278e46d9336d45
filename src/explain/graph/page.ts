/** The plan graph as one web page, with no script and nothing to fetch. */
import type { Detail } from '../scan-details.js';
import { markup, type Markup } from './markup.js';
import type { GraphNode, PlanGraph } from './plan-graph.js';

const STYLE = markup`
body { margin: 0; display: flex; height: 100vh; font: 14px/1.45 system-ui, sans-serif; color: #1c2733 }
main { flex: 1; overflow: auto; padding: 12px; text-align: center }
aside { width: min(30rem, 38vw); overflow: auto; padding: 0 16px; border-left: 1px solid #d3dae1; background: #f7f9fb }
h1 { font-size: 18px } h2 { font-size: 14px; margin: 0 0 6px }
pre, td { font: 12px/1.4 ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; overflow-wrap: anywhere }
section { margin: 10px 0; padding: 10px; border: 1px solid #d3dae1; border-radius: 5px; background: #fff }
section:target { outline: 2px solid #2f6fb5 }
th { padding-right: 10px; font-weight: normal; text-align: left; vertical-align: baseline; white-space: nowrap; color: #52606d }
ul { padding-left: 20px }
body:has(#fit:checked) svg { max-width: 100%; height: auto }`;

export function planPage(graph: PlanGraph, picture: Markup): Markup {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Query plan</title>
<style>${STYLE}</style>
</head>
<body>
<main>${picture}</main>
<aside>
<h1>Query plan</h1>
<p>${graph.measured ? 'Rows and times are measured.' : 'Rows are estimates.'} Select an operator to see its details.</p>
<label><input type="checkbox" id="fit" checked> Fit the graph to the window</label>
<ul>${graph.findings.map((finding) => markup`<li>${finding}</li>`)}</ul>
<details><summary>SQL</summary><pre>${graph.sql}</pre></details>
${graph.nodes.map(nodeSection)}
</aside>
</body>
</html>`;
}

function nodeSection({ id, name, details, figures }: GraphNode): Markup {
  const row = ([heading, text]: Detail): Markup => markup`<tr><th>${heading}</th><td>${text}</td></tr>`;
  return markup`<section id="node-${id}"><h2>(${id}) ${name}</h2><table>${[...details, ...figures].map(row)}</table></section>`;
}
