import type { Work } from '../../trusted/work';
import { present } from '../faults';
import { shouldPause } from '../pace';
import type { Heap } from './heap';
import { indexOf, isBound, type StoredTerm, type Term } from './term';

const BOUND = { kind: 'bound' } as const;
/** Storing a node costs several visits to one. */
const STORE_WORK = 4;

/** Copies a term out of its heap. It shares what was loaded, which all its free variables must have been. */
export function* store(heap: Heap, root: Term): Work<StoredTerm> {
  const storedAs = (term: Term): StoredTerm | undefined =>
    isBound(term) ? { head: BOUND, index: indexOf(term) } : heap.originOf(term);
  const pending = [root];
  for (let term = pending.at(-1); term; term = pending.at(-1)) {
    if (shouldPause(STORE_WORK)) yield;
    if (storedAs(term)) {
      pending.pop();
      continue;
    }
    const head = present(heap.application(term));
    const args = heap.argumentsOf(term);
    const parts = args.map(storedAs);
    if (parts.every((part) => part !== undefined)) {
      const [loose, newest, size, hash] = [
        heap.loose(term),
        heap.newest(term),
        heap.size(term),
        heap.hash(term),
      ];
      heap.link(term, { head, loose, newest, size, hash, isNumeral: heap.isNumeral(term), parts });
    } else {
      for (const argument of args) pending.push(argument);
    }
  }
  return present(storedAs(root));
}
