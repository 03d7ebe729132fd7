// Two terms that differ, cut down to a size that can be shown without losing the difference.
import type { Work } from '../../trusted/work';
import { present } from '../faults';
import { shouldPause } from '../pace';
import { placeholder } from '../plan';
import type { Heap } from './heap';
import { equal } from './inspect';
import { bindersAt, indexOf, isBound, type Term } from './term';

export type Sides<T> = readonly [T, T];

/** A path up to this long is shown from the root, and of a longer one only the last few levels. */
const WHOLE_PATH = 6;
const LAST_LEVELS = 2;
const PART_NODES = 12;
const SIBLING_NODES = 6;

const ELLIPSIS = placeholder(-1, '…', '');

/** The first place where two terms have different heads. */
export interface Difference {
  readonly parts: Sides<Term>;
  /** The applications around the parts that are worth showing, outermost first. */
  readonly path: readonly { readonly nodes: Sides<Term>; readonly position: number }[];
  readonly levelsAbove: number;
  /** The names of the variables that those levels bind, outermost first. */
  readonly namesAbove: readonly string[];
  /** The smallest proper subterms around the difference that mention no variable bound outside them. */
  readonly closedParts?: Sides<Term>;
}

/** The terms must not be equal. */
export function* firstDifference(heap: Heap, roots: Sides<Term>): Work<Difference> {
  const path: Difference['path'][number][] = [];
  const namesAbove: string[] = [];
  let levelsAbove = 0;
  let closedParts: Sides<Term> | undefined;
  for (let parts = roots; ;) {
    const [left, right] = parts;
    const head = heap.application(left);
    if (!head || head.symbol !== heap.application(right)?.symbol)
      return { parts, path, levelsAbove, namesAbove, closedParts };
    const nodes = parts;
    let position = 0;
    for (; ; position++) {
      if (shouldPause(4)) yield;
      parts = [heap.argument(left, position), heap.argument(right, position)];
      if (position === head.names.length - 1 || !(yield* equal(heap, ...parts))) break;
    }
    if (parts.every((part) => heap.loose(part) === 0)) closedParts = parts;
    path.push({ nodes, position });
    if (levelsAbove + path.length <= WHOLE_PATH) continue;
    for (const above of path.splice(0, path.length - LAST_LEVELS)) {
      levelsAbove++;
      namesAbove.push(...(heap.application(above.nodes[0])?.names[above.position] ?? []));
    }
  }
}

export interface Excerpts {
  /** With `…` for what is left out, and free variables for those that are bound in the levels above. */
  readonly sides: Sides<Term>;
  /** Those variables, outermost first. */
  readonly boundAbove: readonly Term[];
}

export function excerptsAround(heap: Heap, { parts, path, namesAbove }: Difference): Excerpts {
  const ellipsis = heap.apply(heap.headFor(ELLIPSIS), []);
  const opened = new Map<number, Term>();

  /** The head, and what fits of the rest. `depth` counts the binders around it in the excerpt. */
  const clip = (term: Term, depth: number, room: { nodes: number }): Term => {
    room.nodes--;
    const head = heap.application(term);
    if (head) {
      const args = heap
        .argumentsOf(term)
        .map((argument, at) =>
          room.nodes > 0 ? clip(argument, depth + bindersAt(head, at), room) : ellipsis,
        );
      return heap.apply(head, args);
    }
    if (!isBound(term) || indexOf(term) < depth) return term;
    const level = namesAbove.length - 1 - (indexOf(term) - depth);
    if (!opened.has(level)) opened.set(level, heap.assume(present(namesAbove[level]), undefined));
    return present(opened.get(level));
  };
  const excerpt = (side: 0 | 1, level: number, depth: number): Term => {
    const step = path[level];
    if (!step) return clip(parts[side], depth, { nodes: PART_NODES });
    const head = present(heap.application(step.nodes[side]));
    const args = heap.argumentsOf(step.nodes[side]).map((argument, at) => {
      const inner = depth + bindersAt(head, at);
      if (at === step.position) return excerpt(side, level + 1, inner);
      return heap.size(argument) <= SIBLING_NODES
        ? clip(argument, inner, { nodes: SIBLING_NODES })
        : ellipsis;
    });
    return heap.apply(head, args);
  };
  const sides = [excerpt(0, 0, 0), excerpt(1, 0, 0)] as const;
  return { sides, boundAbove: [...opened].sort(([a], [b]) => a - b).map(([, variable]) => variable) };
}
