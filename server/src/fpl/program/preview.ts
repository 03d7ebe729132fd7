import type { Work } from '../../trusted/work';
import type { Heap } from '../engine/heap';
import { Printer } from '../engine/show';
import type { Term } from '../engine/term';

export const INLINE_LENGTH = 60;
export const HOVER_LENGTH = 1000;

/** The start of a term's text, for a hint and for its tooltip. */
export interface Preview {
  readonly inline: string;
  readonly hover: string;
}

export function* previewOf(heap: Heap, term: Term): Work<Preview> {
  const inline = yield* new Printer(heap).print(term, INLINE_LENGTH);
  const isWhole = inline.length < INLINE_LENGTH;
  return { inline, hover: isWhole ? inline : yield* new Printer(heap).print(term, HOVER_LENGTH) };
}
