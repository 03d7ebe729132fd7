// Every function and every loop becomes a procedure at the top level.
import type { Part, Untyped } from '../../trusted/core/erase';
import type { Variable } from '../../trusted/core/term';
import { array, closure, constant, helper, js, ROOM } from '../expressions';
import type { Expression, Procedure } from '../ir';
import type { Builder } from './builder';
import { keyOf } from './layout';
import { hintOf, parametersOf, partOf, UNUSED } from './parts';
import type { Translator } from './terms';

export const declareFunction = (
  builder: Builder,
  role: string | undefined,
  parts: readonly Part[],
): Procedure =>
  builder.declare(
    role,
    parts.map((part) => builder.local(hintOf(part))),
  );

/** `given` has what each parameter of the term stands for. */
export function defineFunction(
  translator: Translator,
  procedure: Procedure,
  parts: readonly Part[],
  given: readonly Expression[] = procedure.parameters,
): Procedure {
  return translator.builder.define(procedure, () => {
    parts.forEach((part, index) => translator.assign(part, given[index] as Expression));
    translator.deliver((parts.at(-1) as Part).term);
  });
}

export function lambda(translator: Translator, term: Untyped, hint: string | undefined): Expression {
  const parts = parametersOf(term);
  const role = hint === undefined || hint === UNUSED ? 'fun' : hint;
  return closure(defineFunction(translator, declareFunction(translator.builder, role, parts), parts));
}

export function recursive(translator: Translator, self: Variable, term: Untyped): Expression {
  const parts = parametersOf(term);
  const procedure = declareFunction(translator.builder, self.name, parts);
  translator.variables.set(self, closure(procedure));
  return closure(defineFunction(translator, procedure, parts));
}

export function fix(translator: Translator, term: Untyped, hint: string | undefined): Expression {
  const unfold = partOf(term, 0).term;
  const [self, parameter] = parametersOf(unfold);
  if (self && parameter && !self.pattern) return recursive(translator, self.binds[0] as Variable, self.term);
  const [kind, ...labels] = term.attributes as string[];
  const keys = kind ? [array(labels.map((label) => constant(keyOf(label))))] : [];
  return translator.builder.call(helper('fix', ROOM, translator.value(unfold), ...keys), hint);
}

/** No run counts up to 2⁵³, so the index is always a plain number. */
export function loop(translator: Translator, term: Untyped, hint: string | undefined): Expression {
  const { builder, variables } = translator;
  const [count, base] = [translator.atom(partOf(term, 0).term), translator.value(partOf(term, 1).term)];
  const { binds, term: step } = partOf(term, 2);
  const [last, position] = binds as [Variable, Variable];
  const [accumulator, index] = [
    builder.local(last.name),
    builder.local(position.name === UNUSED ? 'index' : position.name),
  ];
  variables.set(last, accumulator).set(position, index);
  const callee = builder.declare('loop', [accumulator, index]);
  builder.define(callee, () =>
    builder.branch([[js`${index} >= ${count}`, () => builder.return(accumulator)]], () =>
      builder.return(
        builder.call({ kind: 'call', callee, given: [translator.value(step), js`${index} + 1`] }),
      ),
    ),
  );
  return builder.call({ kind: 'call', callee, given: [base, constant(0)] }, hint);
}
