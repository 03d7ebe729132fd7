import type { Program } from '../project/program';
import { codeBlock, prose } from '../text/markdown';
import type { DefinitionId } from '../trusted/names/definition';
import type { Resolution } from '../trusted/names/resolution';
import { lex } from '../trusted/syntax/lexer';
import type { ParsedItem } from '../trusted/syntax/parse';
import { textAt, type Span } from '../trusted/text/span';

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

/** The comment lines directly above a declaration. */
function commentAbove(
  program: Program,
  index: number,
  { namespace, name }: DefinitionId,
): string | undefined {
  const item = program.units[index]?.item;
  if (!item) return undefined;
  const { syntax, text } = item;
  const members =
    'operations' in syntax ? syntax.operations : syntax.kind === 'data' ? syntax.constructors : [];
  const isMember = namespace === 'operation' || syntax.kind === 'operations';
  const member = isMember ? members.find((declared) => declared.name.text === name) : undefined;
  const own = member
    ? attachedComments(program, index, text.slice(0, member.start).replace(/\|[ \t]*$/, '').length)
    : [];
  // A member without a comment shares that of its type.
  const isEnough = own.length > 0 || syntax.kind === 'operations';
  return asMarkdown(program, text, isEnough ? own : attachedComments(program, index, syntax.start));
}

/** A line that starts with this is an example. It goes on, with its output, to the next empty line. */
export const EXAMPLE_MARK = '>>> ';

export const linesOfComments = (text: string, comments: readonly Span[]): string[] =>
  comments
    .flatMap((comment) =>
      textAt(text, comment)
        .replace(/^--+|^\(\*+|\*+\)$/g, '')
        .split(/\r\n?|\n/),
    )
    .map((line) => line.trim());

function asMarkdown({ dialect }: Program, text: string, comments: readonly Span[]): string | undefined {
  const paragraphs = linesOfComments(text, comments)
    .join('\n')
    .replaceAll(`\n${EXAMPLE_MARK}`, `\n\n${EXAMPLE_MARK}`)
    .trim()
    .split(/\n{2,}/);
  const show = (paragraph: string): string =>
    paragraph.startsWith(EXAMPLE_MARK)
      ? codeBlock(paragraph, dialect.name)
      : prose(paragraph.replaceAll('\n', ' '));
  return paragraphs.map(show).join('\n\n') || undefined;
}

/** The comment with which a file starts, if an empty line parts it from the first item. */
export function documentationOfModule(program: Program): string | undefined {
  const { text } = program.source;
  const end = /^\s*(?:--.*(?:\r\n?|\n))+(?=[ \t]*[\r\n])/.exec(text)?.[0].length ?? 0;
  return asMarkdown(program, text, lex(text.slice(0, end), program.dialect).comments);
}

const markdownByItem = new WeakMap<ParsedItem, Map<string, string | undefined>>();

/** The comment above a declaration, as Markdown in which it stays text. */
export function documentationOf(from: Program, home: Resolution | undefined): string | undefined {
  if (!home) return undefined;
  const [program, { index, id }] = [from.module(home.module), home];
  const item = program.units[index]?.item;
  if (!item || !/--|\(\*/.test(item.text)) return undefined;
  const known = markdownByItem.get(item) ?? new Map<string, string | undefined>();
  markdownByItem.set(item, known);
  // Only in the first item can a comment begin a line without a line end before it.
  const key = `${index === 0} ${id.serial}`;
  if (!known.has(key)) known.set(key, commentAbove(program, index, id));
  return known.get(key);
}

/** Whether the character at an offset into an item is part of a comment. */
export function isInComment(program: Program, index: number, offset: number): boolean {
  const text = program.units[index]?.item.text.slice(0, offset + 2) ?? '';
  return (
    /--|\(\*/.test(text) &&
    lex(text, program.dialect).comments.some(({ start, end }) => start <= offset && offset < end)
  );
}
