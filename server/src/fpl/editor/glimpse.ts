import { Checker } from '../engine/checker';
import { Heap } from '../engine/heap';
import { Printer } from '../engine/show';
import type { StoredTerm, Term } from '../engine/term';
import { withinLimits } from '../faults';
import { MAX_REQUEST_WORK } from '../limits';
import { Allowance } from '../pace';
import type { Language } from '../plan';
import { INLINE_LENGTH, previewOf, type Preview } from '../program/preview';

/** The terms of one request. It cannot pause, so it does without what takes long to find. */
export class Glimpse {
  readonly heap = new Heap();
  readonly printer = new Printer(this.heap);
  readonly allowance = new Allowance(MAX_REQUEST_WORK);

  constructor(private readonly language: Language) {}

  normalForm(term: Term): Term | undefined {
    return this.allowance.attempt(
      withinLimits(new Checker(this.heap, this.language).normalizer.normalize(term)),
    );
  }

  /** In normal form, or else as it was inferred. */
  previewOfType(stored: StoredTerm): Preview {
    const type = this.heap.load(stored);
    const shown = this.normalForm(type) ?? type;
    const preview = this.allowance.attempt(previewOf(this.heap, shown));
    if (preview) return preview;
    const inline = new Printer(this.heap).show(shown, INLINE_LENGTH);
    return { inline, hover: inline };
  }
}
