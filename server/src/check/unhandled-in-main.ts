// The warning about the operations that may leave `main`, where nothing takes them.
import { childrenOf, isCall, partsOfCall, runningParts } from '../syntax/walk';
import type { Term } from '../trusted/syntax/tree';
import { isError } from '../trusted/text/diagnostic';
import type { Span } from '../trusted/text/span';
import { hasLabel, isEffect, type EffectInstance, type Label } from '../trusted/types/label';
import { WORLD_OPERATIONS } from '../trusted/types/operation';
import { EMPTY_ROW, resolve } from '../trusted/types/row';
import { expose, UNKNOWN, type Type } from '../trusted/types/type';
import type { Context } from './context';
import type { Facts } from './facts';
import { handlerSummary, removes, summaryOfClauses } from './handler-summary';

export interface Unhandled {
  readonly label: EffectInstance;
  /** The call, or the handler, that brings it in. */
  readonly span: Span;
}

export function warnOfUnhandled(context: Context, body: Term): void {
  // After an error the row is a guess, and an operation that the signature lacks has been reported.
  if (context.diagnostics.some(isError)) return;
  for (const { label, span } of unhandledIn(context.facts, body)) {
    const lines = [
      `${context.showLabel(label)} may be performed here, but no handler takes it, so a run would stop.`,
      context.dialect.dataTypes
        ? `The top level answers only \`Print\`, \`Read\` and \`Console\`. Handle ${label.effect.members.size > 1 ? 'each of its operations' : 'it'}: \`handle … with | …\`.`
        : 'The top level answers only `Print` and `Read`. Handle it: `with … handle …`.',
    ];
    context.warn('unhandled-in-main', span, lines.join('\n'));
  }
}

/** The effects that the body of `main` may perform, but for those of the outside world. */
export function unhandledIn(facts: Facts, body: Term): Unhandled[] {
  // The body's own row lacks the labels that only the signature has.
  const { labels } = resolve(facts.terms.get(body)?.effect.row ?? EMPTY_ROW);
  return labels.filter(isEffect).flatMap((label) => {
    const isAnswered = [...label.effect.members.keys()].every((id) => WORLD_OPERATIONS.has(id));
    const span = isAnswered ? undefined : firstCall(facts, body, label);
    return span ? [{ label, span }] : [];
  });
}

/** There is none if only an annotation puts the label in the row. */
function firstCall(facts: Facts, term: Term, label: Label): Span | undefined {
  const row = facts.terms.get(term)?.effect.row;
  if (!row || !hasLabel(resolve(row).labels, label)) return undefined;
  const inside = (parts: readonly Term[]): Span | undefined => {
    for (const part of parts) {
      const span = firstCall(facts, part, label);
      if (span) return span;
    }
    return undefined;
  };
  const gives = (callee: Term): boolean => mayPerform(facts.typeInUse(callee) ?? UNKNOWN, label);
  if (term.kind === 'perform' && facts.names(term.operation, label))
    return inside([term.argument]) ?? { start: term.start, end: term.argument.end };
  if (term.kind === 'handle' || term.kind === 'inlineHandler') {
    const summary =
      term.kind === 'handle' ? handlerSummary(facts, term.handler) : summaryOfClauses(facts, term);
    const isTaken = summary && removes(summary, label);
    const span = inside(childrenOf(term).filter((part) => !isTaken || part !== term.body));
    return span ?? (term.kind === 'handle' && gives(term.handler) ? term.handler : undefined);
  }

  return inside(runningParts(term)) ?? (isCall(term) && gives(partsOfCall(term).callee) ? term : undefined);
}

/** Whether calling a function, or handling with a handler, may perform a label. */
function mayPerform(type: Type, label: Label): boolean {
  const used = expose(type);
  const result = used.kind === 'function' ? used.result : used.kind === 'handler' ? used.output : undefined;
  return result !== undefined && hasLabel(resolve(result.row).labels, label);
}
