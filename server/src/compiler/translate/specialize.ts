// A small global function that is given a known function gets a copy that calls it directly. So a `fold` with
// a `fun` is a loop with no closure, and the library's code does not pay for its other callers.
import type { LinkedDeclaration } from '../../trusted/modules/link';
import { closure } from '../expressions';
import type { Callee, Closure, Expression, Procedure } from '../ir';
import { Builder } from './builder';
import type { Context } from './context';
import { declareFunction, defineFunction } from './functions';
import { parametersOf, subtermsOf } from './parts';
import { Translator } from './terms';

/** In nodes. */
const LARGEST_COPY = 150;
/** How many copies may be made within each other, and how many in all for one call in the text. */
const DEEPEST = 4;
const MOST_COPIES = 12;

interface Copy {
  /** By parameter. */
  readonly known: readonly (Callee | undefined)[];
  readonly procedure: Procedure;
}

const knownIn = (value: Expression): Callee | undefined =>
  value.kind === 'closure' && value.given.length === 0 ? value.callee : undefined;

export class Specializer {
  /** By the first function that they know. */
  private readonly copies = new Map<Procedure, Map<Callee, Copy[]>>();
  private readonly inProgress: Procedure[] = [];
  private made = 0;

  constructor(private readonly context: Context) {}

  /** The same function and arguments, with as many of them as it can built in. */
  specialize(call: Closure): Closure {
    const { callee, given } = call;
    const source = callee.kind === 'procedure' && this.context.sources.get(callee);
    if (!source) return call;
    const known = callee.parameters.map((_, index) => given[index] && knownIn(given[index]));
    const first = known.find((one) => one !== undefined);
    if (!first) return call;
    const byFirst = this.copies.get(callee) ?? new Map<Callee, Copy[]>();
    const copies = byFirst.get(first) ?? [];
    this.copies.set(callee, byFirst.set(first, copies));
    const procedure =
      copies.find((copy) => copy.known.every((one, index) => one === known[index]))?.procedure ??
      (this.isWorthCopying(callee, source) && this.copy(callee, source, known, copies));
    return procedure
      ? closure(
          procedure,
          given.filter((_, index) => !known[index]),
        )
      : call;
  }

  private isWorthCopying(original: Procedure, { term }: LinkedDeclaration): boolean {
    const { inProgress } = this;
    if (inProgress.length === 0) this.made = 0;
    const isWithinBounds = inProgress.length < DEEPEST && this.made < MOST_COPIES;
    return isWithinBounds && !inProgress.includes(original) && subtermsOf(term).length <= LARGEST_COPY;
  }

  private copy(
    original: Procedure,
    { id, term, origin }: LinkedDeclaration,
    known: Copy['known'],
    copies: Copy[],
  ): Procedure {
    const builder = new Builder(id.name);
    builder.place = original.place;
    const parts = parametersOf(term);
    const procedure = declareFunction(
      builder,
      undefined,
      parts.filter((_, index) => !known[index]),
    );
    copies.push({ known, procedure });
    const remaining = [...procedure.parameters];
    const given = known.map((one) => (one ? closure(one) : (remaining.shift() as Expression)));
    this.made++;
    this.inProgress.push(original);
    defineFunction(new Translator(this.context, builder, this, origin), procedure, parts, given);
    this.inProgress.pop();
    return procedure;
  }
}
