import type { ItemView } from '../../analysis/view';
import type { LocalValue, Occurrence, Scope } from '../../check/facts';
import type { Term } from '../../trusted/syntax/tree';
import { encloses } from '../../trusted/text/span';

/** The mentions in a term of what is bound outside it, in the order of the text. */
export const freeIn = ({ facts }: ItemView, term: Term): Occurrence[] =>
  facts.occurrences
    .filter(
      ({ name, referent }) =>
        encloses(term, name) && (referent.kind === 'global' || !encloses(term, referent.name)),
    )
    .sort((a, b) => a.name.start - b.name.start);

export const freeLocalsIn = (view: ItemView, term: Term): LocalValue[] => [
  ...new Set(freeIn(view, term).flatMap(({ referent }) => (referent.kind === 'value' ? referent : []))),
];

/** Whether each of them would mean the same in another scope of the same file. */
export const meanTheSameIn = (scope: Scope | undefined, mentions: readonly Occurrence[]): boolean =>
  mentions.every(({ name, referent }) => {
    const kind = referent.kind === 'global' ? referent.namespace : referent.kind;
    const { text } = name.qualified?.qualifier ?? name;
    let found = scope;
    while (found && !(found.local.kind === kind && found.local.name.text === text)) found = found.outer;
    return found?.local === (referent.kind === 'global' ? undefined : referent);
  });
