// What the laws about `with h handle m` share. An inline handler counts as one whose definition is known.
import type { HandlerSummary } from '../check/environment';
import type { Occurrence } from '../check/facts';
import { effectsOf, handlerSummary, summaryOfClauses } from '../check/handler-summary';
import { clausesOf } from '../syntax/walk';
import { listOf, quote } from '../text/wording';
import { avoids } from '../trusted/kernel/conditions';
import type { Term, TermOf } from '../trusted/syntax/tree';
import type { Span } from '../trusted/text/span';
import type { CheckedDeclaration } from './checked-declaration';
import type { EditBuilder } from './edit-builder';
import { known, type Globals } from './globals';

export type Handling = TermOf<'handle' | 'inlineHandler'>;

export const HANDLING = ['handle', 'inlineHandler'] as const;

export const isHandling = (term: Term): term is Handling =>
  term.kind === 'handle' || term.kind === 'inlineHandler';

export const summaryOf = ({ facts }: CheckedDeclaration, term: Handling): HandlerSummary | undefined =>
  term.kind === 'handle' ? handlerSummary(facts, term.handler) : summaryOfClauses(facts, term);

/** `with h`, or the clauses. */
export const spanOfHandler = (term: Handling): Span =>
  term.kind === 'handle'
    ? { start: term.start, end: term.handler.end }
    : { start: clausesOf(term)[0]?.start ?? term.end, end: term.end };

/** Whether the row of a term names none of a handler's operations. Its variable may still stand for one. */
export const namesNone = (declaration: CheckedDeclaration, term: Term, handler: HandlerSummary): boolean =>
  avoids({ ...declaration.footprint(term), open: false }, effectsOf(handler));

export const THROUGH_A_VARIABLE = {
  although: 'The row names no operation of this handler',
  obstacle: 'may perform one through the row variable in its type',
} as const;

/** "`f x` never performs `Get` or `Set`". */
export function idleness(
  declaration: CheckedDeclaration,
  term: Term,
  { operations }: HandlerSummary,
): string {
  const names = operations.map(({ id }) => quote(id.name));
  return names.length > 0
    ? `${declaration.quote(term)} never performs ${listOf(names, 'or')}`
    : 'The handler has no clause for an operation';
}

/** The clauses of a known handler, and the declaration that has them. */
export function definitionOf(
  declaration: CheckedDeclaration,
  term: Handling,
  globals: Globals,
): { home: CheckedDeclaration; handler: TermOf<'handler' | 'inlineHandler'> } | undefined {
  if (term.kind === 'inlineHandler') return { home: declaration, handler: term };
  const { home, term: handler } = known(declaration, term.handler, globals);
  return handler.kind === 'handler' ? { home, handler } : undefined;
}

/** The globals in a clause that its own words would not name here, each with a name that does, if there is one. */
function strangersIn(
  home: CheckedDeclaration,
  clause: Span,
  globals: Globals,
): [Occurrence, string | undefined][] {
  return home.freeIn(clause).flatMap((mention) => {
    const id = mention.referent.kind === 'global' ? mention.referent.entry?.id : undefined;
    return id && globals.resolve(id.namespace, mention.name.text) !== id
      ? [[mention, globals.nameOf(id)]]
      : [];
  });
}

/** Why a clause cannot be written out here. */
export function unnameableIn(home: CheckedDeclaration, clause: Span, globals: Globals): string | undefined {
  const [mention] = strangersIn(home, clause, globals).find(([, name]) => !name) ?? [];
  return mention && `the clause uses ${home.quote(mention.name)}, which has no name here`;
}

/** A builder that copies a clause to `site`. Its names are qualified, and the locals that would hide them renamed. */
export function forCopyOf(
  builder: EditBuilder,
  site: Term,
  home: CheckedDeclaration,
  clause: Span,
): EditBuilder {
  const source = builder.forCopiesOf(home);
  for (const [{ name }, text] of strangersIn(home, clause, builder.globals))
    if (text) source.replace(name, text);
  for (const local of builder.declaration.hiding(home.freeIn(clause), site)) builder.rename(local);
  return source;
}
