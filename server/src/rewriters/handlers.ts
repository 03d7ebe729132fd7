// What the laws about `with h handle m` share. An inline handler counts as one whose definition is known.
import type { HandlerSummary } from '../check/environment';
import { effectsOf, handlerSummary, summaryOfClauses } from '../check/handler-summary';
import { clausesOf } from '../syntax/walk';
import { listOf, quote } from '../text/wording';
import { avoids } from '../trusted/kernel/conditions';
import type { Term, TermOf } from '../trusted/syntax/tree';
import type { Span } from '../trusted/text/span';
import type { CheckedDeclaration } from './checked-declaration';
import type { EditBuilder } from './edit-builder';
import { known } from './globals';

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

/** The clauses of a known handler, with a builder that copies from them. */
export function clausesFor(
  builder: EditBuilder,
  term: Handling,
): { source: EditBuilder; handler: TermOf<'handler' | 'inlineHandler'> } | undefined {
  const { declaration, globals } = builder;
  const found =
    term.kind === 'handle' ? known(declaration, term.handler, globals) : { home: declaration, term };
  const { home, term: handler } = found;
  return handler.kind === 'handler' || (handler.kind === 'inlineHandler' && handler === term)
    ? { source: builder.forCopiesOf(home), handler }
    : undefined;
}

/** Renames the locals that would hide, at `site`, a name that a clause of `source` mentions. */
export function uncover(builder: EditBuilder, site: Term, source: EditBuilder, clause: Span): void {
  for (const local of builder.declaration.hiding(source.declaration.freeIn(clause), site))
    builder.rename(local);
}
