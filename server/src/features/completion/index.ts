// The grammar says which tokens may come at the cursor. The checker, run with a marked token there, says which names.
import { cursorAt, type Cursor } from '../../analysis/cursor';
import type { Completion } from '../../language-api/results';
import type { Program } from '../../project/program';
import { tokensAfter } from '../../syntax/repair';
import { startsBlock, type Token, type TokenKind } from '../../trusted/syntax/token';
import { grades, rowLabels, rowVariables } from './effects';
import { inImport, pathAt, paths } from './imports';
import { itemKeywords, keywords } from './keywords';
import { labels } from './labels';
import { types, values } from './names';
import { patterns } from './patterns';

export function completions(
  program: Program,
  offset: number,
  neighbours: readonly Program[] = [],
): Completion[] {
  const path = pathAt(program, offset);
  if (path) return paths(program, path, neighbours);
  const cursor = cursorAt(program, offset);
  if (!cursor) return [];
  const { before, word } = cursor;
  const previous = before.at(-1)?.kind;
  if (word?.kind === '$hole' || (word?.kind === '$number' && previous !== '.')) return [];
  if (before[0]?.kind === 'import') return inImport(cursor);
  if (!previous || (startsBlock(before[0]) && isBalanced(before))) return itemKeywords(cursor);
  const next = tokensAfter(before, program.dialect);
  return [...names(cursor, next), ...keywords(cursor, next)];
}

const isBalanced = (tokens: readonly Token[]): boolean =>
  tokens.at(-1)?.kind === '}' &&
  tokens.reduce((depth, { kind }) => depth + (kind === '{' ? 1 : kind === '}' ? -1 : 0), 0) === 0;

function names(cursor: Cursor, next: ReadonlySet<TokenKind | 'end'>): Completion[] {
  const { before, program } = cursor;
  const previous = before.at(-1)?.kind;
  if (next.has('$hole')) return values(cursor, next.has(program.dialect.dataTypes ? 'ref' : '$Name'));
  if (previous === '@') return grades();
  if (isInRow(cursor, next)) {
    if (previous === '|') return rowVariables(cursor);
    if (previous === ',') return rowLabels(cursor);
    return previous === '<' || previous === '[' ? [...rowLabels(cursor), ...rowVariables(cursor)] : [];
  }
  if (
    before[1]?.kind === ':' &&
    next.has('$name') &&
    !before.some(({ kind }) => kind === '=') &&
    beginsLine(cursor)
  )
    return [{ label: before[0]?.text ?? '', kind: 'variable' }];
  if (next.has('nat')) return program.dialect.dataTypes ? types(cursor) : [];
  if (next.has('succ') && next.has('$string')) return patterns(cursor);
  if (previous === 'pragma') return [{ label: 'fullSubtyping', kind: 'keyword' }];
  return next.has('$Name') ? labels(cursor) : [];
}

const beginsLine = ({ program, index, offset, word, before }: Cursor): boolean =>
  /[\r\n]/.test(
    program.source.text.slice(
      program.startOf(index) + (before.at(-1)?.end ?? 0),
      program.startOf(index) + (word?.start ?? offset),
    ),
  ) && !['->', '->>', ':', '.', ',', '(', '{', '<'].includes(before.at(-1)?.kind ?? '');

const IN_ROW: readonly TokenKind[] = ['$name', '$Name', 'fail', 'choose', ',', '|'];

/** In Gimel `<` also opens variants and their types, but only a row may go on with `fail`. */
function isInRow({ before, program }: Cursor, next: ReadonlySet<TokenKind | 'end'>): boolean {
  if (!program.dialect.dataTypes) return before.findLast(({ kind }) => !IN_ROW.includes(kind))?.kind === '<';
  return next.has('fail') || (before.at(-1)?.kind === '|' && next.has('$name') && !next.has('$Name'));
}
