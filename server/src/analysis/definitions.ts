// From a variable to the code that it names.
import type { Facts } from '../check/facts';
import { termsIn } from '../syntax/walk-types';
import type { Name, Parameter, Term, TermOf } from '../trusted/syntax/tree';
import { homeViewOf } from './bindings';
import { leadingParameters } from './calls';
import type { ItemView } from './view';

export interface Definition {
  readonly view: ItemView;
  /** For `let rec`, the body that follows its parameters. */
  readonly term: Term;
  readonly parameters: readonly Parameter[];
  /** For `let rec`, how many of the parameters are values that stand before `term`. Otherwise 0. */
  readonly recursiveArity: number;
}

const bindersByItem = new WeakMap<Facts, Map<Name, TermOf<'let' | 'letRec'>>>();

function letOf({ facts, syntax }: ItemView, binder: Name): TermOf<'let' | 'letRec'> | undefined {
  let binders = bindersByItem.get(facts);
  if (!binders) {
    const lets = termsIn(syntax).filter((term) => term.kind === 'let' || term.kind === 'letRec');
    bindersByItem.set(facts, (binders = new Map(lets.map((term) => [term.name, term]))));
  }
  return binders.get(binder);
}

/** There is none for a parameter or a pattern. */
export function definitionOf(view: ItemView, name: Name): Definition | undefined {
  const referent = view.facts.referents.get(name);
  if (referent?.kind === 'value') {
    const binding = letOf(view, referent.name);
    if (!binding) return undefined;
    const own = binding.kind === 'letRec' ? binding.parameters : [];
    const parameters = [...own, ...leadingParameters(binding.bound)];
    return {
      view,
      term: binding.bound,
      parameters,
      recursiveArity: own.filter(({ kind }) => kind === 'value').length,
    };
  }
  const home = homeViewOf(view, name);
  const term = home?.syntax.kind === 'value' ? home.syntax.body : undefined;
  return home && term && { view: home, term, parameters: leadingParameters(term), recursiveArity: 0 };
}
