import { finish, type Work } from '../../trusted/work';
import { bindsTighter } from '../notation';
import { shouldPause } from '../pace';
import type { InfixOperator } from '../plan';
import { binderPrefix } from '../syntax/print';
import { FreeNames } from './free-names';
import { Heap } from './heap';
import { mentionsIndex } from './inspect';
import { indexOf, type StoredTerm, type Term } from './term';

/** In a larger body, a binder is renamed if it might capture, without a search for whether it does. */
const SEARCHED_BODY_SIZE = 1000;
/** Naming a binder costs several visits to a node. */
const BINDER_WORK = 4;

type Task =
  | Term
  | string
  | { readonly kind: 'bind'; readonly names: readonly string[]; readonly body: Term }
  | { readonly kind: 'unbind'; readonly count: number };

/** Prints terms so that they read back the same. Different variables get different names across its calls. */
export class Printer {
  constructor(
    private readonly heap: Heap,
    private readonly free = new FreeNames(heap),
  ) {}

  /** For a `limit` so low that there is no need to pause. */
  show(root: Term, limit: number): string {
    return finish(this.print(root, limit));
  }

  /** At most about `limit` characters, with `…` for the rest. `around` names the variables bound outside. */
  *print(root: Term, limit = Infinity, around: readonly string[] = []): Work<string> {
    const { heap } = this;
    const scope = new BoundNames(heap, yield* this.namesIn(root, limit));
    yield* scope.bind(around, root);

    // Joined at each pause. A string of millions of pieces is large, and is flattened in one step.
    let text = '';
    const pieces: string[] = [];
    let length = 0;
    const write = (piece: string): void => {
      pieces.push(piece);
      length += piece.length;
    };
    const tasks: Task[] = [root];
    for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
      if (shouldPause()) {
        text += pieces.splice(0).join('');
        yield;
      }
      if (
        length >= limit &&
        (typeof task === 'number' || (typeof task === 'object' && task.kind === 'bind'))
      ) {
        write('…');
        break;
      }
      if (typeof task === 'string') write(task);
      else if (typeof task === 'number') {
        const head = heap.head(task);
        if (head.kind === 'free') write(this.free.nameOf(task));
        else if (head.kind === 'bound') write(scope.nameOf(indexOf(task)));
        else if (heap.isNumeral(task)) write(String(heap.size(task) - 1));
        else if (head.symbol.infix) {
          const { infix } = head.symbol;
          const [left, right] = [heap.argument(task, 0), heap.argument(task, 1)];
          tasks.push(
            ...this.operand(right, 'right', infix),
            ` ${infix.text} `,
            ...this.operand(left, 'left', infix),
          );
        } else {
          write(head.symbol.name);
          if (head.names.length > 0) tasks.push(')');
          for (let position = head.names.length - 1; position >= 0; position--) {
            const [names, body] = [head.names[position], heap.argument(task, position)];
            tasks.push(names?.length ? { kind: 'bind', names, body } : body, position === 0 ? '(' : ', ');
          }
        }
      } else if (task.kind === 'unbind') scope.unbind(task.count);
      else {
        const { names, body } = task;
        write(binderPrefix(yield* scope.bind(names, body)));
        tasks.push({ kind: 'unbind', count: names.length }, body);
      }
    }
    return text + pieces.join('');
  }

  /** Its tasks, last first. */
  private operand(term: Term, side: 'left' | 'right', outer: InfixOperator): Task[] {
    const inner = this.heap.application(term)?.symbol.infix;
    return inner && !bindsTighter(inner, side, outer) ? [')', term, '('] : [term];
  }

  /** The free variables and constants among the first `limit` nodes, which no binder may hide. */
  private *namesIn(root: Term, limit: number): Work<Set<string>> {
    const names = new Set<string>();
    const pending = [root];
    for (let term = pending.pop(), seen = 0; term && seen <= limit; term = pending.pop(), seen++) {
      if (shouldPause()) yield;
      const head = this.heap.head(term);
      if (head.kind === 'free') names.add(this.free.nameOf(term));
      if (head.kind !== 'apply' || this.heap.isNumeral(term)) continue;
      if (head.names.length === 0) for (const set of [names, this.free.constants]) set.add(head.symbol.name);
      for (let position = head.names.length - 1; position >= 0; position--)
        pending.push(this.heap.argument(term, position));
    }
    return names;
  }
}

/** The names of the variables that are bound around the place that is being printed. */
class BoundNames {
  private readonly scope: string[] = [];
  private readonly levels = new Map<string, number[]>();

  constructor(
    private readonly heap: Heap,
    private readonly taken: ReadonlySet<string>,
  ) {}

  nameOf(index: number): string {
    return this.scope[this.scope.length - 1 - index] ?? '_';
  }

  /** Each variable keeps its hint, unless that would capture a name in the body. */
  *bind(hints: readonly string[], body: Term): Work<string[]> {
    const { scope, levels } = this;
    const depth = scope.length + hints.length;
    for (const hint of hints) {
      if (shouldPause(BINDER_WORK)) yield;
      let name = hint;
      for (let tries = 0; yield* this.captures(name, body, depth); tries++)
        name = tries === 1 ? `${hint}${scope.length}` : `${name}'`;
      if (!levels.has(name)) levels.set(name, []);
      levels.get(name)?.push(scope.length);
      scope.push(name);
    }
    return scope.slice(depth - hints.length);
  }

  unbind(count: number): void {
    for (const name of this.scope.splice(this.scope.length - count)) this.levels.get(name)?.pop();
  }

  private *captures(name: string, body: Term, depth: number): Work<boolean> {
    const level = this.levels.get(name)?.at(-1);
    if (level === undefined) return this.taken.has(name);
    const index = depth - 1 - level;
    const { heap } = this;
    return heap.size(body) > SEARCHED_BODY_SIZE
      ? heap.loose(body) > index
      : yield* mentionsIndex(heap, body, index);
  }
}

export function show(stored: StoredTerm, limit: number): string {
  const heap = new Heap();
  return new Printer(heap).show(heap.load(stored), limit);
}
