// Derives what follows from the members of data types and effects: variance, lacking, and knots.
import type { DefinitionId } from '../names/definition';
import { DataType, type Declaration, type EffectType, type Variance } from './declared';
import { isEffect } from './label';
import { resolve, shadowedBy } from './row';
import { variablesOf, type Variable } from './substitute';
import {
  componentsIn,
  isRow,
  make,
  natureOf,
  tupleType,
  type Argument,
  type Nature,
  type Polarity,
  type Type,
} from './type';

/** The polarity of a place inside a place. */
export const compose = (outer: Polarity, inner: Polarity): Polarity =>
  outer === 'invariant' || inner === 'invariant' ? 'invariant' : outer === inner ? 'positive' : 'negative';

const STRICT: Variance = { polarity: 'positive', isStrict: true };
const NATURES: readonly Nature[] = ['plain', 'abstract', 'code'];

/** What is known so far of the uses of a declaration's parameters. An unused one has no variance yet. */
interface Usage {
  readonly variances: (Variance | undefined)[];
  readonly lacks: EffectType[][];
  nature: Nature;
}

/** Completes declarations that have their members, and that may mention each other. All others are sealed already. */
export function seal(group: readonly Declaration[]): void {
  const usages = new Map(
    group.map((declaration): [Declaration, Usage] => {
      const { parameters } = declaration;
      return [
        declaration,
        { variances: parameters.map(() => undefined), lacks: parameters.map(() => []), nature: 'plain' },
      ];
    }),
  );
  const settle = (): void => {
    while (group.filter((declaration) => noteUses(declaration, usages)).length > 0);
  };
  settle();
  for (const { variances } of usages.values())
    variances.forEach((variance, index) => (variances[index] = variance ?? STRICT));
  settle();
  for (const [declaration, { variances, lacks, nature }] of usages)
    declaration.traits = {
      variances: variances as Variance[],
      lacks,
      nature,
      knots: new Set(declaration.members.keys()),
    };
  for (const declaration of group) {
    const knots = typesOf(declaration).filter(([, type]) => tiesKnot(declaration, type, usages));
    declaration.traits = declaration.traits && {
      ...declaration.traits,
      knots: new Set(knots.map(([member]) => member)),
    };
  }
}

/** Each member, with one type that holds all of its types. */
function typesOf(declaration: Declaration): [DefinitionId, Type][] {
  if (declaration instanceof DataType)
    return [...declaration.members].flatMap(([id, content]) => (content ? [[id, content]] : []));
  return [...declaration.members].map(([id, { parameters, argument, result }]) => [
    id,
    parameters.reduceRight(
      (body, variable) => make({ kind: 'forall', variable, body }),
      tupleType([argument, result]),
    ),
  ]);
}

/** Goes over a declaration once, and says whether that has taught anything new. */
function noteUses(declaration: Declaration, usages: ReadonlyMap<Declaration, Usage>): boolean {
  const usage = usages.get(declaration) as Usage;
  const summary = (): string =>
    JSON.stringify([usage.variances, usage.lacks.map(({ length }) => length), usage.nature]);
  const before = summary();
  const lackedBy = (other: Declaration, index: number): readonly EffectType[] => {
    if (!usages.has(other) && !other.traits) throw new Error(`${other.id.name} is not sealed`);
    return usages.get(other)?.lacks[index] ?? other.lackedBy(index);
  };
  const note = (
    variable: Variable | undefined,
    { polarity, isStrict }: Variance,
    lacks: readonly EffectType[],
  ): void => {
    const index = declaration.parameters.indexOf(variable as Variable);
    if (index < 0) return;
    const known = usage.variances[index] ?? { polarity, isStrict };
    usage.variances[index] = {
      polarity: known.polarity === polarity ? polarity : 'invariant',
      isStrict: known.isStrict && isStrict,
    };
    usage.lacks[index] = [...new Set([...(usage.lacks[index] ?? []), ...lacks])];
  };
  const visit = (part: Argument, place: Variance | undefined, lacks: readonly EffectType[] = []): void => {
    const within = (inner: Variance | undefined): Variance | undefined =>
      place &&
      inner && {
        polarity: compose(place.polarity, inner.polarity),
        isStrict: place.isStrict && inner.isStrict,
      };
    if (isRow(part)) {
      const row = resolve(part);
      if (place) note(row.tail, place, [...lacks, ...shadowedBy(row)]);
      for (const { effect, arguments: given } of row.labels.filter(isEffect))
        given.forEach((inner, index) =>
          visit(inner, within({ polarity: 'invariant', isStrict: false }), lackedBy(effect, index)),
        );
      return;
    }
    if (part.kind === 'variable' && declaration.parameters.includes(part.variable))
      return place && note(part.variable, place, []);
    const inner = part.kind === 'data' ? usages.get(part.data) : undefined;
    usage.nature = NATURES[
      Math.max(NATURES.indexOf(usage.nature), NATURES.indexOf(inner?.nature ?? natureOf(part)))
    ] as Nature;
    componentsIn(part).forEach((component, index) =>
      visit(
        component.part,
        within(inner ? inner.variances[index] : component),
        part.kind === 'data' ? lackedBy(part.data, index) : [],
      ),
    );
  };
  for (const [member, type] of typesOf(declaration)) {
    if ([...variablesOf(type)].some((variable) => !declaration.parameters.includes(variable)))
      throw new Error(`${member.name} mentions a variable that its declaration does not bind`);
    visit(type, STRICT);
  }
  return summary() !== before;
}

/**
 * Whether a member's type leads back to its own declaration: for data by a way that is not strictly positive
 * throughout, and for an effect by any way. Only the declarations of its own group can lead back.
 */
function tiesKnot(home: Declaration, type: Type, group: ReadonlyMap<Declaration, unknown>): boolean {
  const entered = { strictly: new Set<Declaration>(), otherwise: new Set<Declaration>() };
  const enter = (declaration: Declaration, isStrict: boolean): boolean => {
    if (declaration === home) return !isStrict;
    const seen = isStrict ? entered.strictly : entered.otherwise;
    if (!group.has(declaration) || seen.has(declaration)) return false;
    seen.add(declaration);
    return typesOf(declaration).some(([, inner]) => leadsBack(inner, isStrict));
  };
  const leadsBack = (part: Argument, isStrict: boolean): boolean =>
    (isRow(part)
      ? resolve(part).labels.some((label) => isEffect(label) && enter(label.effect, false))
      : part.kind === 'data' && enter(part.data, isStrict)) ||
    componentsIn(part).some((component) => leadsBack(component.part, isStrict && component.isStrict));
  return leadsBack(type, home instanceof DataType);
}
