// The tokens around a cursor, and what its item would be if something were typed there.
import type { Facts } from '../check/facts';
import type { Program } from '../project/program';
import { repairTokens } from '../syntax/repair';
import { childrenOf } from '../syntax/walk';
import { termsIn } from '../syntax/walk-types';
import { lex } from '../trusted/syntax/lexer';
import type { Token, TokenKind } from '../trusted/syntax/token';
import type { Item, Name, Term } from '../trusted/syntax/tree';

export interface Cursor {
  readonly program: Program;
  /** The item. Every span here counts from its start. */
  readonly index: number;
  readonly offset: number;
  readonly before: readonly Token[];
  /** The name, keyword, number or hole that is being typed. */
  readonly word: Token | undefined;
  readonly after: readonly Token[];
}

/** There is none in a comment, or in the text of a string. */
export function cursorAt(program: Program, position: number): Cursor | undefined {
  const index = program.indexAt(position);
  const cursor = cursorIn(program, index, position);
  const previous = program.units[index - 1]?.item;
  if (!cursor || cursor.before.length > 0 || cursor.word || previous?.terminated !== false) return cursor;
  // The space after an item without `;;` is the next item's, but the user is still writing the first.
  const goesOn = previous.problem !== undefined || program.source.positionAt(position).character > 0;
  return goesOn ? cursorIn(program, index - 1, position) : cursor;
}

function cursorIn(program: Program, index: number, position: number): Cursor | undefined {
  const text = program.units[index]?.item.text ?? '';
  const offset = position - program.startOf(index);
  const { tokens, comments } = lex(text, program.dialect);
  const comment = comments.find(({ start, end }) => start < offset && offset <= end);
  const isPastComment = comment?.end === offset && text[comment.start] === '(' && text.endsWith('*)', offset);
  const isInString = ({ kind, text, start, end }: Token): boolean =>
    start < offset && (kind.startsWith('$string') ? offset < end : text.startsWith('"') && offset <= end);
  if ((comment && !isPastComment) || tokens.some(isInString)) return undefined;
  const terminator = tokens.at(-1)?.kind === ';;' ? tokens.pop() : undefined;
  if (terminator && terminator.end <= offset)
    return { program, index: index + 1, offset: 0, before: [], word: undefined, after: [] };
  if (tokens[0]?.kind === 'private' && tokens[0].end < offset) tokens.shift();
  const word = tokens.find(
    ({ start, end, text }) => start < offset && offset <= end && /^[\p{L}\d_?]/u.test(text),
  );
  const before = tokens.filter((token) => token.start < offset && token !== word);
  return { program, index, offset, before, word, after: tokens.slice(before.length + (word ? 1 : 0)) };
}

/** No program can spell this. */
const MARK = '•';

export const isMark = (name: Name): boolean => name.text === MARK;

export interface Probe {
  readonly syntax: Item;
  readonly facts: Facts;
}

/** Repairs and checks the item with tokens of these kinds in place of the word. A name or a hole among them is marked. */
export function probe(
  { program, index, offset, before, word, after }: Cursor,
  ...kinds: TokenKind[]
): Probe | undefined {
  const { start, end } = word ?? { start: offset, end: offset };
  const typed = kinds.map((kind) => ({ kind, text: kind === '$hole' ? `?${MARK}` : MARK, start, end }));
  const tokens = [...before, ...typed, ...after];
  const syntax = repairTokens(tokens, tokens.at(-1)?.end ?? end, program.dialect);
  const text = program.units[index]?.item.text ?? '';
  return syntax && program.checkInPlace(index, syntax, text);
}

/** The marked hole and the terms around it, outermost first. */
export function pathToMark({ syntax }: Probe): Term[] {
  const terms = termsIn(syntax);
  const parents = new Map(terms.flatMap((term) => childrenOf(term).map((child) => [child, term])));
  const path: Term[] = [];
  const mark = terms.find((term) => term.kind === 'hole' && term.name === MARK);
  for (let term = mark; term; term = parents.get(term)) path.push(term);
  return path.reverse();
}
