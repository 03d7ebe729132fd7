import { descendants } from '../syntax/walk';
import { anatomyOf } from '../trusted/syntax/forms';
import type { Name, Pattern, Term } from '../trusted/syntax/tree';
import { encloses } from '../trusted/text/span';
import { shapeOfCopy } from '../trusted/types/recursion';
import { UNKNOWN } from '../trusted/types/type';
import type { CheckedDeclaration } from './checked-declaration';

/** Larger terms are not compared, so that deep nesting cannot make the search quadratic. */
const LARGEST = 2000;

/** Two terms have one key if they are the same up to bound names and types, and their free names mean the same. */
export function termKey(declaration: CheckedDeclaration, root: Term): string | undefined {
  const ordinals = new Map<Name, number>();
  const identify = (name: Name): string => {
    const referent = declaration.facts.referents.get(name);
    if (!referent || referent.kind === 'global') return name.text;
    if (!encloses(root, referent.name)) return `@${referent.name.start}`;
    return `#${ordinals.get(referent.name)}`;
  };
  let key = '';
  let size = 0;
  for (const term of descendants(root)) {
    if (++size > LARGEST) return undefined;
    for (const { binds } of anatomyOf(term).parts)
      for (const binder of binds) ordinals.set(binder, ordinals.size);
    key += term.kind === 'variable' ? `${identify(term.name)} ` : formOf(declaration, term);
  }
  return key;
}

/** What tells a term's form from others. It fixes how many parts follow. */
function formOf(declaration: CheckedDeclaration, term: Term): string {
  const form = (...details: unknown[]): string => `${term.kind}(${details.join()}) `;
  switch (term.kind) {
    case 'group':
    case 'val':
    case 'ascription':
    case 'typeApplication':
      return '';
    case 'function':
      return form().repeat(term.parameters.filter(({ kind }) => kind === 'value').length);
    case 'letRec':
      return form(term.parameters.filter(({ kind }) => kind === 'value').length);
    case 'number':
    case 'boolean':
      return form(term.value);
    case 'binary':
      return form(term.operator);
    case 'perform':
      return form(term.operation.text, !!term.continuation);
    case 'handler':
      return form(...term.clauses.map(({ operation }) => operation.text));
    case 'case':
      return form(...term.arms.map(({ pattern }) => patternKey(pattern)));
    case 'record':
      return form(...term.fields.map(({ label }) => label.text));
    case 'fix':
      return form(...shapeOfCopy(declaration.facts.terms.get(term)?.type ?? UNKNOWN));
    case 'tuple':
      return form(term.items.length);
    case 'variant':
    case 'projection':
      return form(term.label.text);
    case 'variable':
    case 'unit':
    case 'hole':
    case 'fail':
    case 'application':
    case 'handle':
    case 'let':
    case 'unpack':
    case 'sequence':
    case 'if':
    case 'match':
    case 'try':
    case 'choose':
    case 'prec':
    case 'succ':
    case 'ref':
    case 'read':
    case 'write':
    case 'package':
      return form();
  }
}

function patternKey(pattern: Pattern): string {
  switch (pattern.kind) {
    case 'name':
      return '_';
    case 'variant':
      return `<${pattern.label.text} ${patternKey(pattern.payload)}>`;
  }
}
