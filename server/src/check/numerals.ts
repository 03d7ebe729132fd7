// A numeral is a `nat` unless something asks for an `int`. Until then its type is a `nat` that is open: an object of
// its own, which is `nat` to every rule. If it meets an `int`, the declaration is checked again, knowing that.
import type { Term } from '../trusted/syntax/tree';
import { make, type Type } from '../trusted/types/type';

/** Numerals and operators that are all of one type. */
interface Kin {
  readonly type: Type;
  readonly terms: Term[];
  readonly birth: number;
  state: 'open' | 'kept open' | 'nat' | 'int';
  mergedInto?: Kin;
}

export class Numerals {
  private readonly kins = new Map<Type, Kin>();
  private readonly unsettled: Kin[] = [];
  private keepsOpen = 0;
  /** Some term has turned out to be an `int`. */
  hasLearnt = false;

  /** `integers` lasts from one check of a declaration to the next. */
  constructor(readonly integers: Set<Term>) {}

  get now(): number {
    return this.kins.size;
  }

  /** The type of a numeral or an operator, which it shares with `expected` if that is open too. */
  open(term: Term, expected?: Type): Type {
    let kin = expected && this.isOpen(expected) ? this.kinOf(expected) : undefined;
    if (!kin) {
      kin = {
        type: make({ kind: 'nat' }),
        terms: [],
        birth: this.now,
        state: this.keepsOpen > 0 ? 'kept open' : 'open',
      };
      this.kins.set(kin.type, kin);
      this.unsettled.push(kin);
    }
    kin.terms.push(term);
    return expected && this.isOpen(expected) ? expected : kin.type;
  }

  has(type: Type): boolean {
    return this.kins.has(type);
  }

  isOpen(type: Type): boolean {
    const state = this.kinOf(type)?.state;
    return state === 'open' || state === 'kept open';
  }

  isInteger(type: Type): boolean {
    return type.kind === 'int' || this.kinOf(type)?.state === 'int';
  }

  /** Hears that one type is below another, and says whether that is settled by making both `int`. */
  meet(a: Type, b: Type): boolean {
    const [first, second] = [this.kinOf(a), this.kinOf(b)];
    if (first === second) return false;
    if (first && second && this.isOpen(a) && this.isOpen(b)) this.merge(first, second);
    const areIntegers =
      [a, b].some((type) => this.isInteger(type)) &&
      [a, b].every((type) => this.isInteger(type) || this.isOpen(type));
    if (!areIntegers) return false;
    for (const kin of [first, second]) {
      if (!kin || kin.state === 'int') continue;
      kin.state = 'int';
      for (const term of kin.terms)
        this.hasLearnt = this.integers.size < this.integers.add(term).size || this.hasLearnt;
    }
    return true;
  }

  /** Makes `nat`s of those that belong to a finished `let`, so that what its name is used for does not change it. */
  settle(since: number): void {
    while (this.unsettled.length > 0 && (this.unsettled.at(-1) as Kin).birth >= since) {
      const kin = this.unsettled.pop() as Kin;
      if (!kin.mergedInto && kin.state === 'open') kin.state = 'nat';
    }
  }

  /** The numerals in `check` stay open until the declaration ends. */
  keepingOpen<Result>(check: () => Result): Result {
    this.keepsOpen++;
    const result = check();
    this.keepsOpen--;
    return result;
  }

  private kinOf(type: Type): Kin | undefined {
    const own = type.kind === 'nat' ? this.kins.get(type) : undefined;
    let kin = own;
    while (kin?.mergedInto) kin = kin.mergedInto;
    if (own?.mergedInto) own.mergedInto = kin;
    return kin;
  }

  private merge(a: Kin, b: Kin): void {
    const [older, younger] = a.birth < b.birth ? [a, b] : [b, a];
    for (const term of younger.terms) older.terms.push(term);
    if (younger.state === 'kept open') older.state = younger.state;
    younger.mergedInto = older;
  }
}
