/** What a person has typed into one run, so that it can be typed into another. */
export class TypedKeys {
  private presses: { text: string; frontier: number }[] = [];

  get all(): string[] {
    return this.presses.map(({ text }) => text);
  }

  /** `frontier` is the latest moment that the run has reached. */
  add(text: string, frontier: number): void {
    this.presses.push({ text, frontier });
  }

  /** A change in the past moves the frontier back. The keys that answered the old future go with it. */
  forgetAfter(frontier: number): void {
    this.presses = this.presses.filter((press) => press.frontier <= frontier);
  }
}
