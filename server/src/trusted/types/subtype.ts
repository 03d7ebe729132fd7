// Algorithmic subtyping for bounded quantification (Pierce, chapter 28), with rows and grades.
import type { DataType } from './declared';
import { effectiveGrade, type Effect, type EffectRules } from './effect';
import { within, type Grade } from './grade';
import type { EffectInstance } from './label';
import { justVariable, resolve, rowOf, type Row, type RowMismatch } from './row';
import { open } from './substitute';
import { isRow, variableType, type Argument, type Computation, type Type, type TypeOf } from './type';

/** How many steps one question may take. Full F<: is undecidable, so some never end. */
export const SUBTYPING_STEP_LIMIT = 200_000;
/** How deep one question may go under the full rule. */
export const FULL_SUBTYPING_DEPTH_LIMIT = 600;

export type PathStep =
  | { readonly kind: 'field' | 'component' | 'alternative'; readonly label: string }
  | { readonly kind: 'argument' | 'result' | 'input' | 'output' | 'content' | 'bound' }
  | { readonly kind: 'parameter'; readonly of: DataType; readonly index: number };

export type Reason = Readonly<
  | { kind: 'shape'; sub: Type; sup: Type }
  /** `sub` is a subtype of `sup`, or may be, but here they must be equal. */
  | { kind: 'unequal'; sub: Type; sup: Type }
  | { kind: 'missing'; label: string; from: Type }
  | { kind: 'row'; mismatch: RowMismatch }
  | { kind: 'grade'; sub: Grade; sup: Grade }
  | { kind: 'limit' }
>;

export interface Mismatch {
  /** From the outside in. */
  readonly path: readonly PathStep[];
  readonly reason: Reason;
}

/** Hears the steps of a proof, to draw it. */
export interface SubtypingObserver {
  begin(): void;
  end(rule: string, sub: Type, sup: Type, holds: boolean): void;
  row(sub: Row, sup: Row, holds: boolean): void;
  grade(sub: Grade, sup: Grade, holds: boolean): void;
}

export interface SubtypingRules extends EffectRules {
  /** The full rule for quantifiers, rather than the kernel rule. */
  readonly full: boolean;
  /** The type of a term with an error fits everywhere. The kernel grants no such thing. */
  readonly forgivesUnknown: boolean;
  /** Inference solves variables here; the kernel only looks. */
  includeRow(sub: Row, sup: Row): RowMismatch | undefined;
  readonly observer?: SubtypingObserver | undefined;
  /** Inference hears here of the types that it has yet to find, and says whether that settles the question. */
  constrain?(sub: Type, sup: Type, exact: boolean): boolean;
}

export const because = (reason: Reason): Mismatch => ({ path: [], reason });

export function inside(step: PathStep, mismatch: Mismatch | undefined): Mismatch | undefined {
  if (!mismatch || mismatch.reason.kind === 'limit') return mismatch;
  return { path: [step, ...mismatch.path], reason: mismatch.reason };
}

// prettier-ignore
const RULE_NAMES: Readonly<Record<Type['kind'], string>> = {
  data: 'S-Data', int: 'S-Refl', string: 'S-Refl', nat: 'S-Refl', bool: 'S-Refl', unit: 'S-Refl', top: 'S-Refl', unknown: 'S-Refl', opaque: 'S-Refl',
  function: 'S-Arrow', handler: 'S-Handler', ref: 'S-Ref', record: 'S-Rcd', tuple: 'S-Tuple',
  variant: 'S-Variant', forall: 'S-All', exists: 'S-Some', empty: 'S-Bot', variable: 'S-Trans-TVar',
};

/** One subtyping question. With `exact`, each method asks for equality instead. */
export class Subtyping {
  usedBoolAsNat = false;
  private steps = 0;
  private quantifierDepth = 0;

  constructor(private readonly rules: SubtypingRules) {}

  relate(sub: Type, sup: Type, exact = false): Mismatch | undefined {
    const { observer } = this.rules;
    if (!observer) return this.decide(sub, sup, exact);
    observer.begin();
    const mismatch = this.decide(sub, sup, exact);
    observer.end(ruleFor(sub, sup), sub, sup, !mismatch);
    return mismatch;
  }

  private decide(sub: Type, sup: Type, exact: boolean): Mismatch | undefined {
    if (sub === sup) return undefined;
    if (this.rules.constrain?.(sub, sup, exact)) return undefined;
    if (this.rules.forgivesUnknown && (sub.kind === 'unknown' || sup.kind === 'unknown')) return undefined;
    if (++this.steps > SUBTYPING_STEP_LIMIT) return because({ kind: 'limit' });
    if (sub.kind === 'variable' && sup.kind === 'variable' && sub.variable === sup.variable) return undefined;
    if (!exact) {
      if (sup.kind === 'top' || sub.kind === 'empty') return undefined;
      if (sub.kind === 'bool' && sup.kind === 'nat') {
        this.usedBoolAsNat = true;
        return undefined;
      }
      if (sub.kind === 'variable') {
        const mismatch = this.relate(sub.variable.bound, sup);
        // Speak of the variable, which the program wrote, and not of its bound.
        return mismatch?.reason.kind === 'shape' && mismatch.path.length === 0
          ? because({ kind: 'shape', sub, sup })
          : mismatch;
      }
    }
    return this.sameShape(sub, sup, exact);
  }

  private sameShape(sub: Type, sup: Type, exact: boolean): Mismatch | undefined {
    const different = (): Mismatch => because({ kind: exact ? 'unequal' : 'shape', sub, sup });
    if (sub.kind !== sup.kind) return different();
    switch (sub.kind) {
      case 'variable':
        return different();
      case 'opaque':
        return sub.id === (sup as typeof sub).id ? undefined : different();
      case 'function': {
        const { parameter, result } = sup as typeof sub;
        return (
          inside({ kind: 'argument' }, this.relate(parameter, sub.parameter, exact)) ??
          inside({ kind: 'result' }, this.computations(sub.result, result, exact))
        );
      }
      case 'handler': {
        const { input, output } = sup as typeof sub;
        return (
          inside({ kind: 'input' }, this.computations(input, sub.input, exact)) ??
          inside({ kind: 'output' }, this.computations(sub.output, output, exact))
        );
      }
      case 'ref':
        return inside({ kind: 'content' }, this.relate(sub.content, (sup as typeof sub).content, true));
      case 'record':
      case 'tuple':
      case 'variant':
        if (exact && sub.fields.size !== (sup as typeof sub).fields.size) return different();
        return this.fields(sub, sup as typeof sub, exact);
      case 'forall':
      case 'exists':
        return this.quantifiers(sub, sup as typeof sub, exact);
      case 'data':
        return sub.data === (sup as typeof sub).data
          ? this.arguments(sub, sup as typeof sub, exact)
          : different();
      case 'nat':
      case 'int':
      case 'string':
      case 'bool':
      case 'unit':
      case 'empty':
      case 'top':
      case 'unknown':
        return undefined;
    }
  }

  private arguments(sub: TypeOf<'data'>, sup: TypeOf<'data'>, exact: boolean): Mismatch | undefined {
    for (const [index, given] of sub.arguments.entries()) {
      const [wanted, { polarity }] = [sup.arguments[index] as Argument, sub.data.varianceOf(index)];
      const [lower, upper] = polarity === 'negative' ? [wanted, given] : [given, wanted];
      const mismatch = this.argument(lower, upper, exact || polarity === 'invariant');
      if (mismatch) return inside({ kind: 'parameter', of: sub.data, index }, mismatch);
    }
    return undefined;
  }

  /** Two types, or two rows. */
  argument(sub: Argument, sup: Argument, exact: boolean): Mismatch | undefined {
    if (!isRow(sub)) return this.relate(sub, sup as Type, exact);
    const mismatch =
      this.rules.includeRow(sub, sup as Row) ?? (exact ? this.rules.includeRow(sup as Row, sub) : undefined);
    this.rules.observer?.row(sub, sup as Row, !mismatch);
    return mismatch && because({ kind: 'row', mismatch });
  }

  /** Whether two labels of one effect have the same arguments. */
  sameArguments(a: EffectInstance, b: EffectInstance): boolean {
    return (
      a.arguments.length === b.arguments.length &&
      a.arguments.every((given, index) => !this.argument(given, b.arguments[index] as Argument, true))
    );
  }

  private fields(
    sub: TypeOf<'record' | 'tuple' | 'variant'>,
    sup: TypeOf<'record' | 'tuple' | 'variant'>,
    exact: boolean,
  ): Mismatch | undefined {
    const [fewer, more] = sub.kind === 'variant' ? [sub, sup] : [sup, sub];
    const kind = ({ record: 'field', tuple: 'component', variant: 'alternative' } as const)[sub.kind];
    for (const label of fewer.fields.keys()) {
      const [subField, supField] = [sub.fields.get(label), sup.fields.get(label)];
      if (!subField || !supField) return because({ kind: 'missing', label, from: more });
      const mismatch = inside({ kind, label }, this.relate(subField, supField, exact));
      if (mismatch) return mismatch;
    }
    return undefined;
  }

  private quantifiers(
    sub: TypeOf<'forall' | 'exists'>,
    sup: TypeOf<'forall' | 'exists'>,
    exact: boolean,
  ): Mismatch | undefined {
    const [narrow, wide] =
      sub.kind === 'forall' ? [sup.variable, sub.variable] : [sub.variable, sup.variable];
    const full = this.rules.full && !exact;
    // Opening both bodies copies them, which counts as work.
    this.steps += (sub.size + sup.size) >> 4;
    if (full && this.quantifierDepth >= FULL_SUBTYPING_DEPTH_LIMIT) return because({ kind: 'limit' });
    this.quantifierDepth++;
    const variable = variableType({ name: narrow.name, bound: narrow.bound });
    const mismatch =
      inside({ kind: 'bound' }, this.relate(narrow.bound, wide.bound, !full)) ??
      this.relate(open(sub, variable), open(sup, variable), exact);
    this.quantifierDepth--;
    return mismatch;
  }

  private computations(sub: Computation, sup: Computation, exact: boolean): Mismatch | undefined {
    return (
      this.relate(sub.type, sup.type, exact) ??
      this.effects(sub, sup) ??
      (exact ? this.effects(sup, sub) : undefined)
    );
  }

  private effects(sub: Computation, sup: Computation): Mismatch | undefined {
    const { rules } = this;
    restrainToGrade(sub, sup, rules);
    const mismatch = rules.includeRow(sub.row, sup.row);
    rules.observer?.row(sub.row, sup.row, !mismatch);
    if (mismatch) return because({ kind: 'row', mismatch });
    const grade = effectiveGrade(sub, rules);
    const holds = within(grade, sup.grade);
    rules.observer?.grade(grade, effectiveGrade(sup, rules), holds);
    return holds ? undefined : because({ kind: 'grade', sub: grade, sup: sup.grade });
  }
}

/** A grade can still hold if the row's variable is solved without the labels that would widen it. */
export function restrainToGrade(sub: Effect, sup: Effect, rules: SubtypingRules): void {
  const { tail } = resolve(sub.row);
  if (!tail || within(effectiveGrade(sub, rules), sup.grade)) return;
  const harmless = resolve(sup.row).labels.filter((label) =>
    within(effectiveGrade({ row: rowOf([label]), grade: sub.grade }, rules), sup.grade),
  );
  rules.includeRow(justVariable(tail), rowOf(harmless));
}

function ruleFor(sub: Type, sup: Type): string {
  if (sup.kind === 'top') return 'S-Top';
  if (sub === sup || (sub.kind === 'variable' && sup.kind === 'variable' && sub.variable === sup.variable)) {
    return 'S-Refl';
  }
  return sub.kind === 'bool' && sup.kind === 'nat' ? 'S-BoolNat' : RULE_NAMES[sub.kind];
}
