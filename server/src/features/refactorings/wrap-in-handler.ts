// Puts a term under a handler of one of its effects, with a clause for each operation.
//
//     Get () + 1     ⟶     handle Get () + 1 with
//                          | Get x k -> ?get
//                          | Set x k -> ?set
import { labelIn } from '../../analysis/printing';
import type { CodeAction } from '../../language-api/results';
import type { Term } from '../../trusted/syntax/tree';
import { insertAt } from '../../trusted/text/edit';
import { shift } from '../../trusted/text/span';
import { isEffect, type Label } from '../../trusted/types/label';
import { resolve } from '../../trusted/types/row';
import { clauseWithHole } from '../repairs/add-clauses';
import { listingEffects } from '../repairs/import-edits';
import { diagnosticsAt, inFile, isAbout, type Repair, type Site } from '../repairs/repair';
import { isClosedPlace, pathAt, selectedPath, type Path } from './site';
import { offer } from './trial';

export const wrapInHandler: Repair = (site) => {
  const path = selectedPath(site);
  const row = path && site.view.facts.terms.get(path.at(-1) as Term)?.effect.row;
  return row ? resolve(row).labels.flatMap((label) => wrapping(site, path, label)) : [];
};

/** The same, for a call whose effect is not allowed. */
export const handleInPlace: Repair = (site) =>
  (site.program.dialect.fineGrain ? [] : diagnosticsAt(site, 'effect-not-allowed')).flatMap((diagnostic) => {
    const missing = site.view.facts.missingLabels.find((found) => isAbout(found, diagnostic));
    const path = pathAt({ ...site, range: diagnostic.span });
    const fixes = { code: diagnostic.code, span: shift(diagnostic.span, site.view.start) };
    return missing && path.length > 0
      ? wrapping(site, path, missing.label).map((action): CodeAction => ({
          ...action,
          kind: 'quickfix',
          fixes,
        }))
      : [];
  });

function wrapping(site: Site, path: Path, label: Label): CodeAction[] {
  const { program, view } = site;
  const imports = listingEffects(program, [label]);
  if (!isEffect(label) || !imports) return [];
  const term = path.at(-1) as Term;
  const clauses = [...label.effect.members.keys()].map((id) => ` | ${clauseWithHole(program, id)}`).join('');
  const [open, close] = isClosedPlace(path) ? ['', ''] : ['(', ')'];
  const edits = inFile(view, [
    insertAt(term.start, `${open}handle `),
    insertAt(term.end, ` with${clauses}${close}`),
  ]);
  return offer(site, {
    title: `Wrap in a handler of ${labelIn(program, label)}`,
    kind: 'refactor.rewrite',
    spellings: [[...imports, ...edits]],
    hasHoles: true,
  });
}
