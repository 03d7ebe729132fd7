/** Remembers a result for each text that the last finished pass asked for, and for no other. */
export class PassCache<T> {
  private readonly entries = new Map<string, { readonly value: T; pass: number }>();
  private pass = 0;

  startPass(): void {
    this.pass++;
  }

  get(text: string): T | undefined {
    const entry = this.entries.get(text);
    if (entry) entry.pass = this.pass;
    return entry?.value;
  }

  add(text: string, value: T): T {
    // A slice of a string keeps the whole string alive, here a whole version of the file.
    this.entries.set(` ${text}`.slice(1), { value, pass: this.pass });
    return value;
  }

  finishPass(): void {
    for (const [text, { pass }] of this.entries) if (pass !== this.pass) this.entries.delete(text);
  }
}
