// What refactorings ask about the place at which they are offered.
import { termsAt, type ItemView } from '../../analysis/view';
import { bare, childrenOf } from '../../syntax/walk';
import { lex } from '../../trusted/syntax/lexer';
import type { Term } from '../../trusted/syntax/tree';
import { encloses, textAt, type Span } from '../../trusted/text/span';
import { isEmptyRow } from '../../trusted/types/row';
import type { Site } from '../repairs/repair';

/** A term and those around it, outermost first. */
export type Path = readonly Term[];

export const pathAt = ({ view, range }: Site): Path =>
  termsAt(view, view.start + range.start, view.start + range.end);

/** One selects whole lines, so white space and comments at the edges do not count, nor does a last `;` or `;;`. */
export function selectedCode({ program, view, range }: Site): Span | undefined {
  const start = Math.max(0, range.start);
  const { tokens } = lex(view.text.slice(start, range.end), program.dialect);
  const [first, last] = [tokens[0], tokens.findLast(({ kind }) => kind !== ';' && kind !== ';;')];
  return first && last && { start: start + first.start, end: start + last.end };
}

/** The path to the term that is selected. */
export function selectedPath(site: Site): Path | undefined {
  const range = selectedCode(site);
  if (!range) return undefined;
  const path = pathAt({ ...site, range });
  const term = path.at(-1);
  const isHead = term?.kind === 'function' && term.style === 'equation';
  return term && encloses(range, term) && !isHead ? path : undefined;
}

/** Running it does nothing that could be told apart, so it may change places with anything. */
export function isPure({ facts }: ItemView, term: Term): boolean {
  const effect = facts.terms.get(term)?.effect;
  return effect !== undefined && !effect.unsure && isEmptyRow(effect.row);
}

// prettier-ignore
const ATOMS: readonly Term['kind'][] = [
  'variable', 'number', 'boolean', 'string', 'interpolation', 'unit', 'hole', 'group', 'tuple', 'list', 'record', 'projection',
];

export const isAtom = (term: Term): boolean =>
  ATOMS.includes(term.kind) ||
  (term.kind === 'construct' && !term.argument) ||
  (term.kind === 'ascription' && term.style === ':');

export const asAtom = ({ text }: ItemView, term: Term): string =>
  isAtom(term) ? textAt(text, term) : `(${textAt(text, term)})`;

/** Whether it ends in a body, as of a `fun` or a `let`, which would take in an operator that follows. */
export function endsInBody(term: Term): boolean {
  const last = childrenOf(term).find(({ end }) => end === term.end);
  return last !== undefined && (ENCLOSING.includes(term.kind) || endsInBody(last));
}

// prettier-ignore
const ENCLOSING: readonly Term['kind'][] = [
  'group', 'tuple', 'list', 'record', 'let', 'letRec', 'unpack', 'function', 'if', 'match', 'case', 'handler', 'inlineHandler', 'try', 'handle',
];

/** Whether a `let`, or a chain of operators, can stand at the end of a path without parentheses. */
export function isOpenPlace(path: Path): boolean {
  const [parent, term] = [path.at(-2), path.at(-1)];
  if (!parent) return true;
  return parent.kind === 'sequence'
    ? parent.body === term
    : parent.kind === 'prec'
      ? parent.step === term
      : ENCLOSING.includes(parent.kind);
}

/** Whether a form with arms can: no arm and no `;` that follows would become its own. */
export function isClosedPlace(path: Path): boolean {
  const term = path.at(-1) as Term;
  const outermost = path.findIndex(({ end }) => end === term.end);
  const closer = path[outermost - 1];
  const hasLaterArm = closer?.kind === 'case' || closer?.kind === 'inlineHandler' || closer?.kind === 'match';
  return isOpenPlace(path) && !hasLaterArm && closer?.kind !== 'sequence';
}

/** The text of a term without its parentheses, unless a comment stands in them. */
export function bareText({ text }: ItemView, term: Term): string {
  const inner = bare(term);
  const around = text.slice(term.start, inner.start) + text.slice(inner.end, term.end);
  return textAt(text, /^[()\s]*$/.test(around) ? inner : term);
}

/** The comments in a gap between two parts, each ready for more code to follow. */
export function commentsIn({ program, text }: ItemView, gap: Span): string {
  const between = textAt(text, gap);
  return lex(between, program.dialect)
    .comments.map(
      (comment) => textAt(between, comment) + (between[comment.start] === '-' ? program.source.lineEnd : ' '),
    )
    .join('');
}

/** Gives names that mean nothing in the item, each once. */
export function freshNames({ program, text, index }: ItemView): (wish: string) => string {
  const taken = new Set(lex(text, program.dialect).tokens.map((token) => token.text));
  const isFree = (name: string): boolean =>
    !taken.has(name) &&
    !program.names.first('value', name) &&
    !program.names.resolve('value', name, index) &&
    !program.names.importedNames.qualifiers.has(name);
  return (wish) => {
    let name = wish;
    for (let suffix = 2; !isFree(name); suffix++) name = `${wish}${suffix}`;
    taken.add(name);
    return name;
  };
}
