import type { Work } from '../../trusted/work';
import { Checker } from '../engine/checker';
import { Heap } from '../engine/heap';
import { Printer } from '../engine/show';
import type { StoredTerm, Term } from '../engine/term';
import { NO_LIMITS } from '../limits';
import type { Language } from '../plan';
import { HOVER_LENGTH, previewOf, type Preview } from './preview';

/** What is kept of the result of an `eval`. A file could not keep many large ones, so a run finds those again. */
export interface Evaluation {
  readonly preview: Preview;
  readonly text?: string;
}

const KEPT_SIZE = 50_000;
const KEPT_LENGTH = 250_000;

export function* evaluationOf(heap: Heap, result: Term): Work<Evaluation> {
  const preview = yield* previewOf(heap, result);
  if (preview.hover.length < HOVER_LENGTH) return { preview, text: preview.hover };
  if (heap.size(result) > KEPT_SIZE) return { preview };
  const text = yield* new Printer(heap).print(result, KEPT_LENGTH);
  return text.length < KEPT_LENGTH ? { preview, text } : { preview };
}

export function* printResult(language: Language, term: StoredTerm, { text }: Evaluation): Work<string> {
  if (text !== undefined) return text;
  const heap = new Heap();
  const result = yield* new Checker(heap, language, { limits: NO_LIMITS }).normalizer.normalize(
    heap.load(term),
  );
  return yield* new Printer(heap).print(result);
}
