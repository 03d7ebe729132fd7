// The counts with which `Checker/Positivity.v` sees that every knot is marked: the least that pass its test.
import { DataType, type Declaration } from '../../trusted/types/declared';
import { isEffect } from '../../trusted/types/label';
import { resolve } from '../../trusted/types/row';
import type { Variable } from '../../trusted/types/substitute';
import { componentsOf, isRow, type Argument, type Type } from '../../trusted/types/type';
import { OutsideModel } from '../translation/outside-model';
import type { Weights } from '../translation/types';

/** Counts that get this far grow for ever. */
const DEEPEST = 100;

const typesOutsideKnots = (declaration: Declaration): Type[] =>
  declaration instanceof DataType
    ? [...declaration.members].flatMap(([id, content]) =>
        content && !declaration.isKnot(id) ? [content] : [],
      )
    : [...declaration.members].flatMap(([id, { argument, result }]) =>
        declaration.isKnot(id) ? [] : [argument, result],
      );

export const leastWeights: Weights = (root) => {
  const found = new Map<Declaration, { own: number; parameters: number[] }>();
  let hasGrown = false;
  function weightsOf(declaration: Declaration): { own: number; parameters: number[] } {
    const weights = found.get(declaration) ?? { own: 0, parameters: declaration.parameters.map(() => 0) };
    found.set(declaration, weights);
    return weights;
  }

  function weigh(declaration: Declaration): void {
    const weights = weightsOf(declaration);
    const reach = (depth: number, variable?: Variable): void => {
      if (depth > DEEPEST) throw new OutsideModel('data that nests functions ever deeper as it unfolds');
      const place = variable ? declaration.parameters.indexOf(variable) : -1;
      hasGrown ||= depth > (weights.parameters[place] ?? weights.own);
      weights.own = Math.max(weights.own, depth);
      if (place >= 0) weights.parameters[place] = Math.max(weights.parameters[place] as number, depth);
    };
    const enter = (other: Declaration, given: readonly Argument[], depth: number): void => {
      const { own, parameters } = weightsOf(other);
      reach(depth + own);
      given.forEach((argument, place) => visit(argument, depth + (parameters[place] as number)));
    };
    const visit = (part: Argument, depth: number): void => {
      if (isRow(part)) {
        const { labels, tail } = resolve(part);
        reach(depth, tail);
        for (const label of labels.filter(isEffect)) enter(label.effect, label.arguments, depth);
        return;
      }
      reach(depth, part.kind === 'variable' ? part.variable : undefined);
      if (part.kind === 'data') return enter(part.data, part.arguments, depth);
      for (const inner of part.kind === 'ref' ? [] : componentsOf(part))
        visit(inner.part, depth + Number(isRow(inner.part) || inner.polarity === 'negative'));
    };
    for (const type of typesOutsideKnots(declaration)) visit(type, 0);
  }

  weightsOf(root);
  do {
    hasGrown = false;
    for (const declaration of found.keys()) weigh(declaration);
  } while (hasGrown);
  return weightsOf(root);
};
