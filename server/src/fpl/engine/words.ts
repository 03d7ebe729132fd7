// An enum is inlined, as a constant is not once bundled, and this is the innermost loop of every traversal.
const enum Page {
  Bits = 16,
  Length = 1 << Bits,
  Mask = Length - 1,
}
const FIRST_LENGTH = 16;

/** A list of 32-bit integers. It grows a page at a time, so it is never copied in one long step. */
export class Words<Word extends number = number> {
  length = 0;
  private readonly pages = [new Int32Array(FIRST_LENGTH)];
  private capacity = FIRST_LENGTH;

  get(index: number): Word {
    return (this.pages[index >> Page.Bits] as Int32Array)[index & Page.Mask] as Word;
  }

  set(index: number, word: Word): void {
    (this.pages[index >> Page.Bits] as Int32Array)[index & Page.Mask] = word;
  }

  push(word: Word): void {
    if (this.length === this.capacity) this.grow();
    this.set(this.length++, word);
  }

  pop(): Word {
    return this.get(--this.length);
  }

  /** Most lists stay short, so the first page starts small. */
  private grow(): void {
    if (this.capacity >= Page.Length) {
      this.capacity = this.pages.push(new Int32Array(Page.Length)) * Page.Length;
      return;
    }
    const larger = new Int32Array((this.capacity *= 16));
    larger.set(this.pages[0] ?? []);
    this.pages[0] = larger;
  }
}
