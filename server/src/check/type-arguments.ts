// The places at which type arguments are left out: what each gets in a probe, and what in the check that counts.
import { quote } from '../text/wording';
import type { Span } from '../trusted/text/span';
import type { EffectType } from '../trusted/types/declared';
import { justVariable, type Row } from '../trusted/types/row';
import { Subtyping } from '../trusted/types/subtype';
import {
  EMPTY,
  expose,
  INT,
  isRow,
  NAT,
  someIn,
  TOP,
  UNKNOWN,
  variableType,
  type Type,
  type TypeVariable,
} from '../trusted/types/type';
import { rebuild } from '../types/rebuild';
import { UNTOLD } from './bottom';
import type { Context } from './context';
import { contrast } from './contrast';
import type { LocalType, Scope } from './facts';
import { join } from './join';
import { placesIn } from './number-places';
import { forgetGrades } from './refine';
import type { Unknown } from './unknowns';

/** Two lower bounds that only `Top` holds. */
interface Clash {
  /** Quoted. */
  readonly types: readonly [string, string];
  readonly spans: readonly [Span, Span];
}

/** What a probe has found. The type's variables are those of that probe. */
export interface Solution {
  readonly type: Type;
  readonly clash: Clash | undefined;
  /** Where the unknown arose. It may mention only the type variables that are in scope there. */
  readonly scope: Scope | undefined;
}

/** By node, and by which of its unknowns is meant. */
export type Solutions = Map<Span, Map<string, Solution>>;

interface Site {
  readonly node: Span;
  readonly key: string;
  readonly unknown: Unknown;
  readonly scope: Scope | undefined;
}

/** How a check treats the solutions that it is given. */
export interface Stage {
  readonly solutions: Solutions;
  /** They are only guesses, and the unknowns are found again. */
  readonly isProbe: boolean;
  /** No further check will follow, so none may make an unknown. */
  readonly isLast: boolean;
  /** Their closed rows may grow. */
  readonly opensRows: boolean;
}

export class TypeArguments {
  private readonly sites: Site[] = [];
  private knownUppers: Map<Type, Set<Type>> | undefined;
  private readonly clashes = new Set<string>();
  /** What each unknown was taken to be, where a rule had to look into it. */
  private readonly guesses: [Unknown, Type][] = [];
  private readonly solved = new Map<Unknown, Pick<Solution, 'type' | 'clash'>>();
  /** A solution with a part that nothing tells. It is an error, if there is no other. */
  undetermined: { readonly node: Span; readonly name: string } | undefined;

  /** Some solution has a closed row, which may be too small. */
  hasClosedRow = false;

  constructor(
    private readonly context: Context,
    private readonly stage: Stage,
  ) {}

  /** The type at one place. `name` says what it is, as in "`A`". */
  at(node: Span, key: string, name: string): Type {
    const { context, stage } = this;
    const known = stage.solutions.get(node)?.get(key);
    if (stage.isProbe || (!known && !stage.isLast)) {
      const unknown = context.unknowns.fresh(known && this.transported(known));
      this.sites.push({ node, key, unknown, scope: context.scope });
      return unknown.type;
    }
    if (!known) return UNTOLD;
    if (known.clash) return this.reportClash(known.clash, name);
    const type = this.transported(known, (variable) => this.reportEscape(node, name, variable));
    if (someIn(type, ({ kind }) => kind === 'unknown')) this.undetermined ??= { node, name };
    return type;
  }

  /** A type, or if it is an unknown, the best guess so far. A wrong guess costs another probe. */
  guess(type: Type): Type {
    const { unknowns } = this.context;
    const unknown = unknowns.of(type);
    if (!unknown) return type;
    const known = [...unknown.lower.keys(), ...(unknown.seed ? [unknown.seed] : [])];
    const joined = known.reduce((all, next) => join(this.context, all, next), EMPTY);
    const guessed =
      joined.kind === 'empty'
        ? (unknowns.above(unknown).find(({ kind }) => kind !== 'top') ?? joined)
        : joined;
    this.guesses.push([unknown, guessed]);
    return guessed;
  }

  /**
   * For a rule that takes a value apart: an unknown that nothing has reached yet is held below the `form` that the rule
   * needs, whose parts are new unknowns. Any other type is given back.
   */
  shaped(type: Type, form: (part: () => Type) => Type | undefined): Type {
    const { unknowns } = this.context;
    const unknown = unknowns.of(type);
    const shape = unknown?.lower.size === 0 && form(() => unknowns.fresh().type);
    if (!unknown || !shape) return type;
    const seed = expose(unknown.seed ?? EMPTY);
    if (seed.kind !== 'empty' && seed.kind !== shape.kind) return type;
    const seeds = new Map(placesIn(seed));
    for (const [key, part] of placesIn(shape)) {
      const [inner, known] = [isRow(part) ? undefined : unknowns.of(part), seeds.get(key)];
      if (inner && known && !isRow(known)) inner.seed = known;
    }
    unknowns.meet(type, shape, false);
    // The value may turn out to have another form, such as a `forall`.
    this.guesses.push([unknown, unknown.seed ?? EMPTY]);
    return shape;
  }

  /** Adds what this probe has found to `solutions`, and says whether another could find more. */
  solveInto(solutions: Solutions): boolean {
    let hasChanged = false;
    this.alignUpperNumbers();
    for (const { node, key, unknown, scope } of this.sites) {
      const solution = this.solve(unknown);
      hasChanged ||= !unknown.seed || !this.areAlike(unknown.seed, solution.type);
      solutions.set(
        node,
        (solutions.get(node) ?? new Map<string, Solution>()).set(key, { ...solution, scope }),
      );
    }
    return (
      hasChanged &&
      this.guesses.some(
        ([unknown, guessed]) => !this.areAlike(this.resolved(guessed), this.solve(unknown).type),
      )
    );
  }

  /** An unknown with only upper bounds is the number that all of them, and what it is joined with, can be. */
  private alignUpperNumbers(): void {
    const { unknowns } = this.context;
    for (const [type, uppers] of this.uppers) {
      const unknown = unknowns.of(type) as Unknown;
      if (unknown.lower.size > 0 || uppers.size === 0) continue;
      const beside = [...unknown.upper].filter((next) => unknowns.of(next)?.sides);
      for (const bound of [...uppers, ...beside]) unknowns.alignNumbers(unknown, bound);
    }
  }

  private get uppers(): Map<Type, Set<Type>> {
    return (this.knownUppers ??= this.context.unknowns.allAbove());
  }

  /** The join of its lower bounds, as of branches. With none, all that its upper bounds allow, or else `empty`. */
  private solve(unknown: Unknown): Pick<Solution, 'type' | 'clash'> {
    const { context, solved } = this;
    const known = solved.get(unknown);
    if (known) return known;
    // An unknown within its own bound adds nothing to it.
    solved.set(unknown, { type: EMPTY, clash: undefined });
    let [type, first, clash]: [Type, Span | undefined, Clash | undefined] = [EMPTY, undefined, undefined];
    for (const [bound, origin] of unknown.lower) {
      const next = this.resolved(bound);
      const joined = join(context, type, next);
      if (first && joined.kind === 'top' && type.kind !== 'top' && next.kind !== 'top')
        clash = { types: contrast(context, context.printer(), type, next), spans: [first, origin] };
      if (next.kind !== 'empty') first ??= origin;
      type = joined;
    }
    const uppers = [...(this.uppers.get(unknown.type) ?? [])];
    const isOpen = type.kind === 'empty' || clash || someIn(type, ({ kind }) => kind === 'unknown');
    const wanted = uppers.filter(
      (upper) => (upper.kind !== 'top' || clash) && (isOpen || saysMoreThanAJoin(upper)),
    );
    if (wanted.length > 0)
      [type, clash] = [
        wanted.reduce((all, next) => join(context, all, this.resolved(next), 'meet'), TOP),
        undefined,
      ];
    else if (unknown.lower.size === 0) type = this.handedDown(unknown);

    const solution = { type: forgetGrades(type), clash };
    solved.set(unknown, solution);
    return solution;
  }

  /** A join is no place in the text, so what reaches a join of unknowns that nothing else tells must be theirs. */
  private handedDown({ upper }: Unknown): Type {
    const { unknowns } = this.context;
    const joined = [...upper]
      .map((next) => unknowns.of(next))
      .find((next) => next?.sides?.every((side) => unknowns.of(side)?.lower.size === 0));
    return joined ? this.solve(joined).type : UNTOLD;
  }

  private resolved(type: Type): Type {
    const { unknowns, numerals } = this.context;
    const leaf = (part: Type): Type => {
      const unknown = unknowns.of(part);
      if (unknown) return this.solve(unknown).type;
      return numerals.has(part) ? (numerals.isInteger(part) ? INT : NAT) : part;
    };
    return rebuild(type, { leaf });
  }

  private areAlike(a: Type, b: Type): boolean {
    const rules = { full: false, builtInLabels: true, forgivesUnknown: false, includeRow: () => undefined };
    const bare = (type: Type): Type => rebuild(forgetGrades(type), { row: () => justVariable(undefined) });
    return !new Subtyping(rules).relate(bare(a), bare(b), true);
  }

  /** A solution in the terms of this check: with its own type variables, and with new row variables. */
  private transported({ type, scope }: Solution, onEscape?: (variable: TypeVariable) => void): Type {
    const { context, stage } = this;
    const leaf = (part: Type): Type => {
      if (part.kind !== 'variable') return part;
      const name = typeVariableIn(scope, ({ variable }) => variable === part.variable)?.name;
      const own = typeVariableIn(
        context.scope,
        (local) => local.name.start === name?.start && local.name.written === name.written,
      );
      if (!own) onEscape?.(part.variable);
      return own ? variableType(own.variable) : UNKNOWN;
    };
    const row = ({ labels, tail }: Row, _: unknown, lacks: readonly EffectType[]): Row => {
      this.hasClosedRow ||= !tail;
      return { labels, tail: tail || stage.opensRows ? context.solver.fresh(tail?.name, lacks) : undefined };
    };
    return rebuild(type, { leaf, row });
  }

  private reportClash({ types: [earlier, later], spans: [first, second] }: Clash, name: string): Type {
    // Unknowns that must be equal have the same two bounds, in either order.
    const key = [first.start, second.start].sort().join();
    if (this.clashes.has(key)) return UNKNOWN;
    this.clashes.add(key);
    this.context.error(
      'type-mismatch',
      second,
      `This makes ${name} ${later}, but it is ${earlier} already, and only \`Top\` holds both.\nIf you mean \`Top\`, say so with an annotation.`,
      [{ span: { start: first.start, end: first.end }, message: `This makes it ${earlier}.` }],
    );
    return UNKNOWN;
  }

  private reportEscape(node: Span, name: string, { name: hidden }: TypeVariable): void {
    this.context.error(
      'escaping-type',
      node,
      `Here ${name} would have to mention ${quote(hidden)}, which means nothing outside the \`let\`, function or clause that binds it.`,
    );
  }
}

/** A join forgets grades, and is made of instances. */
const saysMoreThanAJoin = (upper: Type): boolean =>
  someIn(upper, (part) => part.kind === 'forall' || (part.kind === 'function' && part.result.written));

function typeVariableIn(
  innermost: Scope | undefined,
  test: (local: LocalType) => boolean,
): LocalType | undefined {
  for (let scope = innermost; scope; scope = scope.outer)
    if (scope.local.kind === 'type' && test(scope.local)) return scope.local;
  return undefined;
}
