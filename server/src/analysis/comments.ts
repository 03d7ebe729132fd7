import { lex } from '../syntax/lexer';
import { textAt } from '../text/span';
import type { Program } from './program';

const lineEnds = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;

/** The comment lines directly above a declaration, as plain text with a blank line between paragraphs. */
export function commentAbove(program: Program, index: number, name: string): string | undefined {
  const item = program.units[index]?.item;
  if (!item) return undefined;
  const { syntax, text } = item;
  const operation =
    syntax.kind === 'operations'
      ? syntax.operations.find((declared) => declared.name.text === name)
      : undefined;
  let below = (operation ?? syntax).start;
  const lines: string[] = [];
  for (const comment of lex(text.slice(0, below), program.dialect).comments.reverse()) {
    const gap = text.slice(comment.end, below);
    const before = text.slice(0, comment.start);
    // A comment that follows code on its line is about that code.
    const beginsLine = /[\r\n]\s*$/.test(before) || (index === 0 && before.trim() === '');
    if (gap.trim() !== '' || lineEnds(gap) > 1 || !beginsLine) break;
    lines.unshift(
      ...textAt(text, comment)
        .replace(/^--+|^\(\*+|\*+\)$/g, '')
        .split(/\r\n?|\n/),
    );
    below = comment.start;
  }
  const paragraphs = lines
    .map((line) => line.trim())
    .join('\n')
    .trim()
    .split(/\n{2,}/);
  return paragraphs.map((paragraph) => paragraph.replaceAll('\n', ' ')).join('\n\n') || undefined;
}
