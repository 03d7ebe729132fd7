import { termsAt, type ItemView } from '../../analysis/view';
import type { EffectExplanation } from '../../language-api/results';
import type { Program } from '../../project/program';
import { quoteAt } from '../../syntax/excerpt';
import { bare } from '../../syntax/walk';
import { quote } from '../../text/wording';
import type { Term } from '../../trusted/syntax/tree';
import { encloses, shift, type Span } from '../../trusted/text/span';
import { hasLabel, type Label } from '../../trusted/types/label';
import { resolve } from '../../trusted/types/row';
import { rowsOf, someIn } from '../../trusted/types/type';

export type Place = EffectExplanation['places'][number];

export const placeAt = (view: ItemView, span: Span, text: string): Place => ({
  span: shift(span, view.start),
  uri: view.program.id.uri,
  text,
});

export const quoted = (view: ItemView, span: Span): string => quoteAt(view.text, span);

/** The innermost named function that some code is in. */
export function ownerOf(view: ItemView, span: Span): string {
  const local = termsAt(view, view.start + span.start, view.start + span.end).findLast(
    (term) =>
      (term.kind === 'letRec' || (term.kind === 'let' && isCode(term.bound))) && encloses(term.bound, span),
  );
  const { name } =
    local?.kind === 'let' || local?.kind === 'letRec'
      ? local
      : view.syntax.kind === 'value'
        ? view.syntax
        : {};
  return quote(name?.written ?? '');
}

function isCode(term: Term): boolean {
  const inner = bare(term);
  return inner.kind === 'ascription'
    ? isCode(inner.inner)
    : inner.kind === 'function' || inner.kind === 'handler';
}

/** Running the term may perform the label. */
export function mayPerform({ facts }: ItemView, term: Term, label: Label): boolean {
  const row = facts.terms.get(term)?.effect.row;
  return row !== undefined && hasLabel(resolve(row).labels, label);
}

/** The value of the term may hold code that performs the label. */
export function mayHold({ facts }: ItemView, term: Term, label: Label): boolean {
  const type = facts.terms.get(term)?.type;
  return (
    type !== undefined &&
    someIn(type, (part) => rowsOf(part).some((row) => hasLabel(resolve(row).labels, label)))
  );
}

/** A place in the file at hand has no `uri`. */
export const seenFrom = ({ id }: Program, places: readonly Place[]): Place[] =>
  places.map(({ uri, ...place }) => (uri === undefined || uri === id.uri ? place : { ...place, uri }));
