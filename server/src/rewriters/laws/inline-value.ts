// let two = 2 in two * two    becomes    2 * 2
import { bare } from '../../syntax/walk';
import type { Term, TermOf } from '../../trusted/syntax/tree';
import { hiderOf, type CheckedDeclaration } from '../checked-declaration';
import type { EditBuilder } from '../edit-builder';
import { isAtomic, isValue } from '../forms';
import type { Law } from '../law';

export const inlineValue: Law = {
  name: 'inline-value',
  statement: 'let x = v in n  =  n[v/x]',
  condition: '`v` is a value',
  forms: ['let'],
  search: (declaration) => (term) => {
    if (term.kind !== 'let' || term.pattern || declaration.usesOf(term).length === 0 || !isValue(term.bound))
      return undefined;
    return {
      site: term,
      span: term.head,
      title: `Inline ${declaration.quote(term.name)}`,
      reason: `${declaration.quote(term.bound)} is a value, so it does nothing, however often it is written.`,
      write: (builder) => write(declaration, builder, term),
    };
  },
};

function write(declaration: CheckedDeclaration, builder: EditBuilder, binding: TermOf<'let'>): void {
  const value = bare(binding.bound);
  const uses = declaration.variablesOf(binding);
  // A name bound between the `let` and a use would capture a free name of the value.
  for (const name of new Set(declaration.freeIn(binding.head).map((free) => hiderOf(free.name)))) {
    for (const use of uses) {
      for (const local of declaration.localsAt(use, name))
        if (local.name.start > binding.bound.end) builder.rename(local);
    }
  }
  const text = builder.copy(value);
  const type =
    builder.annotations.areWanted &&
    builder.annotations.place(
      binding.annotation ? builder.copy(binding.annotation) : builder.annotations.typeOf(value),
    );
  for (const use of uses) {
    const isBare = isAtomic(value) || (builder.spelling === 'neat' && isDelimited(declaration, use));
    builder.replaceUse(use, type ? `(${text} : ${type})` : isBare ? text : `(${text})`);
  }
  builder.remove(binding);
}

/** Brackets or keywords stand on both sides of a term, so anything may replace it. */
function isDelimited(declaration: CheckedDeclaration, term: Term): boolean {
  const parent = declaration.parentOf(term);
  return !!parent && (['group', 'tuple', 'record', 'list'].includes(parent.kind) || parent.kind === 'let');
}
