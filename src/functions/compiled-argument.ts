const MOST_KEPT = 256;

/** For an argument that is compiled before use, such as a pattern. It is nearly always the same from row to row. */
export function compiledOnce<Compiled>(compile: (text: string) => Compiled): (text: string) => Compiled {
  const kept = new Map<string, { readonly text: string; readonly compiled: Compiled }>();
  let last: ReturnType<typeof kept.get>;
  return (text) => {
    if (last?.text === text) return last.compiled;
    if (kept.size >= MOST_KEPT) kept.clear();
    last = kept.get(text) ?? { text, compiled: compile(text) };
    kept.set(text, last);
    return last.compiled;
  };
}
