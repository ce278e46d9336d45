/** Reading input that may fall silent. */

export const SILENCE = Symbol('silence');

/** The outcome of `arrival`, or `SILENCE` if it takes longer than this. */
export async function within<T>(milliseconds: number, arrival: Promise<T>): Promise<T | typeof SILENCE> {
  let timer: NodeJS.Timeout | undefined;
  // A busy thread runs its timers before its reads, so silence counts only after one more look at the input.
  const silence = new Promise<typeof SILENCE>((resolve) => {
    timer = setTimeout(() => setImmediate(resolve, SILENCE), Math.max(milliseconds, 0));
  });
  try {
    return await Promise.race([arrival, silence]);
  } finally {
    clearTimeout(timer);
  }
}

/** The chunks, with `undefined` each time that `milliseconds` pass without one. Leaving early never waits for more. */
export async function* withPauses<T>(
  input: AsyncGenerator<T, void>,
  milliseconds: number,
): AsyncGenerator<T | undefined> {
  try {
    for (let next = input.next(); ;) {
      const step = await within(milliseconds, next);
      if (step !== SILENCE && step.done) return;
      yield step === SILENCE ? undefined : step.value;
      if (step !== SILENCE) next = input.next();
    }
  } finally {
    input.return().catch(() => undefined);
  }
}
