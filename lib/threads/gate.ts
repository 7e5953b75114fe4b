/** Holds up whoever awaits `passed`, for as long as it is closed. */
export class Gate {
  passed = Promise.resolve();
  private release?: () => void;

  close(): void {
    if (!this.release) this.passed = new Promise((resolve) => (this.release = resolve));
  }

  open(): void {
    this.release?.();
    this.release = undefined;
  }
}
