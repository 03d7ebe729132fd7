import { present } from '../faults';
import type { Binder, Pattern, Template } from '../plan';
import type { Budget } from './budget';
import { equal, mentionsIndex } from './inspect';
import { substitute } from './substitute';
import { apply, bindersAt, bound, type Application, type Free, type Term } from './term';

/** What the slots of a rule stand for in one use of it. */
export class Bindings {
  readonly slots: Term[] = [];
  /** The variables for the context of the premise at hand. */
  assumed: readonly Free[] = [];

  constructor(private readonly budget: Budget) {}

  /** `depth` counts the binders of the pattern that lie around the term. */
  match(pattern: Pattern, term: Term, depth = 0): boolean {
    if (pattern.kind === 'same') return equal(term, this.build(pattern.template, depth), this.budget);
    this.slots[pattern.slot.index] = term;
    if (pattern.kind === 'bind')
      return !pattern.without.some((index) => mentionsIndex(term, index, this.budget));
    if (term.kind !== 'apply' || term.symbol !== pattern.symbol) return false;
    return pattern.args.every((part, position) =>
      this.match(part, present(term.args[position]), depth + bindersAt(term, position)),
    );
  }

  build(template: Template, depth = 0): Term {
    switch (template.kind) {
      case 'bound':
        return bound(template.index);
      case 'assumed':
        return present(this.assumed[template.position]);
      case 'meta': {
        const values = template.values.map((value) => value && this.build(value, depth));
        return substitute(present(this.slots[template.slot.index]), values, depth, this.budget);
      }
      case 'apply':
        this.budget.spend();
        return apply(
          template.symbol,
          template.args.map(({ binders, body }) => this.build(body, depth + binders.length)),
          this.namesIn(template.args),
        );
    }
  }

  nameOf({ name, namedAfter }: Binder): string {
    const node = namedAfter && this.slots[namedAfter.node.index];
    return (
      (namedAfter && node?.kind === 'apply' && node.names[namedAfter.argument]?.[namedAfter.position]) || name
    );
  }

  /** A normal form can have millions of nodes, so those that bind nothing share their names. */
  private namesIn(args: readonly { readonly binders: readonly Binder[] }[]): Application['names'] {
    if (args.every(({ binders }) => binders.length === 0)) return NO_NAMES;
    return args.map(({ binders }) => (binders.length ? binders.map((it) => this.nameOf(it)) : NO_NAMES));
  }
}

const NO_NAMES: readonly never[] = [];
