// The warning about the operations that may leave `main`, where nothing takes them.
import { childrenOf, runningParts } from '../syntax/walk';
import { quote } from '../text/wording';
import type { DefinitionId } from '../trusted/names/definition';
import type { Term } from '../trusted/syntax/tree';
import { isError } from '../trusted/text/diagnostic';
import type { Span } from '../trusted/text/span';
import { isOperation, type Label } from '../trusted/types/label';
import { WORLD_OPERATIONS } from '../trusted/types/operation';
import { EMPTY_ROW, resolve } from '../trusted/types/row';
import { expose, UNKNOWN, type Type } from '../trusted/types/type';
import type { Context } from './context';
import type { Facts } from './facts';
import { handlerSummary } from './handler-summary';

export interface Unhandled {
  readonly operation: DefinitionId;
  /** The call, or the handler, that brings it in. */
  readonly span: Span;
}

export function warnOfUnhandled(context: Context, body: Term): void {
  // After an error the row is a guess, and an operation that the signature lacks has been reported.
  if (context.diagnostics.some(isError)) return;
  for (const { operation, span } of unhandledIn(context.facts, body)) {
    const lines = [
      `${quote(operation.name)} may be performed here, but no handler takes it, so a run would stop.`,
      'The top level answers only `Print` and `Read`. Handle it: `with … handle …`.',
    ];
    context.warn('unhandled-in-main', span, lines.join('\n'));
  }
}

/** The operations that the body of `main` may perform, but for those of the outside world. */
export function unhandledIn(facts: Facts, body: Term): Unhandled[] {
  // The body's own row lacks the labels that only the signature has.
  const { labels } = resolve(facts.terms.get(body)?.effect.row ?? EMPTY_ROW);
  return labels.filter(isOperation).flatMap((operation) => {
    const span = WORLD_OPERATIONS.has(operation) ? undefined : firstCall(facts, body, operation);
    return span ? [{ operation, span }] : [];
  });
}

/** There is none if only an annotation puts the operation in the row. */
function firstCall(facts: Facts, term: Term, operation: DefinitionId): Span | undefined {
  const row = facts.terms.get(term)?.effect.row;
  if (!row || !resolve(row).labels.includes(operation)) return undefined;
  const inside = (parts: readonly Term[]): Span | undefined => {
    for (const part of parts) {
      const span = firstCall(facts, part, operation);
      if (span) return span;
    }
    return undefined;
  };
  const gives = (callee: Term): boolean => mayPerform(facts.terms.get(callee)?.type ?? UNKNOWN, operation);
  if (term.kind === 'perform' && facts.operationAt(term.operation) === operation)
    return inside([term.argument]) ?? { start: term.start, end: term.argument.end };
  if (term.kind === 'handle') {
    const hasClause = handlerSummary(facts, term.handler)?.operations.includes(operation);
    return (
      inside(hasClause ? [term.handler] : childrenOf(term)) ??
      (gives(term.handler) ? term.handler : undefined)
    );
  }
  return inside(runningParts(term)) ?? (term.kind === 'application' && gives(term.callee) ? term : undefined);
}

/** Whether calling a function, or handling with a handler, may perform an operation. */
function mayPerform(type: Type, operation: Label): boolean {
  const used = expose(type);
  const result = used.kind === 'function' ? used.result : used.kind === 'handler' ? used.output : undefined;
  return result !== undefined && resolve(result.row).labels.includes(operation);
}
