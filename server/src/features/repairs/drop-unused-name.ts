// Puts `_` for a local name that nothing uses, and removes such a private declaration.
//
//     fun (key, value) -> key     ⟶     fun (key, _) -> key
import { attachedComments } from '../../analysis/comments';
import { unusedNames } from '../../analysis/unused-names';
import type { ItemView } from '../../analysis/view';
import type { CodeAction } from '../../language-api/results';
import { quote } from '../../text/wording';
import { overlaps, shift, type Span } from '../../trusted/text/span';
import type { Repair } from './repair';

export const dropUnusedName: Repair = ({ program, view, range }) =>
  unusedNames(program, view.index, view.index)
    .filter(({ span }) => overlaps(span, shift(range, view.start)))
    .flatMap(({ code, span }): CodeAction[] => {
      const [{ syntax, start }, shown] = [view, quote(program.source.slice(span))];
      const fix = { kind: 'quickfix', fixes: { code, span }, isPreferred: true } as const;
      if (syntax.kind === 'value' && start + syntax.name.start === span.start) {
        return [
          {
            ...fix,
            title: `Remove ${shown}, with its comments`,
            edits: () => [{ span: withComments(view), text: '' }],
          },
        ];
      }
      return [{ ...fix, title: `Write \`_\` for ${shown}`, edits: () => [{ span, text: '_' }] }];
    });

/** The item, the comments above it and the one at the end of its line. What follows keeps a line of its own. */
function withComments({ program, index, start, syntax, text, unit }: ItemView): Span {
  const from = attachedComments(program, index, syntax.start)[0]?.start ?? syntax.start;
  const end = start + (unit.item.terminated ? text.length : syntax.end);
  const restOfLine = /[ \t]*(?:--[^\r\n]*)?(?=[\r\n]|$)/y;
  restOfLine.lastIndex = end;
  return restOfLine.test(program.source.text)
    ? { start: start + text.slice(0, from).trimEnd().length, end: restOfLine.lastIndex }
    : { start: start + from, end };
}
