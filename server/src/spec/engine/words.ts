const PAGE_BITS = 16;
const PAGE_LENGTH = 1 << PAGE_BITS;
const FIRST_LENGTH = 16;

/** A list of 32-bit integers. It grows a page at a time, so it is never copied in one long step. */
export class Words<Word extends number = number> {
  length = 0;
  private readonly pages = [new Int32Array(FIRST_LENGTH)];
  private capacity = FIRST_LENGTH;

  get(index: number): Word {
    return (this.pages[index >>> PAGE_BITS]?.[index & (PAGE_LENGTH - 1)] ?? 0) as Word;
  }

  set(index: number, word: Word): void {
    const page = this.pages[index >>> PAGE_BITS];
    if (page) page[index & (PAGE_LENGTH - 1)] = word;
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
    if (this.capacity >= PAGE_LENGTH) {
      this.capacity = this.pages.push(new Int32Array(PAGE_LENGTH)) * PAGE_LENGTH;
      return;
    }
    const larger = new Int32Array((this.capacity *= 16));
    larger.set(this.pages[0] ?? []);
    this.pages[0] = larger;
  }
}
