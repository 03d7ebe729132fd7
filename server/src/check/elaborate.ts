import type { Annotations } from '../trusted/core/annotations';
import type { Parameter, Term } from '../trusted/syntax/tree';
import type { Row } from '../trusted/types/row';
import { monomorphic, TOP, UNKNOWN, type Type } from '../trusted/types/type';
import type { Facts } from './facts';

/** What inference found, in the form that elaboration to the core asks for. */
export function annotationsFrom(facts: Facts): Annotations {
  const { terms, parameters, referents, instances } = facts;
  return {
    typeOf: (node) => terms.get(node as Term)?.type ?? parameters.get(node as Parameter) ?? UNKNOWN,
    openingOf: (term) => terms.get(term)?.opening,
    schemeOf(name) {
      const local = referents.get(name);
      return local?.kind === 'value' ? local.scheme : monomorphic(UNKNOWN);
    },
    typeVariableOf(name) {
      const local = referents.get(name);
      return local?.kind === 'type' ? local.variable : { name: name.written, bound: TOP };
    },
    coercionsOf: (node) => facts.coercions.get(node) ?? [],
    operandTypeOf: (term) => facts.operandTypes.get(term) ?? UNKNOWN,
    shownTypeOf: (part) => facts.typeInUse(part) ?? UNKNOWN,
    performanceOf: (term) => facts.performances.get(term),
    typeVariablesOf: (clause) => facts.clauseVariables.get(clause) ?? [],
    rowsOf: (term) => (instances.get(term) as readonly Row[] | undefined) ?? [],
    typeArgumentOf: (term) => (instances.get(term) as Type | undefined) ?? UNKNOWN,
  };
}
