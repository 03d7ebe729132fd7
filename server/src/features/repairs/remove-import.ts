// Removes an import that nothing uses, or a name from its list.
//
//     import "std/list" {map, sum}     ⟶     import "std/list" {map}
import { unusedImports, type UnusedImport } from '../../analysis/unused-imports';
import type { Program } from '../../project/program';
import { quote } from '../../text/wording';
import { lex } from '../../trusted/syntax/lexer';
import type { TextEdit } from '../../trusted/text/edit';
import { overlaps, shift, type Span } from '../../trusted/text/span';
import { lineBefore } from './layout';
import type { Repair } from './repair';

export const removeImport: Repair = ({ program, view, range }) =>
  unusedImports(program)
    .filter(
      ({ item, diagnostic }) =>
        item.index === view.index && overlaps(diagnostic.span, shift(range, view.start)),
    )
    .map((unused) => {
      const { item, place, diagnostic } = unused;
      const listed = place === undefined ? undefined : item.syntax.listed[place];
      return {
        title: listed
          ? `Remove ${quote((listed.alias ?? listed.name).written)} from the import`
          : 'Remove the unused import',
        kind: 'quickfix',
        fixes: { code: diagnostic.code, span: diagnostic.span },
        isPreferred: true,
        edits: () => removing(program, listed ? spanOfName(program, unused) : spanOfImport(program, unused)),
      };
    });

/** With its line, if it has that to itself. */
function spanOfImport(program: Program, { diagnostic: { span } }: UnusedImport): Span {
  const { text } = program.source;
  const [before, after = ''] = [
    lineBefore(program, span.start),
    /^(?:[ \t]*;;)?[ \t]*/.exec(text.slice(span.end, span.end + 200))?.[0],
  ];
  const end = span.end + after.length;
  const lineEnd = /^(?:\r\n?|\n)/.exec(text.slice(end, end + 2))?.[0];
  return lineEnd && before.trim() === ''
    ? { start: span.start - before.length, end: end + lineEnd.length }
    : { start: span.start, end };
}

/** With a comma, or with the braces if it is the only one. */
function spanOfName(program: Program, { item: { index, syntax }, place = 0 }: UnusedImport): Span {
  const [previous, own = syntax, next] = [-1, 0, 1].map((step) => syntax.listed[place + step]);
  const alone = { start: (syntax.alias ?? syntax.path ?? syntax).end, end: syntax.end };
  const span = next
    ? { start: own.start, end: next.start }
    : previous
      ? { start: previous.end, end: own.end }
      : alone;
  return shift(span, program.startOf(index));
}

/** The comments in the span stay. */
function removing({ source, dialect }: Program, span: Span): TextEdit[] {
  const text = source.slice(span);
  const comments = lex(text, dialect).comments.map(({ start, end }) => text.slice(start, end));
  return [
    {
      span,
      text: comments
        .map((comment) => ` ${comment}${comment.startsWith('--') ? source.lineEnd : ' '}`)
        .join(''),
    },
  ];
}
