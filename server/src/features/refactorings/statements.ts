// Some lines of a block are no term, since `;` groups to the right. In parentheses they are one.
//
//     Print 1;                (Print 1;
//     Print 2;        ⟶       Print 2);
//     Print 3                 Print 3
import { programAfter } from '../../analysis/trial';
import { viewOf } from '../../analysis/view';
import type { Term } from '../../trusted/syntax/tree';
import { insertAt } from '../../trusted/text/edit';
import { encloses } from '../../trusted/text/span';
import { inFile, type Site } from '../repairs/repair';
import { pathAt, selectedCode } from './site';

/** The site with the selected statements grouped, or else as it is. */
export function groupingStatements(site: Site): Site {
  const { program, view } = site;
  const range = selectedCode(site);
  const block = range && pathAt({ ...site, range }).at(-1);
  if (!range || block?.start !== range.start || !endsStatement(block, range.end)) return site;
  // A name that they bind would be lost to the lines below, or mean another.
  const isSelfContained = view.facts.occurrences.every(
    ({ name, referent }) =>
      referent.kind === 'global' || encloses(range, name) || !encloses(range, referent.name),
  );
  if (!isSelfContained) return site;
  const after = programAfter(program, inFile(view, [insertAt(range.start, '('), insertAt(range.end, ')')]));
  const grouped = viewOf(after, view.index);
  return grouped && !grouped.unit.hasError
    ? {
        ...site,
        program: after,
        view: grouped,
        written: view,
        range: { start: range.start, end: range.end + 2 },
      }
    : site;
}

function endsStatement(block: Term, end: number): boolean {
  for (
    let rest = block;
    ['sequence', 'let', 'letRec'].includes(rest.kind) && 'body' in rest;
    rest = rest.body
  )
    if (rest.kind === 'sequence' && rest.bound.end === end) return true;
  return false;
}
