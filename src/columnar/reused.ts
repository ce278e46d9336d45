/** A typed array that is kept from page to page, and replaced only by a longer one. */
export class Reused<T extends { readonly length: number }> {
  private array: T | undefined;

  constructor(private readonly kind: new (length: number) => T) {}

  /** With arbitrary contents. */
  atLeast(length: number): T {
    if (this.array === undefined || this.array.length < length) {
      this.array = new this.kind(this.array === undefined ? length : Math.ceil(1.25 * length));
    }
    return this.array;
  }
}
