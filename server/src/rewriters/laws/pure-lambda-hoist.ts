// fun x -> let y = square 3 in x + y    and    let y = square 3 in fun x -> x + y    become each other
import { bare, erased } from '../../syntax/walk';
import { CONDITIONS } from '../../trusted/kernel/conditions';
import { namesOf } from '../../trusted/syntax/forms';
import type { Binder, Term, TermOf } from '../../trusted/syntax/tree';
import { hiderOf, type CheckedDeclaration } from '../checked-declaration';
import type { EditBuilder } from '../edit-builder';
import { isEquation } from '../forms';
import type { Law, Proposal } from '../law';

export const pureLambdaHoist: Law = {
  name: 'pure-lambda-hoist',
  statement: 'fun x -> let y = m in n  =  let y = m in fun x -> n',
  condition: '`m` is pure, and does not use `x`',
  forms: ['function', 'let'],
  search: (declaration) => (term) =>
    term.kind === 'function'
      ? hoist(declaration, term)
      : term.kind === 'let'
        ? sink(declaration, term)
        : undefined,
};

const isPure = (declaration: CheckedDeclaration, { bound }: TermOf<'let'>): boolean =>
  CONDITIONS.pure(declaration.footprint(bound));

const reasonFor = (declaration: CheckedDeclaration, { bound }: TermOf<'let'>): string =>
  `${declaration.quote(bound)} always succeeds, has no effects, and is the same in every call.`;

/** Out of the function of the last parameter. */
function hoist(declaration: CheckedDeclaration, lambda: TermOf<'function'>): Proposal | undefined {
  const [binding, parameter] = [bare(lambda.body), lambda.parameters.at(-1)];
  if (binding.kind !== 'let' || parameter?.kind !== 'value' || !isPure(declaration, binding))
    return undefined;
  const site = declaration.dialect.fineGrain ? returning(declaration, lambda) : lambda;
  if (!site || declaration.isUsedIn(parameter, binding.bound)) return undefined;
  const isOnly = lambda.parameters.length === 1;
  return {
    site,
    redex: isOnly ? lambda : { start: parameter.start, end: lambda.end },
    span: binding.head,
    title: `Compute ${declaration.quoteBinder(binding)} once, outside the function`,
    reason: reasonFor(declaration, binding),
    write(builder) {
      renameIfHidden(declaration, builder, binding, parameter);
      if (isEquation(lambda)) {
        builder.moveStep(binding.head, parameter.start, '= ');
        builder.spellOut(lambda, parameter.start);
      } else if (isOnly) builder.moveStep(binding.head, site.start);
      else builder.moveStep(binding.head, parameter.start, '-> ', 'fun ');
    },
  };
}

/** Into the function of the first parameter. */
function sink(declaration: CheckedDeclaration, binding: TermOf<'let'>): Proposal | undefined {
  const lambda = erased(binding.body);
  const [parameter, next] = lambda.kind === 'function' ? lambda.parameters : [];
  if (lambda.kind !== 'function' || parameter?.kind !== 'value' || !isPure(declaration, binding))
    return undefined;
  return {
    site: binding,
    span: binding.head,
    title: `Compute ${declaration.quoteBinder(binding)} inside the function`,
    reason: reasonFor(declaration, binding),
    write(builder) {
      const free = declaration.freeIn(binding.bound).map(({ name }) => hiderOf(name));
      const capturing = declaration.localsOf(parameter).filter(({ name }) => free.includes(name.text));
      for (const x of capturing) builder.rename(x);
      renameIfHidden(declaration, builder, binding, parameter, free);
      if (next) builder.moveStep(binding.head, next.start, '-> ', 'fun ');
      else builder.moveStep(binding.head, lambda.body.start);
    },
  };
}

/** The two change places, so of two with one name the other would win. */
function renameIfHidden(
  declaration: CheckedDeclaration,
  builder: EditBuilder,
  binding: TermOf<'let'>,
  parameter: Binder,
  renamed: readonly string[] = [],
): void {
  const hiding = namesOf(parameter)
    .map(({ text }) => text)
    .filter((text) => text !== '_' && !renamed.includes(text));
  for (const y of declaration.localsOf(binding)) if (hiding.includes(y.name.text)) builder.rename(y);
}

/** In Alef a `let` can go only before a computation: the `val` that returns the function. */
function returning(declaration: CheckedDeclaration, term: Term): Term | undefined {
  const parent = declaration.parentOf(term);
  if (parent?.kind === 'group' || parent?.kind === 'ascription') return returning(declaration, parent);
  return parent?.kind === 'val' ? parent : undefined;
}
