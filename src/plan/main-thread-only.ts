/** A field of a plan that stays behind when the plan is posted to a worker, since a private field is not copied. */
export class MainThreadOnly<T> {
  readonly #value: T;

  constructor(value: T) {
    this.#value = value;
  }

  /** `undefined` on a worker. */
  get value(): T | undefined {
    return this.#value;
  }
}
