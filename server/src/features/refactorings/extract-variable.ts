// Names the selected term with a `let`, as far out as it can go without changing what runs when.
//
//     Print (area side + 1)     ⟶     let value = area side in
//                                     Print (value + 1)
import { spellAnnotation } from '../../analysis/spelling';
import type { ItemView } from '../../analysis/view';
import { childrenOf } from '../../syntax/walk';
import type { Term } from '../../trusted/syntax/tree';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { breakTo, lineBefore } from '../repairs/layout';
import { inFile, type Repair } from '../repairs/repair';
import { bareText, freshNames, isOpenPlace, isPure, selectedPath, type Path } from './site';
import { offer } from './trial';

export const extractVariable: Repair = (site) => {
  const { program, view } = site;
  const selected = selectedPath(site);
  if (!selected || selected.at(-1)?.kind === 'variable') return [];
  const path = selected.slice(
    0,
    selected.findLastIndex(({ kind }, at) => kind !== 'group' && at < selected.length - 1) + 2,
  );
  const [term, around] = [path.at(-1) as Term, outermostPlace(view, path)];
  const fact = view.facts.terms.get(term);
  if (!around || !fact) return [];
  const [name, host] = [freshNames(view)('value'), around.at(-1) as Term];
  const beginsLine = lineBefore(program, view.start + host.start).trim() === '';
  const [open, close] = isOpenPlace(around) ? ['', ''] : ['(', ')'];
  const written = (annotation: string): TextEdit[] => {
    const head = `${open}let ${name}${annotation} = ${bareText(view, term)} in${beginsLine ? breakTo(program, view.start + host.start) : ' '}`;
    const gap = /[\s([{!]/.test(view.text.charAt(term.start - 1)) ? '' : ' ';
    const after = /[\p{L}\p{N}_]/u.test(view.text.charAt(term.end)) ? ' ' : '';
    return inFile(view, [
      insertAt(host.start, head),
      { span: term, text: gap + name + after },
      insertAt(host.end, close),
    ]);
  };
  const type = spellAnnotation(program, view, fact.expected ?? fact.type, fact.scope);
  return offer(site, {
    title: 'Extract a variable',
    kind: 'refactor.extract',
    spellings: [written(''), ...(type ? [written(` : ${type.text}`)] : [])],
  });
};

/** The path to the largest term around that starts, as far as effects tell, by running the last one. */
function outermostPlace(view: ItemView, path: Path): Path | undefined {
  const isFree = isPure(view, path.at(-1) as Term);
  let at = path.length - 1;
  for (; at > 0; at--) {
    const [parent, child] = [path[at - 1] as Term, path[at] as Term];
    const earlier = partsRunBefore(parent, child);
    if (!earlier) break;
    if (!isFree && !earlier.every((part) => isPure(view, part))) return undefined;
  }
  return path.slice(0, at + 1);
}

/** The parts of a term that run before one that it runs exactly once, with no name bound and no handler between. */
function partsRunBefore(parent: Term, child: Term): Term[] | undefined {
  const parts = childrenOf(parent);
  const place = parts.indexOf(child);
  return place < strictPartsOf(parent) ? parts.slice(0, place) : undefined;
}

function strictPartsOf(term: Term): number {
  switch (term.kind) {
    case 'binary':
      return term.operator === '&&' || term.operator === '||' ? 1 : 2;
    case 'prec':
      return 2;
    case 'let':
    case 'unpack':
    case 'sequence':
    case 'if':
    case 'match':
    case 'case':
    case 'handle':
    case 'perform':
      return 1;
    case 'group':
    case 'val':
    case 'ascription':
    case 'application':
    case 'typeApplication':
    case 'pipe':
    case 'construct':
    case 'succ':
    case 'ref':
    case 'fix':
    case 'read':
    case 'write':
    case 'negation':
    case 'interpolation':
    case 'list':
    case 'tuple':
    case 'record':
    case 'variant':
    case 'projection':
    case 'package':
      return Infinity;
    case 'variable':
    case 'number':
    case 'boolean':
    case 'string':
    case 'unit':
    case 'hole':
    case 'fail':
    case 'function':
    case 'handler':
    case 'inlineHandler':
    case 'letRec':
    case 'try':
    case 'choose':
      return 0;
  }
}
