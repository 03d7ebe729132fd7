import { descendants } from '../syntax/walk';
import { anatomyOf, anatomyOfPattern } from '../trusted/syntax/forms';
import type { Binder, Name, Parameter, Pattern, Term } from '../trusted/syntax/tree';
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
      return keysOf(term.parameters)
        .map((key) => form(key))
        .join('');
    case 'letRec':
      return form(...keysOf(term.parameters));
    case 'let':
      return form(binderKey(term));
    case 'number':
    case 'boolean':
      return form(term.value);
    case 'string':
      return form(JSON.stringify(term.value));
    case 'interpolation':
      return form(JSON.stringify(term.texts));
    case 'construct':
      return form(term.name.text, !!term.argument);
    case 'binary':
      return form(term.operator, declaration.facts.operandTypes.get(term)?.kind === 'int');
    case 'perform':
      return form(term.operation.text, !!term.continuation);
    case 'handler':
    case 'inlineHandler':
      return form(
        term.value && binderKey(term.value),
        ...term.clauses.map((clause) => `${clause.operation.text} ${binderKey(clause)}`),
      );
    case 'case':
      return form(...term.arms.map(({ pattern }) => patternKey(pattern)));
    case 'record':
      return form(...term.fields.map(({ label }) => label.text));
    case 'fix':
      return form(...shapeOfCopy(declaration.facts.terms.get(term)?.type ?? UNKNOWN));
    case 'tuple':
    case 'list':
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
    case 'pipe':
    case 'negation':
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

const keysOf = (parameters: readonly Parameter[]): string[] =>
  parameters.filter(({ kind }) => kind === 'value').map(binderKey);

/** Two binders have one key if they take a value apart in the same way. */
export const binderKey = ({ pattern }: Binder): string => (pattern ? patternKey(pattern) : '_');

function patternKey(pattern: Pattern): string {
  const { parts, opens, structural = [] } = anatomyOfPattern(pattern);
  const inside = parts.map(patternKey).join();
  if (pattern.kind === 'name') return '_';
  if (pattern.kind === 'group' || pattern.kind === 'annotated') return inside;
  const details =
    'value' in pattern ? [String(pattern.value)] : [opens?.text, ...structural.map(({ name }) => name.text)];
  return `${pattern.kind}${JSON.stringify(details)}(${inside})`;
}
