// Moves an `else` that has just been typed at the start of a line out to its `if`.
import type { SourceText } from '../text/source';
import type { Dialect } from '../trusted/syntax/dialect';
import { lex } from '../trusted/syntax/lexer';
import type { Token } from '../trusted/syntax/token';
import type { TextEdit } from '../trusted/text/edit';
import { blanked } from './repairs/layout';

export function outdentElse(source: SourceText, dialect: Dialect, offset: number): TextEdit[] {
  const lineStartOf = (at: number): number => at - source.positionAt(at).character;
  const start = lineStartOf(offset);
  const indentation = /^([ \t]+)else$/.exec(source.text.slice(start, offset))?.[1];
  if (!indentation) return [];
  const { tokens } = lex(source.text.slice(0, offset), dialect);
  if (tokens.at(-1)?.kind !== 'else' || tokens.at(-1)?.end !== offset) return [];
  /** For each `if` without its `else`, the first `if` of its chain. */
  const open: Token[] = [];
  let closed: Token | undefined;
  tokens.slice(0, -1).forEach((token, at) => {
    if (token.kind === ';;') open.length = 0;
    else if (token.kind === 'else') closed = open.pop();
    else if (token.kind === 'if')
      open.push(
        (tokens[at - 1]?.kind === 'else' && tokens[at - 1]?.end === token.start - 1 && closed) || token,
      );
  });
  const first = open.at(-1);
  const wanted = first && blanked(source.text.slice(lineStartOf(first.start), first.start));
  return wanted !== undefined && wanted.length < indentation.length
    ? [{ span: { start, end: start + indentation.length }, text: wanted }]
    : [];
}
