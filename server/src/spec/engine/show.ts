import { binderPrefix } from '../syntax/print';
import { mentionsIndex } from './inspect';
import type { Free, Term } from './term';

/** In a larger body, a binder is renamed if it might capture, without a search for whether it does. */
const SEARCHED_BODY_SIZE = 1000;

type Task =
  | Term
  | string
  | { readonly kind: 'bind'; readonly names: readonly string[]; readonly body: Term }
  | { readonly kind: 'unbind'; readonly count: number };

/** Prints terms so that they read back the same. Different variables get different names across its calls. */
export class Printer {
  private readonly freeNames = new Map<Free, string>();
  private readonly takenByFree = new Set<string>();

  /** At most about `limit` characters, with `…` for the rest. `around` names the variables bound outside. */
  show(root: Term, limit = Infinity, around: readonly string[] = []): string {
    const taken = this.namesIn(root, limit);
    const scope: string[] = [];
    const levels = new Map<string, number[]>();
    const bind = (hint: string, body: Term, later: number): string => {
      const captures = (name: string): boolean => {
        const level = levels.get(name)?.at(-1);
        if (level === undefined) return taken.has(name);
        const index = scope.length + later - level;
        return body.size > SEARCHED_BODY_SIZE ? body.loose > index : mentionsIndex(body, index);
      };
      let name = hint;
      if (captures(name)) name = `${hint}'`;
      if (captures(name)) for (name = `${hint}${scope.length}`; captures(name);) name += "'";
      if (!levels.has(name)) levels.set(name, []);
      levels.get(name)?.push(scope.length);
      scope.push(name);
      return name;
    };

    for (const [position, hint] of around.entries()) bind(hint, root, around.length - 1 - position);

    let text = '';
    const tasks: Task[] = [root];
    for (let task = tasks.pop(); task !== undefined; task = tasks.pop()) {
      if (text.length >= limit && typeof task !== 'string' && task.kind !== 'unbind') return `${text}…`;
      if (typeof task === 'string') text += task;
      else if (task.kind === 'free') text += this.nameOf(task);
      else if (task.kind === 'bound') text += scope[scope.length - 1 - task.index] ?? '_';
      else if (task.kind === 'unbind') {
        for (const name of scope.splice(scope.length - task.count)) levels.get(name)?.pop();
      } else if (task.kind === 'bind') {
        const { names, body } = task;
        text += binderPrefix(names.map((hint, position) => bind(hint, body, names.length - 1 - position)));
        tasks.push({ kind: 'unbind', count: names.length }, body);
      } else {
        text += task.symbol.name;
        if (task.args.length > 0) tasks.push(')');
        for (const [position, body] of [...task.args.entries()].reverse()) {
          const names = task.names[position];
          tasks.push(names?.length ? { kind: 'bind', names, body } : body, position === 0 ? '(' : ', ');
        }
      }
    }
    return text;
  }

  private nameOf(variable: Free): string {
    let name = this.freeNames.get(variable);
    if (name !== undefined) return name;
    for (name = variable.name; this.takenByFree.has(name);) name += "'";
    this.freeNames.set(variable, name);
    this.takenByFree.add(name);
    return name;
  }

  /** The free variables and constants among the first `limit` nodes, which no binder may hide. */
  private namesIn(root: Term, limit: number): Set<string> {
    const names = new Set<string>();
    const pending = [root];
    for (let term = pending.pop(), seen = 0; term && seen <= limit; term = pending.pop(), seen++) {
      if (term.kind === 'free') names.add(this.nameOf(term));
      else if (term.kind === 'apply' && term.args.length === 0) names.add(term.symbol.name);
      else if (term.kind === 'apply') pending.push(...term.args.toReversed());
    }
    return names;
  }
}

export const show = (term: Term, limit?: number, around?: readonly string[]): string =>
  new Printer().show(term, limit, around);
