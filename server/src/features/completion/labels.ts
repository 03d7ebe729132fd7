// Fields, alternatives and the operations of a handler: names that a type lists.
import { isMark, probe, type Cursor } from '../../analysis/cursor';
import type { Facts } from '../../check/facts';
import type { Completion } from '../../language-api/results';
import { patternsIn, termsIn } from '../../syntax/walk-types';
import {
  anatomyOf,
  anatomyOfPattern,
  type Anatomy,
  type PatternAnatomy,
  type StructuralLabel,
} from '../../trusted/syntax/forms';
import type { TermOf } from '../../trusted/syntax/tree';
import { EffectType } from '../../trusted/types/declared';
import { keyOf } from '../../trusted/types/label';
import { EMPTY_ROW, labelsBeyond, resolve } from '../../trusted/types/row';
import { expose, type Type } from '../../trusted/types/type';
import { TypePrinter } from '../../types/show';
import { members } from './imports';
import { globals } from './names';
import { RANK } from './rank';

export function labels(cursor: Cursor): Completion[] {
  const probed = probe(cursor, '$Name');
  if (!probed) return [];
  const { syntax, facts } = probed;
  const terms = termsIn(syntax);
  const handler = terms.find(
    (term) => 'clauses' in term && term.clauses.some(({ operation }) => isMark(operation)),
  );
  if (handler && 'clauses' in handler) return clauses(cursor, facts, handler);

  for (const use of terms) {
    const qualified = use.kind === 'variable' ? use.name.qualified : undefined;
    if (qualified && isMark(qualified.member))
      return members(cursor.program, qualified.qualifier.text, false);
  }
  const hasMark = ({ structural = [] }: Anatomy | PatternAnatomy): boolean =>
    structural.some(({ name }) => isMark(name));
  const term = terms.find((candidate) => hasMark(anatomyOf(candidate)));
  if (term) {
    const type = term.kind === 'projection' ? facts.typeInUse(term.target) : facts.terms.get(term)?.expected;
    const fields = labelsOf(type, anatomyOf(term).structural ?? []);
    const name = term.kind === 'projection' && term.target.kind === 'variable' ? term.target.name : undefined;
    if (!name || !cursor.program.dialect.modules || facts.referents.get(name)?.kind !== 'global')
      return fields;
    return [...fields, ...members(cursor.program, name.text, !facts.entryAt(name))];
  }
  const pattern = patternsIn(syntax).find((candidate) => hasMark(anatomyOfPattern(candidate)));
  if (!pattern) return [];
  const arms = terms.flatMap((owner) =>
    owner.kind === 'case' && owner.arms.some((arm) => arm.pattern === pattern) ? owner.arms : [],
  );
  const neighbours = pattern.kind === 'variant' ? arms.map((arm) => arm.pattern) : [];
  return labelsOf(
    facts.patterns.get(pattern),
    [pattern, ...neighbours].flatMap((one) => anatomyOfPattern(one).structural ?? []),
  );
}

function labelsOf(lister: Type | undefined, present: readonly StructuralLabel[]): Completion[] {
  const [type, isVariant] = [lister && expose(lister), present[0]?.of === 'variant'];
  if (!type || !('fields' in type) || (type.kind === 'variant') !== isVariant) return [];
  return [...type.fields]
    .filter(([label]) => !present.some(({ name }) => name.text === label))
    .map(([label, content], rank) => ({
      label,
      kind: isVariant ? 'label' : 'field',
      detail: new TypePrinter().type(content),
      rank,
    }));
}

/** The operations without a clause. Those that the handler's type takes away, or that its body performs, come first. */
function clauses(cursor: Cursor, facts: Facts, term: TermOf<'handler' | 'inlineHandler'>): Completion[] {
  const type = term.kind === 'handler' ? facts.terms.get(term)?.expected : undefined;
  const promised =
    type?.kind === 'handler'
      ? labelsBeyond(resolve(type.input.row), resolve(type.output.row))
      : resolve(('body' in term && facts.terms.get(term.body)?.effect.row) || EMPTY_ROW).labels;
  const present = new Set(term.clauses.map(({ operation }) => operation.text));
  const hasParameters =
    ['$name', '('].includes(cursor.after[0]?.kind ?? '') &&
    cursor.after[1]?.kind !== ':' &&
    cursor.after[1]?.kind !== '=';
  return globals(cursor, 'operation', (entry) => {
    const owner = entry.namespace === 'operation' ? entry.owner : undefined;
    if (present.has(entry.name) || !(owner instanceof EffectType)) return undefined;
    return promised.some((label) => keyOf(label) === owner.id) ? RANK.fitting : RANK.other;
  }).map((found) => (hasParameters ? found : { ...found, snippet: `${found.label} \${1:x} \${2:k} -> $0` }));
}
