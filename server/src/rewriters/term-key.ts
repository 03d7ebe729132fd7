import type { Name, Term } from '../trusted/syntax/tree';
import { childrenOf, descendants, namesBoundIn } from '../trusted/syntax/walk';
import { encloses } from '../trusted/text/span';
import { shapeOfCopy } from '../trusted/types/recursion';
import { UNKNOWN } from '../trusted/types/type';
import type { Subject } from './subject';

/** Larger terms are not compared, so that deep nesting cannot make the search quadratic. */
const LARGEST = 2000;

/** Two terms have one key if they are the same up to bound names and types, and their free names mean the same. */
export function termKey(subject: Subject, root: Term): string | undefined {
  const ordinals = new Map<Name, number>();
  const identify = (name: Name): string => {
    const referent = subject.facts.referents.get(name);
    if (!referent || referent.kind === 'global') return name.text;
    if (!encloses(root, referent.name)) return `@${referent.name.start}`;
    return `#${ordinals.get(referent.name)}`;
  };
  let key = '';
  let size = 0;
  for (const term of descendants(root)) {
    if (++size > LARGEST) return undefined;
    for (const binder of bindersOf(term)) ordinals.set(binder, ordinals.size);
    key += term.kind === 'variable' ? `${identify(term.name)} ` : formOf(subject, term);
  }
  return key;
}

function bindersOf(term: Term): readonly Name[] {
  return childrenOf(term).flatMap((child) => namesBoundIn(term, child));
}

/** What tells a term's form from others. It fixes how many parts follow. */
function formOf(subject: Subject, term: Term): string {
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
      return form(...term.arms.map(({ label }) => label.text));
    case 'record':
      return form(...term.fields.map(({ label }) => label.text));
    case 'fix':
      return form(...shapeOfCopy(subject.facts.terms.get(term)?.type ?? UNKNOWN));
    case 'tuple':
      return form(term.items.length);
    case 'variant':
    case 'projection':
      return form(term.label.text);
    default:
      return form();
  }
}
