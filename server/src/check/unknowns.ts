// The type arguments that a program leaves out, while they are being found.
//
// An unknown is an object of the kind that fits everywhere, so the rules pass it by, and subtyping tells it what it
// meets. A check that makes one is only a probe: the declaration is checked again with the solutions in their places.
// So no unknown reaches a message, the editor or the kernel, and soundness rests on the last check alone.
import type { Span } from '../trusted/text/span';
import { make, type Type } from '../trusted/types/type';
import { NumberPlaces } from './number-places';
import type { Numerals } from './numerals';

export interface Unknown {
  readonly type: Type;
  /** Each with the place that brought it. Those of the unknowns below it are here too, and the unknowns are not. */
  readonly lower: Map<Type, Span>;
  readonly upper: Set<Type>;
  readonly numbers: NumberPlaces;
  /** What an earlier probe found for it. */
  seed: Type | undefined;
  /** If it is a join, the types that it joins. */
  sides?: readonly Type[];
}

/** Past this many bounds in one declaration, further ones are not passed on. */
const MOST_BOUNDS = 1_000_000;

export class Unknowns {
  private readonly all = new Map<Type, Unknown>();
  private bounds = 0;
  private origin: Span | undefined;

  constructor(
    private readonly relate: (sub: Type, sup: Type) => void,
    private readonly place: () => Span,
    private readonly numerals: Numerals,
  ) {}

  /** This check is a probe. */
  get areAny(): boolean {
    return this.all.size > 0;
  }

  fresh(seed?: Type): Unknown {
    const unknown = {
      type: make({ kind: 'unknown' }),
      lower: new Map<Type, Span>(),
      upper: new Set<Type>(),
      numbers: new NumberPlaces(),
      seed,
    };
    this.all.set(unknown.type, unknown);
    return unknown;
  }

  of(type: Type | undefined): Unknown | undefined {
    return type?.kind === 'unknown' ? this.all.get(type) : undefined;
  }

  /** Hears that one type is below another, and says whether either is an unknown. */
  meet(sub: Type, sup: Type, exact: boolean): boolean {
    if (!this.of(sub) && !this.of(sup)) return false;
    this.bound(sub, sup);
    if (exact) this.bound(sup, sub);
    return true;
  }

  /** The types above an unknown, however many others lie between. */
  above(unknown: Unknown): Type[] {
    const found = new Set(unknown.upper);
    for (const type of found) for (const next of this.of(type)?.upper ?? []) found.add(next);
    return [...found].filter(({ kind }) => kind !== 'unknown');
  }

  /** The same for all at once, which takes no longer for a long chain of them than for its last. */
  allAbove(): Map<Type, Set<Type>> {
    const below = new Map<Type, Type[]>();
    for (const { type, upper } of this.all.values())
      for (const next of upper) if (!below.get(next)?.push(type)) below.set(next, [type]);
    const found = new Map([...this.all.keys()].map((type) => [type, new Set<Type>()]));
    for (const [upper, nearest] of below) {
      const reached = new Set(upper.kind === 'unknown' ? [] : nearest);
      for (const type of reached) {
        found.get(type)?.add(upper);
        for (const next of below.get(type) ?? []) reached.add(next);
      }
    }
    return found;
  }

  /** The numbers in one place of an unknown's bounds are of one type. */
  alignNumbers({ numbers }: Unknown, bound: Type): void {
    const seen = new Set<Type>();
    numbers.add(
      bound,
      this.numerals,
      (inner) => (seen.size < seen.add(inner).size && this.of(inner)?.lower.keys()) || [],
    );
  }

  /** A new unknown above both, or below. */
  joining(sides: readonly Type[], direction: 'join' | 'meet'): Type {
    const joined = this.fresh();
    for (const side of sides)
      this.meet(direction === 'join' ? side : joined.type, direction === 'join' ? joined.type : side, false);
    if (direction === 'join') joined.sides = sides;
    return joined.type;
  }

  private bound(sub: Type, sup: Type): void {
    const [below, above] = [this.of(sub), this.of(sup)];
    if (sub === sup || below?.upper.has(sup) || above?.lower.has(sub) || ++this.bounds > MOST_BOUNDS) return;
    const outer = this.origin;
    if (below) {
      below.upper.add(sup);
      if (!above) this.alignNumbers(below, sup);
      for (const [lower, origin] of [...below.lower]) {
        this.origin = origin;
        this.relate(lower, sup);
      }
    } else if (above) {
      above.lower.set(sub, outer ?? this.place());
      this.alignNumbers(above, sub);
      for (const upper of [...above.upper]) this.relate(sub, upper);
    }
    this.origin = outer;
  }
}
