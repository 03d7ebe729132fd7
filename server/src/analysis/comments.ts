import { lex } from '../syntax/lexer';
import { textAt, type Span } from '../text/span';
import type { Program } from './program';

const lineEnds = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;

/** The comments on the lines directly above an offset into an item. */
export function attachedComments(program: Program, index: number, offset: number): Span[] {
  const text = program.units[index]?.item.text ?? '';
  const attached: Span[] = [];
  for (const comment of lex(text.slice(0, offset), program.dialect).comments.reverse()) {
    const gap = text.slice(comment.end, attached.at(-1)?.start ?? offset);
    const before = text.slice(0, comment.start);
    const code = before.trimEnd();
    // A comment that follows code on its line is about that code.
    const beginsLine = lineEnds(before.slice(code.length)) > 0 || (index === 0 && code === '');
    if (gap.trim() !== '' || lineEnds(gap) > 1 || !beginsLine) break;
    attached.push(comment);
  }
  return attached.reverse();
}

/** The comment lines directly above a declaration, as plain text with a blank line between paragraphs. */
export function commentAbove(program: Program, index: number, name: string): string | undefined {
  const item = program.units[index]?.item;
  if (!item) return undefined;
  const { syntax, text } = item;
  const operation =
    syntax.kind === 'operations'
      ? syntax.operations.find((declared) => declared.name.text === name)
      : undefined;
  const lines = attachedComments(program, index, (operation ?? syntax).start).flatMap((comment) =>
    textAt(text, comment)
      .replace(/^--+|^\(\*+|\*+\)$/g, '')
      .split(/\r\n?|\n/),
  );
  const paragraphs = lines
    .map((line) => line.trim())
    .join('\n')
    .trim()
    .split(/\n{2,}/);
  return paragraphs.map((paragraph) => paragraph.replaceAll('\n', ' ')).join('\n\n') || undefined;
}
