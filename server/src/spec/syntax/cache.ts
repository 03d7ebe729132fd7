/** Remembers a result for each text that the last finished pass asked for, and for no other. */
export class PassCache<T> {
  private readonly entries = new Map<string, { readonly value: T; pass: number }>();
  private pass = 0;

  startPass(): void {
    this.pass++;
  }

  get(text: string, compute: () => T): T {
    let entry = this.entries.get(text);
    if (!entry) {
      // A slice of a string keeps the whole string alive, here a whole version of the file.
      const copy = ` ${text}`.slice(1);
      entry = { value: compute(), pass: this.pass };
      this.entries.set(copy, entry);
    }
    entry.pass = this.pass;
    return entry.value;
  }

  finishPass(): void {
    for (const [text, { pass }] of this.entries) if (pass !== this.pass) this.entries.delete(text);
  }
}
