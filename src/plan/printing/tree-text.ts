/** Trees as text, drawn as Spark draws them. */

export interface TextTree {
  readonly label: string;
  readonly children: readonly TextTree[];
  /** Trees that belong to the node without being its inputs, such as subqueries. They are drawn first, further in. */
  readonly nested?: readonly TextTree[];
}

export interface TreeLine {
  /** The branches to the left of the label. */
  readonly indent: string;
  readonly label: string;
}

export function treeLines(root: TextTree): TreeLine[] {
  const lines: TreeLine[] = [];
  const addBranches = (trees: readonly TextTree[], indent: string): void =>
    trees.forEach((tree, index) => {
      const isLast = index === trees.length - 1;
      add(tree, indent + (isLast ? '+- ' : ':- '), indent + (isLast ? '   ' : ':  '));
    });
  const add = ({ label, children, nested = [] }: TextTree, indent: string, below: string): void => {
    lines.push({ indent, label: oneLine(label) });
    addBranches(nested, below + (children.length > 0 ? ':  ' : '   '));
    addBranches(children, below);
  };
  add(root, '', '');
  return lines;
}

export function treeText(root: TextTree): string {
  return treeLines(root)
    .map(({ indent, label }) => `${indent}${label}\n`)
    .join('');
}

/** A line break in a name or a literal would pass for another node. */
export function oneLine(text: string): string {
  return text.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
}

const MOST_LISTED = 25;

/** `[a, b, c]`, cut short when it is long. */
export function listText(items: readonly string[]): string {
  const more = items.length > MOST_LISTED ? `, ... ${items.length - MOST_LISTED} more fields` : '';
  return `[${items.slice(0, MOST_LISTED).join(', ')}${more}]`;
}
