// Turns an inline handler into a named one, and back.
//
//                                                 answering : nat<Ask> ->> nat
//                                                 answering = handler val x -> x, { Ask () k -> k 1 };;
//     handle Ask () with Ask () k -> k 1    ⟷    with answering handle Ask ()
import { definitionOf } from '../../analysis/definitions';
import { printerIn } from '../../analysis/printing';
import { spellAnnotation } from '../../analysis/spelling';
import type { ItemView } from '../../analysis/view';
import { clausesOf, erased } from '../../syntax/walk';
import type { Clause, Term, TermOf, ValueClause } from '../../trusted/syntax/tree';
import type { TextEdit } from '../../trusted/text/edit';
import { textAt } from '../../trusted/text/span';
import { inFile, type Repair, type Site } from '../repairs/repair';
import { freeIn, freeLocalsIn, meanTheSameIn } from './free-names';
import { commentsIn, freshNames, isClosedPlace, pathAt } from './site';
import { declaringAbove, offer } from './trial';

/** The cursor is on the first keyword of the term, or before its body. */
const isAtHead = ({ range }: Site, term: TermOf<'handle' | 'inlineHandler'>): boolean =>
  range.end < term.body.start;

/** Each clause with the comments that stand before it. */
function clauseTexts(
  view: ItemView,
  from: number,
  clauses: readonly (Clause | ValueClause)[],
): Map<Clause | ValueClause, string> {
  return new Map(
    clauses.map((clause, at) => [
      clause,
      commentsIn(view, { start: clauses[at - 1]?.end ?? from, end: clause.start }) +
        textAt(view.text, clause),
    ]),
  );
}

export const nameHandler: Repair = (site) => {
  const { program, view } = site;
  const term = pathAt(site).at(-1);
  const type = term && view.facts.operandTypes.get(term);
  if (term?.kind !== 'inlineHandler' || !type || !isAtHead(site, term)) return [];
  const [fresh, texts] = [freshNames(view), clauseTexts(view, term.body.end, clausesOf(term))];
  const [name, result] = [fresh('handling'), fresh('x')];
  const value = term.value ? texts.get(term.value) : `val ${result} -> ${result}`;
  const handler = `handler ${value}, { ${term.clauses.map((clause) => texts.get(clause)).join(', ')} }`;
  const written = printerIn(program, { width: Infinity }).introduce(type).type(type);
  const using = (head: string): TextEdit[] =>
    inFile(view, [
      { span: { start: term.start, end: term.start + 'handle'.length }, text: `${head}with ${name} handle` },
      { span: { start: term.body.end, end: term.end }, text: '' },
    ]);
  const isClosed = freeLocalsIn(view, { ...term, start: term.body.end }).length === 0;
  return offer(site, {
    title: 'Give this handler a name',
    kind: 'refactor.extract',
    spellings: [
      ...(isClosed
        ? [[...declaringAbove(view, [`${name} : ${written}`, `${name} = ${handler}`]), ...using('')]]
        : []),
      using(`let ${name} : ${written} = ${handler} in `),
    ],
  });
};

export const inlineHandler: Repair = (site) => {
  const { program, view } = site;
  const path = pathAt(site);
  const at = path.findLastIndex((one) => one.kind === 'handle' && isAtHead(site, one));
  const term = path[at];
  if (term?.kind !== 'handle') return [];
  const named = erased(term.handler);
  const definition = named.kind === 'variable' ? definitionOf(view, named.name) : { view, term: named };
  const handler = definition && erased(definition.term);
  if (!definition || handler?.kind !== 'handler' || definition.view.program !== view.program) return [];
  if (!meanTheSameIn(view.facts.terms.get(term)?.scope, freeIn(definition.view, handler))) return [];
  const texts = clauseTexts(definition.view, handler.start, [handler.value, ...handler.clauses]);
  const kept = [...texts].filter(
    ([clause, text]) =>
      clause !== handler.value || handler.clauses.length === 0 || !isIdentity(handler.value, text),
  );
  const arms = kept.map(
    ([clause, text], place) =>
      ` | ${place < kept.length - 1 ? closed(text, clause.body, definition.view) : text}`,
  );
  const [open, close] = isClosedPlace(path.slice(0, at + 1)) ? ['', ''] : ['(', ')'];
  const comments = named === handler ? '' : commentsIn(view, { start: term.start, end: term.body.start });
  const between = (before: string, after: string): TextEdit[] =>
    inFile(view, [
      { span: { start: term.start, end: term.body.start }, text: `${before}handle ${comments}` },
      { span: { start: term.end, end: term.end }, text: ` with${arms.join('')}${after}` },
    ]);
  // The handler's signature may be what makes a `2 - 3` in it one of `int`s.
  const fact = view.facts.terms.get(term);
  const type = fact && spellAnnotation(program, view, fact.type, fact.scope);
  return offer(site, {
    title: 'Write this handler in place',
    kind: 'refactor.inline',
    spellings: [between(open, close), ...(type ? [between('(', ` : ${type.text})`)] : [])],
    ...(named !== handler && { copied: { view: definition.view, term: handler } }),
  });
};

const isIdentity = ({ name, pattern, body }: ValueClause, text: string): boolean => {
  const result = erased(body);
  return !pattern && result.kind === 'variable' && result.name.text === name.text && !/--|\(\*/.test(text);
};

/** A body with arms of its own would take the next clause too. */
function closed(clause: string, body: Term, { text }: ItemView): string {
  const written = textAt(text, body);
  return body.kind !== 'group' && /\b(case|handle|match)\b/.test(written)
    ? `${clause.slice(0, -written.length)}(${written})`
    : clause;
}
