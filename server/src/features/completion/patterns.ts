// The constructors and alternatives of the value that a pattern is for.
import { alternativesOf, constructorsIn, spellPattern, typeOfPart } from '../../analysis/alternatives';
import { isMark, probe, type Cursor } from '../../analysis/cursor';
import { namingIn, printerIn } from '../../analysis/printing';
import type { Completion } from '../../language-api/results';
import { patternsIn, termsIn } from '../../syntax/walk-types';
import type { UntypedPattern } from '../../trusted/core/erase';
import { anatomyOfPattern, subpatternsOf } from '../../trusted/syntax/forms';
import type { Pattern } from '../../trusted/syntax/tree';
import { listingDefinitions } from '../repairs/import-edits';

export function patterns(cursor: Cursor): Completion[] {
  const probed = probe(cursor, '$Name');
  const marked =
    probed &&
    patternsIn(probed.syntax).find((pattern) => pattern.kind === 'construct' && isMark(pattern.name));
  const type = marked && probed.facts.patterns.get(marked);
  if (!type) return [];

  const owner = termsIn(probed.syntax).find(
    (term) => term.kind === 'case' && term.arms.some(({ pattern }) => pattern === marked),
  );
  const taken = new Set(
    owner?.kind === 'case' ? owner.arms.map(({ pattern }) => wholeAlternativeOf(pattern)) : [],
  );
  const arrow = owner && cursor.after[0]?.kind !== '->' ? ' -> $0' : '';
  const { program } = cursor;
  const nameOf = namingIn(program);
  const headOf = (alternative: UntypedPattern): string =>
    constructorsIn(alternative).map(nameOf)[0] ?? String(alternative.attributes[0]);
  return alternativesOf(type)
    .filter((alternative) => !taken.has(headOf(alternative)))
    .flatMap((alternative, rank): Completion[] => {
      const edits = listingDefinitions(program, constructorsIn(alternative));
      if (!edits) return [];
      return [
        {
          label: spellPattern(alternative, type, nameOf),
          kind: alternative.kind === 'variant' ? 'label' : 'constructor',
          detail: printerIn(program).type(alternative.parts[0] ? typeOfPart(alternative, 0, type) : type),
          snippet: spellPattern(alternative, type, nameOf, (name, count) => `\${${count}:${name}}`) + arrow,
          rank,
          ...(edits.length > 0 && { edits }),
        },
      ];
    });
}

const CANNOT_FAIL: readonly Pattern['kind'][] = ['name', 'unit', 'group', 'annotated', 'tuple', 'record'];

/** The constructor or the label of which a pattern takes every value. */
function wholeAlternativeOf(pattern: Pattern): string | undefined {
  const [, ...parts] = subpatternsOf(pattern);
  if (!parts.every(({ kind }) => CANNOT_FAIL.includes(kind))) return undefined;
  if (pattern.kind === 'boolean') return String(pattern.value);
  if (pattern.kind === 'cons') return 'Cons';
  if (pattern.kind === 'list') return parts.length === 0 ? 'Nil' : undefined;
  return pattern.kind === 'variant' ? pattern.label.text : anatomyOfPattern(pattern).opens?.text;
}
