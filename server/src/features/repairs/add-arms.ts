// Adds the arms that a `case` lacks.
//
//     case o of | <none = _> -> 0     ⟶     case o of | <none = _> -> 0 | <some = x> -> ?some
import { constructorsIn, spellPattern } from '../../analysis/alternatives';
import { namingIn } from '../../analysis/printing';
import { termsAt } from '../../analysis/view';
import { describeMissed, hasLiteral } from '../../check/coverage';
import { childrenOf } from '../../syntax/walk';
import { countOf, quote } from '../../text/wording';
import type { UntypedPattern } from '../../trusted/core/erase';
import type { Arm, Term } from '../../trusted/syntax/tree';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { shift } from '../../trusted/text/span';
import { UNKNOWN } from '../../trusted/types/type';
import { listingDefinitions } from './import-edits';
import { afterComment, breakTo, lineBefore } from './layout';
import { diagnosticsAt, quickFix, type Repair, type Site } from './repair';

export const addArms: Repair = (site) =>
  diagnosticsAt(site, 'missing-arm').flatMap((diagnostic) => {
    const { start, end } = shift(diagnostic.span, site.view.start);
    const term = termsAt(site.view, start, end).at(-1);
    if (term?.kind !== 'case') return [];
    const type = site.view.facts.typeInUse(term.scrutinee) ?? UNKNOWN;
    const missing = site.view.facts.missingArms.get(term) ?? [];
    const [first] = missing;
    const needed = listingDefinitions(
      site.program,
      missing.filter((missed) => !hasLiteral(missed)).flatMap(constructorsIn),
    );
    if (!first || !needed) return [];
    const nameOf = namingIn(site.program);
    // An example with a literal stands for endless others.
    const arms = missing.map((missed) =>
      hasLiteral(missed) ? '_ -> ?rest' : `${spellPattern(missed, type, nameOf)} -> ?${nameOfHole(missed)}`,
    );
    const title =
      missing.length > 1
        ? `Add ${countOf(missing.length, 'missing arm')}`
        : `Add an arm for ${hasLiteral(first) ? 'the rest' : quote(describeMissed(first, nameOf))}`;
    return [quickFix(site, diagnostic, title, [...needed, insertion(site, term.arms.at(-1) as Arm, arms)])];
  });

function nameOfHole({ kind, attributes: [tag] }: UntypedPattern): string {
  if (kind === 'variant') return String(tag);
  return kind === 'construct' ? String(tag).toLowerCase() : 'result';
}

function insertion({ program, view }: Site, last: Arm, arms: readonly string[]): TextEdit {
  const { start, end } = shift(last, view.start);
  const before = lineBefore(program, start);
  const hasOwnLine = /^\s*\|?\s*$/.test(before);
  const separator = `${hasOwnLine ? breakTo(program, start - before.trimStart().length) : ' '}| `;
  if (endsInCase(last.body)) return insertAt(start, arms.map((arm) => arm + separator).join(''));
  return insertAt(hasOwnLine ? afterComment(program, end) : end, arms.map((arm) => separator + arm).join(''));
}

/** Such a term would take any arm that came after it for its own. */
function endsInCase(body: Term): boolean {
  for (let term: Term | undefined = body; term?.end === body.end; term = childrenOf(term).at(-1))
    if (term.kind === 'case' || term.kind === 'inlineHandler') return true;
  return false;
}
