// Fields, alternatives and the operations of a handler: names that a type lists.
import { isMark, probe, type Cursor } from '../../analysis/cursor';
import type { Facts } from '../../check/facts';
import type { Completion } from '../../language-api/results';
import { termsIn } from '../../syntax/walk-types';
import { anatomyOf, anatomyOfPattern } from '../../trusted/syntax/forms';
import type { Name, Term, TermOf } from '../../trusted/syntax/tree';
import { labelsBeyond, resolve } from '../../trusted/types/row';
import { expose, type Type } from '../../trusted/types/type';
import { TypePrinter } from '../../types/show';
import { armPattern } from '../repairs/add-arms';
import { globals } from './names';
import { RANK } from './rank';

/** With `arm`, the cursor is before the `<` of an arm, and a whole pattern is offered. */
export function labels(cursor: Cursor, wanted: 'label' | 'arm'): Completion[] {
  const probed = wanted === 'arm' ? probe(cursor, '<', '$Name') : probe(cursor, '$Name');
  const term = probed && termsIn(probed.syntax).find((candidate) => labelsOf(candidate).some(isMark));
  if (!term) return [];
  if (term.kind === 'handler') return clauses(cursor, probed.facts, term);
  const lister = listingType(probed.facts, term);
  const type = lister && expose(lister);
  const isVariant = term.kind === 'case' || term.kind === 'variant';
  if (!type || !('fields' in type) || (type.kind === 'variant') !== isVariant) return [];
  const present = new Set(labelsOf(term).map(({ text }) => text));
  return [...type.fields]
    .filter(([label]) => !present.has(label))
    .map(([label, content], rank): Completion => {
      const detail = new TypePrinter().type(content);
      if (wanted === 'label') return { label, kind: isVariant ? 'label' : 'field', detail, rank };
      const snippet = `${armPattern(label, content, '${1:x}')} -> $0`;
      return { label: armPattern(label, content), kind: 'label', detail, snippet, rank };
    });
}

/** The labels and operations that stand in a term itself. */
function labelsOf(term: Term): readonly Name[] {
  const { operations = [], structural = [], patterns = [] } = anatomyOf(term);
  const inPatterns = patterns.flatMap((pattern) => anatomyOfPattern(pattern).structural ?? []);
  return term.kind === 'handler' ? operations : [...structural, ...inPatterns].map(({ name }) => name);
}

function listingType({ terms }: Facts, term: Term): Type | undefined {
  if (term.kind === 'projection') return terms.get(term.target)?.type;
  return term.kind === 'case' ? terms.get(term.scrutinee)?.type : terms.get(term)?.expected;
}

/** The operations without a clause. Those that the handler's type takes away come first. */
function clauses(cursor: Cursor, facts: Facts, term: TermOf<'handler'>): Completion[] {
  const type = facts.terms.get(term)?.expected;
  const promised =
    type?.kind === 'handler' ? labelsBeyond(resolve(type.input.row), resolve(type.output.row)) : [];
  const present = new Set(labelsOf(term).map(({ text }) => text));
  const hasParameters = cursor.after[0]?.kind === '$name' && cursor.after[1]?.kind === '$name';
  return globals(cursor, 'operation', ({ name, id }) =>
    present.has(name) ? undefined : promised.includes(id) ? RANK.fitting : RANK.other,
  ).map((found) => (hasParameters ? found : { ...found, snippet: `${found.label} \${1:x} \${2:k} -> $0` }));
}
