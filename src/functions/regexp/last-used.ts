/** Remembers the latest result, so that a pattern is compiled once for as long as the rows agree on it. */
export function lastUsed<T>(compile: (text: string) => T): (text: string) => T {
  let last: { text: string; result: T } | undefined;
  return (text) => {
    if (last?.text !== text) last = { text, result: compile(text) };
    return last.result;
  };
}
