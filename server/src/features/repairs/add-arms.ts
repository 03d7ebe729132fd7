// Adds the arms that a `case` lacks.
//
//     case o of | <none = _> -> 0     ⟶     case o of | <none = _> -> 0 | <some = x> -> ?some
import { termsAt } from '../../analysis/view';
import { alternativeOf } from '../../check/rules/patterns';
import { childrenOf } from '../../syntax/walk';
import { countOf, quote } from '../../text/wording';
import type { Arm, Term } from '../../trusted/syntax/tree';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { shift } from '../../trusted/text/span';
import { expose, UNKNOWN, type Type } from '../../trusted/types/type';
import { afterComment, breakTo, lineBefore } from './layout';
import { diagnosticsAt, quickFix, type Repair, type Site } from './repair';

export const armPattern = (label: string, payload: Type, name = 'x'): string =>
  `<${label} = ${payload.kind === 'unit' ? '_' : name}>`;

export const addArms: Repair = (site) =>
  diagnosticsAt(site, 'missing-arm').flatMap((diagnostic) => {
    const { start, end } = shift(diagnostic.span, site.view.start);
    const term = termsAt(site.view, start, end).at(-1);
    if (term?.kind !== 'case') return [];
    const variant = expose(site.view.facts.terms.get(term.scrutinee)?.type ?? UNKNOWN);
    if (variant.kind !== 'variant') return [];
    const missing = [...variant.fields].filter(([label]) =>
      term.arms.every((arm) => alternativeOf(arm.pattern)?.text !== label),
    );
    const arms = missing.map(([label, payload]) => `${armPattern(label, payload)} -> ?${label}`);
    const title =
      missing.length === 1
        ? `Add an arm for ${quote(missing[0]?.[0] ?? '')}`
        : `Add ${countOf(missing.length, 'missing arm')}`;
    return [quickFix(site, diagnostic, title, [insertion(site, term.arms.at(-1) as Arm, arms)])];
  });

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
    if (term.kind === 'case') return true;
  return false;
}
