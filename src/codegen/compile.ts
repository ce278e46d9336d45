type Factory = (bindings: Readonly<Record<string, unknown>>) => unknown;

/** Equal source is common, since literals are bound rather than written, and then V8's work on it is reused. */
const factories = new Map<string, Factory>();
const MOST_FACTORIES = 2000;

let listener: ((source: string) => void) | undefined;

/** The one place where text becomes code. Neither the source nor a binding's name may hold anything from a user. */
export function compile<T>(source: string, bindings: Readonly<Record<string, unknown>>): T {
  listener?.(source);
  const body = `'use strict';\nconst { ${Object.keys(bindings).join(', ')} } = bindings;\n${source}`;
  let factory = factories.get(body);
  if (!factory) {
    if (factories.size >= MOST_FACTORIES) factories.clear();
    // eslint-disable-next-line no-new-func
    factory = new Function('bindings', body) as Factory;
    factories.set(body, factory);
  }
  return factory(bindings) as T;
}

/** The source of everything that `work` compiles, for EXPLAIN CODEGEN. */
export function captureSources(work: () => void): string[] {
  const sources: string[] = [];
  listener = (source) => sources.push(source);
  try {
    work();
  } finally {
    listener = undefined;
  }
  return sources;
}
