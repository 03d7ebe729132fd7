// The warning about the operations that may leave `main`, where nothing takes them.
import type { Term } from '../trusted/syntax/tree';
import { childrenOf } from '../trusted/syntax/walk';
import { isError } from '../trusted/text/diagnostic';
import type { Span } from '../trusted/text/span';
import { quote } from '../text/wording';
import { isBuiltIn, type Label } from '../trusted/types/label';
import { WORLD_OPERATIONS } from '../trusted/types/operation';
import { EMPTY_ROW, resolve } from '../trusted/types/row';
import { expose, UNKNOWN, type Type } from '../trusted/types/type';
import type { Context } from './context';
import type { Facts } from './facts';
import { handlerSummary } from './handler-summary';

export interface Unhandled {
  readonly operation: Label;
  /** The call, or the handler, that brings it in. */
  readonly span: Span;
}

export function warnOfUnhandled(context: Context, body: Term): void {
  // After an error the row is a guess, and an operation that the signature lacks has been reported.
  if (context.diagnostics.some(isError)) return;
  for (const { operation, span } of unhandledIn(context.facts, body)) {
    const lines = [
      `${quote(operation)} may be performed here, but no handler takes it, so a run would stop.`,
      'The top level answers only `Print` and `Read`. Handle it: `with … handle …`.',
    ];
    context.warn('unhandled-in-main', span, lines.join('\n'));
  }
}

/** The operations that the body of `main` may perform, but for those of the outside world. */
export function unhandledIn(facts: Facts, body: Term): Unhandled[] {
  // The body's own row lacks the labels that only the signature has.
  const { labels } = resolve(facts.terms.get(body)?.effect.row ?? EMPTY_ROW);
  return labels.flatMap((operation) => {
    const isTaken = isBuiltIn(operation) || WORLD_OPERATIONS.has(operation);
    const span = isTaken ? undefined : firstCall(facts, body, operation);
    return span ? [{ operation, span }] : [];
  });
}

/** There is none if only an annotation puts the operation in the row. */
function firstCall(facts: Facts, term: Term, operation: Label): Span | undefined {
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
  switch (term.kind) {
    case 'perform':
      if (term.operation.text !== operation) return inside(childrenOf(term));
      return inside([term.argument]) ?? { start: term.start, end: term.argument.end };
    case 'application':
      return inside(childrenOf(term)) ?? (gives(term.callee) ? term : undefined);
    case 'handle': {
      const hasClause = handlerSummary(facts, term.handler)?.operations.includes(operation);
      return (
        inside(hasClause ? [term.handler] : childrenOf(term)) ??
        (gives(term.handler) ? term.handler : undefined)
      );
    }
    case 'letRec':
      return inside([term.body]);
    default:
      return inside(childrenOf(term));
  }
}

/** Whether calling a function, or handling with a handler, may perform an operation. */
function mayPerform(type: Type, operation: Label): boolean {
  const used = expose(type);
  const result = used.kind === 'function' ? used.result : used.kind === 'handler' ? used.output : undefined;
  return result !== undefined && resolve(result.row).labels.includes(operation);
}
