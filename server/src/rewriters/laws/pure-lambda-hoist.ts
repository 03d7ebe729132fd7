// fun x -> let y = square 3 in x + y    and    let y = square 3 in fun x -> x + y    become each other
import { CONDITIONS } from '../../trusted/kernel/conditions';
import type { Term, TermOf } from '../../trusted/syntax/tree';
import { bare, erased } from '../../trusted/syntax/walk';
import type { Draft } from '../draft';
import type { Law, Proposal } from '../law';
import type { Subject } from '../subject';

export const pureLambdaHoist: Law = {
  name: 'pure-lambda-hoist',
  statement: 'fun x -> let y = m in n  =  let y = m in fun x -> n',
  condition: '`m` is pure, and does not use `x`',
  forms: ['function', 'let'],
  search: (subject) => (term) =>
    term.kind === 'function' ? hoist(subject, term) : term.kind === 'let' ? sink(subject, term) : undefined,
};

const isPure = (subject: Subject, { bound }: TermOf<'let'>): boolean =>
  CONDITIONS.pure(subject.footprint(bound));

const reasonFor = (subject: Subject, { bound }: TermOf<'let'>): string =>
  `${subject.quote(bound)} always succeeds, has no effects, and is the same in every call.`;

/** Out of the function of the last parameter. */
function hoist(subject: Subject, lambda: TermOf<'function'>): Proposal | undefined {
  const [binding, parameter] = [bare(lambda.body), lambda.parameters.at(-1)];
  if (binding.kind !== 'let' || parameter?.kind !== 'value' || !isPure(subject, binding)) return undefined;
  const site = subject.dialect.name === 'alef' ? returning(subject, lambda) : lambda;
  if (!site || subject.isUsedIn(parameter.name, binding.bound)) return undefined;
  const isOnly = lambda.parameters.length === 1;
  return {
    site,
    redex: isOnly ? lambda : { start: parameter.start, end: lambda.end },
    span: binding.head,
    title: `Compute ${subject.quote(binding.name)} once, outside the function`,
    reason: reasonFor(subject, binding),
    write(draft) {
      renameIfHidden(subject, draft, binding, parameter.name.text);
      if (isOnly) draft.moveStep(binding.head, site.start);
      else draft.moveStep(binding.head, parameter.start, '-> ', 'fun ');
    },
  };
}

/** Into the function of the first parameter. */
function sink(subject: Subject, binding: TermOf<'let'>): Proposal | undefined {
  const lambda = erased(binding.body);
  const [parameter, next] = lambda.kind === 'function' ? lambda.parameters : [];
  if (lambda.kind !== 'function' || parameter?.kind !== 'value' || !isPure(subject, binding))
    return undefined;
  return {
    site: binding,
    span: binding.head,
    title: `Compute ${subject.quote(binding.name)} inside the function`,
    reason: reasonFor(subject, binding),
    write(draft) {
      const x = subject.local(parameter.name);
      if (x && subject.freeIn(binding.bound).some(({ name }) => name.text === x.name.text)) draft.rename(x);
      else renameIfHidden(subject, draft, binding, parameter.name.text);
      if (next) draft.moveStep(binding.head, next.start, '-> ', 'fun ');
      else draft.moveStep(binding.head, lambda.body.start);
    },
  };
}

/** The two change places, so of two with one name the other would win. */
function renameIfHidden(subject: Subject, draft: Draft, { name }: TermOf<'let'>, parameter: string): void {
  const y = subject.local(name);
  if (y && name.text === parameter && parameter !== '_') draft.rename(y);
}

/** In Alef a `let` can go only before a computation: the `val` that returns the function. */
function returning(subject: Subject, term: Term): Term | undefined {
  const parent = subject.parentOf(term);
  if (parent?.kind === 'group' || parent?.kind === 'ascription') return returning(subject, parent);
  return parent?.kind === 'val' ? parent : undefined;
}
