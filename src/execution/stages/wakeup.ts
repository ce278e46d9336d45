/** Lets one task sleep until something that it waits for may have changed. */
export class Wakeup {
  private resume: (() => void) | undefined;

  sleep(): Promise<void> {
    return new Promise((resolve) => (this.resume = resolve));
  }

  wake(): void {
    this.resume?.();
    this.resume = undefined;
  }
}
