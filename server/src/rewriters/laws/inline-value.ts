// let two = 2 in two * two    becomes    2 * 2
import type { Term, TermOf } from '../../trusted/syntax/tree';
import { bare, childrenOf, erased } from '../../trusted/syntax/walk';
import { isAtomic, type Draft } from '../draft';
import type { Law } from '../law';
import type { Subject } from '../subject';

export const inlineValue: Law = {
  name: 'inline-value',
  statement: 'let x = v in n  =  n[v/x]',
  condition: '`v` is a value',
  forms: ['let'],
  search: (subject) => (term) => {
    if (term.kind !== 'let' || subject.usesOf(term).length === 0 || !isValue(term.bound)) return undefined;
    return {
      site: term,
      span: term.head,
      title: `Inline ${subject.quote(term.name)}`,
      reason: `${subject.quote(term.bound)} is a value, so it does nothing, however often it is written.`,
      write: (draft) => write(subject, draft, term),
    };
  },
};

const VALUE_FORMS: readonly Term['kind'][] = [
  'variable',
  'number',
  'boolean',
  'unit',
  'succ',
  'tuple',
  'record',
  'variant',
  'package',
];

function isValue(written: Term): boolean {
  const term = erased(written);
  return (
    term.kind === 'function' ||
    term.kind === 'handler' ||
    (VALUE_FORMS.includes(term.kind) && childrenOf(term).every(isValue))
  );
}

function write(subject: Subject, draft: Draft, binding: TermOf<'let'>): void {
  const value = bare(binding.bound);
  const uses = subject.variablesOf(binding);
  // A name bound between the `let` and a use would capture a free name of the value.
  for (const name of new Set(subject.freeIn(binding.head).map((free) => free.name.text))) {
    for (const use of uses) {
      for (const local of subject.localsAt(use, name))
        if (local.name.start > binding.bound.end) draft.rename(local);
    }
  }
  const text = draft.copy(value);
  const type =
    draft.wantsAnnotations() && (binding.annotation ? draft.copy(binding.annotation) : draft.typeOf(value));
  for (const use of uses) {
    const isBare = isAtomic(value) || (draft.spelling === 'neat' && isDelimited(subject, use));
    draft.replaceUse(use, type ? `(${text} : ${type})` : isBare ? text : `(${text})`);
  }
  draft.remove(binding);
}

/** Brackets or keywords stand on both sides of a term, so anything may replace it. */
function isDelimited(subject: Subject, term: Term): boolean {
  const parent = subject.parentOf(term);
  return !!parent && (['group', 'tuple', 'record'].includes(parent.kind) || parent.kind === 'let');
}
